import type { Value } from '../../../document/value.js';
import type { Layout } from '../../layout.js';
import { NO_ROW, wholeNumberIn } from './id-table.js';
import { type LinkFault, type Links, readLinks } from './read-links.js';
import { RowPlaces } from './row-places.js';

/** What edits have changed since the links were read. */
interface Changes {
  readonly places: RowPlaces;
  readonly parents: ReadonlyMap<number, number>;
  readonly children: ReadonlyMap<number, Int32Array>;
  /** Ids that were given, and with `false`, those that went. */
  readonly ids: ReadonlyMap<string, boolean>;
  readonly largestId: number;
  /** The number that the next new row gets. */
  readonly nextRow: number;
  /** How many entries all versions since the reading have copied. It is 0 only if nothing has changed. */
  readonly copied: number;
}

/**
 * Each version copies the changes, and undo keeps every version. Once that has cost about as much time and
 * memory as reading the links again, they are read again.
 */
const COPIES_PER_ROW = 4;
const LEAST_COPIES = 2000;

const NO_ROWS = new Int32Array(0);

/** Where each row stands in `Links.children`. It is worked out when an edit first needs it. */
const slots = new WeakMap<Links, Int32Array>();

/** The tree of one version's rows, by their numbers. It never changes, and shares what was read with all others. */
export class RowTree {
  private constructor(
    private readonly links: Links,
    private readonly changes: Changes,
  ) {}

  static read(rows: Value, layout: Layout): RowTree {
    const links = readLinks(rows, layout);
    const none = { parents: new Map(), children: new Map(), ids: new Map(), copied: 0 };
    const places = RowPlaces.inOrder(rows.count);
    return new RowTree(links, { ...none, places, largestId: links.ids.largest, nextRow: rows.count });
  }

  get places(): RowPlaces {
    return this.changes.places;
  }

  get largestId(): number {
    return this.changes.largestId;
  }

  get nextRow(): number {
    return this.changes.nextRow;
  }

  /**
   * Whether it can be kept true by the methods below. Where ids repeat or links go round, one edit can change
   * the parents of rows that it never touched.
   */
  get canFollowEdits(): boolean {
    const limit = LEAST_COPIES + COPIES_PER_ROW * this.links.parents.length;
    return this.changes.copied < limit && this.links.hasOnlyOrphans;
  }

  get hasFaults(): boolean {
    return this.links.faults.size > 0;
  }

  childrenOf(row: number): Int32Array {
    const { children, starts, parents } = this.links;
    const changed = this.changes.copied > 0 ? this.changes.children.get(row) : undefined;
    return changed ?? (row < parents.length ? children.subarray(starts[row + 1], starts[row + 2]) : NO_ROWS);
  }

  childCount(row: number): number {
    const { starts } = this.links;
    return this.changes.copied > 0 ? this.childrenOf(row).length : starts[row + 2]! - starts[row + 1]!;
  }

  childAt(row: number, index: number): number {
    const { children, starts } = this.links;
    return this.changes.copied > 0 ? this.childrenOf(row)[index]! : children[starts[row + 1]! + index]!;
  }

  parentOf(row: number): number {
    return this.changes.parents.get(row) ?? this.links.parents[row]!;
  }

  /** A row's place among its siblings. */
  indexOf(row: number): number {
    const { links } = this;
    const changed = this.changes.children.get(this.parentOf(row));
    if (changed) return changed.indexOf(row);
    if (!slots.has(links)) {
      const inverse = new Int32Array(links.children.length);
      links.children.forEach((child, slot) => (inverse[child] = slot));
      slots.set(links, inverse);
    }
    return slots.get(links)![row]! - links.starts[links.parents[row]! + 1]!;
  }

  /** A row that an edit gave a parent has sound links. */
  faultOf(row: number): LinkFault | undefined {
    return this.changes.parents.has(row) ? undefined : this.links.faults.get(row);
  }

  /** The rows that may have other children in another version, or `undefined` if links were read anew between them. */
  parentsChangedSince(other: RowTree): number[] | undefined {
    if (other.links !== this.links) return undefined;
    const [own, others] = [this.changes.children, other.changes.children];
    return [...own.keys(), ...others.keys()].filter((row) => own.get(row) !== others.get(row));
  }

  hasId(id: string): boolean {
    return this.changes.ids.get(id) ?? this.links.ids.rowOf(id) !== NO_ROW;
  }

  withPlaces(places: RowPlaces): RowTree {
    return this.with({ places });
  }

  withChildren(parent: number, children: Int32Array): RowTree {
    return this.with({ children: new Map(this.changes.children).set(parent, children) });
  }

  withIds(changed: readonly (string | undefined)[], areThere: boolean): RowTree {
    const ids = new Map(this.changes.ids);
    let { largestId } = this;
    for (const id of changed.filter((each) => each !== undefined)) {
      ids.set(id, areThere);
      largestId = Math.max(largestId, wholeNumberIn(id));
    }
    return this.with({ ids, largestId });
  }

  /** Adds the rows of a subtree from `nextRow` on, given their depths in the order of a walk. Its top has no parent yet. */
  withSubtree(depths: readonly number[]): RowTree {
    const parents = new Map(this.changes.parents);
    const lists = new Map<number, number[]>();
    const ancestors: number[] = [];
    for (const [offset, depth] of depths.entries()) {
      const [row, parent] = [this.nextRow + offset, ancestors[depth - 1]];
      ancestors[depth] = row;
      if (parent === undefined) continue;
      parents.set(row, parent);
      if (!lists.has(parent)) lists.set(parent, []);
      lists.get(parent)!.push(row);
    }
    const children = new Map(this.changes.children);
    for (const [parent, rows] of lists) children.set(parent, Int32Array.from(rows));
    return this.with({ parents, children, nextRow: this.nextRow + depths.length });
  }

  /** Makes a row child `index` of a parent. */
  attached(row: number, parent: number, index: number): RowTree {
    const old = this.childrenOf(parent);
    const children = new Int32Array(old.length + 1);
    children.set(old.subarray(0, index));
    children[index] = row;
    children.set(old.subarray(index), index + 1);
    const parents = new Map(this.changes.parents).set(row, parent);
    return this.withChildren(parent, children).with({ parents });
  }

  /** Takes child `index` from a parent. */
  detached(parent: number, index: number): RowTree {
    const children = this.childrenOf(parent)
      .slice()
      .copyWithin(index, index + 1);
    return this.withChildren(parent, children.subarray(0, -1));
  }

  private with(changes: Partial<Changes>): RowTree {
    const parts = [changes.places, changes.parents, changes.children, changes.ids];
    const copied = parts.reduce((sum, part) => sum + (part?.size ?? 0), this.changes.copied + 1);
    return new RowTree(this.links, { ...this.changes, ...changes, copied });
  }
}
