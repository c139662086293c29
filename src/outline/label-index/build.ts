// Reads the labels of the next items of a walk into a block.
import { isAscii } from 'node:buffer';
import { viewOf } from '../../document/bytes.js';
import { type ItemReader, NO_TEXT } from '../../document/value.js';
import { childPosition } from '../../tree/tree.js';
import type { ItemPosition } from '../item.js';
import { labelOf, showsIndex } from '../label.js';
import type { Outline } from '../outline.js';
import { composedBytes, type LabelBlock, MAX_BLOCK_ITEMS, NO_PARENT, SEPARATOR } from './block.js';

/**
 * A block ends after the label that takes it past this size. As a string, a larger one would count as a large object
 * for V8, which frees those late.
 */
const MAX_BYTES = 60_000;

/** A longer label is not stored. No more of the file than `LONGEST_SOURCE` is decoded to find that out. */
const LONGEST_LABEL = 1 << 14;
const LONGEST_SOURCE = 1 << 20;

/** The separator, and half a surrogate pair, which UTF-8 cannot hold. */
const UNSTORABLE = /[\0\p{Cs}]/u;

/** A pause is offered after this much work. An item that is read from the bytes counts 1. */
const STEP_WORK = 128;
const WORK_OF_A_POSITION = 8;

/**
 * Whether a block ends before the item with this id, as it does for one id in `spacing`. Since ids outlast
 * edits, the blocks around a change keep their bounds.
 */
function startsBlock(id: number, spacing: number): boolean {
  const mixed = Math.imul(id, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 8) % spacing === 0;
}

/** Makes the blocks of one outline, one at a time. */
export class BlockBuilder {
  private readonly bytes = Buffer.allocUnsafe(MAX_BYTES + 3 * LONGEST_LABEL + 8);
  private readonly view = viewOf(this.bytes);
  private readonly ends = new Uint32Array(MAX_BLOCK_ITEMS);
  private readonly parents = new Uint16Array(MAX_BLOCK_ITEMS);
  private readonly indexes = new Uint16Array(MAX_BLOCK_ITEMS);
  private unstored: number[] = [];
  private showsIndexes = false;
  private count = 0;
  private used = 0;
  private work = 0;
  /** For each level of the block, the rank of its latest item. */
  private latest: number[] = [];
  /** For each level, the latest position that was made in it, and that item's rank. */
  private placed: { rank: number; position: ItemPosition }[] = [];
  /** Set when the block is full. */
  private next: number[] | undefined;
  private parent!: ItemPosition;
  private from = 0;

  /** A block has about `spacing` items. */
  constructor(
    private readonly outline: Outline,
    private readonly spacing: number,
  ) {}

  /** The block that starts with child `from` of `parent`. It yields to offer a pause. */
  *build(parent: ItemPosition, from: number): Generator<undefined, LabelBlock> {
    const { outline } = this;
    [this.parent, this.from, this.next, this.showsIndexes] = [parent, from, undefined, false];
    [this.count, this.used, this.unstored, this.latest, this.placed] = [0, 0, [], [], []];
    for (let above = parent, index = from; !this.next;) {
      const level = above.depth - parent.depth;
      const indexInBlock = level === 0 ? index - from : index;
      if (index < outline.childCount(above.node)) {
        const reader = outline.itemReader?.(above, index);
        if (reader) {
          while (this.addFrom(reader, level, indexInBlock)) yield;
          index += reader.width;
        } else {
          above = childPosition(outline, above, index);
          index = 0;
          if (this.addItem(above.node.value.id, level, indexInBlock)) this.addLabelOf(above);
        }
      } else if (level === 0) {
        this.next = [indexInBlock];
      } else {
        index = above.index + 1;
        above = above.parent!;
      }
      if (this.hasWorked()) yield;
    }
    return this.finish();
  }

  private hasWorked(): boolean {
    if (++this.work < STEP_WORK) return false;
    this.work = 0;
    return true;
  }

  /** Adds the reader's items, whose first is at this level and index. Says whether it stopped only for a pause. */
  private addFrom(reader: ItemReader, level: number, index: number): boolean {
    const source = viewOf(reader.bytes);
    while (reader.next()) {
      const { depth, labelStart, labelEnd } = reader;
      if (!this.addItem(reader.id, level + depth, depth === 0 ? index + reader.index : reader.index)) break;
      if (labelEnd === NO_TEXT || labelEnd - labelStart > LONGEST_LABEL)
        this.addLabelOf(this.place(level + depth));
      else this.copyLabel(source, labelStart, labelEnd);
      if (this.hasWorked()) return true;
    }
    return false;
  }

  /** Begins the next item. If the block is to end before it, notes that and gives `false`. */
  private addItem(id: number, level: number, index: number): boolean {
    const { count, latest, indexes } = this;
    if (count > 0 && (count === MAX_BLOCK_ITEMS || this.used >= MAX_BYTES || startsBlock(id, this.spacing))) {
      this.next = [...latest.slice(0, level).map((rank) => indexes[rank]!), index];
      return false;
    }
    this.parents[count] = level === 0 ? NO_PARENT : latest[level - 1]!;
    indexes[count] = index;
    latest[level] = count;
    return true;
  }

  /** The position of the latest item at a level. Only those ancestors are made that were not made before. */
  private place(level: number): ItemPosition {
    const { latest, placed, indexes } = this;
    let known = level;
    while (known >= 0 && placed[known]?.rank !== latest[known]) known--;
    let position = placed[known]?.position ?? this.parent;
    for (let below = known + 1; below <= level; below++) {
      const rank = latest[below]!;
      position = childPosition(this.outline, position, indexes[rank]! + (below === 0 ? this.from : 0));
      placed[below] = { rank, position };
    }
    return position;
  }

  private addLabelOf(position: ItemPosition): void {
    const label = labelOf(this.outline, position, LONGEST_SOURCE);
    if (position.parent === this.parent) this.showsIndexes ||= showsIndex(this.outline, position);
    this.work += WORK_OF_A_POSITION + (label.length >> 8);
    if (label.length > LONGEST_LABEL || UNSTORABLE.test(label)) this.unstored.push(this.count);
    else this.used += this.bytes.write(label, this.used);
    this.endLabel();
  }

  /** Short texts are copied faster by a loop than by a call into Node. */
  private copyLabel(source: DataView, start: number, end: number): void {
    const { view } = this;
    let to = this.used;
    let at = start;
    for (; at + 4 <= end; at += 4, to += 4) view.setInt32(to, source.getInt32(at, true), true);
    while (at < end) view.setUint8(to++, source.getUint8(at++));
    this.used = to;
    this.endLabel();
  }

  private endLabel(): void {
    this.ends[this.count++] = this.used;
    this.bytes[this.used++] = 0;
  }

  private finish(): LabelBlock {
    const { count } = this;
    const written = this.bytes.subarray(0, this.used);
    const composed = composedBytes(written);
    const ends = this.ends.slice(0, count);
    for (let rank = 0, end = -1; composed !== written && rank < count; rank++)
      ends[rank] = end = composed.indexOf(SEPARATOR, end + 1);
    return {
      bytes: Buffer.from(composed),
      isAscii: isAscii(composed),
      ends,
      parents: this.parents.slice(0, count),
      indexes: this.indexes.slice(0, count),
      unstored: this.unstored,
      width: this.indexes[this.latest[0]!]! + 1,
      height: this.latest.length,
      showsIndexes: this.showsIndexes,
      next: this.next!,
    };
  }
}
