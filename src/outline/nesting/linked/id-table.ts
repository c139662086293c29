import { TextColumn } from './text-column.js';

export const NO_ROW = -1;

/** The value of an id that is a plainly spelled whole number of up to 15 digits, and else -1. */
export function wholeNumberIn(id: string): number {
  return /^(0|[1-9]\d{0,14})$/.test(id) ? Number(id) : -1;
}

/** Finds rows by their ids. Where an id repeats, the first row has it. */
export class IdTable {
  /** The largest whole number that is an id, or that a link names; else -1. */
  largest = -1;
  /** The rows whose id an earlier row has. */
  readonly repeats: number[] = [];
  private readonly hashes: Int32Array;
  /** For each bucket its last row, and for each row the one before it in its bucket. */
  private readonly last: Int32Array;
  private readonly earlier: Int32Array;

  constructor(private readonly ids: TextColumn) {
    this.hashes = ids.hashes();
    // This size shares no factor with 10, whose multiples are common steps between ids.
    this.last = new Int32Array(Math.ceil(ids.count / 5) * 10 + 1).fill(NO_ROW);
    this.earlier = new Int32Array(ids.count);
    this.addRows();
  }

  /** Keeps a new row from getting the id that a broken link names, and so from adopting its orphan. */
  reserve(id: string): void {
    this.largest = Math.max(this.largest, wholeNumberIn(id));
  }

  rowOf(id: string): number {
    return this.rowsOf(TextColumn.of([id]))[0]!;
  }

  /** The row that each link names. */
  rowsOf(links: TextColumn): Int32Array {
    const hashes = links.hashes();
    const rows = new Int32Array(hashes.length);
    // In a loop this short, the processor waits for many places in memory at once.
    for (let at = 0; at < rows.length; at++) rows[at] = this.last[this.bucketOf(hashes[at]!)]!;
    for (let at = 0; at < rows.length; at++) rows[at] = this.withHash(rows[at]!, hashes[at]!);
    for (let at = 0; at < rows.length; at++)
      rows[at] = links.has(at) ? this.withText(rows[at]!, hashes[at]!, links, at) : NO_ROW;
    return rows;
  }

  private addRows(): void {
    const { ids, hashes, last, earlier } = this;
    let largest = -1;
    for (let row = 0; row < hashes.length; row++) {
      if (!ids.has(row)) continue;
      const hash = hashes[row]!;
      const bucket = this.bucketOf(hash);
      largest = Math.max(largest, hash >= 0 ? hash : ids.wholeNumber(row));
      if (this.withText(this.withHash(last[bucket]!, hash), hash, ids, row) !== NO_ROW) {
        this.repeats.push(row);
        continue;
      }
      earlier[row] = last[bucket]!;
      last[bucket] = row;
    }
    this.largest = largest;
  }

  private bucketOf(hash: number): number {
    return (hash & 0x7fffffff) % this.last.length;
  }

  /** Goes down a bucket from `row` to the first that has this hash. */
  private withHash(row: number, hash: number): number {
    while (row !== NO_ROW && this.hashes[row] !== hash) row = this.earlier[row]!;
    return row;
  }

  /** Goes on from a row with the right hash to the one whose id is text `at` of `texts`. */
  private withText(row: number, hash: number, texts: TextColumn, at: number): number {
    while (hash < 0 && row !== NO_ROW && !this.ids.equals(row, texts, at))
      row = this.withHash(this.earlier[row]!, hash);
    return row;
  }
}
