import { asPart, listed, sortedIndexes, type Steps } from '../../document/steps.js';
import { isContainer, scalarText, type Value } from '../../document/value.js';
import { compareNumbers, type Scalar } from '../../library/query/conditions.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import { childPosition } from '../../tree/tree.js';
import { findField, findLabel } from '../field.js';
import type { ItemPosition } from '../item.js';
import { labelOf, shortLabel } from '../label.js';
import { type Change, Outline } from '../outline.js';
import { withUpkeep } from '../upkeep/upkeep.js';

function scalarOf(value: Value | undefined): Scalar | undefined {
  if (!value || isContainer(value) || value.kind === 'null') return undefined;
  const text = scalarText(value);
  return { kind: value.kind === 'number' && text !== 'NaN' ? 'number' : 'string', text };
}

/** A label, with the type that it has in the file. A plain value that has a key goes by the key. */
function labelKey(outline: Outline, position: ItemPosition): Scalar | undefined {
  const { value, role, key } = position.node;
  if (role === 'value' && key === undefined && !isContainer(value)) return scalarOf(value);
  const field = role === 'item' ? findLabel(value, outline.layout.label) : undefined;
  return scalarOf(field?.value) ?? { kind: 'string', text: key ?? labelOf(outline, position) };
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
  const keyAt = (index: number): Scalar | undefined => {
    const child = childPosition(outline, parent, index);
    return field === undefined
      ? labelKey(outline, child)
      : scalarOf(findField(child.node.value, field)?.value);
  };
  const keys = yield* asPart(0, 0.15, listed(count, keyAt));
  if (field !== undefined && keys.every((key) => !key)) {
    throw new Refusal(`no child of ${owner} has a value in ${quoted(field)}`);
  }
  const collator = new Intl.Collator(undefined, { numeric: true });
  const compare = (a: Scalar, b: Scalar): number => {
    if (a.kind !== b.kind) return a.kind === 'number' ? -1 : 1;
    return a.kind === 'number' ? compareNumbers(a.text, b.text) : collator.compare(a.text, b.text);
  };
  const compareAt = (left: number, right: number): number => {
    const [a, b] = [keys[left], keys[right]];
    return a && b ? (descending ? compare(b, a) : compare(a, b)) : Number(!a) - Number(!b);
  };
  const order = yield* asPart(0.15, 0.7, sortedIndexes(count, compareAt));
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
