import { Byte } from '../../../document/bytes.js';
import type { ByteRange } from '../../../document/rope.js';
import type { FieldRanges, ItemFields, ItemReader, Kind } from '../../../document/value.js';
import { emptyFieldRanges, fillFieldRanges } from './field-ranges.js';
import { JsonItemReader } from './item-reader.js';
import type { ByteProbe, JsonReader } from './json-value.js';
import { KeyIndex } from './key-index.js';
import { INVALID_SLOT, type MemberTable, NO_SLOT, stringEnd } from './member-table.js';
import { Source, type SourceFacts, STREAM_SLOT } from './source.js';

/** Objects with more members than this get an index of their keys. */
const MANY_KEYS = 256;
const LONG_KEY_BYTES = 64 * 1024;
const keyIndexes = new WeakMap<MemberTable, KeyIndex>();

function kindOf(firstByte: number): Kind {
  if (firstByte === Byte.OpenObject) return 'object';
  if (firstByte === Byte.Quote) return 'string';
  if (firstByte === Byte.OpenArray) return 'array';
  if (firstByte === Byte.LowerT || firstByte === Byte.LowerF) return 'boolean';
  return firstByte === Byte.LowerN ? 'null' : 'number';
}

const SHORT_BYTES = 12;
const CODES_BY_LENGTH = Array.from({ length: SHORT_BYTES + 1 }, (_, length) =>
  new Array<number>(length).fill(0),
);

/**
 * Decodes a short text of plain ASCII, as most keys, numbers and tags are, in less than half the time that a call into
 * Node's decoder takes. Gives `undefined` for any other.
 */
function shortAscii(bytes: Buffer, start: number, end: number): string | undefined {
  const codes = end - start <= SHORT_BYTES ? CODES_BY_LENGTH[end - start] : undefined;
  if (!codes) return undefined;
  for (let at = start; at < end; at++) {
    if (bytes[at]! >= 0x80 || bytes[at] === Byte.Backslash) return undefined;
    codes[at - start] = bytes[at]!;
  }
  return String.fromCharCode(...codes);
}

/** Whole escapes are matched too, so that the second half of `\\` never starts a match. */
const CUT_OR_ESCAPE = /((?:\\ud[89ab][\da-f]{2})?(?:\\(?:u[\da-f]{0,3})?|\ufffd)?$)|\\./gi;

/** Decodes the checked string that lies at `[start, end)`, or its first `maxBytes` or so. */
function decodeString(source: Source, start: number, end: number, maxBytes: number): string {
  const whole = end - start - 2 <= maxBytes;
  const short = whole ? shortAscii(source.bytes, start + 1, end - 1) : undefined;
  if (short !== undefined) return short;
  let text = source.text(start + 1, whole ? end - 1 : start + 1 + maxBytes);
  // The cut may fall inside a character, an escape or a pair of escapes.
  if (!whole) text = text.replace(CUT_OR_ESCAPE, (all, cut) => (cut ? '' : all));
  return text.includes('\\') ? (JSON.parse(`"${text}"`) as string) : text;
}

