import { asPart, listed, sortedIndexes, type Steps } from '../../document/steps.js';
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
  const compareAt = (left: number, right: number): number => {
    const a = keys[left];
    const b = keys[right];
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    return descending ? compare(b, a) : compare(a, b);
  };
  const guess =
    keys.length < WORTH_GUESSING
      ? undefined
      : yield* asPart(0, 0.4, roughOrder(keys, descending, collator.resolvedOptions().locale));
  const order = yield* asPart(0.4, 1, sortedIndexes(keys.length, compareAt, guess));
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

/** Puts an item's children in another order: `order` lists their present indexes. */
export function* reorderChildren(
  outline: Outline,
  parent: ItemPosition,
  order: readonly number[],
): Steps<Change> {
  if (order.every((index, place) => index === place)) return { outline, path: pathOf(parent) };
  const bare = yield* asPart(0, 0.7, outline.reorder(parent, order));
  const parents = [{ before: parent, after: bare.outline.at(bare.path), from: 0 }];
  return yield* asPart(0.7, 1, withUpkeep(outline, bare, { parents }));
}
