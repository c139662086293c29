// Steps through the bytes between tokens, of which the parser's events say nothing.
import { Byte } from '../../../document/bytes.js';

export const HASH = 0x23;

export function isBreak(byte: number | undefined): boolean {
  return byte === Byte.LineFeed || byte === Byte.Return;
}

export function isBlank(byte: number | undefined): boolean {
  return byte === Byte.Space || byte === Byte.Tab;
}

/** Whether an indicator may end before this byte. */
export function isSeparator(byte: number | undefined): boolean {
  return byte === undefined || byte <= Byte.Space;
}

function isByteOrderMark(bytes: Buffer, at: number): boolean {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
}

/** A byte-order mark before a line is not a part of it. */
export function lineStart(bytes: Buffer, at: number): number {
  let start = at;
  while (start > 0 && !isBreak(bytes[start - 1])) start--;
  return start < at && isByteOrderMark(bytes, start) ? start + 3 : start;
}

/** The offset of the line's break, or the length of the text. */
export function lineEnd(bytes: Buffer, at: number): number {
  while (at < bytes.length && !isBreak(bytes[at])) at++;
  return at;
}

export function afterBreak(bytes: Buffer, at: number): number {
  const isPair = bytes[at] === Byte.Return && bytes[at + 1] === Byte.LineFeed;
  return Math.min(bytes.length, at + (isPair ? 2 : 1));
}

/** The start of the line break that ends at `at`, or `at` if none does. */
export function beforeBreak(bytes: Buffer, at: number): number {
  if (bytes[at - 1] === Byte.LineFeed && bytes[at - 2] === Byte.Return) return at - 2;
  return isBreak(bytes[at - 1]) ? at - 1 : at;
}

export function afterBlanks(bytes: Buffer, at: number): number {
  while (isBlank(bytes[at])) at++;
  return at;
}

/** The next token from `at` on, past white space and comments. */
export function nextToken(bytes: Buffer, at: number): number {
  for (; at < bytes.length; at++) {
    if (bytes[at] === HASH) at = lineEnd(bytes, at) - 1;
    else if (bytes[at]! > Byte.Space) break;
  }
  return at;
}

/** Like `nextToken` between documents, where each may have a byte-order mark. */
export function nextDocumentToken(bytes: Buffer, at: number): number {
  for (at = nextToken(bytes, at); isByteOrderMark(bytes, at);) {
    if (!/^(---|[#%])/.test(bytes.toString('latin1', at + 3, at + 6))) break;
    at = nextToken(bytes, at + 3);
  }
  return at;
}
