import { finished } from '../../document/steps.js';
import { isContainer, type Value } from '../../document/value.js';
import { Refusal } from '../../text/refusal.js';
import { type Item, membersInTree } from '../item.js';
import type { Outline } from '../outline.js';
import { type Cell, cellOf, EMPTY_CELL } from './cell.js';
import { type Column, columnField } from './column.js';
import { type Tally, TALLY_OF } from './tallies.js';

/** An item's totals, by column. A plain column has none, and neither has a total that found no value. */
export type Totals = readonly (Tally | undefined)[];

/**
 * An item's totals are kept if they took this many steps. So a million items keep at most about 30,000, and
 * once the root's are known, those of any item take fewer steps than this.
 */
export const WORTH_KEEPING_STEPS = 32;

/** An item whose children are being added up. */
interface OpenItem {
  readonly item: Item;
  readonly own: Totals;
  readonly gathered: (Tally | undefined)[];
  readonly childCount: number;
  nextChild: number;
  steps: number;
}

/** The cells of one version of an outline. */
export class Table {
  /** By the id of the item's value. */
  private readonly kept = new Map<number, Totals>();
  /** The same for unedited subtrees. All versions share it, so after an edit only what it touched is read. */
  private readonly lasting: Map<number, Totals>;
  /** What the aliases met so far stand for, by their ids. */
  private readonly aliases = new Map<number, Value>();

  /** `earlier` is the table from before an edit. */
  constructor(
    readonly outline: Outline,
    readonly columns: readonly Column[],
    earlier?: Table,
  ) {
    const isSameView =
      earlier?.columns === columns &&
      earlier.outline.layout === outline.layout &&
      earlier.outline.document.original === outline.document.original;
    // What an alias stands for can change while the subtree that holds it does not.
    this.lasting = isSameView && earlier.aliases.size === 0 ? earlier.lasting : new Map<number, Totals>();
  }

  /** `totals` are the item's. A long text is decoded only to about `maxBytes`. */
  cells(item: Item, totals: Totals, maxBytes: number): Cell[] {
    return this.columns.map(({ field, total }, index) =>
      total
        ? (totals[index]?.cell(maxBytes) ?? EMPTY_CELL)
        : cellOf(this.resolved(columnField(item, field)?.value), maxBytes),
    );
  }

  /** An item's cells, however long its totals take, and with no text cut. */
  wholeCells(item: Item): Cell[] {
    const hasTotals = this.columns.some(({ total }) => total);
    return this.cells(item, hasTotals ? finished(this.totalsOf(item)) : [], Infinity);
  }

  /**
   * Works out an item's totals, and can be paused after each item that it reads. An item counts its own
   * value if it has one, and else the totals of its children.
   */
  *totalsOf(top: Item): Generator<number, Totals> {
    const open = [this.opened(top)];
    for (;;) {
      const parent = open.at(-1)!;
      if (parent.nextChild < parent.childCount) {
        open.push(this.opened(this.outline.childAt(parent.item, parent.nextChild++)));
        yield 0;
        continue;
      }
      const { item, gathered, steps } = open.pop()!;
      const keeps = steps >= WORTH_KEEPING_STEPS;
      if (keeps) this.storeFor(item).set(item.value.id, gathered);
      if (open.length === 0) return gathered;
      this.addChild(open.at(-1)!, gathered, keeps ? 1 : steps);
    }
  }

  /** A linked row has no lists. Its children lie outside its value, and can change while that does not. */
  private storeFor({ value, lists }: Item): Map<number, Totals> {
    return value.isUnedited && lists.length > 0 ? this.lasting : this.kept;
  }

  private opened(item: Item): OpenItem {
    const count = this.outline.childCount(item);
    const kept = count > 0 ? this.storeFor(item).get(item.value.id) : undefined;
    const own = kept ?? this.columns.map((column) => this.ownTally(item, column));
    const needsChildren = !kept && this.columns.some(({ total }, index) => total && !own[index]);
    return { item, own, gathered: [...own], childCount: needsChildren ? count : 0, nextChild: 0, steps: 1 };
  }

  private addChild(parent: OpenItem, totals: Totals, steps: number): void {
    const { own, gathered } = parent;
    parent.steps += steps;
    totals.forEach((tally, index) => {
      if (tally && !own[index]) gathered[index] = gathered[index]?.plus(tally) ?? tally;
    });
  }

  /** Null and an empty text are no values, and neither is a member that the tree shows as children. */
  private ownTally(item: Item, { field, total }: Column): Tally | undefined {
    const found = total && columnField(item, field);
    if (!found) return undefined;
    const value = this.resolved(found.value)!;
    if (value.kind === 'null' || value.isEmptyString) return undefined;
    const isInTree =
      isContainer(value) && found.route.length === 1 && membersInTree(item).includes(found.route[0]!);
    return isInTree ? undefined : TALLY_OF[total](value);
  }

  /** For an alias, what it stands for, unless that is endless or too large. */
  private resolved(value: Value | undefined): Value | undefined {
    if (value?.kind !== 'alias') return value;
    if (!this.aliases.has(value.id)) {
      try {
        this.aliases.set(value.id, this.outline.document.expanded?.(value) ?? value);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.aliases.set(value.id, value);
      }
    }
    return this.aliases.get(value.id);
  }
}
