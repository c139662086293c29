import { lineage } from '../../tree/paths.js';
import { positionBelow, rootPosition, type Position } from '../../tree/tree.js';
import { revision } from './edits.js';
import type { ObjectTree } from './object-tree.js';

/**
 * The user's code may change the objects directly, without telling the cursor. To notice that, each read
 * checks that this many ancestors still hold the current item. The limit keeps a read at constant time.
 */
const WATCHED_LEVELS = 16;

/**
 * The current item of a traversal, kept valid while the objects are edited. If its siblings shift, the cursor
 * stays on the same item. If the item or an ancestor is removed, it moves to the nearest ancestor that is
 * left.
 */
export class Cursor<Item> {
  readonly root: Position<Item>;
  private position: Position<Item>;
  private seenRevision = revision();

  constructor(
    private readonly tree: ObjectTree<Item>,
    data: Item,
  ) {
    this.position = this.root = rootPosition(data);
  }

  /**
   * Where the cursor is. If another traversal or a section has shifted items since the last read, the
   * position is found again from the root, in time proportional to its depth.
   */
  get at(): Position<Item> {
    return this.checkedPosition(WATCHED_LEVELS);
  }

  /** Like `at`, but checks only `levels` ancestors for direct changes to the objects. */
  checkedPosition(levels: number): Position<Item> {
    if (this.seenRevision !== revision() || !this.looksAttached(levels)) this.restore(this.position);
    return this.position;
  }

  /** Moves to a position that was found in the data as it is now. */
  moveTo(position: Position<Item>): void {
    this.position = position;
    this.seenRevision = revision();
  }

  /**
   * Runs an edit of the current item or its descendants. Such an edit cannot change the cursor's path, so the
   * position need not be found again afterwards.
   */
  editBelow(edit: (at: Position<Item>) => void): void {
    const { at } = this;
    edit(at);
    this.moveTo(at);
  }

  /**
   * Moves to the item of a position taken before some edits or, if that is gone, to its nearest remaining
   * ancestor.
   */
  restore(earlier: Position<Item>): void {
    let at = this.root;
    for (const { node, index } of lineage(earlier).slice(1)) {
      const found = indexNear(this.tree.childrenOf(at.node), node, index);
      if (found < 0) break;
      at = positionBelow(at, found, node);
    }
    this.moveTo(at);
  }

  /** Runs the move of one item, which gives its new position. A cursor at or below that item goes with it. */
  followMove(from: Position<Item>, move: () => Position<Item>): void {
    const line = lineage(this.at);
    const isCarried = lineage(from).every(({ index }, depth) => line[depth]?.index === index);
    let at = move();
    if (!isCarried) return;
    for (const { index, node } of line.slice(from.depth + 1)) at = positionBelow(at, index, node);
    this.restore(at);
  }

  private looksAttached(levels: number): boolean {
    let at = this.position;
    for (let level = 0; at.parent && level < levels; level++, at = at.parent) {
      if (this.tree.childrenOf(at.parent.node)[at.index] !== at.node) return false;
    }
    return true;
  }
}

/**
 * The index of `item`, or -1. It searches outwards from `hint`, the index at which the item was last seen, so
 * an item that has moved little is found quickly.
 */
export function indexNear<Item>(items: readonly Item[], item: Item, hint: number): number {
  const start = Math.min(hint, items.length - 1);
  for (let down = start, up = start + 1; down >= 0 || up < items.length; down--, up++) {
    if (down >= 0 && Object.is(items[down], item)) return down;
    if (up < items.length && Object.is(items[up], item)) return up;
  }
  return -1;
}
