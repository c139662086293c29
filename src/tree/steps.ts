import { childPosition, type Position, type Tree } from './tree.js';

// Every step returns `undefined` when there is nowhere to go. One step may climb or descend many levels, but
// averaged over a whole walk a step takes constant time.

export function firstChild<Node>(tree: Tree<Node>, at: Position<Node>): Position<Node> | undefined {
  return tree.childCount(at.node) > 0 ? childPosition(tree, at, 0) : undefined;
}

export function lastChild<Node>(tree: Tree<Node>, at: Position<Node>): Position<Node> | undefined {
  const count = tree.childCount(at.node);
  return count > 0 ? childPosition(tree, at, count - 1) : undefined;
}

export function isLastSibling<Node>(tree: Tree<Node>, at: Position<Node>): boolean {
  return !at.parent || at.index + 1 >= tree.childCount(at.parent.node);
}

export function nextSibling<Node>(tree: Tree<Node>, at: Position<Node>): Position<Node> | undefined {
  return isLastSibling(tree, at) ? undefined : childPosition(tree, at.parent!, at.index + 1);
}

export function previousSibling<Node>(tree: Tree<Node>, at: Position<Node>): Position<Node> | undefined {
  return at.parent && at.index > 0 ? childPosition(tree, at.parent, at.index - 1) : undefined;
}

/** The first node after the whole subtree: the next sibling, or the nearest ancestor's. */
export function afterSubtree<Node>(tree: Tree<Node>, at: Position<Node>): Position<Node> | undefined {
  for (let up: Position<Node> | undefined = at; up; up = up.parent) {
    const sibling = nextSibling(tree, up);
    if (sibling) return sibling;
  }
  return undefined;
}

/** The last node of the subtree in depth-first order; `at` itself for a leaf. */
export function lastDescendant<Node>(tree: Tree<Node>, at: Position<Node>): Position<Node> {
  let last = at;
  for (let child = lastChild(tree, at); child; child = lastChild(tree, child)) last = child;
  return last;
}

/** The next node in depth-first order. */
export function next<Node>(tree: Tree<Node>, at: Position<Node>): Position<Node> | undefined {
  return firstChild(tree, at) ?? afterSubtree(tree, at);
}

/** The previous node in depth-first order. */
export function previous<Node>(tree: Tree<Node>, at: Position<Node>): Position<Node> | undefined {
  const sibling = previousSibling(tree, at);
  return sibling ? lastDescendant(tree, sibling) : at.parent;
}
