import { CycleError, PathError } from '../query/errors.js';
import { isList, type Fields } from '../query/fields.js';
import { preview } from '../query/preview.js';
import { firstRepeat, pathOf } from '../../tree/paths.js';
import { positionBelow, type Path, type Position, type Tree } from '../../tree/tree.js';
import type { ItemAndPath } from './types.js';

const NO_CHILDREN: readonly never[] = [];

/** Up to this depth it is cheaper to compute a path at once than to make a getter that computes it later. */
const EAGER_PATH_DEPTH = 64;

/**
 * The `Tree` of plain objects that keep their children in one field. An item whose children field is not an
 * array is a leaf, and so is a child that is not an object. A walk that goes round a cycle throws
 * `CycleError`.
 */
export class ObjectTree<Item> implements Tree<Item> {
  constructor(readonly childrenField: string) {}

  /** The item's own array, not a copy. */
  childrenOf(item: Item): readonly Item[] {
    const children = (item as Fields | null | undefined)?.[this.childrenField];
    return Array.isArray(children) ? (children as Item[]) : NO_CHILDREN;
  }

  /** Whether the item has an array of children, even an empty one. */
  hasChildList(item: Item): boolean {
    return this.childrenOf(item) !== NO_CHILDREN;
  }

  childCount(item: Item): number {
    // This repeats `childrenOf`, because calling it measurably slows every walk.
    const children = (item as Fields | null | undefined)?.[this.childrenField];
    return Array.isArray(children) ? children.length : 0;
  }

  childAt(item: Item, index: number): Item {
    return (item as Record<string, Item[]>)[this.childrenField]![index]!;
  }

  admit(position: Position<Item>): void {
    if (position.node === position.landmark) throw cycleError(firstRepeat(position)!);
  }

  /** Follows a path of integers, in which negative indexes count from the end. A cycle is no error here. */
  find(from: Position<Item>, path: Path): Position<Item> | undefined {
    let at = from;
    for (const step of path) {
      const count = this.childCount(at.node);
      if (step >= count || step < -count) return undefined;
      // Adding zero turns -0 into 0.
      const index = step + (step < 0 ? count : 0);
      at = positionBelow(at, index, this.childAt(at.node, index));
    }
    return at;
  }

  /** Like `find`, but throws a `PathError` if there is no such item. `origin` names `from` in the message. */
  findOrThrow(from: Position<Item>, path: Path, origin: string): Position<Item> {
    const found = this.find(from, path);
    if (!found) throw new PathError(`there is no item at ${preview(path)} from ${origin}`);
    return found;
  }
}

/** The error for an item that is one of its own ancestors. */
export function cycleError(position: Position<unknown>): CycleError {
  return new CycleError(`the item at ${preview(pathOf(position))} is its own ancestor`);
}

/** An index or an array of them as a path. Throws `PathError` for anything else. */
export function toPath(indexOrPath: unknown): Path {
  const path = isList(indexOrPath) ? indexOrPath : [indexOrPath];
  if (path.findIndex((index) => !Number.isInteger(index)) < 0) return path as Path;
  throw new PathError(`expected an integer index or an array of them, not ${preview(indexOrPath)}`);
}

const deepPositions = new WeakMap<object, Position<unknown>>();

/** Where a deep hit was found. Many such hits are located by this, since their paths might not fit in memory. */
export function deepPositionOf<Item>(hit: ItemAndPath<Item>): Position<Item> | undefined {
  return deepPositions.get(hit) as Position<Item> | undefined;
}

/** The item at a position, with its path. A deep item's path is computed only when it is first read. */
export function itemAndPath<Item>(position: Position<Item>): ItemAndPath<Item> {
  if (position.depth <= EAGER_PATH_DEPTH) return { item: position.node, path: pathOf(position) };
  let path: number[] | undefined;
  const hit = {
    item: position.node,
    get path() {
      return (path ??= pathOf(position));
    },
  };
  deepPositions.set(hit, position);
  return hit;
}
