import { conforms } from '../match/compare.js';
import { inBounds, inSpan, overlap, type Span, type SpecOf } from '../match/spec.js';
import { DAY_MS, MAX_TIME } from '../match/time-zone.js';
import { preferredSpan, type Job } from './job.js';
import { specsOf } from './parts.js';
import { plainWord } from './words.js';

const USUAL_WIDTH = 1000;

// Fixed, because a window around the present would give other data tomorrow.
const USUAL_TIMES: Span = [Date.UTC(2020, 0), Date.UTC(2030, 0) - 1];

/** A number within every bound. */
export function makeNumber(job: Job): number {
  const { random } = job;
  const specs = specsOf(job.parts, 'number');
  const integer = specs.some((spec) => spec.integer);
  const bounds = specs.flatMap((spec) => spec.bounds);
  const spans = bounds.flatMap(({ gt = -Infinity, ge = -Infinity, lt = Infinity, le = Infinity }): Span[] => {
    const [above, from, under, to] = [Number(gt), Number(ge), Number(lt), Number(le)];
    if (!integer) return [[Math.max(above, from), Math.min(under, to)]];
    return [
      [Math.max(Math.floor(above) + 1, Math.ceil(from)), Math.min(Math.ceil(under) - 1, Math.floor(to))],
    ];
  });
  let [low, high] = overlap(spans);
  if (low > high) job.fail('no number is within its bounds');
  if (low === high) return low + 0;

  const reach = job.varied ? 10 ** random.int(0, 6) : USUAL_WIDTH;
  if (low === -Infinity) low = high > 0 && !job.varied ? 0 : Math.min(0, high * 2) - reach;
  if (high === Infinity) high = Math.max(0, low * 2) + reach;
  [low, high] = overlap([
    [low, high],
    [-Number.MAX_VALUE, Number.MAX_VALUE],
  ]);
  if (integer) return random.int(low, high) + 0;
  const share = random.next();
  const value = low * (1 - share) + high * share;
  // Adding zero turns -0, which JSON cannot hold, into 0.
  const rounded = Number(value.toFixed(job.varied ? random.int(0, 2) : 2)) + 0;
  return bounds.every((bound) => inBounds(bound, rounded)) ? rounded : value;
}

/** A time within every window, spelled as the first matcher wants it. */
export function makeTime(job: Job): unknown {
  const specs = specsOf(job.parts, 'time');
  const allowed = overlap(specs.map((spec) => spec.window()));
  if (!(allowed[0] <= allowed[1])) job.fail('no time is within its bounds');
  const bounded = allowed.every(Number.isFinite);
  const [low, high] = bounded ? allowed : preferredSpan(allowed, USUAL_TIMES);
  const drawn = job.random.int(low, high);
  // For `isNow` and `isToday` the middle of the window is used, since it will go on matching for longest.
  const time = specs.some((spec) => spec.moving) && !job.varied ? Math.round((low + high) / 2) : drawn;
  const second = Math.floor(time / 1000) * 1000;
  if (Math.abs(time) > MAX_TIME - 2 * DAY_MS) job.fail('the time is at the end of what a Date can hold');
  return specs[0]!.write(time === drawn && inSpan(allowed, second) ? second : time);
}

/** A JSON scalar of any type. */
export function makeAnything(job: Job): unknown {
  const { random } = job;
  const makers: (() => unknown)[] = [() => job.word(), () => random.int(0, 100), () => random.next() < 0.5];
  if (job.varied) makers.push(() => random.pick([null, '', 0, -1, 0.5, [], {}]));
  return random.pick(makers)();
}

/** A string of random hexadecimal digits. */
export function makeHex({ random }: Job, digits: number): string {
  return Array.from({ length: digits }, () => random.int(0, 15).toString(16)).join('');
}

/** A UUID of the standard variant. */
export function makeUuid(job: Job): string {
  const specs = specsOf(job.parts, 'uuid');
  const version = specs.find((spec) => spec.version)?.version ?? 4;
  const variant = job.random.int(8, 11).toString(16);
  const hex = (digits: number): string => makeHex(job, digits);
  const groups = [hex(8), hex(4), `${version}${hex(3)}`, variant + hex(3), hex(12)];
  return groups.join(specs.every((spec) => spec.hyphens) ? '-' : '');
}

/** An address from the ranges set aside for documentation, so that test data points at no real host. */
export function makeIp(job: Job): string {
  const specs = specsOf(job.parts, 'ip');
  const prefix = specs.find((spec) => spec.prefix !== undefined)?.prefix;
  const version = specs.find((spec) => spec.version)?.version ?? ((prefix ?? 0) > 32 ? 6 : 4);
  const network = job.random.pick(['192.0.2', '198.51.100', '203.0.113']);
  const address =
    version === 4
      ? `${network}.${job.random.int(1, 254)}`
      : `2001:db8::${makeHex(job, 4)}:${makeHex(job, 4)}`;
  return prefix === undefined ? address : `${address}/${prefix}`;
}

/**
 * A URL with the parts that the matchers ask for. By default its host is under the reserved domain `example`.
 */
export function makeUrl(job: Job): string {
  const specs = specsOf(job.parts, 'url');
  const part = (name: keyof SpecOf<'url'>['parts'], usual: string): string => {
    const shapes = specs.map(({ parts }) => parts[name]).filter((shape) => shape !== undefined);
    return shapes.every((shape) => conforms(shape, usual)) ? usual : String(job.make(shapes, job.place));
  };
  const marked = (mark: string, text: string): string => text && mark + text;
  const scheme = part('scheme', 'https');
  const host = part('host', scheme === 'file' ? '' : `${plainWord(job.random)}.example`);
  const authority = host + marked(':', part('port', ''));
  const path = part('path', `/${plainWord(job.random)}`);
  return `${scheme}://${authority}${path}${marked('?', part('query', ''))}${marked('#', part('fragment', ''))}`;
}

/** The JSON text of a value that matches every inner shape. */
export function makeJson(job: Job): string {
  const shapes = specsOf(job.parts, 'json').map(({ inner }) => inner);
  return JSON.stringify(job.make(shapes, job.place), (_, value: unknown) =>
    typeof value === 'bigint' ? job.fail('JSON cannot hold a bigint') : value,
  );
}
