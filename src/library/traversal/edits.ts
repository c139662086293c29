import { checkArgument, RECORD } from '../query/arguments.js';
import { ArgumentError, CycleError } from '../query/errors.js';
import { isList, readField, writeField, type Fields } from '../query/fields.js';
import { preview } from '../query/preview.js';
import { rootPosition } from '../../tree/tree.js';
import { findAll } from '../../tree/walk.js';
import type { ObjectTree } from './object-tree.js';

// Every change to plain objects is made here. A change is checked in full first, so one that throws has
// changed nothing.

let editCount = 0;

/**
 * A counter that grows whenever any traversal or section shifts or removes an item. A cursor compares it with
 * the value that it saw last, to tell whether its path may have changed. Adding a last child or setting an
 * ordinary field changes no path, and does not count.
 */
export function revision(): number {
  return editCount;
}

/** Throws unless `child` is an object that can go below `parent` without a cycle. It walks all of `child`. */
export function checkChild<Item>(tree: ObjectTree<Item>, parent: Item, child: Item): void {
  checkArgument('an item', child, RECORD);
  if (findAll(tree, rootPosition(child), ({ node }) => node === parent).next().done) return;
  throw new CycleError('an item cannot be put below itself');
}

/** Throws unless the item's children can be changed, or it can be given some. */
export function checkChildList<Item>(tree: ObjectTree<Item>, parent: Item): void {
  checkArgument('a parent', parent, RECORD);
  const field = tree.childrenField;
  const children = isList((parent as Fields)[field]) ? tree.childrenOf(parent) : readField(parent, field);
  if (children == null) checkWritable(parent, field);
  else checkArgument(`the children field ${preview(field)}`, children, [isList, 'an array']);
  if (children != null && !Object.isExtensible(children))
    throw new ArgumentError('the list of children is frozen');
}

/** Removes `count` children at `start`, and puts `added`, already checked, in their place. */
export function spliceChildren<Item>(
  tree: ObjectTree<Item>,
  parent: Item,
  start: number,
  count: number,
  ...added: [] | [Item]
): void {
  checkChildList(tree, parent);
  const children = (parent as Fields)[tree.childrenField];
  if (start < tree.childCount(parent)) editCount++;
  if (isList(children)) children.splice(start, count, ...added);
  else writeField(parent as object, tree.childrenField, added);
}

/** Gives several parents other children, in the arrays that they have. It checks them all first. */
export function refillChildren<Item>(
  tree: ObjectTree<Item>,
  lists: readonly (readonly [parent: Item, children: readonly Item[]])[],
): void {
  for (const [parent] of lists) checkChildList(tree, parent);
  editCount++;
  for (const [parent, children] of lists) {
    const own = tree.childrenOf(parent) as Item[];
    children.forEach((child, index) => (own[index] = child));
    own.length = children.length;
  }
}

/** Throws unless every one of the fields can be set on the item. */
export function checkFields<Item>(tree: ObjectTree<Item>, item: Item, fields: Fields): void {
  for (const name of Object.keys(fields)) checkWritable(item, name);
  const children = readField(fields, tree.childrenField);
  if (children == null) return;
  checkArgument(`the children field ${preview(tree.childrenField)}`, children, [isList, 'an array']);
  for (const child of children as Item[]) checkChild(tree, item, child);
}

/** Sets all of the fields, or throws and sets none. */
export function setFields<Item>(tree: ObjectTree<Item>, item: Item, fields: Fields): void {
  checkFields(tree, item, fields);
  for (const [name, value] of Object.entries(fields)) writeField(item as object, name, value);
  if (Object.hasOwn(fields, tree.childrenField)) editCount++;
}

/** Removes a field that the item has. */
export function deleteField<Item extends object>(tree: ObjectTree<Item>, item: Item, name: string): void {
  if (!Reflect.deleteProperty(item, name)) throw readOnly(name);
  if (name === tree.childrenField) editCount++;
}

function checkWritable(item: unknown, name: string): void {
  checkArgument('an item that is edited', item, RECORD);
  const field = Object.getOwnPropertyDescriptor(item, name);
  if (!(field ? field.writable || field.set !== undefined : Object.isExtensible(item))) throw readOnly(name);
}

function readOnly(name: string): ArgumentError {
  return new ArgumentError(
    `the field ${preview(name)} cannot be changed: it is read-only or its item is frozen`,
  );
}
