import { NO_TEXT } from '../../../document/value.js';

const ZERO = 0x30;
const MAX_DIGITS = 15;

/** The value of a plainly spelled whole number of up to 15 digits, and else -1. */
export function wholeNumberAt(bytes: Uint8Array, start: number, end: number): number {
  if (start === end || end - start > MAX_DIGITS || (end - start > 1 && bytes[start] === ZERO)) return -1;
  let number = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at]! - ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/**
 * One text for each row, such as its id, held as a range of bytes. A million strings would cost more to make and
 * to look up than the whole file does to read.
 */
export class TextColumn {
  /** The texts that do not lie in the file as they are. Their starts are stored as `~start`. */
  private spilled = Buffer.alloc(0);

  /** `ranges` is as in `FieldRanges`. For the rows that it does not know, `textOf` is asked. */
  constructor(
    private readonly file: Buffer,
    private readonly ranges: Int32Array,
    textOf: (row: number) => string | undefined,
  ) {
    let used = 0;
    for (let cell = 0; cell < ranges.length; cell += 2) {
      if (ranges[cell + 1] !== 0) continue;
      const text = textOf(cell / 2);
      ranges[cell] = ~used;
      if (text !== undefined) used = this.spill(text, used);
      ranges[cell + 1] = text === undefined ? NO_TEXT : used;
    }
  }

  get count(): number {
    return this.ranges.length / 2;
  }

  has(row: number): boolean {
    return this.end(row) !== NO_TEXT;
  }

  bytes(row: number): Buffer {
    return this.ranges[row * 2]! < 0 ? this.spilled : this.file;
  }

  start(row: number): number {
    const start = this.ranges[row * 2]!;
    return start < 0 ? ~start : start;
  }

  end(row: number): number {
    return this.ranges[row * 2 + 1]!;
  }

  text(row: number): string {
    return this.bytes(row).toString('utf8', this.start(row), this.end(row));
  }

  /** As `wholeNumberAt`. */
  wholeNumber(row: number): number {
    return wholeNumberAt(this.bytes(row), this.start(row), this.end(row));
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
