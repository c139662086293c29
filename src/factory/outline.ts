import type { Flat } from '../match/types.js';
import { rootPosition, type Tree } from '../tree/tree.js';
import { Walk } from '../tree/walk.js';
import { shuffled, type Random } from './random.js';

/** An item with items below it. Leaves lack the field, unless the shape requires it. */
export type Outline<Item, ChildrenField extends string = 'children'> = Flat<Omit<Item, ChildrenField>> & {
  [Field in ChildrenField]?: Outline<Item, ChildrenField>[];
};

/** One item's place in an outline. */
export interface Slot {
  /** The index of the parent's slot; -1 for the root. */
  readonly parent: number;
  readonly depth: number;
  readonly isLeaf: boolean;
}

interface Sketch {
  readonly depth: number;
  children: Sketch[];
}

const SKETCHES: Tree<Sketch> = {
  childCount: (node) => node.children.length,
  childAt: (node, index) => node.children[index]!,
};

/** The places of a random tree of exactly `size` items and `depth` levels below its root, in document order. */
export function planOutline(random: Random, size: number, depth: number): Slot[] {
  if (depth >= size || (depth === 0 && size > 1)) {
    const reason = depth === 0 ? 'depth 0 is the root alone' : `that depth takes at least ${depth + 1} items`;
    throw new RangeError(`outline: no outline has size ${size} and depth ${depth}; ${reason}`);
  }
  const root: Sketch = { depth: 0, children: [] };
  const parents = [root];
  for (let count = 1; count < size; count++) {
    // The first items make one chain, so that the depth is reached.
    const parent = count <= depth ? parents.at(-1)! : random.pick(parents);
    const child: Sketch = { depth: parent.depth + 1, children: [] };
    parent.children.push(child);
    if (child.depth < depth) parents.push(child);
  }
  for (const parent of parents) parent.children = shuffled(random, parent.children);

  const slots: Slot[] = [];
  const latestAt: number[] = [];
  for (const { node } of new Walk(SKETCHES, rootPosition(root))) {
    latestAt[node.depth] = slots.length;
    slots.push({
      parent: latestAt[node.depth - 1] ?? -1,
      depth: node.depth,
      isLeaf: node.children.length === 0,
    });
  }
  return slots;
}
