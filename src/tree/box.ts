import { isLastSibling } from './steps.js';
import type { Position, Tree } from './tree.js';
import { Walk, type WalkOptions } from './walk.js';

/** Screen columns that one level of the box tree takes. */
export const LEVEL_COLUMNS = 4;

/** The mark that is drawn after the current item's label. */
export const CURRENT_MARK = '*';

const branch = (isLast: boolean): string => (isLast ? '└── ' : '├── ');
const trunk = (isLast: boolean): string => (isLast ? '    ' : '│   ');

/**
 * The box lines to the left of a node's label, such as `│   └── `. Levels down to `topDepth` are left out,
 * and take no time.
 */
export function boxGuide<Node>(tree: Tree<Node>, at: Position<Node>, topDepth = 0): string {
  if (at.depth <= topDepth) return '';
  let guide = branch(isLastSibling(tree, at));
  for (let up = at.parent!; up.depth > topDepth; up = up.parent!) {
    guide = trunk(isLastSibling(tree, up)) + guide;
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
  // The vertical lines to the left of each level are kept, so that a row does not rebuild those of its
  // ancestors.
  const trunks = [''];
  let [guideLevel, guide] = [0, ''];
  yield label(walk.step()!);
  for (let at = walk.step(); at; at = walk.step()) {
    const level = at.depth - top.depth;
    const isLast = isLastSibling(tree, at);
    if (tree.childCount(at.node) > 0) trunks[level] = trunks[level - 1]! + trunk(isLast);
    // Siblings in a row share one guide. Joining makes it flat, where `+` would make a chain for each row to follow.
    if (level !== guideLevel || isLast)
      [guideLevel, guide] = [level, [trunks[level - 1], branch(isLast)].join('')];
    yield guide + label(at);
  }
}
