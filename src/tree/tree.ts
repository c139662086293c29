/** All that the engine needs to know about some data. Both methods should take constant time. */
export interface Tree<Node> {
  childCount(node: Node): number;
  /** Called only with `0 <= index < childCount(node)`. */
  childAt(node: Node, index: number): Node;
  /** Sees every new position below a root, and may throw. Data that can have cycles uses it to end a walk. */
  admit?(position: Position<Node>): void;
}

/** Child indexes from the root down. The root's path is empty. */
export type Path = readonly number[];

/** A node together with the way to it. Positions are immutable and share their ancestors. */
export interface Position<Node> {
  readonly node: Node;
  readonly parent: Position<Node> | undefined;
  /** The node's place among its siblings; 0 for the root. */
  readonly index: number;
  readonly depth: number;
  /**
   * The ancestor at the greatest of the depths 0, 1, 3, 7, 15… A descent that goes round a cycle
   * meets its landmark again within a few laps (Brent's method), so one comparison a step detects it.
   */
  readonly landmark?: Node;
}

export function rootPosition<Node>(node: Node): Position<Node> {
  return { node, parent: undefined, index: 0, depth: 0, landmark: undefined };
}

/** The position of a child that is already in hand. No tree admits it, which suits a way of known length. */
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
