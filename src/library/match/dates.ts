import { callable, createMatcher } from './matcher.js';
import { checkArgument, checkOptions, MUST_BE, optionArguments, type Requirement } from './options.js';
import { isDateObject } from './protocol.js';
import { wrongValue } from './show.js';
import { inSpan, overlap, type Bounds, type Span } from './spec.js';
import { ISO_DAY, ISO_TIME, patternFormat, UNIX_TIME, type TimeFormat } from './time-text.js';
import { findZone, MAX_TIME, startOfDay, type Zone } from './time-zone.js';
import type { Matcher } from './types.js';

/** A `Date`, or an ISO 8601 string with or without a time of day. */
type Moment = Date | string;

interface FormatOptions {
  /** In place of a `Date`: an `iso` string, `unix` seconds, or a string in a pattern like `%d.%m.%Y`. */
  readonly format?: string;
  /** Where days begin and text without an offset is read: `UTC` (default), `local`, `+02:00`, `Asia/Tokyo`. */
  readonly timeZone?: string;
  /** The text must spell out the offset that `timeZone` has at that time. */
  readonly enforceZone?: boolean;
  /** How far off a value may be: in seconds for times, in days for dates. */
  readonly delta?: number;
}

/** The spelling and range of a time or a date. */
export interface TimeOptions extends FormatOptions, Bounds<Moment> {
  readonly approx?: Moment;
}

/** The spelling of a time, and what counts as the present. */
export interface ClockOptions extends FormatOptions {
  /** The present, or a function that gives it, in place of the system clock. */
  readonly now?: Moment | (() => Moment);
}

type TimeFamily<Options> = Matcher<Date> & {
  (options?: Options & { readonly format?: undefined }): Matcher<Date>;
  (options: Options & { readonly format: 'unix' }): Matcher<number>;
  (options: Options & { readonly format: string }): Matcher<string>;
};

/** The precision at which times are compared: to the instant, or to the calendar day. */
interface Unit {
  readonly iso: TimeFormat;
  readonly delta: Requirement;
  /** The times that count as the same as `time`, give or take `delta` units. */
  around(zone: Zone, time: number, delta: number): Span;
}

const INSTANTS: Unit = {
  iso: ISO_TIME,
  delta: MUST_BE.tolerance,
  around: (_, time, seconds) => [time - Math.round(seconds * 1000), time + Math.round(seconds * 1000)],
};

const DAYS: Unit = {
  iso: ISO_DAY,
  delta: MUST_BE.count,
  around: (zone, time, days) => [startOfDay(zone, time, -days), startOfDay(zone, time, days + 1) - 1],
};

const DATE_OBJECT: TimeFormat = {
  read: (value) =>
    isDateObject(value) && !Number.isNaN(value.getTime()) ? { time: value.getTime() } : undefined,
  write: (time) => new Date(time),
};

function readMoment(value: unknown, zone: Zone): number | undefined {
  return (DATE_OBJECT.read(value, zone) ?? ISO_TIME.read(value, zone) ?? ISO_DAY.read(value, zone))?.time;
}

const MOMENT: Requirement = [
  'a valid Date or an ISO 8601 string',
  (value) => readMoment(value, () => 0) !== undefined,
];
const RANGE = { gt: MOMENT, ge: MOMENT, lt: MOMENT, le: MOMENT, approx: MOMENT };
const CLOCK: Requirement = [
  `a function, ${MOMENT[0]}`,
  (value) => typeof value === 'function' || MOMENT[1](value),
];

function formatNamed(kind: string, name: string | undefined, unit: Unit): TimeFormat {
  if (name === undefined) return DATE_OBJECT;
  return name === 'iso' ? unit.iso : name === 'unix' ? UNIX_TIME : patternFormat(kind, name);
}

/**
 * Makes one of the four time matchers. From its options, `windowFor` makes a function that returns the span
 * of times that match. It is called for each comparison, since the span of `isNow` and `isToday` moves.
 */
function timeFamily<Options extends FormatOptions>(
  kind: string,
  unit: Unit,
  ownOptions: Readonly<Record<string, Requirement>>,
  windowFor: (options: Options, zone: Zone) => () => Span,
): TimeFamily<Options> {
  return callable((options: Options = {} as Options) => {
    const spelling = { format: MUST_BE.name, timeZone: MUST_BE.name, enforceZone: MUST_BE.flag };
    checkOptions(kind, options, { ...ownOptions, delta: unit.delta, ...spelling });
    const { timeZone = 'UTC', enforceZone = false } = options;
    const zone = findZone(timeZone)!;
    checkArgument(kind, 'timeZone', timeZone, [
      '"UTC", "local", an offset or an IANA name',
      () => zone !== undefined,
    ]);
    const format = formatNamed(kind, options.format, unit);
    if (enforceZone && format !== ISO_TIME && !options.format?.includes('%z')) {
      throw new TypeError(`${kind}: enforceZone needs a format that spells out an offset`);
    }
    const window = windowFor(options, zone);
    const matcher: Matcher = createMatcher({
      kind,
      args: optionArguments(options),
      spec: {
        type: 'time',
        window,
        moving: 'now' in ownOptions,
        write: (time) => format.write(unit.around(zone, time, 0)[0], zone),
      },
      check(actual) {
        // JSON has no dates, so this is the usual first mistake.
        if (format === DATE_OBJECT && typeof actual === 'string') {
          return {
            reason: () => `${wrongValue(matcher, actual).reason()}; text needs a format, such as "iso"`,
          };
        }
        const reading = format.read(actual, zone);
        if (!reading || Math.abs(reading.time) > MAX_TIME) return false;
        return inSpan(window(), reading.time) && (!enforceZone || reading.offset === zone(reading.time));
      },
    });
    return matcher;
  });
}

function rangeFamily(kind: string, unit: Unit): TimeFamily<TimeOptions> {
  return timeFamily<TimeOptions>(kind, unit, RANGE, ({ gt, ge, lt, le, approx, delta }, zone) => {
    if (delta !== undefined && approx === undefined) throw new TypeError(`${kind}: delta needs approx`);
    const around = (moment: Moment, reach = 0): Span => unit.around(zone, readMoment(moment, zone)!, reach);
    const window = overlap([
      [gt ? around(gt)[1] + 1 : -Infinity, lt ? around(lt)[0] - 1 : Infinity],
      [ge ? around(ge)[0] : -Infinity, le ? around(le)[1] : Infinity],
      approx ? around(approx, delta) : [-Infinity, Infinity],
    ]);
    return () => window;
  });
}

function clockFamily(kind: string, unit: Unit, defaultDelta: number): TimeFamily<ClockOptions> {
  return timeFamily<ClockOptions>(kind, unit, { now: CLOCK }, ({ now, delta = defaultDelta }, zone) => () => {
    const present = typeof now === 'function' ? now() : (now ?? new Date());
    checkArgument(kind, 'what now() gives', present, MOMENT);
    return unit.around(zone, readMoment(present, zone)!, delta);
  });
}

/** Matches a valid `Date`, or a time in the given `format`. Bounds are exact to the millisecond. */
export const isDatetime = rangeFamily('isDatetime', INSTANTS);

/** As `isDatetime`, but bounds compare calendar days, and `format: 'iso'` means `YYYY-MM-DD`. */
export const isDate = rangeFamily('isDate', DAYS);

/** Matches a time within `delta` seconds of the moment of comparison; 2 if left out. */
export const isNow = clockFamily('isNow', INSTANTS, 2);

/** Matches a time on the day of comparison. Days are UTC days unless `timeZone` says otherwise. */
export const isToday = clockFamily('isToday', DAYS, 0);
