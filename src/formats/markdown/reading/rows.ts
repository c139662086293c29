// Holds an item's children so that changing one of a million costs as little as changing one of ten.
import type { Piece } from '../../../document/rope.js';
import type { MemberOrigin } from '../../../document/value.js';
import { isBlank } from '../syntax/lines.js';
import type { Children, Entry, Row } from './item.js';

/** One entry that an edit has touched. */
export class Single implements Row {
  readonly count = 1;

  constructor(readonly entry: Entry) {}

  at(): Entry {
    return this.entry;
  }

  originAt(): MemberOrigin {
    return { source: this.entry.item, index: 0, count: 1 };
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

function branchesOver(rows: readonly Row[]): Branch[] {
  const size = Math.ceil(rows.length / Math.ceil(rows.length / WIDEST_BRANCH));
  const branches: Branch[] = [];
  for (let start = 0; start < rows.length; start += size)
    branches.push(new Branch(rows.slice(start, start + size)));
  return branches;
}

/** A node of a persistent B-tree over unchanged runs and single entries. */
export class Branch implements Children {
  static readonly NONE = new Branch([]);
  readonly count: number = 0;
  private prose: number[] | undefined;

  constructor(readonly rows: readonly Row[]) {
    for (const row of rows) this.count += row.count;
  }

  static over(rows: readonly Row[]): Branch {
    while (rows.length > WIDEST_BRANCH) rows = branchesOver(rows);
    return rows.length === 1 && rows[0] instanceof Branch ? rows[0] : new Branch(rows);
  }

  at(index: number): Entry {
    for (const row of this.rows) {
      if (index < row.count) return row.at(index);
      index -= row.count;
    }
    throw new RangeError(`No such child among ${this.count}`);
  }

  originAt(index: number): MemberOrigin {
    for (const row of this.rows) {
      if (index < row.count) return row.originAt(index);
      index -= row.count;
    }
    throw new RangeError(`No such child among ${this.count}`);
  }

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

  with(from: number, to: number, entries: readonly Entry[]): Branch {
    const added = entries.map((entry) => new Single(entry));
    return Branch.over(this.count > 0 ? this.spliced(from, to, added) : added);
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
