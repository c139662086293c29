import { LINE_FEED, lineCount, lineEnd, linesOf, lineStart } from './lines.js';

/** The whole lines `[start, end)` of the old text, in bytes, give way to the whole lines of `text`. */
export interface LineChange {
  readonly start: number;
  readonly end: number;
  readonly text: Buffer;
}

/** Whole lines `[start, end)` of the old text that the chunk with this index still holds. */
interface Anchor {
  readonly chunk: number;
  readonly start: number;
  readonly end: number;
}

const MIN_ANCHOR_BYTES = 4096;
const MAX_ANCHORS = 100;

/** Past these, a stretch is shown as removed and added whole: the least diff takes quadratic time to find. */
const MAX_COMPARED_BYTES = 4 << 20;
const MAX_EDIT_LINES = 1000;

/** Long chunks that are views of the old text, in the order of both texts. Of two that swapped, the longer. */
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

/** What lies between the anchors. */
function gapsOf(old: Buffer, chunks: readonly Buffer[]): LineChange[] {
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
function trimmed(old: Buffer, { start, end, text }: LineChange): LineChange {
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
async function refined(old: Buffer, change: LineChange): Promise<LineChange[]> {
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
  for (const gap of gapsOf(old, chunks)) {
    const change = trimmed(old, gap);
    if (change.start < change.end || change.text.length > 0) changes.push(...(await refined(old, change)));
  }
  return changes;
}
