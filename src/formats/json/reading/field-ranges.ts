// Finds a few fields in each of many objects, without making a table or a value for any of them.
import { Byte } from '../../../document/bytes.js';
import { type FieldRanges, NO_TEXT } from '../../../document/value.js';
import { skipPlainText } from '../scanning/tokens.js';
import { repeatsLead } from './leads.js';
import {
  bareValueEnd,
  type IndexedText,
  type MemberTable,
  NO_SLOT,
  skipPunctuation,
  stringEnd,
} from './member-table.js';

/** What `FieldReader.learnLead` gives where an object has no more members, and for a key with an escape. */
const END = -1;
const ESCAPED = -2;

/** The offset of the quote that closes the string at `start`, or -1 if the string holds an escape. */
export function plainStringEnd(bytes: Buffer, view: DataView, start: number): number {
  let at = skipPlainText(view, start + 1, bytes.length);
  while (bytes[at] !== Byte.Quote && bytes[at] !== Byte.Backslash) at++;
  return bytes[at] === Byte.Quote ? at : -1;
}

/** A lead, as leads.ts describes it, of the latest record. */
interface Lead {
  readonly start: number;
  readonly length: number;
  /** The index of its key among those sought, or -1. */
  readonly key: number;
}

export class FieldReader {
  /** For each key, the slot of its value in the latest object, or `NO_SLOT` if that is no container. */
  readonly slots: number[];
  private readonly leads: Lead[] = [];
  private readonly keys: readonly Buffer[];

  constructor(
    private readonly source: IndexedText,
    keys: readonly string[],
    private readonly ranges: readonly Int32Array[],
  ) {
    this.keys = keys.map((key) => Buffer.from(key));
    this.slots = keys.map(() => NO_SLOT);
  }

  /**
   * Fills in one object's ranges at `cell`. An absent field starts at 0. Gives up, with `false`, at an escape
   * that would have to be decoded.
   */
  read(start: number, slot: number, cell: number): boolean {
    const { source, ranges, leads, slots } = this;
    const { bytes, view } = source;
    const stop = source.endOf(slot) - 1;
    let nextSlot = slot + 1;
    for (let key = 0; key < ranges.length; key++) {
      ranges[key]![cell] = 0;
      ranges[key]![cell + 1] = NO_TEXT;
      slots[key] = NO_SLOT;
    }
    for (let at = start + 1, member = 0; ; member++) {
      const lead = leads[member];
      if (!lead || !repeatsLead(view, lead.start, lead.length, at, stop)) {
        const outcome = this.learnLead(member, at, stop);
        if (outcome < 0) return outcome === END;
      }
      const { length, key } = leads[member]!;
      let from = at + length;
      let to = NO_TEXT;
      let ownSlot = NO_SLOT;
      const first = bytes[from]!;
      if (first === Byte.OpenObject || first === Byte.OpenArray) {
        ownSlot = nextSlot;
        at = source.endOf(nextSlot);
        nextSlot = source.slotAfter(nextSlot);
      } else if (first !== Byte.Quote) {
        at = bareValueEnd(bytes, from);
        if (first !== Byte.LowerT && first !== Byte.LowerF && first !== Byte.LowerN) to = at;
      } else {
        to = plainStringEnd(bytes, view, from);
        if (to < 0 && key >= 0) return false;
        at = to < 0 ? stringEnd(source, from) : to + 1;
        from++;
      }
      if (key < 0) continue;
      ranges[key]![cell] = from;
      ranges[key]![cell + 1] = to;
      slots[key] = ownSlot;
    }
  }

  /** Reads the lead at `start`, and keeps it for this member of later records. */
  private learnLead(member: number, start: number, stop: number): number {
    const { bytes, view } = this.source;
    const keyStart = skipPunctuation(this.source, start);
    if (keyStart >= stop) return END;
    const keyEnd = plainStringEnd(bytes, view, keyStart);
    if (keyEnd < 0) return ESCAPED;
    const key = this.keys.findIndex(
      (each) =>
        each.length === keyEnd - keyStart - 1 && each.every((byte, at) => byte === bytes[keyStart + 1 + at]),
    );
    this.leads[member] = { start, length: skipPunctuation(this.source, keyEnd + 1) - start, key };
    return member;
  }
}

export function emptyFieldRanges(bytes: Buffer, keys: readonly string[], count: number): FieldRanges {
  return { bytes, ranges: keys.map(() => new Int32Array(count * 2)) };
}

/** Fills in the ranges of the members `[from, to)` of an unchanged container. The first now has the index `place`. */
export function fillFieldRanges(
  { ranges }: FieldRanges,
  keys: readonly string[],
  { source, table }: { readonly source: IndexedText; readonly table: MemberTable },
  [from, to]: readonly [number, number],
  place: number,
): void {
  const reader = new FieldReader(source, keys, ranges);
  for (let member = from, cell = place * 2; member < to; member++, cell += 2) {
    const start = table.valueStart(member);
    const slot = table.slot(member);
    if (slot < 0 || source.bytes[start] !== Byte.OpenObject || reader.read(start, slot, cell)) continue;
    for (const each of ranges) each[cell + 1] = 0;
  }
}
