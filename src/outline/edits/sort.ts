import { asPart, listed, mergedRuns, sortedIndexes, type Steps } from '../../document/steps.js';
import { isContainer, scalarText, type Value } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import { childPosition } from '../../tree/tree.js';
import { findField, findLabel } from '../field.js';
import type { ItemPosition } from '../item.js';
import { labelOf, shortLabel } from '../label.js';
import { type Change, Outline } from '../outline.js';
import { withUpkeep } from '../upkeep/upkeep.js';
import { roughOrder, type SortKey } from './rough-order.js';

/** Fewer keys are sorted by comparing them alone. */
const WORTH_GUESSING = 500;
const BLOCK_KEYS = 256;

function keyOf(value: Value | undefined): SortKey {
  if (!value || isContainer(value) || value.kind === 'null') return undefined;
  const text = scalarText(value);
  const number = value.kind === 'number' ? Number(text) : NaN;
  if (Number.isNaN(number)) return text;
  return Number.isSafeInteger(number) || !/^-?\d+$/.test(text) ? number : BigInt(text);
}

/** As in a condition, two whole numbers are compared exactly, and any other two as floats. */
function compareNumberKeys(a: number | bigint, b: number | bigint): number {
  if (typeof a !== typeof b) [a, b] = [Number(a), Number(b)];
  return a < b ? -1 : Number(a > b);
}

/** A label, with the type that it has in the file. A plain value that has a key goes by the key. */
function labelKey(outline: Outline, position: ItemPosition): SortKey {
  const { value, role, key } = position.node;
  if (role === 'value' && key === undefined && !isContainer(value)) return keyOf(value);
  const field = role === 'item' ? findLabel(value, outline.layout.label) : undefined;
  return keyOf(field?.value) ?? key ?? labelOf(outline, position);
}

/** The places in `order` at which the next key is out of order, and its end. */
function* sortedRunEnds(
  keys: readonly SortKey[],
  order: Uint32Array,
  compare: (a: SortKey, b: SortKey) => number,
): Steps<number[]> {
  const runEnds: number[] = [];
  const block: SortKey[] = [];
  for (let from = 0; from < order.length - 1; from += BLOCK_KEYS) {
    const count = Math.min(BLOCK_KEYS + 1, order.length - from);
    // The keys lie far apart in memory, and in a short loop the processor fetches many at once. A text's length is
    // read only so that the text is fetched too.
    for (let at = 0; at < count; at++) {
      const key = keys[order[from + at]!];
      block[at] = typeof key === 'string' && key.length === 0 ? '' : key;
    }
    for (let at = 1, place = from + 1; at < count; at++, place++)
      if ((compare(block[at - 1], block[at]) || order[place - 1]! - order[place]!) > 0) runEnds.push(place);
    yield from / order.length;
  }
  runEnds.push(order.length);
  return runEnds;
}

/** The indexes of the keys in the order that `sortChildren` describes. The locale is by default the user's. */
export function* naturalOrder(
  keys: readonly SortKey[],
  descending: boolean,
  locale?: string,
): Steps<number[]> {
  const collator = new Intl.Collator(locale, { numeric: true });
  const compare = (a: NonNullable<SortKey>, b: NonNullable<SortKey>): number => {
    if (a === b) return 0;
    if (typeof a !== 'string') return typeof b === 'string' ? -1 : compareNumberKeys(a, b);
    return typeof b === 'string' ? collator.compare(a, b) : 1;
  };
  const compareKeys = (a: SortKey, b: SortKey): number => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return descending ? compare(b, a) : compare(a, b);
  };
  const compareAt = (left: number, right: number): number => compareKeys(keys[left], keys[right]);
  let order: Uint32Array;
  if (keys.length < WORTH_GUESSING) {
    order = yield* sortedIndexes(keys.length, compareAt);
  } else {
    const guess = yield* asPart(0, 0.4, roughOrder(keys, descending, collator.resolvedOptions().locale));
    const runEnds = yield* asPart(0.4, 0.7, sortedRunEnds(keys, guess, compareKeys));
    order = yield* asPart(0.7, 1, mergedRuns(guess, runEnds, compareAt));
  }
  return yield* asPart(
    1,
    1,
    listed(order.length, (place) => order[place]!),
  );
}

/**
 * Sorts an item's children by label or by a field, in natural order: numbers by value, "2" before "10",
 * case and accents last. Children without the field go last, and equal ones keep their order.
 */
export function* sortChildren(
  outline: Outline,
  parent: ItemPosition,
  field?: string,
  descending = false,
): Steps<Change> {
  const count = outline.childCount(parent.node);
  const owner = quoted(shortLabel(outline, parent));
  if (count === 0) throw new Refusal(`${owner} has no children to sort`);
  const keyAt = (index: number): SortKey => {
    const child = childPosition(outline, parent, index);
    return field === undefined ? labelKey(outline, child) : keyOf(findField(child.node.value, field)?.value);
  };
  const keys = yield* asPart(0, 0.3, listed(count, keyAt));
  if (field !== undefined && keys.every((key) => key === undefined)) {
    throw new Refusal(`no child of ${owner} has a value in ${quoted(field)}`);
  }
  const order = yield* asPart(0.3, 0.7, naturalOrder(keys, descending));
  return yield* asPart(0.7, 1, reorderChildren(outline, parent, order));
}

/** The nearest order that the format can write. In Markdown, list items must stay ahead of headings. */
function possibleOrder(outline: Outline, parent: ItemPosition, order: readonly number[]): readonly number[] {
  const [list] = parent.node.lists;
  if (!list?.value.count) return order;
  const end = outline.document.lastIndexFor?.(
    [...outline.routeTo(parent), ...list.route],
    list.value.valueAt(0),
  );
  if (end === undefined) return order;
  return [...order.filter((index) => index < end), ...order.filter((index) => index >= end)];
}

/** Puts an item's children in another order: `wanted` lists their present indexes. */
export function* reorderChildren(
  outline: Outline,
  parent: ItemPosition,
  wanted: readonly number[],
): Steps<Change> {
  const order = possibleOrder(outline, parent, wanted);
  if (order.every((index, place) => index === place)) return { outline, path: pathOf(parent) };
  const bare = yield* asPart(0, 0.7, outline.reorder(parent, order));
  const parents = [{ before: parent, after: bare.outline.at(bare.path), from: 0 }];
  return yield* asPart(0.7, 1, withUpkeep(outline, bare, { parents }));
}
