import type { ItemPosition } from '../outline/item.js';
import type { Outline } from '../outline/outline.js';
import { childPosition } from '../tree/tree.js';

/** How far to either side of its likely place an item is looked for, before all its siblings are read. */
const NEARBY = 32;

/** Subtrees that an edit removed from `outline`. */
interface Removal {
  readonly outline: Outline;
  readonly tops: readonly ItemPosition[];
}

/**
 * Finds an item of any version of an outline in the current one, under whatever parent it has now. It goes by
 * the ids of values, so it never gives another item. All else that it keeps only says where to look first, so
 * that a loop of edits over many handles takes linear time.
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
  /** The items that are known to be removed, and the removals that are not yet counted among them. */
  private gone = new Set<number>();
  private removals: Removal[] = [];
  /** The outcomes, in one version, for parents and for items that had to be searched for. */
  private known: { outline?: Outline; places: Map<number, ItemPosition | undefined> } = { places: new Map() };

  /** A number that is the same for one item in every version. */
  identify({ node }: ItemPosition): number {
    return this.firstIds.get(node.value.id) ?? node.value.id;
  }

  /** Tells that an edit left the item `before` at `after`, perhaps with another value. */
  noteSame(before: ItemPosition, after: ItemPosition): void {
    const [identity, { id }] = [this.identify(before), after.node.value];
    if (this.identify(after) === identity) return;
    this.firstIds.set(id, identity);
    if (!this.laterIds.get(identity)?.push(id)) this.laterIds.set(identity, [id]);
  }

  noteRemoved(outline: Outline, tops: readonly ItemPosition[]): void {
    this.removals.push({ outline, tops });
  }

  /** After an undo, removed items may be back. */
  forgetRemovals(): void {
    [this.gone, this.removals] = [new Set(), []];
  }

  find(outline: Outline, item: ItemPosition): ItemPosition | undefined {
    if (this.gone.has(this.identify(item))) return undefined;
    if (this.known.outline !== outline) this.known = { outline, places: new Map() };
    const { places } = this.known;
    const unknown: ItemPosition[] = [];
    let above = item;
    for (; above.parent && !places.has(this.identify(above)); above = above.parent) unknown.push(above);
    let found = above.parent ? places.get(this.identify(above)) : outline.root;
    for (const step of unknown.reverse()) {
      const near = found && this.nearItsPlace(outline, found, step);
      found = near ?? this.search(outline, found, this.identify(step));
      if (!near || step !== item) places.set(this.identify(step), found);
    }
    return found;
  }

  private nearItsPlace(outline: Outline, parent: ItemPosition, item: ItemPosition): ItemPosition | undefined {
    const [identity, parentIdentity] = [this.identify(item), this.identify(parent)];
    const count = outline.childCount(parent.node);
    const expected = this.indexes.get(identity) ?? item.index;
    const shifted = expected + (this.shifts.get(parentIdentity) ?? 0);
    for (let distance = 0; distance <= NEARBY; distance++) {
      const around = [shifted - distance, shifted + distance, expected - distance, expected + distance];
      for (const index of distance === 0 ? [shifted, expected, item.index] : around) {
        const child = index >= 0 && index < count ? childPosition(outline, parent, index) : undefined;
        if (!child || this.identify(child) !== identity) continue;
        if (index !== shifted) this.shifts.set(parentIdentity, index - expected);
        return child;
      }
    }
    return undefined;
  }

  /** Reads all children of the item's earlier parent, if that is still there, and then the whole outline. */
  private search(
    outline: Outline,
    parent: ItemPosition | undefined,
    identity: number,
  ): ItemPosition | undefined {
    for (const { outline: earlier, tops } of this.removals.splice(0)) {
      for (const top of tops) for (const at of earlier.walk(top)) this.gone.add(this.identify(at));
    }
    if (this.gone.has(identity)) return undefined;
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
