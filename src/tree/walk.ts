import { childPosition, type Position, type Tree } from './tree.js';

export interface WalkOptions<Node> {
  /** How many levels below the start to visit. */
  readonly maxDepth?: number;
  /**
   * Lets a walk skip subtrees. It returns the index of the next child of `parent` to visit, which is `from`
   * or a later one. An index past the last child skips all the remaining children.
   */
  readonly seek?: (parent: Position<Node>, from: number) => number;
}

/** A depth-first walk of one subtree, its top included, that can be paused between any two nodes. */
export class Walk<Node> implements Iterable<Position<Node>> {
  private at: Position<Node> | undefined;
  private done = false;
  private readonly deepest: number;
  private readonly seek: WalkOptions<Node>['seek'];

  constructor(
    private readonly tree: Tree<Node>,
    private readonly top: Position<Node>,
    options: WalkOptions<Node> = {},
  ) {
    this.deepest = top.depth + (options.maxDepth ?? Infinity);
    this.seek = options.seek;
  }

  /** The next position, or `undefined` once the whole subtree has been visited. */
  step(): Position<Node> | undefined {
    if (this.done) return undefined;
    let parent = this.at;
    if (!parent) return (this.at = this.top);
    let index = parent.depth < this.deepest ? 0 : Infinity;
    for (;;) {
      const count = this.tree.childCount(parent.node);
      if (this.seek && index < count) index = this.seek(parent, index);
      if (index < count) return (this.at = childPosition(this.tree, parent, index));
      if (parent === this.top) break;
      index = parent.index + 1;
      parent = parent.parent!;
    }
    this.done = true;
    return undefined;
  }

  [Symbol.iterator](): Iterator<Position<Node>, undefined> {
    return {
      next: () => {
        const value = this.step();
        return value ? { done: false, value } : { done: true, value };
      },
    };
  }
}

/** The positions in the subtree, its top included, that pass `test`, in depth-first order. */
export function* findAll<Node>(
  tree: Tree<Node>,
  top: Position<Node>,
  test: (position: Position<Node>) => boolean,
  options?: WalkOptions<Node>,
): Generator<Position<Node>, void> {
  const walk = new Walk(tree, top, options);
  for (let at = walk.step(); at; at = walk.step()) if (test(at)) yield at;
}

/** The positions in the subtree, level by level. It holds one whole level in memory at a time. */
export function* breadthFirst<Node>(tree: Tree<Node>, top: Position<Node>): Generator<Position<Node>, void> {
  for (let level = [top]; level.length > 0; level = childrenOf(tree, level)) yield* level;
}

function childrenOf<Node>(tree: Tree<Node>, parents: readonly Position<Node>[]): Position<Node>[] {
  const children: Position<Node>[] = [];
  for (const parent of parents) {
    for (let index = 0, count = tree.childCount(parent.node); index < count; index++) {
      children.push(childPosition(tree, parent, index));
    }
  }
  return children;
}

/**
 * Goes down `steps` levels from `top`, at each level into every child that passes `test`, and returns the
 * positions reached at the last level.
 */
export function findBranches<Node>(
  tree: Tree<Node>,
  top: Position<Node>,
  steps: number,
  test: (node: Node, step: number) => boolean,
): Position<Node>[] {
  let reached = [top];
  for (let step = 0; step < steps; step++) {
    const below: Position<Node>[] = [];
    for (const parent of reached) {
      for (let index = 0, count = tree.childCount(parent.node); index < count; index++) {
        const child = childPosition(tree, parent, index);
        if (test(child.node, step)) below.push(child);
      }
    }
    reached = below;
  }
  return reached;
}

/** How many nodes lie below `top`, how many nodes of the subtree are childless, and its height. */
export function measure<Node>(
  tree: Tree<Node>,
  top: Position<Node>,
): { descendants: number; leaves: number; depth: number } {
  let nodes = 0;
  let leaves = 0;
  let deepest = top.depth;
  const walk = new Walk(tree, top);
  for (let at = walk.step(); at; at = walk.step()) {
    nodes++;
    if (at.depth > deepest) deepest = at.depth;
    if (tree.childCount(at.node) === 0) leaves++;
  }
  return { descendants: nodes - 1, leaves, depth: deepest - top.depth };
}

/** What a visitor may answer: `skip` leaves out the node's children, and `stop` ends the walk at once. */
type Verdict = 'skip' | 'stop' | undefined;

/**
 * Walks a subtree depth first, and calls `enter` before each node's children and `leave` after them.
 * `indexAfter` gives the index of the next sibling, for callers that edit the tree on the way.
 */
export function enterAndLeave<Node>(
  tree: Tree<Node>,
  top: Position<Node>,
  enter: (position: Position<Node>) => Verdict,
  leave: (position: Position<Node>) => Verdict,
  indexAfter = (position: Position<Node>): number => position.index + 1,
): void {
  for (let at = top; ;) {
    const verdict = enter(at);
    if (verdict === 'stop') return;
    let index = verdict === 'skip' ? Infinity : 0;
    while (index >= tree.childCount(at.node)) {
      if (leave(at) === 'stop' || at === top) return;
      index = indexAfter(at);
      at = at.parent!;
    }
    at = childPosition(tree, at, index);
  }
}

/** Computes a result for every node from the results of its children, and gives that of `top`. */
export function foldUp<Node, Result>(
  tree: Tree<Node>,
  top: Position<Node>,
  combine: (position: Position<Node>, below: Result[]) => Result,
): Result {
  const open: Result[][] = [[]];
  enterAndLeave(
    tree,
    top,
    () => void open.push([]),
    (position) => {
      const result = combine(position, open.pop()!);
      open[open.length - 1]!.push(result);
      return undefined;
    },
  );
  return open[0]![0]!;
}
