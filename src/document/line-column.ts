import { Byte, byteOrderMarkLength, viewOf } from './bytes.js';

/** Both count from 1. A column counts characters, not bytes. */
interface LineColumn {
  readonly line: number;
  readonly column: number;
}

/** Whether four bytes are all ASCII and none is a control character. */
function isPlain(word: number): boolean {
  return (((word - 0x20202020) | 0 | word) & 0x80808080) === 0;
}

/** Turns byte offsets into lines and columns. Offsets asked for in rising order cost one pass in all. */
export class LineCounter {
  private offset = 0;
  private line = 1;
  private column = 1;

  constructor(private readonly bytes: Uint8Array) {}

  locate(offset: number): LineColumn {
    const { bytes } = this;
    if (offset < this.offset) [this.offset, this.line, this.column] = [0, 1, 1];
    const view = viewOf(bytes);
    let { line, column } = this;
    for (let at = this.offset || byteOrderMarkLength(bytes); at < offset; at++) {
      for (; at + 4 < offset && isPlain(view.getInt32(at, true)); at += 4) column += 4;
      const byte = bytes[at]!;
      if (byte === Byte.LineFeed || (byte === Byte.Return && bytes[at + 1] !== Byte.LineFeed)) {
        line++;
        column = 1;
      } else if ((byte & 0xc0) !== 0x80) {
        column++;
      }
    }
    [this.offset, this.line, this.column] = [offset, line, column];
    return { line, column };
  }
}
