import { viewOf } from '../../../document/bytes.js';
import type { InvalidText } from '../../../document/document.js';
import { reserveIds } from '../../../document/value.js';
import { Refusal } from '../../../text/refusal.js';
import { type IndexedText, type MemberTable, readMemberTable } from './member-table.js';

/** What the scanner noticed on its way. */
export interface SourceFacts {
  /** The deepest nesting of objects and arrays. */
  readonly depth: number;
  readonly hasComments: boolean;
  readonly hasUnicodeEscapes: boolean;
}

/** The slot of the whole text, seen as a container of documents. */
export const STREAM_SLOT = 0;

/** A table is kept if making it again would read more than this many bytes. */
const WORTH_KEEPING_BYTES = 16 * 1024;

/** The longest string that V8 can make. */
const MAX_TEXT_BYTES = 2 ** 29 - 24;

/**
 * Text that passed the scanner, and never changes: a file, or a piece that an edit brought in.
 *
 * Objects and arrays are numbered from 1 in the order in which they open. That number is a *slot*,
 * and `index` holds two integers for each: the offset after its closing bracket, and the first slot
 * after those inside it. So any container can be passed over in one step, and nothing is stored for
 * keys, strings or numbers.
 */
export class Source implements IndexedText {
  /** A value's id is this number plus its position, so ids are unique among all sources. */
  readonly idBase: number;
  readonly view: DataView;
  private longKeys: Map<number, string> | undefined;
  private tables: Map<number, MemberTable> | undefined;

  constructor(
    readonly bytes: Buffer,
    private readonly index: Int32Array,
    readonly facts: SourceFacts,
    /** The lines of a JSON Lines text that do not parse. */
    readonly invalid: readonly InvalidText[] = [],
  ) {
    this.idBase = reserveIds(bytes.length + 2);
    this.view = viewOf(bytes);
  }

  endOf(slot: number): number {
    return this.index[slot * 2]!;
  }

  slotAfter(slot: number): number {
    return this.index[slot * 2 + 1]!;
  }

  text(start: number, end: number): string {
    if (end - start > MAX_TEXT_BYTES) {
      throw new Refusal('a single string, comment or run of white space over 512 MiB is too long to work on');
    }
    // With no encoding named, Node takes UTF-8 without looking it up.
    return this.bytes.toString(undefined, start, end);
  }

  /** The key at `start`, decoded once: a frame asks for each key on the screen, however long. */
  longKey(start: number, decode: () => string): string {
    this.longKeys ??= new Map();
    if (!this.longKeys.has(start)) this.longKeys.set(start, decode());
    return this.longKeys.get(start)!;
  }

  /** Where the members of the container at `start` lie. Costs the container's own text, once if long. */
  memberTable(slot: number, start: number): MemberTable {
    const isShort = slot !== STREAM_SLOT && this.endOf(slot) - start <= WORTH_KEEPING_BYTES;
    let table = isShort ? undefined : this.tables?.get(slot);
    if (!table) {
      table = readMemberTable(this, slot, start);
      if (table.bytesRead > WORTH_KEEPING_BYTES) (this.tables ??= new Map()).set(slot, table);
    }
    return table;
  }
}
