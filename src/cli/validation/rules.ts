// The rules of the library's `validateData`, applied to the outline of a file.
import { isContainer, type Value } from '../../document/value.js';
import { FAULTS } from '../../library/traversal/faults.js';
import { type Field, findChildren, findField } from '../../outline/field.js';
import type { ItemPosition } from '../../outline/item.js';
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

/** The first of the named fields that is there, whatever it holds. */
function firstField(owner: Value, names: readonly string[]): Field | undefined {
  for (const name of names) {
    const field = findField(owner, name);
    if (field) return field;
  }
  return undefined;
}

export function structureCheck(outline: Outline, givenLabel: readonly string[] | undefined): Check {
  const { children, also = [], keyed, id } = outline.layout;
  // Where keys name the items, any value will do.
  if (keyed) return () => [];
  const label = givenLabel ?? commonestLabel(outline);
  const listNames = [children, ...also.map((name) => [name])];

  return ({ node, parent }) => {
    const { value } = node;
    // Children kept in an object are reported once, on their parent, so they are not checked themselves.
    if (node.key !== undefined && parent?.node.role === 'item' && id === undefined) return [];
    if (value.kind !== 'object') return [{ value, reason: FAULTS.notAnObject(value.kind) }];
    if (value.count === 0) return [{ value, reason: FAULTS.empty() }];
    const faults: Fault[] = [];
    // In a format that is an outline by nature, the root is the file itself and needs no label.
    if (label.length > 0 && (parent || !outline.document.outline)) {
      if (!firstField(value, label)) faults.push({ value, reason: FAULTS.noLabel(label.join(',')) });
    } else if (!parent && !firstField(value, children)) {
      faults.push({ value, reason: FAULTS.noChildrenField(children.join(',')) });
    }
    for (const names of listNames) {
      const first = firstField(value, names);
      const list = first && !isContainer(first.value) ? (findChildren(value, names) ?? first) : first;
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
