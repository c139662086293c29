import type { ItemPosition } from '../outline/item.js';
import type { Outline } from '../outline/outline.js';
import { childPosition } from '../tree/tree.js';

/** After this many searches in one version, all its items are listed, so that no further one is needed. */
const SEARCHES = 4;

/** Subtrees that an edit removed from `outline`. */
interface Removal {
  readonly outline: Outline;
  readonly tops: readonly ItemPosition[];
}

/** What has been found in one version: parents, and the items that had to be searched for. */
interface Known {
  readonly outline: Outline;
  readonly places: Map<number, ItemPosition | undefined>;
  searches: number;
}

/**
 * Finds an item of any version of an outline in the current one, under whatever parent it has now. It goes by
 * the ids of values, so it never gives another item. All else that it keeps only says where to look first, so
 * that a loop of edits over many handles does not read the whole outline for each.
 */
export class Tracker {
  /** A value that is replaced gets a new id. This leads from each such id to the item's first. */
  private readonly firstIds = new Map<number, number>();
  /** By an item's first id: the later ones. */
  private readonly laterIds = new Map<number, number[]>();
  /** By item: its index when its siblings were last read. */
  private readonly indexes = new Map<number, number>();
  /** By parent: how far from its expected index the child that was found last stood. */
  private readonly shifts = new Map<number, number>();
  /** By item: where an edit last put it under another parent. */
  private readonly moved = new Map<number, ItemPosition>();
  /** The items that are known to be removed, and the removals that are not yet counted among them. */
  private gone = new Set<number>();
  private removals: Removal[] = [];
  private known: Known | undefined;

  /** A number that is the same for one item in every version. */
  identify({ node }: ItemPosition): number {
    return this.firstIds.get(node.value.id) ?? node.value.id;
  }

  /** Tells that an edit left the item `before` at `after`, perhaps with another value. */
  noteSame(before: ItemPosition, after: ItemPosition): void {
    const [identity, { id }] = [this.identify(before), after.node.value];
    const [from, to] = [before.parent, after.parent];
    if (from && to && this.identify(from) !== this.identify(to)) {
      this.moved.set(identity, after);
      this.indexes.delete(identity);
    }
    if (this.identify(after) === identity) return;
    this.firstIds.set(id, identity);
    if (!this.laterIds.get(identity)?.push(id)) this.laterIds.set(identity, [id]);
  }

  noteRemoved(outline: Outline, tops: readonly ItemPosition[]): void {
    this.removals.push({ outline, tops });
  }

  /** After an undo, removed and moved items may be back. */
  forgetEdits(): void {
    this.moved.clear();
    [this.gone, this.removals] = [new Set(), []];
  }

  find(outline: Outline, item: ItemPosition): ItemPosition | undefined {
    if (this.gone.has(this.identify(item))) return undefined;
    if (this.known?.outline !== outline) this.known = { outline, places: new Map(), searches: 0 };
    const { known } = this;
    if (!item.parent) return outline.root;
    if (known.searches > SEARCHES) return known.places.get(this.identify(item));
    // The item and its likely ancestors, up to one that is known. Stale moves could lead round in a circle.
    const line = new Map<number, ItemPosition>();
    let found: ItemPosition | undefined = outline.root;
    for (let at = item; at.parent && !line.has(this.identify(at)); at = at.parent!) {
      const identity = this.identify(at);
      if (known.places.has(identity)) {
        found = known.places.get(identity);
        break;
      }
      line.set(identity, (at = this.moved.get(identity) ?? at));
    }
    for (const [identity, step] of [...line].reverse()) {
      const near: ItemPosition | undefined = found && this.nearItsPlace(outline, found, step);
      found = near ?? this.search(known, found, identity);
      if (!near || identity !== this.identify(item)) known.places.set(identity, found);
    }
    return found;
  }

  private nearItsPlace(outline: Outline, parent: ItemPosition, item: ItemPosition): ItemPosition | undefined {
    const [identity, parentIdentity] = [this.identify(item), this.identify(parent)];
    const count = outline.childCount(parent.node);
    const expected = this.indexes.get(identity) ?? item.index;
    const shifted = expected + (this.shifts.get(parentIdentity) ?? 0);
    // At this reach, looking around costs about as much in the long run as reading all siblings now and then.
    for (let distance = 0; distance <= Math.sqrt(count); distance++) {
      const around = [shifted - distance, shifted + distance, expected - distance, expected + distance];
      for (const index of distance === 0 ? [shifted, expected, item.index] : around) {
        const child = index >= 0 && index < count ? childPosition(outline, parent, index) : undefined;
        if (!child || this.identify(child) !== identity) continue;
        // An item that stayed put, such as the parent in a loop of moves, says nothing about the others.
        if (distance > 0) this.shifts.set(parentIdentity, index - expected);
        return child;
      }
    }
    return undefined;
  }

  /** Reads all children of the item's earlier parent, if that is still there, and then the whole outline. */
  private search(known: Known, parent: ItemPosition | undefined, identity: number): ItemPosition | undefined {
    const { outline, places } = known;
    for (const { outline: earlier, tops } of this.removals.splice(0)) {
      for (const top of tops) for (const at of earlier.walk(top)) this.gone.add(this.identify(at));
    }
    if (this.gone.has(identity)) return undefined;
    if (known.searches++ === SEARCHES)
      for (const at of outline.walk(outline.root)) places.set(this.identify(at), at);
    if (known.searches > SEARCHES) return places.get(identity);
    let found: ItemPosition | undefined;
    for (let index = 0; parent && index < outline.childCount(parent.node); index++) {
      const child = childPosition(outline, parent, index);
      this.indexes.set(this.identify(child), index);
      if (this.identify(child) === identity) found = child;
    }
    if (found) return found;
    const ids = [identity, ...(this.laterIds.get(identity) ?? [])];
    for (const at of outline.walk(outline.root, { ids })) if (this.identify(at) === identity) return at;
    return undefined;
  }
}
