import { isLastSibling } from './steps.js';
import type { Position, Tree } from './tree.js';
import { Walk, type WalkOptions } from './walk.js';

/** Screen columns that one level of the box tree takes. */
export const LEVEL_COLUMNS = 4;

/** Follows the current item's label. */
export const CURRENT_MARK = '*';

/**
 * The lines to the left of a node's label, such as `│   └── `. Levels up to `topDepth` are left out,
 * and the cost is that of the levels drawn.
 */
export function boxGuide<Node>(tree: Tree<Node>, at: Position<Node>, topDepth = 0): string {
  if (at.depth <= topDepth) return '';
  let guide = isLastSibling(tree, at) ? '└── ' : '├── ';
  for (let up = at.parent!; up.depth > topDepth; up = up.parent!) {
    guide = (isLastSibling(tree, up) ? '    ' : '│   ') + guide;
  }
  return guide;
}

/** The rows of the box tree of one subtree, made one at a time. */
export function* boxRows<Node>(
  tree: Tree<Node>,
  top: Position<Node>,
  label: (position: Position<Node>) => string,
  options?: WalkOptions<Node>,
): Generator<string, void> {
  const walk = new Walk(tree, top, options);
  for (let at = walk.step(); at; at = walk.step()) yield boxGuide(tree, at, top.depth) + label(at);
}
