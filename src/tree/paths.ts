import { childPosition, type Path, type Position, type Tree } from './tree.js';

/** The child indexes from the root to a position. It takes time in proportion to the position's depth. */
export function pathOf(position: Position<unknown>): number[] {
  const path = new Array<number>(position.depth);
  for (let at = position; at.parent; at = at.parent) path[at.depth - 1] = at.index;
  return path;
}

/** The ancestors of a position and the position itself, from the root down. */
export function lineage<Node>(position: Position<Node>): Position<Node>[] {
  const line = new Array<Position<Node>>(position.depth + 1);
  for (let at: Position<Node> | undefined = position; at; at = at.parent) line[at.depth] = at;
  return line;
}

/**
 * Finds where a cycle closes: going down from the root to `position`, the first node that is the same as one
 * of its ancestors. Nodes are the same if `identity` gives the same value for them.
 */
export function firstRepeat<Node>(
  position: Position<Node>,
  identity: (node: Node) => unknown = (node) => node,
): Position<Node> | undefined {
  const seen = new Set<unknown>();
  return lineage(position).find((at) => seen.size === seen.add(identity(at.node)).size);
}

/** Follows `path` down from `from`, or gives `undefined` if there is no such node. */
export function follow<Node>(tree: Tree<Node>, from: Position<Node>, path: Path): Position<Node> | undefined {
  let at = from;
  for (const index of path) {
    if (!Number.isInteger(index) || index < 0 || index >= tree.childCount(at.node)) return undefined;
    at = childPosition(tree, at, index);
  }
  return at;
}

/** Follows `path` as far as it exists; an index past the end stops at the last sibling. */
export function followNearest<Node>(tree: Tree<Node>, from: Position<Node>, path: Path): Position<Node> {
  let at = from;
  for (const index of path) {
    const count = tree.childCount(at.node);
    if (count === 0) break;
    at = childPosition(tree, at, Math.min(index, count - 1));
    if (index >= count) break;
  }
  return at;
}

/** Orders paths as a depth-first walk meets them: negative if `a` comes first. */
export function comparePaths(a: Path, b: Path): number {
  const shared = Math.min(a.length, b.length);
  for (let level = 0; level < shared; level++) {
    if (a[level] !== b[level]) return a[level]! - b[level]!;
  }
  return a.length - b.length;
}

/** Whether `path` is `ancestor` or lies below it. */
export function isWithin(path: Path, ancestor: Path): boolean {
  return ancestor.length <= path.length && ancestor.every((index, level) => path[level] === index);
}

/** What `path` becomes once the node at `removed`, which is not on its way, is gone. */
export function pathAfterRemoval(path: Path, removed: Path): Path {
  const level = removed.length - 1;
  const movesUp = isWithin(path, removed.slice(0, level)) && path[level]! > removed[level]!;
  return movesUp ? path.with(level, path[level]! - 1) : path;
}
