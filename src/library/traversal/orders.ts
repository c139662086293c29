import {
  afterSubtree,
  lastChild,
  lastDescendant,
  next,
  previous,
  previousSibling,
} from '../../tree/steps.js';
import type { Position, Tree } from '../../tree/tree.js';
import { Walk } from '../../tree/walk.js';

// Orders in which to visit a tree. The "ring" is the depth-first order with its ends joined: after the last
// item comes the root again.

/** The next position round the ring. `siblingOnly` steps over the subtree, except at the root. */
export function ringNext<Node>(
  tree: Tree<Node>,
  root: Position<Node>,
  at: Position<Node>,
  siblingOnly = false,
): Position<Node> {
  return (siblingOnly && at.parent ? afterSubtree(tree, at) : next(tree, at)) ?? root;
}

/** The previous position round the ring. `siblingOnly` stays out of the subtree that comes before. */
export function ringPrevious<Node>(
  tree: Tree<Node>,
  root: Position<Node>,
  at: Position<Node>,
  siblingOnly = false,
): Position<Node> {
  if (!siblingOnly) return previous(tree, at) ?? lastDescendant(tree, root);
  return previousSibling(tree, at) ?? at.parent ?? lastChild(tree, root) ?? root;
}

/**
 * Takes `steps` steps round the ring. Once it has passed the root twice it knows the ring's length and skips
 * whole laps, so a huge `steps` costs at most three laps.
 */
export function stepRoundRing<Node>(
  from: Position<Node>,
  steps: number,
  step: (at: Position<Node>) => Position<Node>,
): Position<Node> {
  let at = from;
  let leftAtRoot: number | undefined;
  for (let left = steps; left > 0;) {
    at = step(at);
    left--;
    if (at.parent) continue;
    if (leftAtRoot !== undefined) left %= leftAtRoot - left;
    leftAtRoot = left;
  }
  return at;
}

/** The depth-first order of a whole tree backwards, a step at a time like `Walk`. */
class BackwardWalk<Node> {
  private at: Position<Node> | undefined;

  constructor(
    private readonly tree: Tree<Node>,
    private readonly root: Position<Node>,
  ) {}

  step(): Position<Node> | undefined {
    const { tree, at } = this;
    if (!at) return (this.at = lastDescendant(tree, this.root));
    if (!at.parent) return undefined;
    // Children may have been deleted since the last step.
    const index = Math.min(at.index, tree.childCount(at.parent.node));
    return (this.at = previous(tree, index === at.index ? at : { ...at, index }));
  }
}

/** What the language's own iterators inherit from, which in newer runtimes has `map`, `filter` and so on. */
const ITERATOR_PROTOTYPE = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;

/**
 * Iterates over a tree and yields `pick(position)` for each node. It is a class because a generator would
 * take longer than the walk itself.
 */
export class TreeIterator<Node, Value> implements IterableIterator<Value> {
  private readonly walk: Walk<Node> | BackwardWalk<Node>;

  constructor(
    tree: Tree<Node>,
    root: Position<Node>,
    isBackward: boolean,
    private readonly pick: (position: Position<Node>) => Value,
  ) {
    this.walk = isBackward ? new BackwardWalk(tree, root) : new Walk(tree, root);
  }

  next(): IteratorResult<Value, undefined> {
    const at = this.walk.step();
    return { done: !at, value: at && this.pick(at) } as IteratorResult<Value, undefined>;
  }

  [Symbol.iterator](): this {
    return this;
  }

  static {
    Object.setPrototypeOf(this.prototype, ITERATOR_PROTOTYPE);
  }
}
