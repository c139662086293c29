import { viewOf } from '../../../document/bytes.js';
import { NO_TEXT } from '../../../document/value.js';

const POINT = 0x2e;
const ZERO = 0x30;
const MAX_DIGITS = 15;
/** A number with this many digits fits into a hash. */
const HASH_DIGITS = 9;
const HASH_FACTOR = 0x2c1b3c6d;
const NO_BYTES = Buffer.alloc(0);

/** The value of a plainly spelled whole number, and else -1. */
function wholeNumberAt(view: DataView, start: number, end: number): number {
  if (start === end || (end - start > 1 && view.getUint8(start) === ZERO)) return -1;
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = view.getUint8(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

function hashAt(view: DataView, start: number, end: number): number {
  const number = end - start <= HASH_DIGITS ? wholeNumberAt(view, start, end) : -1;
  if (number >= 0) return number;
  let hash = 1;
  let at = start;
  for (; at + 4 <= end; at += 4)
    hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(at, true), HASH_FACTOR);
  for (; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ view.getUint8(at), HASH_FACTOR);
  return (hash ^ (hash >>> 15)) | 0x80000000;
}

/**
 * One text for each row, such as its id, held as a range of bytes. A million strings would cost more to make and
 * to look up than the whole file does to read.
 */
export class TextColumn {
  /** The texts that do not lie in the file as they are. Their starts are stored as `~start`. */
  private spilled = NO_BYTES;
  private readonly spilledView: DataView;
  private readonly fileView: DataView;

  /**
   * `ranges` is as in `FieldRanges`. For the rows that it does not know, `textOf` is asked. So it is for a text
   * such as `1.0`, since only the row tells whether that is the number 1.
   */
  constructor(
    private readonly file: Buffer,
    private readonly ranges: Int32Array,
    textOf: (row: number) => string | undefined,
  ) {
    let used = 0;
    for (let cell = 0; cell < ranges.length; cell += 2) {
      const end = ranges[cell + 1]!;
      if (end === NO_TEXT || (end !== 0 && !(file[end - 2] === POINT && file[end - 1] === ZERO))) continue;
      const text = textOf(cell / 2);
      ranges[cell] = ~used;
      if (text !== undefined) used = this.spill(text, used);
      ranges[cell + 1] = text === undefined ? NO_TEXT : used;
    }
    this.fileView = viewOf(file);
    this.spilledView = viewOf(this.spilled);
  }

  static of(texts: readonly string[]): TextColumn {
    return new TextColumn(NO_BYTES, new Int32Array(texts.length * 2), (at) => texts[at]);
  }

  get count(): number {
    return this.ranges.length / 2;
  }

  has(row: number): boolean {
    return this.end(row) !== NO_TEXT;
  }

  /** In bytes. */
  private length(row: number): number {
    return this.end(row) - this.start(row);
  }

  text(row: number): string {
    const bytes = this.ranges[row * 2]! < 0 ? this.spilled : this.file;
    return bytes.toString('utf8', this.start(row), this.end(row));
  }

  /** The value of a plainly spelled whole number of up to 15 digits, and else -1. */
  wholeNumber(row: number): number {
    return this.length(row) > MAX_DIGITS ? -1 : wholeNumberAt(this.view(row), this.start(row), this.end(row));
  }

  /** A hash of each text. A small whole number is its own hash, and all others are negative. */
  hashes(): Int32Array {
    const hashes = new Int32Array(this.count);
    for (let row = 0; row < hashes.length; row++) {
      if (this.has(row)) hashes[row] = hashAt(this.view(row), this.start(row), this.end(row));
    }
    return hashes;
  }

  equals(row: number, other: TextColumn, otherRow: number): boolean {
    if (this.length(row) !== other.length(otherRow)) return false;
    const view = this.view(row);
    const otherView = other.view(otherRow);
    const end = this.end(row);
    const shift = other.end(otherRow) - end;
    let at = this.start(row);
    while (at + 4 <= end && view.getInt32(at, true) === otherView.getInt32(at + shift, true)) at += 4;
    while (at < end && view.getUint8(at) === otherView.getUint8(at + shift)) at++;
    return at === end;
  }

  private view(row: number): DataView {
    return this.ranges[row * 2]! < 0 ? this.spilledView : this.fileView;
  }

  private start(row: number): number {
    const start = this.ranges[row * 2]!;
    return start < 0 ? ~start : start;
  }

  private end(row: number): number {
    return this.ranges[row * 2 + 1]!;
  }

  /** Gives the offset after the text. */
  private spill(text: string, at: number): number {
    const room = at + text.length * 3;
    if (room > this.spilled.length) this.spilled = Buffer.concat([this.spilled], room * 2);
    // Short texts are copied faster by a loop than by a call into Node.
    for (let index = 0; index < text.length; index++) {
      if (text.charCodeAt(index) >= 0x80) return at + this.spilled.write(text, at);
      this.spilled[at + index] = text.charCodeAt(index);
    }
    return at + text.length;
  }
}
