// Lines of bytes, as `patch` counts them: only a line feed ends one.

export const LINE_FEED = 0x0a;

/** The start of the line that holds the byte at `offset`. */
export function lineStart(bytes: Buffer, offset: number): number {
  return offset > 0 ? bytes.lastIndexOf(LINE_FEED, offset - 1) + 1 : 0;
}

/** The offset after the line that holds the byte at `offset`, and after its line feed. */
export function lineEnd(bytes: Buffer, offset: number): number {
  return bytes.indexOf(LINE_FEED, offset) + 1 || bytes.length;
}

/** Each line with its line feed. The last may have none. */
export function* linesOf(bytes: Buffer): Generator<Buffer, void> {
  for (let at = 0; at < bytes.length;) yield bytes.subarray(at, (at = lineEnd(bytes, at)));
}

/**
 * How many lines `linesOf` gives. A hunk's line number may need the whole file counted, so this reads four
 * bytes at a time.
 */
export function lineCount(bytes: Buffer): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = bytes.length > 0 && bytes.at(-1) !== LINE_FEED ? 1 : 0;
  let at = 0;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    const other = view.getInt32(at, true) ^ 0x0a0a0a0a;
    // A line feed is now a zero byte. This sets the top bit of each zero byte, and the product adds those
    // bits up.
    const zeros = ~(((other & 0x7f7f7f7f) + 0x7f7f7f7f) | other) & 0x80808080;
    count += Math.imul(zeros >>> 7, 0x01010101) >>> 24;
  }
  for (; at < bytes.length; at++) if (bytes[at] === LINE_FEED) count++;
  return count;
}
