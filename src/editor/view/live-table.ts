import type { Cell } from '../../outline/columns/cell.js';
import type { Column } from '../../outline/columns/column.js';
import { Table, type Totals, WORTH_KEEPING_STEPS } from '../../outline/columns/table.js';
import type { Item } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';

/** The steps that a frame may take on top of each row's own, so that a small outline never shows a wait. */
const SPARE_STEPS = 300;

/** The totals of this many rows are remembered, so that a frame does not work out those of the last again. */
const REMEMBERED_ROWS = 2000;

type Sum = ReturnType<Table['totalsOf']>;

/** An item's cells. While `isPending`, its totals are those from before an edit, or are empty. */
export interface RowCells {
  readonly cells: readonly Cell[];
  readonly isPending: boolean;
}

/**
 * The cells of the rows in sight. Totals that take more than a moment are left pending, and `advance` works
 * on them between keys. All maps are by the id of the item's value.
 */
export class LiveTable {
  private readonly table: Table;
  private readonly known = new Map<number, Totals>();
  private readonly outdated: ReadonlyMap<number, Totals>;
  private readonly pending = new Set<number>();
  /** The last is worked on first. Rows are asked for from the top down, so children come before their parent. */
  private readonly sums: { readonly id: number; readonly sum: Sum }[] = [];
  private spareSteps = SPARE_STEPS;

  /** `earlier` is the table of the version before this one. */
  constructor(
    readonly outline: Outline,
    readonly columns: readonly Column[],
    earlier?: LiveTable,
  ) {
    this.table = new Table(outline, columns, earlier?.table);
    this.outdated = earlier?.columns === columns ? earlier.lastShown() : new Map();
  }

  get hasWork(): boolean {
    return this.sums.length > 0;
  }

  rowOf(item: Item, maxBytes: number): RowCells {
    const { id } = item.value;
    if (!this.known.has(id) && !this.pending.has(id)) this.start(item);
    const totals = this.known.get(id) ?? this.outdated.get(id) ?? [];
    return { cells: this.table.cells(item, totals, maxBytes), isPending: this.pending.has(id) };
  }

  /** Works on the pending totals until `shouldPause` says so, and tells whether any were finished. */
  advance(shouldPause: () => boolean): boolean {
    const count = this.sums.length;
    while (this.hasWork && !shouldPause()) {
      const { id, sum } = this.sums.at(-1)!;
      if (this.run(id, sum, WORTH_KEEPING_STEPS) === undefined) continue;
      this.sums.pop();
      this.pending.delete(id);
    }
    return this.sums.length < count;
  }

  private start(item: Item): void {
    const { id } = item.value;
    const sum = this.table.totalsOf(item);
    const stepsLeft = this.run(id, sum, WORTH_KEEPING_STEPS + this.spareSteps);
    this.spareSteps = Math.min(this.spareSteps, stepsLeft ?? 0);
    if (stepsLeft !== undefined) return;
    this.pending.add(id);
    this.sums.push({ id, sum });
  }

  /** Gives the number of steps that were left over, or `undefined` if they were too few. */
  private run(id: number, sum: Sum, steps: number): number | undefined {
    while (steps-- > 0) {
      const step = sum.next();
      if (!step.done) continue;
      if (this.known.size >= REMEMBERED_ROWS) this.known.clear();
      this.known.set(id, step.value);
      return steps;
    }
    return undefined;
  }

  private lastShown(): ReadonlyMap<number, Totals> {
    if (this.known.size === 0) return this.outdated;
    return new Map([...[...this.outdated].filter(([id]) => this.pending.has(id)), ...this.known]);
  }
}
