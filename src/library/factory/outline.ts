import type { Flat } from '../match/types.js';
import { rootPosition, type Tree } from '../../tree/tree.js';
import { Walk } from '../../tree/walk.js';
import { shuffled, type Random } from './random.js';

/** An item with items below it. Leaves lack the field, unless the shape requires it. */
export type Outline<Item, ChildrenField extends string = 'children'> = Flat<Omit<Item, ChildrenField>> & {
  [Field in ChildrenField]?: Outline<Item, ChildrenField>[];
};

/** One item's place in an outline. */
export interface PlannedItem {
  /** The index of the parent in the plan; -1 for the root. */
  readonly parent: number;
  readonly depth: number;
  readonly isLeaf: boolean;
}

interface PlanNode {
  readonly depth: number;
  children: PlanNode[];
}

const PLAN_TREE: Tree<PlanNode> = {
  childCount: (node) => node.children.length,
  childAt: (node, index) => node.children[index]!,
};

const USUAL_DEPTH = 3;

/** The fewest levels below the root that hold `size` items, when none has more than `width` children. */
function leastDepth(size: number, width: number): number {
  if (size === 1) return 0;
  if (width <= 1) return (size - 1) / width;
  let depth = 0;
  for (let level = 1, room = 1; room < size; depth++) room += level *= width;
  return depth;
}

function whyImpossible(size: number, depth: number, width: number): string | undefined {
  if (depth >= size) return `that depth takes at least ${depth + 1} items`;
  if (depth >= leastDepth(size, width)) return undefined;
  if (depth === 0) return 'depth 0 is the root alone';
  return `the shape lets an item have at most ${width} ${width === 1 ? 'child' : 'children'}`;
}

/**
 * Plans a random tree, and lists its items in document order. It has exactly `size` items and `depth` levels
 * below its root, and no item has more than `width` children.
 */
export function planOutline(
  random: Random,
  size: number,
  width: number,
  depth = Math.min(size - 1, Math.max(USUAL_DEPTH, leastDepth(size, width))),
): PlannedItem[] {
  const reason = whyImpossible(size, depth, width);
  if (reason) throw new RangeError(`outline: no outline has size ${size} and depth ${depth}; ${reason}`);
  const root: PlanNode = { depth: 0, children: [] };
  const all = [root];
  // The items that have room for another child.
  const parents = [root];
  for (let count = 1; count < size; count++) {
    // The first items make one chain, so that the depth is reached.
    const index = count <= depth ? parents.length - 1 : random.int(0, parents.length - 1);
    const parent = parents[index]!;
    const child: PlanNode = { depth: parent.depth + 1, children: [] };
    parent.children.push(child);
    all.push(child);
    if (parent.children.length === width) {
      parents[index] = parents.at(-1)!;
      parents.pop();
    }
    if (child.depth < depth) parents.push(child);
  }
  for (const item of all) item.children = shuffled(random, item.children);

  const plan: PlannedItem[] = [];
  const latestAt: number[] = [];
  for (const { node } of new Walk(PLAN_TREE, rootPosition(root))) {
    latestAt[node.depth] = plan.length;
    plan.push({
      parent: latestAt[node.depth - 1] ?? -1,
      depth: node.depth,
      isLeaf: node.children.length === 0,
    });
  }
  return plan;
}
