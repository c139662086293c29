// Reaches items by their paths. A key asks for the same way down several times, and in a very deep
// outline reading that way anew each time would show.
import type { Item, ItemPosition } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';
import { childPosition, type Path, positionBelow } from '../../tree/tree.js';

/** Above this depth nothing is kept, so ordinary outlines cost no memory here. */
const DEEP = 64;
const MAX_KEPT = 50_000;

/** For one version only, since the undo history holds on to all the others. */
let known: { outline: Outline; branches: Map<number, { index: number; item: Item }> } | undefined;
let last: { outline: Outline; path: Path; item: ItemPosition } | undefined;

/** The position of a child that is known to exist. */
export function childOf(outline: Outline, parent: ItemPosition, index: number): ItemPosition {
  if (parent.depth < DEEP) return childPosition(outline, parent, index);
  if (known?.outline !== outline || known.branches.size > MAX_KEPT) known = { outline, branches: new Map() };
  const { id } = parent.node.value;
  const branch = known.branches.get(id);
  if (branch?.index === index) return positionBelow(parent, index, branch.item);
  const child = childPosition(outline, parent, index);
  if (outline.childCount(child.node) > 0) known.branches.set(id, { index, item: child.node });
  return child;
}

/** How many steps two paths have in common. */
export function sharedLength(a: Path, b: Path): number {
  let length = a === b ? a.length : 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The item at a path that is known to exist. */
export function itemAt(outline: Outline, path: Path): ItemPosition {
  if (path.length === 0) return outline.root;
  let item = last?.outline === outline ? last.item : outline.root;
  const shared = sharedLength(path, last?.path ?? []);
  while (item.depth > shared) item = item.parent!;
  while (item.depth < path.length) item = childOf(outline, item, path[item.depth]!);
  last = { outline, path, item };
  return item;
}