/** A value whose text is an unchanged range of a source. Nothing in it is decoded until asked for. */
export class Span implements JsonReader, ByteRange {
  readonly kind: Kind;
  private cachedTable: MemberTable | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly start: number,
    readonly end: number,
    readonly slot: number,
  ) {
    this.kind =
      slot === STREAM_SLOT ? 'stream' : slot === INVALID_SLOT ? 'invalid' : kindOf(source.bytes[start]!);
  }

  /** A whole source, as the list of its documents. */
  static streamOf(source: Source): Span {
    return new Span(source, 0, source.bytes.length, STREAM_SLOT);
  }

  /** A JSON string that holds `text`. */
  static ofString(text: string): Span {
    const spelling = JSON.stringify(text);
    const facts: SourceFacts = { depth: 0, hasComments: false, hasUnicodeEscapes: spelling.includes('\\u') };
    const bytes = Buffer.from(spelling);
    return new Span(new Source(bytes, NO_CONTAINERS, facts), 0, bytes.length, NO_SLOT);
  }

  /** A line that does not parse. */
  static ofInvalid(bytes: Buffer): Span {
    const facts: SourceFacts = { depth: 0, hasComments: false, hasUnicodeEscapes: false };
    return new Span(new Source(bytes, NO_CONTAINERS, facts), 0, bytes.length, INVALID_SLOT);
  }

  get id(): number {
    return this.source.idBase + (this.slot === STREAM_SLOT ? 0 : this.start + 1);
  }

  get table(): MemberTable {
    return (this.cachedTable ??= this.source.memberTable(this.slot, this.start));
  }

  get count(): number {
    return this.slot < 0 ? 0 : this.table.count;
  }

  get offset(): number {
    return this.start;
  }

  get isUnedited(): boolean {
    return true;
  }

  get isEmptyString(): boolean {
    return this.kind === 'string' && this.end - this.start === '""'.length;
  }

  containersAt(index: number): number {
    const slot = this.table.slot(index);
    return slot < 0 ? 0 : this.source.slotAfter(slot) - slot;
  }

  valueAt(index: number): Span {
    const { table } = this;
    return new Span(this.source, table.valueStart(index), table.end(index), table.slot(index));
  }

  keyAt(index: number): string | undefined {
    if (this.kind !== 'object') return undefined;
    const { source, table } = this;
    const start = table.start(index);
    const decode = (): string => decodeString(source, start, stringEnd(source, start), Infinity);
    return table.valueStart(index) - start > LONG_KEY_BYTES ? source.longKey(start, decode) : decode();
  }

  indexOfKey(key: string): number {
    return this.kind === 'object' ? this.lastKeyIn(key, 0, this.count) : -1;
  }

  /** The last of the members `[from, to)` that has this key, or -1. */
  lastKeyIn(key: string, from: number, to: number): number {
    const { bytes } = this.source;
    const { table } = this;
    if (table.count > MANY_KEYS) {
      if (!keyIndexes.has(table)) keyIndexes.set(table, new KeyIndex(this));
      return keyIndexes.get(table)!.lastIn(key, from, to);
    }
    for (let index = to - 1; index >= from; index--) {
      // Plain ASCII is compared where it lies; a key is decoded only at an escape or a wider character.
      for (let at = table.start(index) + 1, matched = 0; ; at++, matched++) {
        const byte = bytes[at]!;
        if (byte === Byte.Quote) {
          if (matched === key.length) return index;
        } else if (byte >= 0x80 || byte === Byte.Backslash) {
          if (this.keyAt(index) === key) return index;
        } else if (matched < key.length && byte === key.charCodeAt(matched)) {
          continue;
        }
        break;
      }
    }
    return -1;
  }

  fieldRanges(keys: readonly string[]): FieldRanges {
    const found = emptyFieldRanges(this.source.bytes, keys, this.count);
    fillFieldRanges(found, keys, this, [0, this.count], 0);
    return found;
  }

  itemReader(from: number, fields: ItemFields, to = this.count): ItemReader {
    return new JsonItemReader(this, from, to - from, fields);
  }

  /** The container that starts at this offset of the same source. */
  containerAt(start: number, slot: number): Span {
    return new Span(this.source, start, this.source.endOf(slot), slot);
  }

  /** Looks no further than member `to`. */
  seek(from: number, probe: ByteProbe, to = this.count): number {
    if (from >= to) return to;
    const { table } = this;
    return table.endingAfter(probe.next(this.source, table.start(from), table.end(to - 1)), from);
  }

  decode(maxBytes: number): string {
    const { source, start, end } = this;
    if (this.kind === 'string') return decodeString(source, start, end, maxBytes);
    return this.spelling(maxBytes);
  }

  spelling(maxBytes: number): string {
    const { source, start } = this;
    const end = Math.min(this.end, start + maxBytes);
    return shortAscii(source.bytes, start, end) ?? source.text(start, end);
  }
}

const NO_CONTAINERS = new Int32Array(0);
