/** All that the engine needs to know about some data. Both methods should take constant time. */
export interface Tree<Node> {
  childCount(node: Node): number;
  /** Called only with `0 <= index < childCount(node)`. */
  childAt(node: Node, index: number): Node;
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
}

export function rootPosition<Node>(node: Node): Position<Node> {
  return { node, parent: undefined, index: 0, depth: 0 };
}

/** The position of a child that is known to exist. */
export function childPosition<Node>(tree: Tree<Node>, parent: Position<Node>, index: number): Position<Node> {
  return { node: tree.childAt(parent.node, index), parent, index, depth: parent.depth + 1 };
}
