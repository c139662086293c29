import { quoted } from '../../text/printable.js';
import { fromWallClock, readOffset, type Zone } from './time-zone.js';

/** A time read from a value, with the offset that the value spelled out, if it did. */
export interface Reading {
  readonly time: number;
  readonly offset?: number;
}

/** One way to write times as values and read them back. A `time` is in milliseconds since 1970. */
export interface TimeFormat {
  read(value: unknown, zone: Zone): Reading | undefined;
  write(time: number, zone: Zone): unknown;
}

const DIRECTIVES: Readonly<Record<string, string>> = {
  Y: '\\d{4}',
  y: '\\d\\d',
  m: '\\d\\d',
  d: '\\d\\d',
  H: '\\d\\d',
  M: '\\d\\d',
  S: '\\d\\d',
  f: '\\d{1,9}',
  z: '[Zz]|[+-]\\d\\d(?::?\\d\\d(?::\\d\\d)?)?',
};

/** Turns each `%` directive into a named group, and leaves the rest as it is. */
function withGroups(pattern: string): string {
  return pattern.replace(/%(.)/g, (_, name: string) =>
    name === '%' ? '%' : `(?<${name}>${DIRECTIVES[name]})`,
  );
}

/** The year that two digits stand for, as in POSIX and Python: one from 1969 to 2068. */
function fullYear(digits = '70'): string {
  return (digits < '69' ? '20' : '19') + digits;
}

function readText(regex: RegExp, value: unknown, zone: Zone): Reading | undefined {
  const match = typeof value === 'string' ? regex.exec(value) : null;
  if (!match) return undefined;
  const {
    y,
    Y = fullYear(y),
    m = '01',
    d = '01',
    H = '00',
    M = '00',
    S = '00',
    f = '',
    z,
  } = match.groups ?? {};
  if (y !== undefined && !Y.endsWith(y)) return undefined;
  const spelled = `${Y}-${m}-${d}T${H}:${M}:${S}.${f.padEnd(3, '0').slice(0, 3)}Z`;
  const wall = Date.parse(spelled);
  // `Date` would take 30 February for 2 March.
  if (Number.isNaN(wall) || new Date(wall).toISOString() !== spelled) return undefined;
  if (z === undefined) return { time: fromWallClock(zone, wall) };
  const offset = readOffset(z);
  return offset === undefined ? undefined : { time: wall - offset, offset };
}

function writeText(pattern: string, time: number, zone: Zone): string {
  const offset = zone(time);
  const [Y, m, d, H, M, S, f] = new Date(time + offset).toISOString().split(/[-T:.Z]/);
  const size = new Date(Math.abs(offset)).toISOString().slice(11, 19).replace(/:00$/, '');
  const z = offset === 0 ? 'Z' : (offset < 0 ? '-' : '+') + size;
  const parts: Record<string, string | undefined> = { Y, y: Y!.slice(-2), m, d, H, M, S, f, z, '%': '%' };
  return pattern.replace(/%(.)/g, (_, name: string) => parts[name]!);
}

function textFormat(source: string, pattern: string): TimeFormat {
  const regex = new RegExp(`^${withGroups(source)}$`);
  return {
    read: (value, zone) => readText(regex, value, zone),
    write: (time, zone) => writeText(pattern, time, zone),
  };
}

/** ISO 8601 with a time of day; seconds, their fraction and the offset are optional. */
export const ISO_TIME = textFormat('%Y-%m-%d[Tt ]%H:%M(?::%S(?:[.,]%f)?)?%z?', '%Y-%m-%dT%H:%M:%S.%f%z');

/** ISO 8601 without a time of day. */
export const ISO_DAY = textFormat('%Y-%m-%d', '%Y-%m-%d');

/** Seconds since 1970, as a number. */
export const UNIX_TIME: TimeFormat = {
  read: (value) => (Number.isFinite(value) ? { time: Math.round((value as number) * 1000) } : undefined),
  write: (time) => time / 1000,
};

/** The format for a pattern such as `%d.%m.%Y`. Throws for a pattern that cannot be read back. */
export function patternFormat(owner: string, pattern: string): TimeFormat {
  const names = Array.from(pattern.matchAll(/%(.?)/gs), ([, name]) => name!).filter((name) => name !== '%');
  const bad = names.find((name, index) => !Object.hasOwn(DIRECTIVES, name) || names.indexOf(name) < index);
  if (names.length === 0 || bad !== undefined) {
    const known = Object.keys(DIRECTIVES).map((name) => `%${name}`);
    throw new TypeError(
      `${owner}: format must be "iso", "unix" or a pattern with ${known.join(' ')}, ` +
        `each at most once, got ${quoted(pattern)}`,
    );
  }
  return textFormat(pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), pattern);
}
