import { Byte } from '../../../document/bytes.js';
import { ScanFault } from './fault.js';

// Each function checks one token and returns the offset after it. None reads at or past `limit`.

/** Returned for a token that is still open at `limit`. */
export const UNFINISHED = -1;

const FOUR_SPACES = 0x20202020;
const WORDS = ['true', 'false', 'null', 'NaN', 'Infinity', '-Infinity'];
const SIMPLE_ESCAPES = '"\\/bfnrt';

/** Index of the lowest byte of a little-endian word that is not zero. */
function lowestByte(word: number): number {
  return (31 - Math.clz32(word & -word)) >> 3;
}

/** Passes a run of spaces four at a time. It may stop up to three spaces short of `limit`. */
export function skipSpaces(view: DataView, offset: number, limit: number): number {
  for (const last = limit - 4; offset <= last; offset += 4) {
    const other = view.getInt32(offset, true) ^ FOUR_SPACES;
    if (other !== 0) return offset + lowestByte(other);
  }
  return offset;
}

/**
 * Passes the plain characters of a string four at a time, up to a quote, a backslash or a control
 * character. It may stop up to three bytes short of `limit`.
 */
export function skipPlainText(view: DataView, offset: number, limit: number): number {
  for (const last = limit - 4; offset <= last; offset += 4) {
    const word = view.getInt32(offset, true);
    // Subtracting n from each byte sets the top bit of those below n. Flipping bit 1 moves the
    // quote (0x22) to 0x20, so that one test finds both it and the controls.
    const low = ((word ^ 0x02020202) - 0x21212121) | 0;
    const backslash = ((word ^ 0x5c5c5c5c) - 0x01010101) | 0;
    const found = (low | backslash) & ~word & 0x80808080;
    if (found !== 0) return offset + lowestByte(found);
  }
  return offset;
}

/** `offset` is at a backslash inside a string. */
export function scanEscape(bytes: Uint8Array, offset: number, limit: number): number {
  if (offset + 1 >= limit) return UNFINISHED;
  const letter = bytes[offset + 1]!;
  if (SIMPLE_ESCAPES.includes(String.fromCharCode(letter))) return offset + 2;
  if (letter !== Byte.LowerU) {
    throw new ScanFault('unexpected', offset, 'unknown escape in a string; write a backslash as \\\\');
  }
  for (let at = offset + 2; at < offset + 6; at++) {
    if (at >= limit) return UNFINISHED;
    const lower = bytes[at]! | 0x20;
    if (!isDigit(bytes[at]!) && (lower < 0x61 || lower > 0x66)) {
      throw new ScanFault('unexpected', offset, 'a \\u escape needs four hexadecimal digits');
    }
  }
  return offset + 6;
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}

function scanDigits(bytes: Uint8Array, offset: number, limit: number): number {
  if (offset >= limit) return UNFINISHED;
  if (!isDigit(bytes[offset]!)) throw new ScanFault('unexpected', offset, 'expected a digit');
  do offset++;
  while (offset < limit && isDigit(bytes[offset]!));
  return offset;
}

/** A number that reaches `limit` is complete only if the text ends there. */
export function scanNumber(bytes: Uint8Array, offset: number, limit: number): number {
  const first = bytes[offset] === Byte.Minus ? offset + 1 : offset;
  let end = scanDigits(bytes, first, limit);
  if (end > first + 1 && bytes[first] === Byte.Zero) {
    throw new ScanFault('unexpected', offset, 'a number cannot have a leading zero');
  }
  if (end !== UNFINISHED && end < limit && bytes[end] === Byte.Dot) end = scanDigits(bytes, end + 1, limit);
  if (end !== UNFINISHED && end < limit && (bytes[end] === Byte.LowerE || bytes[end] === Byte.UpperE)) {
    const signed = end + 1 < limit && (bytes[end + 1] === Byte.Plus || bytes[end + 1] === Byte.Minus);
    end = scanDigits(bytes, end + (signed ? 2 : 1), limit);
  }
  return end;
}

/** One of the six words that are values. Returns `offset` itself if none starts there. */
export function scanWord(bytes: Uint8Array, offset: number, limit: number): number {
  for (let choice = 0; choice < WORDS.length; choice++) {
    const word = WORDS[choice]!;
    let length = 0;
    while (
      length < word.length &&
      offset + length < limit &&
      bytes[offset + length] === word.charCodeAt(length)
    ) {
      length++;
    }
    if (length === word.length) return offset + length;
    if (offset + length === limit) return UNFINISHED;
  }
  return offset;
}

/** `offset` is at a slash. A line comment that reaches `limit` is complete only if the text ends there. */
export function scanComment(bytes: Uint8Array, offset: number, limit: number): number {
  const second = offset + 1 < limit ? bytes[offset + 1] : undefined;
  let at = offset + 2;
  if (second === Byte.Slash) {
    while (at < limit && bytes[at] !== Byte.LineFeed && bytes[at] !== Byte.Return) at++;
    return at;
  }
  if (second !== Byte.Star) throw new ScanFault('unexpected', offset, 'a comment starts with // or /*');
  for (; at + 1 < limit; at++) if (bytes[at] === Byte.Star && bytes[at + 1] === Byte.Slash) return at + 2;
  return UNFINISHED;
}
