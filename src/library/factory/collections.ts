import { isPlainObject } from '../match/protocol.js';
import { ANY_LENGTH, overlap, type Span } from '../match/spec.js';
import { isOptional } from '../match/structure.js';
import { copyData, setField } from './copy.js';
import { placeBelow, preferredSpan, type Job, type Place } from './job.js';
import { describesObject, fieldsOf, specsOf } from './parts.js';
import { shuffled } from './random.js';

/** How many random placements to try when a list is so short that one member must match several shapes. */
const SHUFFLES = 100;

function allowedLength(job: Job, ...more: readonly Span[]): Span {
  const length = overlap([ANY_LENGTH, ...more, ...specsOf(job.parts, 'length').map((spec) => spec.length)]);
  return length[0] <= length[1] ? length : job.fail('no length is within its bounds');
}

function chooseLength(job: Job, allowed: Span): number {
  const count = job.random.int(...preferredSpan(allowed, job.collectionLength));
  job.spend(count);
  return count;
}

/** An array that has every item that the matchers ask for. Members that no matcher describes are words. */
export function makeList(job: Job): unknown[] {
  const specs = specsOf(job.parts, 'list');
  const atIndex = specs.flatMap((spec) => [...(spec.ordered ? spec.items.entries() : []), ...spec.positions]);
  const anywhere = [
    ...specs.flatMap((spec) => (spec.ordered ? [] : spec.items)),
    ...specsOf(job.parts, 'contains').flatMap(({ members }) => members),
  ];
  const head = atIndex.reduce((most, [index]) => Math.max(most, index + 1), 0);
  const tail = atIndex.reduce((most, [index]) => Math.max(most, -index), 0);
  const least = Math.max(head, tail, ...specs.map((spec) => spec.items.length));
  const [min, max] = allowedLength(job, [least, Infinity], ...specs.map((spec) => spec.length));
  // If the length allows it, the list is long enough for each wanted item to have a member of its own.
  const count = chooseLength(job, [Math.max(min, Math.min(max, head + tail + anywhere.length)), max]);
  if (count === 0) return [];

  const each = specs.flatMap((spec) => spec.each);
  const taken = new Set(atIndex.map(([index]) => (index + count) % count));
  const indexes = Array.from({ length: count }, (_, index) => index);
  const free = indexes.filter((index) => !taken.has(index));
  const mustShare = anywhere.length > free.length;
  return job.firstThatWorks(mustShare ? SHUFFLES : 1, () => {
    const members = indexes.map(() => [...each]);
    for (const [index, shape] of atIndex) members.at(index)!.push(shape);
    const targets = anywhere.length > 0 ? shuffled(job.random, mustShare ? indexes : free) : [];
    anywhere.forEach((shape, turn) => members[targets[turn % targets.length]!]!.push(shape));
    return members.map((shapes, index) =>
      shapes.length > 0 ? job.make(shapes, placeBelow(job.place, index)) : job.word(),
    );
  });
}

/** The value of one field, or `undefined` to leave the field out. */
function makeField(
  job: Job,
  shapes: readonly unknown[],
  place: Place,
  key: string,
): { value: unknown } | undefined {
  const { given = {} } = job.place;
  const optional = shapes.every(isOptional);
  const present = (made: { value: unknown }): typeof made | undefined =>
    optional && made.value === undefined ? undefined : made;
  if (Object.hasOwn(given, key)) {
    const value = given[key];
    const partly = isPlainObject(value) && describesObject(shapes);
    return present({ value: partly ? job.make(shapes, { ...place, given: value }) : copyData(value) });
  }
  const chosen =
    !optional || (job.optionals === 'sometimes' ? job.random.next() < 0.5 : job.optionals === 'always');
  const provided = job.provide(shapes, place, chosen);
  if (provided) return present(provided);
  return chosen ? { value: job.make(shapes, place) } : undefined;
}

/** An object with its fields in the order of the shape. */
export function makeObject(job: Job): Record<string, unknown> {
  const { path, given = {} } = job.place;
  const fields = fieldsOf(job.parts);
  const unspecified = fields.size === 0 && !job.place.given;
  const wantedKeys = specsOf(job.parts, 'contains').flatMap(({ members }) => members);
  const result: Record<string, unknown> = {};
  const item = { ...given };
  for (const key of new Set([...fields.keys(), ...Object.keys(given)])) {
    const made = makeField(job, fields.get(key) ?? [], { path: [...path, key], item }, key);
    if (made) for (const object of [result, item]) setField(object, key, made.value);
  }
  if (!specsOf(job.parts, 'object').every((spec) => spec.open)) return result;

  for (const shape of wantedKeys) {
    const key = String(job.make([shape], job.place));
    if (!Object.hasOwn(result, key)) setField(result, key, job.word());
  }
  const allowed = allowedLength(job);
  const size = unspecified ? chooseLength(job, allowed) : allowed[0];
  job.spend(size);
  for (let count = Object.keys(result).length; count < size; count++) {
    setField(result, `${job.word()}${count}`, job.word());
  }
  return result;
}

/** The value for a shape that is not a matcher, an array or a plain object. */
export function makeLiteral(job: Job, shape: unknown): unknown {
  const member = (inner: unknown): unknown => job.make([inner], job.place);
  if (shape instanceof Set) return new Set(Array.from(shape, member));
  if (shape instanceof Map) return new Map(Array.from(shape, ([key, value]) => [key, member(value)]));
  return copyData(shape);
}
