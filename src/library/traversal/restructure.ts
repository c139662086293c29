// Edits that concern several lists of children. Each checks all of them before it changes the first.
import { ArgumentError, PathError } from '../query/errors.js';
import { preview } from '../query/preview.js';
import { positionBelow, type Position } from '../../tree/tree.js';
import { checkChild, checkChildList, refillChildren, spliceChildren } from './edits.js';
import type { ObjectTree } from './object-tree.js';

function parentOf<Item>(position: Position<Item>, verb: string): Item {
  if (!position.parent) throw new PathError(`the root cannot be ${verb}`);
  return position.parent.node;
}

/** Moves an item so that it ends up at `index` among the children of `parent`, and gives its new position. */
export function moveItem<Item>(
  tree: ObjectTree<Item>,
  from: Position<Item>,
  parent: Position<Item>,
  index: number,
): Position<Item> {
  const oldParent = parentOf(from, 'moved');
  if (tree.childCount(from.node) > 0 || from.node === parent.node) checkChild(tree, parent.node, from.node);
  checkChildList(tree, oldParent);
  checkChildList(tree, parent.node);
  const places = tree.childCount(parent.node) + (parent.node === oldParent ? 0 : 1);
  if (!Number.isInteger(index) || index >= places || index < -places) {
    throw new PathError(
      `the index must be an integer from ${-places} to ${places - 1}, not ${preview(index)}`,
    );
  }
  const place = index < 0 ? places + index : index;
  spliceChildren(tree, oldParent, from.index, 1);
  spliceChildren(tree, parent.node, place, 0, from.node);
  return positionBelow(parent, place, from.node);
}

/** Removes items, with one pass over each list. */
export function removeItems<Item>(tree: ObjectTree<Item>, positions: readonly Position<Item>[]): void {
  const indexesByParent = new Map<Item, Set<number>>();
  for (const position of positions) {
    const parent = parentOf(position, 'removed');
    indexesByParent.set(parent, (indexesByParent.get(parent) ?? new Set<number>()).add(position.index));
  }
  refillChildren(
    tree,
    Array.from(indexesByParent, ([parent, indexes]) => [
      parent,
      tree.childrenOf(parent).filter((_, index) => !indexes.has(index)),
    ]),
  );
}

/** Refuses an answer such as that of `a > b`, with which a sort would give some wrong order and no error. */
export function checkedComparison<Item>(compare: (a: Item, b: Item) => number): (a: Item, b: Item) => number {
  return (a, b) => {
    const sign = compare(a, b);
    if (typeof sign === 'number') return sign;
    throw new ArgumentError(`compare must return a number, as for an array's sort, not ${preview(sign)}`);
  };
}

/** Sorts the children of each of the parents. If `compare` throws, none has been sorted. */
export function sortChildren<Item>(
  tree: ObjectTree<Item>,
  parents: Iterable<Position<Item>>,
  compare: (a: Item, b: Item) => number,
): void {
  const checked = checkedComparison(compare);
  refillChildren(
    tree,
    Array.from(parents, ({ node }) => [node, tree.childrenOf(node).toSorted(checked)]),
  );
}
