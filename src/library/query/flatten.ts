import { Walk } from '../../tree/walk.js';
import { checkArgument, checkOptions, TEXT, type Expectation } from './arguments.js';
import { ArgumentError, PathError } from './errors.js';
import { FieldTree, type Field } from './field-tree.js';
import { isList, isRecord, writeField, type Fields } from './fields.js';
import { KEY_OPTIONS, notationOf, type KeyOptions, type Notation } from './notation.js';
import { preview } from './preview.js';

/** Expects data that has flat keys. */
export const NESTED: Expectation = [(value) => isRecord(value) || isList(value), 'an object or an array'];

/** The keys of deep data grow with the square of its depth. Past this many characters they would fill the heap. */
const MAX_KEY_CHARACTERS = 2 ** 29;

/**
 * Nested data as one level of flat keys: `{ a: { b: 1 }, c: [{ d: 2 }] }` gives `{ 'a.b': 1, 'c#0.d': 2 }`.
 * An empty object, and a list with no object in it, stay whole. Throws `CycleError` on a cycle.
 */
export function flattenDict(data: object, options?: KeyOptions): Record<string, unknown> {
  checkArgument('data', data, NESTED);
  checkOptions(options, KEY_OPTIONS);
  return flatten(new FieldTree(data, notationOf(options)));
}

/** The leaves of a tree by their flat keys. */
export function flatten(tree: FieldTree): Fields {
  const leaves: Field[] = [];
  const walk = new Walk(tree, tree.top, {
    seek: ({ node }, from) => (node.role === 'branch' ? from : Infinity),
  });
  for (let at = walk.step(); at; at = walk.step()) if (at.node.role === 'leaf') leaves.push(at.node);
  return byFlatKey(leaves);
}

/**
 * An object that maps the flat key of each field to its value. If two keys are equal, the later field wins.
 */
export function byFlatKey(fields: readonly Field[]): Fields {
  if (fields.reduce((sum, { key }) => sum + key.length, 0) > MAX_KEY_CHARACTERS) {
    throw new ArgumentError('the data is too large or too deep to flatten: its keys would not fit in memory');
  }
  const flat: Fields = {};
  for (const { key, value } of fields) writeField(flat, key, value);
  return flat;
}

/**
 * What a flat key points at in `item`. For a key that ends in a name it is `{ name: value }`; for one
 * that ends in an index, the list's element. Throws `PathError` if there is no such key.
 */
export function reconstructItem(key: string, item: object, options?: KeyOptions): unknown {
  checkArgument('key', key, TEXT);
  checkArgument('item', item, NESTED);
  checkOptions(options, KEY_OPTIONS);
  const notation = notationOf(options);
  // A name may itself contain a separator, so there can be several ways to split a key. Each is tried.
  const candidates = possibleSteps(key, 0, item, notation, '');
  for (let candidate = candidates.pop(); candidate; candidate = candidates.pop()) {
    const { step, value, end } = candidate;
    if (end === key.length) return typeof step === 'number' ? value : { [step]: value };
    candidates.push(...possibleSteps(key, end, value, notation, notation.separator));
  }
  throw new PathError(`the item has nothing at the key ${preview(key)}`);
}

interface KeyStep {
  readonly step: string | number;
  readonly value: unknown;
  /** The index in the key just after this step. */
  readonly end: number;
}

/**
 * The fields or the element of `holder` that `key` could name from the index `start` on. A field name must be
 * preceded by `separator`.
 */
function possibleSteps(
  key: string,
  start: number,
  holder: unknown,
  notation: Notation,
  separator: string,
): KeyStep[] {
  if (isRecord(holder)) {
    return Object.keys(holder)
      .filter((step) => key.startsWith(separator + step, start))
      .map((step) => ({ step, value: holder[step], end: start + separator.length + step.length }));
  }
  const digitsStart = start + notation.beforeIndex.length;
  const step = Number.parseInt(key.slice(digitsStart, digitsStart + 16), 10);
  const spelled = notation.beforeIndex + step + notation.afterIndex;
  if (!isList(holder) || !(step >= 0 && step < holder.length) || !key.startsWith(spelled, start)) return [];
  return [{ step, value: holder[step], end: start + spelled.length }];
}
