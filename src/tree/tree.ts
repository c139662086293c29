/**
 * How to find the children in some kind of data, which is all that steps and walks need to know about it.
 * `childCount` and `childAt` should take constant time.
 */
export interface Tree<Node> {
  childCount(node: Node): number;
  /** Called only with `0 <= index < childCount(node)`. */
  childAt(node: Node, index: number): Node;
  /**
   * Called with every position that a step or walk moves down to. A tree whose data can contain itself throws
   * here when it finds a cycle (see `Position.landmark`), which ends the walk.
   */
  admit?(position: Position<Node>): void;
}

/** Child indexes from the root down. The root's path is empty. */
export type Path = readonly number[];

/** A node together with its chain of ancestors. Positions are immutable and share their ancestors. */
export interface Position<Node> {
  readonly node: Node;
  readonly parent: Position<Node> | undefined;
  /** The node's place among its siblings; 0 for the root. */
  readonly index: number;
  readonly depth: number;
  /**
   * An ancestor to compare the node with, to detect a cycle with one comparison a step (Brent's method). It
   * is the deepest ancestor whose depth is one of 0, 1, 3, 7, 15 and so on. A descent that goes round a cycle
   * soon reaches a node that is its own landmark.
   */
  readonly landmark?: Node;
}

export function rootPosition<Node>(node: Node): Position<Node> {
  return { node, parent: undefined, index: 0, depth: 0, landmark: undefined };
}

/**
 * The position of a child node that the caller has already. It skips `Tree.admit`, so use it only where the
 * number of steps is fixed and a cycle can do no harm.
 */
export function positionBelow<Node>(parent: Position<Node>, index: number, node: Node): Position<Node> {
  const depth = parent.depth + 1;
  const landmark = (depth & parent.depth) === 0 ? parent.node : parent.landmark;
  return { node, parent, index, depth, landmark };
}

/** The position of a child that is known to exist. */
export function childPosition<Node>(tree: Tree<Node>, parent: Position<Node>, index: number): Position<Node> {
  const position = positionBelow(parent, index, tree.childAt(parent.node, index));
  tree.admit?.(position);
  return position;
}
