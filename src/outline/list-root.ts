import { isContainer, isList, membersOf, type Value } from '../document/value.js';
import { findField, findLabel, findLists } from './field.js';
import type { Layout } from './layout.js';

const SAMPLE = 50;

/**
 * Whether the root is a list of items and not an item itself. An object with no children field is one
 * if it holds trees, or if it has no label and holds nothing but objects and arrays.
 */
export function isListRoot(root: Value, layout: Layout): boolean {
  if (layout.raw || root.kind !== 'object') return isContainer(root);
  if (root.count === 0 || [...layout.children, ...(layout.also ?? [])].some((name) => findField(root, name)))
    return false;
  const members = membersOf(root, SAMPLE);
  const isTree = (value: Value): boolean => findLists(value, layout).length > 0;
  if (members.some((member) => (isList(member) ? membersOf(member, SAMPLE).some(isTree) : isTree(member))))
    return true;
  return members.every(isContainer) && !findLabel(root, layout.label);
}
