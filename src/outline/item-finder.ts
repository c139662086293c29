import { childPosition } from '../tree/tree.js';
import type { ItemPosition } from './item.js';
import type { Outline } from './outline.js';

/** Where an item is to be looked for: under which item of the first version, and at about which index. */
interface Lead {
  readonly parent: ItemPosition | undefined;
  readonly index: number;
  readonly id: number;
}

/** What has been spent on searching the children of one item in one version, and what replaces searching. */
interface Siblings {
  tries: number;
  indexes?: Map<number, number>;
}

/**
 * Finds the items of one version of an outline again in later ones, after siblings have come, gone or traded
 * places. It goes by the ids of their values. Each search starts where the last one under the same parent
 * suggests, so finding many items in their order, or against it, takes linear time.
 */
export class ItemFinder {
  private readonly moved = new Map<number, Lead>();
  /** By the id of a parent: how far its child that was found last had shifted. */
  private readonly shifts = new Map<number, number>();
  private latest: { outline: Outline; siblings: Map<number, Siblings> } | undefined;

  private everywhere: { outline: Outline; items: Map<number, ItemPosition> } | undefined;

  constructor(private readonly first: Outline) {}

  /** Tells that an item went under `parent`, at about `index`. `id` is that of its value there. */
  noteMove(item: ItemPosition, parent: ItemPosition, index: number, id = item.node.value.id): void {
    this.moved.set(item.node.value.id, { parent, index, id });
  }

  /** Gives `undefined` for an item that is gone, or that has another parent without `noteMove` having said so. */
  find(outline: Outline, item: ItemPosition): ItemPosition | undefined {
    if (outline === this.first) return item;
    let found: ItemPosition | undefined = outline.root;
    for (const lead of this.leadsTo(item)) found &&= this.childFor(outline, found, lead);
    return found;
  }

  /**
   * Finds an item even if it has another parent that nobody told of. That happens when two linked rows with the
   * same id trade places, since the earlier one has the children. It then costs one walk of each version.
   */
  findAnywhere(outline: Outline, item: ItemPosition): ItemPosition | undefined {
    const found = this.find(outline, item);
    if (found) return found;
    if (this.everywhere?.outline !== outline) {
      const items = new Map<number, ItemPosition>();
      for (const each of outline.walk(outline.root)) items.set(each.node.value.id, each);
      this.everywhere = { outline, items };
    }
    return this.everywhere.items.get(item.node.value.id);
  }

  private leadsTo(item: ItemPosition): Lead[] {
    const leadOf = ({ parent, index, node }: ItemPosition): Lead =>
      this.moved.get(node.value.id) ?? { parent, index, id: node.value.id };
    const leads: Lead[] = [];
    for (let lead = leadOf(item); lead.parent; lead = leadOf(lead.parent)) leads.push(lead);
    return leads.reverse();
  }

  private childFor(outline: Outline, parent: ItemPosition, lead: Lead): ItemPosition | undefined {
    const parentId = parent.node.value.id;
    const count = outline.childCount(parent.node);
    if (count === 0) return undefined;
    const guess = Math.max(0, Math.min(lead.index + (this.shifts.get(parentId) ?? 0), count - 1));
    const guessed = childPosition(outline, parent, guess);
    if (guessed.node.value.id === lead.id) return guessed;
    const index = this.search(outline, parent, lead.id, guess);
    if (index !== undefined) {
      this.shifts.set(parentId, index - lead.index);
      return childPosition(outline, parent, index);
    }
    // A value that is replaced, as when a plain string is renamed, gets a new id but keeps its place.
    const isReplaced = !this.moved.has(lead.id) && count === this.first.childCount(lead.parent!.node);
    return isReplaced ? childPosition(outline, parent, lead.index) : undefined;
  }

  /** Looks outwards from `guess`. Once that has cost as much as reading all the siblings, it indexes them. */
  private search(outline: Outline, { node }: ItemPosition, id: number, guess: number): number | undefined {
    if (this.latest?.outline !== outline) this.latest = { outline, siblings: new Map() };
    const siblings = this.latest.siblings.get(node.value.id) ?? { tries: 0 };
    this.latest.siblings.set(node.value.id, siblings);
    const count = outline.childCount(node);
    const idAt = (index: number): number => outline.childAt(node, index).value.id;
    for (let distance = 1; siblings.tries < count; distance++, siblings.tries++) {
      if (guess - distance >= 0 && idAt(guess - distance) === id) return guess - distance;
      if (guess + distance < count && idAt(guess + distance) === id) return guess + distance;
    }
    siblings.indexes ??= new Map(Array.from({ length: count }, (_, index) => [idAt(index), index]));
    return siblings.indexes.get(id);
  }
}
