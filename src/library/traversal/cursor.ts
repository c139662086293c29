import { lineage } from '../../tree/paths.js';
import { positionBelow, rootPosition, type Position } from '../../tree/tree.js';
import { revision } from './edits.js';
import type { ObjectTree } from './object-tree.js';

/** How many levels above the cursor are watched for edits made by hand. A bound keeps a step constant. */
const WATCHED_LEVELS = 16;

/**
 * A place in plain objects that stays on a live item while they are edited. It follows its item among
 * the siblings. If the item or an ancestor is removed, it falls back to the nearest ancestor that is left.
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

  /** Where the cursor is. The first read after items were shifted from elsewhere costs the cursor's depth. */
  get at(): Position<Item> {
    return this.checked(WATCHED_LEVELS);
  }

  /** As `at`, but looks for edits made by hand only so many levels up. */
  checked(levels: number): Position<Item> {
    if (this.seenRevision !== revision() || !this.looksAttached(levels)) this.restore(this.position);
    return this.position;
  }

  /** Moves to a position that was found in the data as it is now. */
  moveTo(position: Position<Item>): void {
    this.position = position;
    this.seenRevision = revision();
  }

  /** Runs an edit at or below the cursor. That cannot change the way to it, so no new check is due. */
  editBelow(edit: (at: Position<Item>) => void): void {
    const { at } = this;
    edit(at);
    this.moveTo(at);
  }

  /** Moves as near as it can to a position from before some edits. */
  restore(earlier: Position<Item>): void {
    let at = this.root;
    for (const { node, index } of lineage(earlier).slice(1)) {
      const found = indexNear(this.tree.childrenOf(at.node), node, index);
      if (found < 0) break;
      at = positionBelow(at, found, node);
    }
    this.moveTo(at);
  }

  private looksAttached(levels: number): boolean {
    let at = this.position;
    for (let level = 0; at.parent && level < levels; level++, at = at.parent) {
      if (this.tree.childrenOf(at.parent.node)[at.index] !== at.node) return false;
    }
    return true;
  }
}

/** Where an item is that was last seen at `hint`, or -1. It costs the distance that the item has moved. */
export function indexNear<Item>(items: readonly Item[], item: Item, hint: number): number {
  const start = Math.min(hint, items.length - 1);
  for (let down = start, up = start + 1; down >= 0 || up < items.length; down--, up++) {
    if (down >= 0 && Object.is(items[down], item)) return down;
    if (up < items.length && Object.is(items[up], item)) return up;
  }
  return -1;
}
