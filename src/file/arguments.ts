// Checks what a caller passes, and turns it into what the layers below take.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { newArray, newBoolean, newNull, newNumber, newObject, newString } from '../document/new-values.js';
import type { Value } from '../document/value.js';
import { isDateObject, tagOf } from '../library/match/protocol.js';
import { checkArgument, type Expectation } from '../library/query/arguments.js';
import { ArgumentError, CycleError } from '../library/query/errors.js';
import { isList, isRecord } from '../library/query/fields.js';
import { preview } from '../library/query/preview.js';
import type { Assignment } from '../outline/edits/fields.js';
import { rootPosition, type Tree } from '../tree/tree.js';
import { foldUp } from '../tree/walk.js';

export const TEXTS: Expectation = [
  (value) => [value].flat().every((each) => typeof each === 'string'),
  'a string or an array of strings',
];
export const WHOLE_TEXT: Expectation = [
  (value) => typeof value === 'string' && !/\p{Cs}/u.test(value),
  'a string with no half of a surrogate pair',
];
export const INDEX: Expectation = [
  (value) => Number.isSafeInteger(value) && (value as number) >= 0,
  'a whole number from 0',
];
const PATH: Expectation = [
  (value) =>
    typeof value === 'string'
      ? value !== '' && !value.includes('\0')
      : tagOf(value) === 'URL' && (value as URL).protocol === 'file:',
  'the name of a file, or a file: URL',
];

/** An absolute path still leads to the file after the working folder changes, and is never `-`. */
export function absolutePath(path: string | URL): string {
  checkArgument('path', path, PATH);
  return typeof path === 'string' ? resolve(path) : fileURLToPath(path.href);
}

/** A value of the caller's, with the members that are to be written. */
interface Given {
  readonly value: unknown;
  readonly entries: readonly (readonly [key: string, value: unknown])[];
}

function given(value: unknown): Given {
  if (isList(value)) return { value, entries: Array.from(value, (member) => ['', member]) };
  const entries = isRecord(value) ? Object.entries(value).filter(([, member]) => member !== undefined) : [];
  return { value, entries };
}

const GIVEN_TREE: Tree<Given> = {
  childCount: ({ entries }) => entries.length,
  childAt: ({ entries }, index) => given(entries[index]![1]),
  admit({ node, landmark }) {
    if (node.value === landmark?.value) throw new CycleError('the value contains itself');
  },
};

function scalarFrom(value: unknown): Value {
  if (typeof value === 'string') return newString(value);
  if (typeof value === 'boolean') return newBoolean(value);
  if (typeof value === 'bigint' || Number.isFinite(value)) return newNumber(String(value));
  if (isDateObject(value) && !Number.isNaN(value.getTime())) return newString(value.toISOString());
  if (value === null) return newNull();
  throw new ArgumentError(`a file cannot hold ${preview(value)}`);
}

/** Plain data as a value to write. What `JSON.stringify` would drop, or turn into `null` or `{}`, is refused. */
export function valueFrom(data: unknown): Value {
  return foldUp<Given, Value>(
    GIVEN_TREE,
    rootPosition(given(data)),
    ({ node: { value, entries } }, members) => {
      if (isList(value)) return newArray(members);
      if (!isRecord(value)) return scalarFrom(value);
      return newObject(members.map((member, index) => [entries[index]![0], member]));
    },
  );
}

/** The fields whose value is not `undefined`. */
export function assignmentsFrom(fields: object): Assignment[] {
  return given(fields).entries.map(([field, value]) => ({ field, value: valueFrom(value) }));
}
