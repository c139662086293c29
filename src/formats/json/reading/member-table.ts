import { Byte, byteOrderMarkLength } from '../../../document/bytes.js';
import type { InvalidText } from '../../../document/document.js';
import { scanComment, skipPlainText, skipSpaces } from '../scanning/tokens.js';
import { repeatsLead } from './leads.js';

/** A table has four numbers for each member: where its key and its value start, where it ends, and its slot. */
const CELLS = 4;

/** The slot of a value that is not a container. */
export const NO_SLOT = -1;

/** The slot of a line that does not parse. */
export const INVALID_SLOT = -2;

/** What a table is read from. `Source` explains slots. */
export interface IndexedText {
  /** No other text has this number. */
  readonly idBase: number;
  readonly bytes: Buffer;
  readonly view: DataView;
  readonly invalid: readonly InvalidText[];
  endOf(slot: number): number;
  slotAfter(slot: number): number;
}

/** Where each member of one container lies in its source, as byte offsets. */
export class MemberTable {
  constructor(
    private readonly cells: Int32Array,
    /** Where its own cells start, since small tables share an array. */
    private readonly first: number,
    readonly count: number,
    /** The container's length in bytes, without the containers inside it: the cost of building this table. */
    readonly bytesRead: number,
  ) {}

  /** The start of the key; in an array, of the value. */
  start(member: number): number {
    return this.cells[this.first + member * CELLS]!;
  }

  valueStart(member: number): number {
    return this.cells[this.first + member * CELLS + 1]!;
  }

  end(member: number): number {
    return this.cells[this.first + member * CELLS + 2]!;
  }

  slot(member: number): number {
    return this.cells[this.first + member * CELLS + 3]!;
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

/** Tables are written one after another into an array of this many cells, which saves making one for each. */
const SLAB_CELLS = 1024 * CELLS;
const MAX_GROWTH = 16;
let slab = new Int32Array(SLAB_CELLS);
let slabUsed = 0;

/** The leads of this many members of the latest object are kept: the start, the length, and the key's place in it. */
const KEPT_LEADS = 64;
const leadStarts = new Int32Array(KEPT_LEADS);
const leadLengths = new Int32Array(KEPT_LEADS);
const leadKeys = new Int32Array(KEPT_LEADS);
let leadsText = -1;
let leadsKnown = 0;

/** Slot 0 is the whole text, whose members are documents. */
export function readMemberTable(source: IndexedText, slot: number, start: number): MemberTable {
  const { bytes, view } = source;
  const keyed = slot > 0 && bytes[start] === Byte.OpenObject;
  const stop = slot > 0 ? source.endOf(slot) - 1 : bytes.length;
  let bytesRead = stop - start;
  let cells = slab;
  let first = slabUsed;
  let used = first;
  let nextSlot = slot + 1;
  let invalidPassed = 0;
  let invalid = slot > 0 ? undefined : source.invalid[0];
  if (leadsText !== source.idBase) {
    leadsText = source.idBase;
    leadsKnown = 0;
  }
  for (let at = slot > 0 ? start + 1 : byteOrderMarkLength(bytes), member = 0; ; member++, used += CELLS) {
    const lead = at;
    let memberStart: number;
    if (
      keyed &&
      member < leadsKnown &&
      repeatsLead(view, leadStarts[member]!, leadLengths[member]!, at, stop)
    ) {
      memberStart = at + leadKeys[member]!;
      at += leadLengths[member]!;
    } else {
      memberStart = at = skipPunctuation(source, at, invalid?.start);
      if (at >= stop) break;
      if (keyed) at = skipPunctuation(source, stringEnd(source, at));
      if (keyed && member < KEPT_LEADS) {
        leadStarts[member] = lead;
        leadLengths[member] = at - lead;
        leadKeys[member] = memberStart - lead;
        leadsKnown = Math.max(leadsKnown, member + 1);
      }
    }
    if (used === cells.length) {
      used -= first;
      // The share of the text that is read so far tells about how many members there are, so few copies are made.
      const growth = Math.min(MAX_GROWTH, 1 + (stop - start) / (at - start));
      const larger = new Int32Array(used < SLAB_CELLS / 2 ? SLAB_CELLS : used * Math.ceil(growth));
      larger.set(cells.subarray(first));
      cells = larger;
      first = 0;
    }
    cells[used] = memberStart;
    cells[used + 1] = at;
    const opener = bytes[at];
    if (invalid !== undefined && at === invalid.start) {
      cells[used + 3] = INVALID_SLOT;
      at = invalid.end;
      invalid = source.invalid[++invalidPassed];
    } else if (opener === Byte.OpenObject || opener === Byte.OpenArray) {
      cells[used + 3] = nextSlot;
      bytesRead -= source.endOf(nextSlot) - at - 2;
      at = source.endOf(nextSlot);
      nextSlot = source.slotAfter(nextSlot);
    } else {
      cells[used + 3] = NO_SLOT;
      at = opener === Byte.Quote ? stringEnd(source, at) : bareValueEnd(bytes, at);
    }
    cells[used + 2] = at;
  }
  if (cells.length === SLAB_CELLS) {
    slab = cells;
    slabUsed = used;
  }
  return new MemberTable(cells, first, (used - first) / CELLS, bytesRead);
}
