import { isContainer, isList, type Value } from '../json/value.js';
import { findChildren, findField, findLabel } from './field.js';
import type { Layout } from './layout.js';

const SAMPLE = 50;

function firstMembers(value: Value): Value[] {
  return Array.from({ length: Math.min(value.count, SAMPLE) }, (_, index) => value.valueAt(index));
}

/**
 * Whether the root is a list of items and not an item itself. An object with no children field is one
 * if it holds trees, or if it has no label and holds nothing but objects and arrays.
 */
export function isListRoot(root: Value, layout: Layout): boolean {
  if (layout.raw || root.kind !== 'object') return isContainer(root);
  if (root.count === 0 || layout.children.some((name) => findField(root, name))) return false;
  const members = firstMembers(root);
  const isTree = (value: Value): boolean => findChildren(value, layout.children) !== undefined;
  if (members.some((member) => (isList(member) ? firstMembers(member).some(isTree) : isTree(member))))
    return true;
  return members.every(isContainer) && !findLabel(root, layout.label);
}
