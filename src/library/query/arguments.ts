import { mostSimilar } from '../../text/similar.js';
import { ArgumentError } from './errors.js';
import { isRecord } from './fields.js';
import { preview } from './preview.js';

/** What an argument must be: a test, and the words for it. */
export type Expectation = readonly [test: (value: unknown) => boolean, words: string];

/** Expects `true` or `false`. */
export const FLAG: Expectation = [(value) => typeof value === 'boolean', 'true or false'];
/** Expects any string, as the empty one is a valid field name too. */
export const TEXT: Expectation = [(value) => typeof value === 'string', 'a string'];
/** Expects something to call. */
export const CALLBACK: Expectation = [(value) => typeof value === 'function', 'a function'];
/** Expects an object of named fields. */
export const RECORD: Expectation = [isRecord, 'an object'];
/** Expects an array, a Set or the like, but not a string. */
export const ITERABLE: Expectation = [
  (value) => typeof value === 'object' && value !== null && Symbol.iterator in value,
  'an array or another iterable',
];
/** Accepts every value. */
export const ANYTHING: Expectation = [() => true, 'anything'];

/** Expects one of a few strings. */
export function oneOf(...choices: string[]): Expectation {
  return [(value) => choices.includes(value as string), `one of ${choices.join(', ')}`];
}

/** Throws an `ArgumentError` that names the argument, unless it is as expected. */
export function checkArgument(name: string, value: unknown, [test, words]: Expectation): void {
  if (!test(value)) throw new ArgumentError(`${name} must be ${words}, not ${preview(value)}`);
}

/** Throws an `ArgumentError` for an unknown or ill-typed option. An `undefined` one counts as left out. */
export function checkOptions(options: unknown, known: Readonly<Record<string, Expectation>>): void {
  if (options === undefined) return;
  if (!isRecord(options)) {
    const names = Object.keys(known).join(', ');
    throw new ArgumentError(`options must be an object of { ${names} }, not ${preview(options)}`);
  }
  for (const name of Object.keys(options)) {
    if (!Object.hasOwn(known, name)) {
      throw new ArgumentError(`unknown option ${preview(name)}; ${suggest(name, Object.keys(known))}`);
    }
    if (options[name] !== undefined) checkArgument(name, options[name], known[name]!);
  }
}

/** The end of a message about an unknown word: its likely spelling, or else all the choices. */
export function suggest(word: string, choices: readonly string[]): string {
  const similar = mostSimilar(word, choices);
  return similar ? `did you mean "${similar}"?` : `the choices are ${choices.join(', ')}`;
}
