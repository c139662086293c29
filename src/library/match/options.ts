import { quoted } from '../../text/printable.js';
import { mostSimilar } from '../../text/similar.js';
import { isPlainObject } from './protocol.js';
import { show } from './show.js';
import type { Span } from './spec.js';

/** What an argument has to be, in words and as a test. */
export type Requirement = readonly [wanted: string, test: (value: unknown) => boolean];

/** A length: exactly so many, or `[min, max]` with both included and no limit if `max` is left out. */
export type Length = number | readonly [min: number, max?: number];

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const isLimit = (value: unknown): boolean => value === Infinity || isCount(value);

/** The requirements on arguments that several matchers and the factory share. */
export const MUST_BE = {
  anything: ['anything', () => true],
  flag: ['true or false', (value) => typeof value === 'boolean'],
  name: ['a string that is not empty', (value) => typeof value === 'string' && value !== ''],
  count: ['a whole number from 0', isCount],
  limit: ['a whole number from 0, or Infinity', isLimit],
  tolerance: ['a finite number from 0', (value) => Number.isFinite(value) && (value as number) >= 0],
  function: ['a function', (value) => typeof value === 'function'],
  fields: ['a plain object', isPlainObject],
  length: [
    'a whole number from 0, or [min, max]',
    (value) =>
      isCount(value) ||
      (Array.isArray(value) && value.length <= 2 && isCount(value[0]) && isLimit(value[1] ?? Infinity)),
  ],
} as const satisfies Record<string, Requirement>;

/** Requires one of a few values. */
export function among(...choices: readonly unknown[]): Requirement {
  return [`one of ${choices.map((choice) => show(choice)).join(', ')}`, (value) => choices.includes(value)];
}

/** Throws a `TypeError` that names the function and the argument, unless `value` meets the requirement. */
export function checkArgument(
  owner: string,
  argument: string,
  value: unknown,
  [wanted, test]: Requirement,
): void {
  if (!test(value)) throw new TypeError(`${owner}: ${argument} must be ${wanted}, got ${show(value, 2)}`);
}

/** The end of a message about a misspelled name: the likely one, or else all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const similar = mostSimilar(name, known);
  return similar ? `did you mean ${quoted(similar)}?` : `there are: ${known.join(', ') || 'none'}`;
}

/** Refuses unknown options, which would otherwise make a check pass unnoticed, and ill-typed ones. */
export function checkOptions(
  owner: string,
  options: unknown,
  known: Readonly<Record<string, Requirement>>,
): void {
  checkArgument(owner, 'the options', options, MUST_BE.fields);
  for (const [name, value] of Object.entries(options as object)) {
    if (!Object.hasOwn(known, name)) {
      throw new TypeError(`${owner}: unknown option ${quoted(name)}; ${suggest(name, Object.keys(known))}`);
    }
    if (value !== undefined) checkArgument(owner, name, value, known[name]!);
  }
}

/**
 * The options that were given, as the arguments to show in a matcher's description. Empty if there are none.
 */
export function optionArguments(options: object): unknown[] {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return given.length > 0 ? [Object.fromEntries(given)] : [];
}

/** The lengths that a `Length` allows. */
export function lengthSpan(length: Length): Span {
  return typeof length === 'number' ? [length, length] : [length[0], length[1] ?? Infinity];
}
