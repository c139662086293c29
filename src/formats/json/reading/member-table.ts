import { Byte, byteOrderMarkLength } from '../../../document/bytes.js';
import type { InvalidText } from '../../../document/document.js';
import { scanComment, skipPlainText, skipSpaces } from '../scanning/tokens.js';

/** A table has four numbers for each member: where its key and its value start, where it ends, and its slot. */
const CELLS = 4;

/** The slot of a value that is not a container. */
export const NO_SLOT = -1;

/** The slot of a line that does not parse. */
export const INVALID_SLOT = -2;

/** What a table is read from. `Source` explains slots. */
export interface IndexedText {
  readonly bytes: Buffer;
  readonly view: DataView;
  readonly invalid: readonly InvalidText[];
  endOf(slot: number): number;
  slotAfter(slot: number): number;
}

/** Where each member of one container lies in its source, as byte offsets. */
export class MemberTable {
  readonly count: number;

  constructor(
    private readonly cells: ArrayLike<number>,
    /** The container's length in bytes, without the containers inside it: the cost of building this table. */
    readonly bytesRead: number,
  ) {
    this.count = cells.length / CELLS;
  }

  /** The start of the key; in an array, of the value. */
  start(member: number): number {
    return this.cells[member * CELLS]!;
  }

  valueStart(member: number): number {
    return this.cells[member * CELLS + 1]!;
  }

  end(member: number): number {
    return this.cells[member * CELLS + 2]!;
  }

  slot(member: number): number {
    return this.cells[member * CELLS + 3]!;
  }

  /** The first member, from `from` on, that ends after `offset`; `count` if none does. */
  endingAfter(offset: number, from: number): number {
    let low = from;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.end(middle) > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** The offset after the checked string that starts at `offset`. */
export function stringEnd({ bytes, view }: IndexedText, offset: number): number {
  for (let at = offset + 1; ; at += bytes[at] === Byte.Backslash ? 2 : 1) {
    at = skipPlainText(view, at, bytes.length);
    if (bytes[at] === Byte.Quote) return at + 1;
  }
}

/** The offset after the checked number or word that starts at `offset`. */
export function bareValueEnd(bytes: Uint8Array, offset: number): number {
  for (; offset < bytes.length; offset++) {
    const byte = bytes[offset]!;
    const closes = byte === Byte.CloseArray || byte === Byte.CloseObject;
    if (byte <= Byte.Space || byte === Byte.Comma || byte === Byte.Slash || closes) break;
  }
  return offset;
}

/** Passes white space, comments, commas and colons. The text is checked, so their order is right. */
export function skipPunctuation({ bytes, view }: IndexedText, at: number, limit = bytes.length): number {
  while (at < limit) {
    const byte = bytes[at]!;
    if (byte <= Byte.Space) at = skipSpaces(view, at + 1, bytes.length);
    else if (byte === Byte.Comma || byte === Byte.Colon) at++;
    else if (byte === Byte.Slash) at = scanComment(bytes, at, bytes.length);
    else break;
  }
  return at;
}

const scratch = new Int32Array(64 * CELLS);

/** Slot 0 is the whole text, whose members are documents. */
export function readMemberTable(source: IndexedText, slot: number, start: number): MemberTable {
  const { bytes } = source;
  const keyed = slot > 0 && bytes[start] === Byte.OpenObject;
  const stop = slot > 0 ? source.endOf(slot) - 1 : bytes.length;
  let bytesRead = stop - start;
  let cells = scratch;
  let used = 0;
  let nextSlot = slot + 1;
  let invalidPassed = 0;
  let invalid = slot > 0 ? undefined : source.invalid[0];
  let at = skipPunctuation(source, slot > 0 ? start + 1 : byteOrderMarkLength(bytes), invalid?.start);
  while (at < stop) {
    if (used === cells.length) {
      const larger = new Int32Array(used * 2);
      larger.set(cells);
      cells = larger;
    }
    cells[used] = at;
    if (keyed) at = skipPunctuation(source, stringEnd(source, at));
    cells[used + 1] = at;
    const first = bytes[at];
    if (invalid !== undefined && at === invalid.start) {
      cells[used + 3] = INVALID_SLOT;
      at = invalid.end;
      invalid = source.invalid[++invalidPassed];
    } else if (first === Byte.OpenObject || first === Byte.OpenArray) {
      cells[used + 3] = nextSlot;
      bytesRead -= source.endOf(nextSlot) - at - 2;
      at = source.endOf(nextSlot);
      nextSlot = source.slotAfter(nextSlot);
    } else {
      cells[used + 3] = NO_SLOT;
      at = first === Byte.Quote ? stringEnd(source, at) : bareValueEnd(bytes, at);
    }
    cells[used + 2] = at;
    used += CELLS;
    at = skipPunctuation(source, at, invalid?.start);
  }
  if (cells !== scratch) return new MemberTable(cells.subarray(0, used), bytesRead);
  // A small plain array is much cheaper to make than a typed one.
  const copy = new Array<number>(used);
  for (let cell = 0; cell < used; cell++) copy[cell] = cells[cell]!;
  return new MemberTable(copy, bytesRead);
}
