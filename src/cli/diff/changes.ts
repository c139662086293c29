import { LINE_FEED, lineCount, lineEnd, linesOf, lineStart } from './lines.js';

/** Replaces the bytes `[start, end)` of the old text with `text`. Both are whole lines. */
export interface LineChange {
  readonly start: number;
  readonly end: number;
  readonly text: Buffer;
}

/**
 * Lines known to be unchanged: the bytes `[start, end)` of the old text, which the new text has in chunk
 * `chunk`.
 */
interface Anchor {
  readonly chunk: number;
  readonly start: number;
  readonly end: number;
}

const MIN_ANCHOR_BYTES = 4096;
const MAX_ANCHORS = 100;

/**
 * A change beyond these limits is shown as one removal and one addition: a minimal diff takes quadratic time.
 */
const MAX_COMPARED_BYTES = 4 << 20;
const MAX_EDIT_LINES = 1000;

/**
 * Finds unchanged lines without comparing any: they are in the long chunks that share memory with the old
 * text. Anchors must be in the same order in both texts, so where a move swapped two, the longer one is kept
 * and the shorter shows as the change.
 */
function anchorsIn(old: Buffer, chunks: readonly Buffer[]): Anchor[] {
  const candidates = chunks.flatMap((bytes, chunk): Anchor[] => {
    const offset = bytes.byteOffset - old.byteOffset;
    if (bytes.buffer !== old.buffer || offset < 0 || offset >= old.length) return [];
    if (bytes.length < MIN_ANCHOR_BYTES) return [];
    const [start, end] = [offset + lineEnd(bytes, 0), offset + lineStart(bytes, bytes.length)];
    return start < end ? [{ chunk, start, end }] : [];
  });
  const anchors: Anchor[] = [];
  for (const next of candidates.sort((a, b) => b.end - b.start - (a.end - a.start)).slice(0, MAX_ANCHORS)) {
    const keepsOrder = (other: Anchor): boolean =>
      other.chunk < next.chunk ? other.end <= next.start : next.end <= other.start;
    if (anchors.every(keepsOrder)) anchors.push(next);
  }
  return anchors.sort((a, b) => a.chunk - b.chunk);
}

/** One change for each gap between anchors. It may still include lines that did not change. */
function changesBetweenAnchors(old: Buffer, chunks: readonly Buffer[]): LineChange[] {
  const gaps: LineChange[] = [];
  const anchors = new Map(anchorsIn(old, chunks).map((anchor) => [anchor.chunk, anchor]));
  let start = 0;
  let parts: Buffer[] = [];
  for (const [index, bytes] of chunks.entries()) {
    const anchor = anchors.get(index);
    if (!anchor) {
      parts.push(bytes);
      continue;
    }
    const offset = bytes.byteOffset - old.byteOffset;
    parts.push(old.subarray(offset, anchor.start));
    gaps.push({ start, end: anchor.start, text: Buffer.concat(parts) });
    start = anchor.end;
    parts = [bytes.subarray(anchor.end - offset)];
  }
  return [...gaps, { start, end: old.length, text: Buffer.concat(parts) }];
}

/** The same change without the lines that both sides start or end with. */
function trimCommonLines(old: Buffer, { start, end, text }: LineChange): LineChange {
  const before = old.subarray(start, end);
  const most = Math.min(before.length, text.length);
  let head = 0;
  while (head < most && before[head] === text[head]) head++;
  if (head === before.length && head === text.length) return { start: end, end, text: text.subarray(head) };
  head = lineStart(before, head);
  let tail = 0;
  while (tail < most - head && before[before.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
  const startsLine = (bytes: Buffer): boolean => (bytes[bytes.length - 1 - tail] ?? LINE_FEED) === LINE_FEED;
  if (!startsLine(before) || !startsLine(text)) tail = before.length - lineEnd(before, before.length - tail);
  return { start: start + head, end: end - tail, text: text.subarray(head, text.length - tail) };
}

/** Splits a change around the lines inside it that stay. */
async function splitAtCommonLines(old: Buffer, change: LineChange): Promise<LineChange[]> {
  const sides = [old.subarray(change.start, change.end), change.text];
  if (sides.some((side) => side.length > MAX_COMPARED_BYTES || lineCount(side) < 2)) return [change];
  // In Latin-1 a string's length is its length in bytes.
  const [before, after] = sides.map((side) => Array.from(linesOf(side), (line) => line.toString('latin1')));
  const { diffArrays } = await import('diff');
  const parts = diffArrays(before!, after!, { maxEditLength: MAX_EDIT_LINES });
  if (!parts) return [change];
  const changes: LineChange[] = [];
  let at = change.start;
  for (const { value, added, removed } of parts) {
    const bytes = Buffer.from(value.join(''), 'latin1');
    const start = at;
    if (!added) at += bytes.length;
    if (added || removed) changes.push({ start, end: at, text: added ? bytes : Buffer.alloc(0) });
  }
  return changes;
}

/**
 * The changes, in order, that turn `old` into the text of `chunks`. Chunks that are views of `old`, as most
 * of an edited document's are, are not read, so the cost follows the edit and not the file.
 */
export async function lineChanges(old: Buffer, chunks: readonly Buffer[]): Promise<LineChange[]> {
  const changes: LineChange[] = [];
  for (const gap of changesBetweenAnchors(old, chunks)) {
    const change = trimCommonLines(old, gap);
    if (change.start < change.end || change.text.length > 0)
      changes.push(...(await splitAtCommonLines(old, change)));
  }
  return changes;
}
