// Finds the items that a caller names by paths from the root, or by the hits of a search.
import { PathError } from '../query/errors.js';
import { isRecord } from '../query/fields.js';
import { preview } from '../query/preview.js';
import type { Position } from '../../tree/tree.js';
import { findAll } from '../../tree/walk.js';
import { summaryOf } from './labels.js';
import { deepPositionOf, type ObjectTree, toPath } from './object-tree.js';
import type { ItemAndPath, Target } from './types.js';

function isHit<Item>(target: Target<Item>): target is ItemAndPath<Item> {
  return isRecord(target) && 'item' in target && 'path' in target;
}

/** Whether a position still leads down from `root`. Those in `verified` do, and it adds to them. */
function isAttached<Item>(
  tree: ObjectTree<Item>,
  root: Position<Item>,
  position: Position<Item>,
  verified: Set<Position<Item>>,
): boolean {
  const passed = [];
  for (let at = position; !verified.has(at); at = at.parent) {
    if (!at.parent) {
      if (at.node === root.node) break;
      return false;
    }
    if (tree.childrenOf(at.parent.node)[at.index] !== at.node) return false;
    passed.push(at);
  }
  for (const at of passed) verified.add(at);
  return true;
}

/**
 * The position of each target, or a `PathError`. A hit stands for its item: if edits have shifted that since
 * the search, it is looked for, in one walk for all such hits.
 */
export function locate<Item>(
  tree: ObjectTree<Item>,
  root: Position<Item>,
  targets: readonly Target<Item>[],
): Position<Item>[] {
  const verified = new Set<Position<Item>>();
  const shifted = new Map<Item, Position<Item>[]>();
  const found = targets.map((target) => {
    if (!isHit(target)) return tree.findOrThrow(root, toPath(target), 'the root');
    const deep = deepPositionOf(target);
    const at = deep ?? tree.find(root, toPath(target.path));
    if (at && Object.is(at.node, target.item) && (!deep || isAttached(tree, root, deep, verified))) return at;
    shifted.set(target.item, []);
    return undefined;
  });
  if (shifted.size > 0) {
    for (const at of findAll(tree, root, ({ node }) => shifted.has(node))) shifted.get(at.node)!.push(at);
  }
  return found.map((at, index) => {
    if (at) return at;
    const { item, path } = targets[index] as ItemAndPath<Item>;
    const places = shifted.get(item)!;
    if (places.length === 1) return places[0]!;
    const now = places.length === 0 ? 'is not in this outline' : `stands in ${places.length} other places`;
    throw new PathError(`the hit ${summaryOf(item, tree.childrenField)}, once at ${preview(path)}, ${now}`);
  });
}

/** What `remove` was given as a list: one hit, one path, or any number of either. */
export function targetsIn<Item>(given: Target<Item> | Iterable<Target<Item>>): Target<Item>[] {
  if (typeof given !== 'object' || given === null || !(Symbol.iterator in given)) return [given];
  const members = [...(given as Iterable<unknown>)];
  return (typeof members[0] === 'number' ? [members] : members) as Target<Item>[];
}
