// Goes through nested items in the order of a walk, without making a table or a value for any of them.
import { Byte } from '../../../document/bytes.js';
import { type ItemFields, type ItemReader, type Kind, NO_TEXT } from '../../../document/value.js';
import { FieldReader, plainStringEnd } from './field-ranges.js';
import { bareValueEnd, type MemberTable, NO_SLOT, skipPunctuation, stringEnd } from './member-table.js';
import type { Source } from './source.js';

/** An unchanged container, as a `Span` is one. */
interface Container {
  readonly source: Source;
  readonly kind: Kind;
  readonly table: MemberTable;
  indexOfKey(key: string): number;
  containerAt(start: number, slot: number): Container;
}

/** Items at one depth share their indentation, so each depth has a field reader. Deeper ones share the last. */
const FIELD_READERS = 32;

/** A list of children that is being read. */
interface OpenList {
  /** Where the search for the next member starts. */
  at: number;
  /** The offset of the closing bracket. */
  readonly stop: number;
  readonly hasKeys: boolean;
  /** The slot of the next container among its members. */
  nextSlot: number;
  nextIndex: number;
}

export class JsonItemReader implements ItemReader {
  readonly bytes: Buffer;
  depth = 0;
  index = 0;
  id = 0;
  labelStart = 0;
  labelEnd = NO_TEXT;
  private readonly open: OpenList[] = [];
  private readonly readers: FieldReader[] = [];
  /** The label's names and then those of the children, which are numbered alike in `ranges`. */
  private readonly keys: readonly string[];
  private readonly ranges: readonly Int32Array[];
  private member = 0;

  /** Reads `width` members of `list` from index `from` on, and all items within them. */
  constructor(
    private readonly list: Container,
    private readonly from: number,
    readonly width: number,
    private readonly fields: ItemFields,
  ) {
    this.bytes = list.source.bytes;
    this.keys = [...fields.label, ...fields.children];
    this.ranges = this.keys.map(() => new Int32Array(2));
  }

  next(): boolean {
    const { open, bytes } = this;
    const { source } = this.list;
    for (; open.length > 0; open.pop()) {
      const list = open[open.length - 1]!;
      let start = skipPunctuation(source, list.at);
      if (start >= list.stop) continue;
      if (list.hasKeys) start = skipPunctuation(source, stringEnd(source, start));
      const first = bytes[start];
      const slot = first === Byte.OpenObject || first === Byte.OpenArray ? list.nextSlot : NO_SLOT;
      if (slot === NO_SLOT) {
        list.at = first === Byte.Quote ? stringEnd(source, start) : bareValueEnd(bytes, start);
      } else {
        list.at = source.endOf(slot);
        list.nextSlot = source.slotAfter(slot);
      }
      this.index = list.nextIndex++;
      this.arriveAt(start, list.at, slot, list.hasKeys);
      return true;
    }
    if (this.member === this.width) return false;
    const { table, kind } = this.list;
    this.index = this.member++;
    const member = this.from + this.index;
    this.arriveAt(table.valueStart(member), table.end(member), table.slot(member), kind === 'object');
    return true;
  }

  private arriveAt(start: number, end: number, slot: number, hasKey: boolean): void {
    const { source } = this.list;
    const first = this.bytes[start];
    this.depth = this.open.length;
    this.id = source.idBase + start + 1;
    this.labelEnd = NO_TEXT;
    if (slot >= 0) {
      if (first === Byte.OpenObject) this.readObject(start, slot);
    } else if (slot === NO_SLOT && !hasKey) {
      if (first === Byte.Quote) this.setLabel(start + 1, plainStringEnd(this.bytes, source.view, start));
      else this.setLabel(start, end);
    }
  }

  private readObject(start: number, slot: number): void {
    const { keys, ranges } = this;
    const labelKeys = this.fields.label.length;
    const level = Math.min(this.depth, FIELD_READERS);
    const reader = (this.readers[level] ??= new FieldReader(this.list.source, keys, ranges));
    if (!reader.read(start, slot, 0)) return this.readEscapedObject(start, slot);
    let key = 0;
    while (key < labelKeys && ranges[key]![0] === 0) key++;
    if (key < labelKeys) this.setLabel(ranges[key]![0]!, ranges[key]![1]!);
    for (key = labelKeys; key < keys.length; key++) {
      if (reader.slots[key] !== NO_SLOT) return this.openList(ranges[key]![0]!, reader.slots[key]!);
    }
  }

  /** Finds the children of an object that the field reader gave up on. */
  private readEscapedObject(start: number, slot: number): void {
    const object = this.list.containerAt(start, slot);
    for (const key of this.fields.children) {
      const index = object.indexOfKey(key);
      const children = index < 0 ? NO_SLOT : object.table.slot(index);
      if (children !== NO_SLOT) return this.openList(object.table.valueStart(index), children);
    }
  }

  private setLabel(start: number, end: number): void {
    this.labelStart = start;
    this.labelEnd = end > start ? end : NO_TEXT;
  }

  private openList(start: number, slot: number): void {
    const stop = this.list.source.endOf(slot) - 1;
    const hasKeys = this.bytes[start] === Byte.OpenObject;
    this.open.push({ at: start + 1, stop, hasKeys, nextSlot: slot + 1, nextIndex: 0 });
  }
}
