import { Byte } from '../../../document/bytes.js';
import type { ByteRange } from '../../../document/rope.js';
import { type Kind, reserveIds } from '../../../document/value.js';
import { firstWhere } from '../../../tree/binary-search.js';
import {
  collectionKind,
  isBlockCollection,
  isBlockScalar,
  isMapping,
  type Reference,
  type ReferenceFilter,
  Style,
  type YamlNode,
} from '../node.js';
import { blockStart, endOf } from './extents.js';
import { decodeScalar, jsonSpelling, mayBeTyped, plainKind, type ScalarKind } from './scalars.js';
import { Cell, Flag, type Table } from './table.js';

/** A mapping with more keys than this gets an index of them. */
const FEW_KEYS = 24;

/** The containers in a larger value are estimated from this many of its first nodes. */
const COUNTED_NODES = 256;

/** A parsed text, with ids for its nodes. Two sources of one table are copies that cost nothing. */
export class Source {
  readonly idBase: number;
  readonly bytes: Buffer;
  readonly keyIndexes = new Map<number, Map<string, number>>();

  constructor(readonly table: Table) {
    this.idBase = reserveIds(table.count);
    this.bytes = table.bytes;
  }

  text(start: number, end: number): string {
    return start < end ? this.bytes.toString('utf8', start, end) : '';
  }

  /** The anchors and aliases of the nodes `[from, to)`. */
  referencesIn(from: number, to: number, isWanted?: ReferenceFilter): Reference[] {
    const all = this.table.references;
    const found: Reference[] = [];
    for (let rank = firstWhere(all.length, (each) => all[each]!.node >= from); rank < all.length; rank++) {
      const { node, name, isAlias, uses } = all[rank]!;
      if (node >= to) break;
      const isEnclosed = uses !== undefined && uses.first >= from && uses.last < to;
      if (isWanted?.(name, isAlias, this.idBase + node, isEnclosed) ?? true)
        found.push({ name, isAlias, node: new Span(this, node) });
    }
    return found;
  }
}

/** A node as the text has it. */
export class Span implements YamlNode {
  readonly style: Style;
  readonly isUnedited = true;
  private knownKind: Kind | undefined;

  constructor(
    readonly source: Source,
    readonly node: number,
  ) {
    this.style = source.table.styleOf(node);
  }

  get id(): number {
    return this.source.idBase + this.node;
  }

  get offset(): number {
    return this.cell(Cell.Start);
  }

  get column(): number {
    return this.source.table.columnOf(this.node);
  }

  get count(): number {
    return this.cell(Cell.Children) >> (isMapping(this.style) ? 1 : 0);
  }

  get kind(): Kind {
    if (this.style > Style.Alias) return collectionKind(this.style);
    return this.style === Style.Alias ? 'alias' : (this.knownKind ??= this.scalarKind());
  }

  get isEmptyString(): boolean {
    const length = this.cell(Cell.End) - this.offset;
    // Only a few lines of white space can be longer than two quotes and still stand for nothing.
    const mayBeEmpty = length <= 2 || (this.style !== Style.Plain && length < 200 && this.hasLines());
    return mayBeEmpty && this.kind === 'string' && this.content() === '';
  }

  get text(): ByteRange {
    const { source, node } = this;
    return isBlockCollection(this.style)
      ? { source, start: blockStart(source.table, node), end: endOf(source.table, node) }
      : { source, start: this.offset, end: this.cell(Cell.End) };
  }

  /** Whether a mapping may have a key twice. A small one is not searched for that. */
  get mayRepeatKeys(): boolean {
    return this.count <= FEW_KEYS || this.keyIndex().size < this.count;
  }

  cell(cell: Cell): number {
    return this.source.table.get(this.node, cell);
  }

  /** The first node of a member: its key, or else its value. */
  firstNodeOf(index: number): number {
    return this.source.table.childOf(this.node, isMapping(this.style) ? 2 * index : index);
  }

  valueAt(index: number): Span {
    const rank = isMapping(this.style) ? 2 * index + 1 : index;
    return new Span(this.source, this.source.table.childOf(this.node, rank));
  }

  /** A key that is not a string goes by its text. */
  keyAt(index: number): string | undefined {
    return isMapping(this.style) ? new Span(this.source, this.firstNodeOf(index)).content() : undefined;
  }

  indexOfKey(key: string): number {
    if (!isMapping(this.style)) return -1;
    const { source, node, count } = this;
    if (count > FEW_KEYS) return this.keyIndex().get(key) ?? -1;
    const { table } = source;
    let found = -1;
    for (let index = 0, child = node + 1; index < count; index++) {
      if (isKey(source, child, key)) found = index;
      child = table.get(table.get(child, Cell.Next), Cell.Next);
    }
    return found;
  }

  containersAt(index: number): number {
    const value = this.valueAt(index);
    const nodes = value.cell(Cell.Next) - value.node;
    const counted = Math.min(nodes, COUNTED_NODES);
    let containers = 0;
    for (let node = value.node; node < value.node + counted; node++)
      if (this.source.table.styleOf(node) > Style.Alias) containers++;
    return Math.ceil((containers * nodes) / counted);
  }

  decode(maxBytes: number): string {
    const { kind } = this;
    if (kind === 'string' || kind === 'alias') return this.content(maxBytes);
    return jsonSpelling(kind as ScalarKind, this.content());
  }

  private keyIndex(): Map<string, number> {
    const { source, node, count } = this;
    let index = source.keyIndexes.get(node);
    if (!index) {
      source.keyIndexes.set(node, (index = new Map<string, number>()));
      for (let member = 0; member < count; member++) index.set(this.keyAt(member)!, member);
    }
    return index;
  }

  private hasLines(): boolean {
    return isBlockScalar(this.style) || this.source.bytes[this.offset + 1] === Byte.Backslash;
  }

  /** A scalar's string, whatever its kind, or else the node's text. */
  content(maxBytes = Infinity): string {
    const { source, style, offset } = this;
    const end = this.cell(Cell.End);
    if (style >= Style.Alias) return source.text(offset, end);
    // Indentation and escapes take bytes that give no text, so much more is read than was asked for.
    const stop = Math.min(end, offset + 16 * maxBytes + 4096);
    const text = decodeScalar(source.text(offset, stop), style, this.column);
    return stop < end && text.length < maxBytes ? this.content() : text;
  }

  private scalarKind(): ScalarKind {
    const { table, bytes } = this.source;
    if (table.has(this.node, Flag.TaggedAsText)) return 'string';
    if (!table.has(this.node, Flag.TaggedAsOther)) {
      if (this.style !== Style.Plain) return 'string';
      if (this.offset < this.cell(Cell.End) && !mayBeTyped(bytes[this.offset]!)) return 'string';
    }
    return plainKind(this.content());
  }
}

/** Most keys are plain ASCII, and are told from `key` without being decoded. */
function isKey(source: Source, node: number, key: string): boolean {
  const { table, bytes } = source;
  if (table.styleOf(node) === Style.Plain) {
    const start = table.get(node, Cell.Start);
    const length = table.get(node, Cell.End) - start;
    let same = 0;
    while (same < length && bytes[start + same]! < 0x80 && bytes[start + same] === key.charCodeAt(same))
      same++;
    if (same === length) return length === key.length;
    if (
      bytes[start + same]! < 0x80 &&
      bytes[start + same]! > Byte.Space &&
      bytes[start + same - 1] !== Byte.Space
    )
      return false;
  }
  return new Span(source, node).content() === key;
}
