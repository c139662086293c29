// The rules of the library's `validateData`, applied to the outline of a file.
import { isContainer, type Value } from '../../document/value.js';
import { FAULTS } from '../../library/traversal/faults.js';
import { findChildren, findField } from '../../outline/field.js';
import type { Item, ItemPosition } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';
import { Walk } from '../../tree/walk.js';

/** Something wrong with an item: the value at fault, and why. */
export interface Fault {
  readonly value: Value;
  readonly reason: string;
}

export type Check = (position: ItemPosition) => Fault[];

const NO_OUTLINE = 'no outline was found; name its fields with --children and --label';

/** The check for a document in which no outline was detected. It always reports one fault. */
export function noOutline({ node: { value } }: ItemPosition): Fault[] {
  if (!isContainer(value)) return [{ value, reason: FAULTS.notAnObject(value.kind) }];
  return [{ value, reason: value.kind === 'object' && value.count === 0 ? FAULTS.empty() : NO_OUTLINE }];
}

/**
 * The detected label field that most items have, if any has one. Detection finds some field for every
 * odd item, so accepting them all would hide a missing or misspelt label.
 */
function commonestLabel(outline: Outline): string[] {
  const { label } = outline.layout;
  const counts = label.map(() => 0);
  for (const { node } of new Walk(outline, outline.root)) {
    for (const [index, name] of label.entries()) if (findField(node.value, name)) counts[index]!++;
    if (label.length === 1 && counts[0]! > 0) break;
  }
  const most = Math.max(...counts);
  return most > 0 ? [label[counts.indexOf(most)]!] : [];
}

export function structureCheck(outline: Outline, givenLabel: readonly string[] | undefined): Check {
  const { children, also = [], keyed, id } = outline.layout;
  // Where keys name the items, any value will do.
  if (keyed) return () => [];
  const label = givenLabel ?? commonestLabel(outline);
  const has = ({ value }: Item, names: readonly string[]): boolean =>
    names.some((name) => findField(value, name));

  return ({ node, parent }) => {
    const { value } = node;
    // Children kept in an object are reported once, on their parent, so they are not checked themselves.
    if (node.key !== undefined && parent?.node.role === 'item' && id === undefined) return [];
    if (value.kind !== 'object') return [{ value, reason: FAULTS.notAnObject(value.kind) }];
    if (value.count === 0) return [{ value, reason: FAULTS.empty() }];
    const faults: Fault[] = [];
    // In a format that is an outline by nature, the root is the file itself and needs no label.
    if (label.length > 0 && (parent || !outline.document.outline)) {
      if (!has(node, label)) faults.push({ value, reason: FAULTS.noLabel(label.join(',')) });
    } else if (!parent && !has(node, children)) {
      faults.push({ value, reason: FAULTS.noChildrenField(children.join(',')) });
    }
    for (const names of [children, ...also.map((name) => [name])]) {
      const list = findChildren(value, names) ?? names.map((name) => findField(value, name)).find(Boolean);
      if (!list || list.value.kind === 'array') continue;
      faults.push({
        value: list.value,
        reason: FAULTS.childrenNotAnArray(list.keys.join('.'), list.value.kind),
      });
    }
    return faults;
  };
}

/** Reports the rows whose links are broken: orphans, repeated ids and cycles. */
export function linkCheck(outline: Outline): Check {
  return (position) => {
    const { text, fault } = outline.markOf(position) ?? {};
    return fault === undefined ? [] : [{ value: position.node.value, reason: `${text}: ${fault}` }];
  };
}
