import { type TextColumn, wholeNumberAt } from './text-column.js';

export const NO_ROW = -1;

const FNV_PRIME = 0x01000193;

/** The value of an id that is a plainly spelled whole number of up to 15 digits, and else -1. */
export function wholeNumberIn(id: string): number {
  return /^(0|[1-9]\d{0,14})$/.test(id) ? Number(id) : -1;
}

/** A number is its own hash, so that ids which follow each other lie together in memory. */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  const number = wholeNumberAt(bytes, start, end);
  if (number >= 0) return number & 0x7fffffff;
  let hash = 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, FNV_PRIME);
  return hash >>> 1;
}

/** The hash of each row's text. Making them all first lets the look-ups that follow overlap their waits for memory. */
function hashesOf(column: TextColumn): Int32Array {
  const hashes = new Int32Array(column.count);
  for (let row = 0; row < hashes.length; row++) {
    if (column.has(row)) hashes[row] = hashOf(column.bytes(row), column.start(row), column.end(row));
  }
  return hashes;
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
    const hashes = (this.hashes = hashesOf(ids));
    // This size shares no factor with 2 or 10, whose multiples are common steps between ids.
    this.last = new Int32Array(Math.ceil(ids.count / 5) * 10 + 1).fill(NO_ROW);
    this.earlier = new Int32Array(ids.count);
    for (let row = 0; row < hashes.length; row++) {
      if (!ids.has(row)) continue;
      this.largest = Math.max(this.largest, ids.wholeNumber(row));
      if (this.find(hashes[row]!, ids.bytes(row), ids.start(row), ids.end(row)) !== NO_ROW) {
        this.repeats.push(row);
        continue;
      }
      const bucket = hashes[row]! % this.last.length;
      this.earlier[row] = this.last[bucket]!;
      this.last[bucket] = row;
    }
  }

  /** Keeps a new row from getting the id that a broken link names, and so from adopting its orphan. */
  reserve(id: string): void {
    this.largest = Math.max(this.largest, wholeNumberIn(id));
  }

  rowOf(id: string): number {
    const bytes = Buffer.from(id);
    return this.find(hashOf(bytes, 0, bytes.length), bytes, 0, bytes.length);
  }

  /** The row that each link names. */
  rowsOf(links: TextColumn): Int32Array {
    const rows = hashesOf(links);
    for (let at = 0; at < rows.length; at++) {
      rows[at] = links.has(at)
        ? this.find(rows[at]!, links.bytes(at), links.start(at), links.end(at))
        : NO_ROW;
    }
    return rows;
  }

  private find(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const { ids } = this;
    for (let row = this.last[hash % this.last.length]!; row !== NO_ROW; row = this.earlier[row]!) {
      if (this.hashes[row] !== hash || ids.end(row) - ids.start(row) !== end - start) continue;
      const own = ids.bytes(row);
      const shift = ids.start(row) - start;
      let at = start;
      while (at < end && bytes[at] === own[at + shift]) at++;
      if (at === end) return row;
    }
    return NO_ROW;
  }
}
