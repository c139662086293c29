// Finds a few fields in each of many objects, without making a table or a value for any of them.
import { Byte } from '../../../document/bytes.js';
import { type FieldRanges, NO_TEXT } from '../../../document/value.js';
import { skipPlainText } from '../scanning/tokens.js';
import {
  bareValueEnd,
  type IndexedText,
  type MemberTable,
  skipPunctuation,
  stringEnd,
} from './member-table.js';

/** A container whose text is unchanged. */
interface Records {
  readonly source: IndexedText;
  readonly table: MemberTable;
}

/** The offset of the quote that closes the string at `start`, or -1 if the string holds an escape. */
function plainStringEnd({ bytes, view }: IndexedText, start: number): number {
  let at = skipPlainText(view, start + 1, bytes.length);
  while (bytes[at] !== Byte.Quote && bytes[at] !== Byte.Backslash) at++;
  return bytes[at] === Byte.Quote ? at : -1;
}

function indexOfKey(keys: readonly Buffer[], bytes: Buffer, start: number, end: number): number {
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    if (key.length !== end - start) continue;
    let matched = 0;
    while (matched < key.length && key[matched] === bytes[start + matched]) matched++;
    if (matched === key.length) return index;
  }
  return -1;
}

/** Fills in one object's ranges at `cell`. Gives up, with `false`, at an escape that would have to be decoded. */
function readRecord(
  source: IndexedText,
  start: number,
  slot: number,
  keys: readonly Buffer[],
  ranges: readonly Int32Array[],
  cell: number,
): boolean {
  const { bytes } = source;
  const stop = source.endOf(slot) - 1;
  let nextSlot = slot + 1;
  for (let at = skipPunctuation(source, start + 1); at < stop; at = skipPunctuation(source, at)) {
    const keyEnd = plainStringEnd(source, at);
    if (keyEnd < 0) return false;
    const wanted = indexOfKey(keys, bytes, at + 1, keyEnd);
    let from = skipPunctuation(source, keyEnd + 1);
    let to = NO_TEXT;
    const first = bytes[from]!;
    if (first === Byte.OpenObject || first === Byte.OpenArray) {
      at = source.endOf(nextSlot);
      nextSlot = source.slotAfter(nextSlot);
    } else if (first !== Byte.Quote) {
      at = bareValueEnd(bytes, from);
      if (first !== Byte.LowerT && first !== Byte.LowerF && first !== Byte.LowerN) to = at;
    } else if (wanted < 0) {
      at = stringEnd(source, from);
    } else {
      to = plainStringEnd(source, from++);
      if (to < 0) return false;
      at = to + 1;
    }
    if (wanted < 0) continue;
    ranges[wanted]![cell] = from;
    ranges[wanted]![cell + 1] = to;
  }
  return true;
}

export function emptyFieldRanges(bytes: Buffer, keys: readonly string[], count: number): FieldRanges {
  return { bytes, ranges: keys.map(() => new Int32Array(count * 2)) };
}

/** Fills in the ranges of the members `[from, to)`, the first of which now has the index `place`. */
export function fillFieldRanges(
  { ranges }: FieldRanges,
  keys: readonly string[],
  { source, table }: Records,
  [from, to]: readonly [number, number],
  place: number,
): void {
  const keyBytes = keys.map((key) => Buffer.from(key));
  for (let member = from, cell = place * 2; member < to; member++, cell += 2) {
    const start = table.valueStart(member);
    const slot = table.slot(member);
    if (slot < 0 || source.bytes[start] !== Byte.OpenObject) continue;
    for (let key = 0; key < ranges.length; key++) ranges[key]![cell + 1] = NO_TEXT;
    if (readRecord(source, start, slot, keyBytes, ranges, cell)) continue;
    for (const each of ranges) each[cell + 1] = 0;
  }
}
