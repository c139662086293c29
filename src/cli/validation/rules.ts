// `validateData`'s rules, over a file.
import { isContainer, type Value } from '../../json/value.js';
import { findField } from '../../outline/field.js';
import type { Item, ItemPosition, Outline } from '../../outline/outline.js';
import { FAULTS } from '../../traversal/faults.js';
import { findAll } from '../../tree/walk.js';

/** Something wrong with an item: the value at fault, and why. */
export interface Fault {
  readonly value: Value;
  readonly reason: string;
}

export type Check = (position: ItemPosition) => Fault[];

const NO_OUTLINE = 'no outline was found; name its fields with --children and --label';

/** The check for JSON that fell back to the raw view. */
export function noOutline({ node: { value } }: ItemPosition): Fault[] {
  if (!isContainer(value)) return [{ value, reason: FAULTS.notAnObject(value.kind) }];
  return [{ value, reason: value.kind === 'object' && value.count === 0 ? FAULTS.empty() : NO_OUTLINE }];
}

/** A label field that was only detected counts as named if some item has it. */
export function structureCheck(outline: Outline, labelWasGiven: boolean): Check {
  const { children, label } = outline.layout;
  const has = ({ value }: Item, names: readonly string[]): boolean =>
    names.some((name) => findField(value, name));
  const needsLabel =
    labelWasGiven || !findAll(outline, outline.root, ({ node }) => has(node, label)).next().done;

  return ({ node, parent }) => {
    const { value } = node;
    if (value.kind !== 'object') return [{ value, reason: FAULTS.notAnObject(value.kind) }];
    if (value.count === 0) return [{ value, reason: FAULTS.empty() }];
    const faults: Fault[] = [];
    if (needsLabel) {
      if (!has(node, label)) faults.push({ value, reason: FAULTS.noLabel(label.join(',')) });
    } else if (!parent && !has(node, children)) {
      faults.push({ value, reason: FAULTS.noChildrenField(children.join(',')) });
    }
    const list = node.children ?? children.map((name) => findField(value, name)).find(Boolean);
    if (list && list.value.kind !== 'array') {
      faults.push({
        value: list.value,
        reason: FAULTS.childrenNotAnArray(list.keys.join('.'), list.value.kind),
      });
    }
    return faults;
  };
}
