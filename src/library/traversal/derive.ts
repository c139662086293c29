// New outlines made from an old one, which stays as it is.
import { checkArgument, RECORD } from '../query/arguments.js';
import { writeField, type Fields } from '../query/fields.js';
import type { Position } from '../../tree/tree.js';
import { enterAndLeave, Walk } from '../../tree/walk.js';
import { shallowCopy } from './copy.js';
import type { ObjectTree } from './object-tree.js';

/** Copies of the items that pass `test`, and of their ancestors. The root is always there. */
export function filterTree<Item>(
  tree: ObjectTree<Item>,
  root: Position<Item>,
  test: (position: Position<Item>) => boolean,
): Item {
  const isMatchAtDepth: boolean[] = [];
  const keptAtDepth: Item[][] = [[]];
  const enter = (at: Position<Item>): undefined => {
    isMatchAtDepth[at.depth] = test(at);
    keptAtDepth[at.depth + 1] = [];
  };
  enterAndLeave(tree, root, enter, ({ node, depth }): undefined => {
    const children = keptAtDepth[depth + 1]!;
    if (depth > 0 && !isMatchAtDepth[depth] && children.length === 0) return;
    const copy = shallowCopy(node);
    if (tree.hasChildList(node)) writeField(copy as object, tree.childrenField, children);
    keptAtDepth[depth]!.push(copy);
  });
  return keptAtDepth[0]![0]!;
}

/**
 * An outline of the same shape, of what `make` gives for each item, parents first. Each result is copied
 * before it gets its children, since `make` may give back one of the caller's own objects.
 */
export function mapTree<Item>(
  tree: ObjectTree<Item>,
  root: Position<Item>,
  make: (position: Position<Item>) => unknown,
  childrenField: string,
): Fields {
  const listAtDepth: Fields[][] = [[]];
  const walk = new Walk(tree, root);
  for (let at = walk.step(); at; at = walk.step()) {
    const made = make(at);
    checkArgument('what the function of map returns', made, RECORD);
    const copy = shallowCopy(made as Fields);
    if (tree.hasChildList(at.node)) {
      const carriedOver = copy[tree.childrenField];
      const isRenamed = childrenField !== tree.childrenField;
      if (isRenamed && carriedOver === tree.childrenOf(at.node)) {
        delete copy[tree.childrenField];
      }
      writeField(copy, childrenField, (listAtDepth[at.depth + 1] = []));
    }
    listAtDepth[at.depth]!.push(copy);
  }
  return listAtDepth[0]![0]!;
}
