import type { Piece, Rope } from '../../../document/rope.js';
import { isBlank } from '../syntax/lines.js';
import type { Item } from './item.js';

/** A child, and the text of its parent's that stands before it: line breaks, and perhaps prose between them. */
export interface Entry {
  readonly gap: string;
  readonly item: Item;
}

/** Some children in a row. Its text is that of their entries. */
export interface Row extends Rope {
  readonly count: number;
  at(index: number): Entry;
  /** The indexes of the entries that have prose in their gap. */
  afterProse(): readonly number[];
  /** The rows that hold the same entries, with `added` in the place of those in `[from, to)`. */
  spliced(from: number, to: number, added: readonly Row[]): Row[];
}

/** One entry that an edit has touched. */
export class Single implements Row {
  readonly count = 1;

  constructor(readonly entry: Entry) {}

  at(): Entry {
    return this.entry;
  }

  afterProse(): readonly number[] {
    return isBlank(this.entry.gap) ? [] : [0];
  }

  spliced(from: number, to: number, added: readonly Row[]): Row[] {
    return [...(from > 0 ? [this] : []), ...added, ...(to < 1 ? [this] : [])];
  }

  pieces(): Piece[] {
    return [this.entry.gap, this.entry.item];
  }
}

const WIDEST_BRANCH = 32;

function branchesOver(rows: readonly Row[]): Children[] {
  const size = Math.ceil(rows.length / Math.ceil(rows.length / WIDEST_BRANCH));
  const branches: Children[] = [];
  for (let start = 0; start < rows.length; start += size)
    branches.push(new Children(rows.slice(start, start + size)));
  return branches;
}

/** An item's children: a persistent B-tree over unchanged runs and single entries. */
export class Children implements Row {
  static readonly NONE = new Children([]);
  readonly count: number = 0;
  private prose: number[] | undefined;

  constructor(readonly rows: readonly Row[]) {
    for (const row of rows) this.count += row.count;
  }

  static over(rows: readonly Row[]): Children {
    while (rows.length > WIDEST_BRANCH) rows = branchesOver(rows);
    return rows.length === 1 && rows[0] instanceof Children ? rows[0] : new Children(rows);
  }

  at(index: number): Entry {
    for (const row of this.rows) {
      if (index < row.count) return row.at(index);
      index -= row.count;
    }
    throw new RangeError(`No such child among ${this.count}`);
  }

  /** Like `at`, for an index that may be out of range. */
  find(index: number): Entry | undefined {
    return index >= 0 && index < this.count ? this.at(index) : undefined;
  }

  afterProse(): readonly number[] {
    let end = 0;
    return (this.prose ??= this.rows.flatMap((row) => {
      const start = end;
      end += row.count;
      return row.afterProse().map((index) => start + index);
    }));
  }

  /** The children with `entries` in the place of those in `[from, to)`. */
  with(from: number, to: number, entries: readonly Entry[]): Children {
    const added = entries.map((entry) => new Single(entry));
    return Children.over(this.count > 0 ? this.spliced(from, to, added) : added);
  }

  spliced(from: number, to: number, added: readonly Row[]): Row[] {
    let end = 0;
    let isPlaced = false;
    const rows = this.rows.flatMap((row) => {
      const start = end;
      end += row.count;
      if (end < from || (isPlaced && start >= to)) return row;
      const replacement = isPlaced ? [] : added;
      isPlaced = true;
      return row.spliced(Math.max(0, from - start), Math.min(row.count, to - start), replacement);
    });
    return branchesOver(rows);
  }

  pieces(): Piece[] {
    return [...this.rows];
  }
}
