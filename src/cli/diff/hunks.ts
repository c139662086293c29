import type { LineChange } from './changes.js';
import { LINE_FEED, lineCount, lineEnd, linesOf, lineStart } from './lines.js';

/** A line of a unified diff: its first character, and the rest with its line end. */
export interface DiffLine {
  readonly mark: ' ' | '-' | '+' | '@' | '\\';
  readonly text: Buffer;
}

interface Hunk {
  readonly start: number;
  end: number;
  readonly changes: LineChange[];
}

const CONTEXT_LINES = 3;
const NO_FINAL_NEWLINE: DiffLine = { mark: '\\', text: Buffer.from(' No newline at end of file\n') };

/** Changes whose contexts touch share a hunk. */
function hunksOf(old: Buffer, changes: readonly LineChange[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const change of changes) {
    let { start, end } = change;
    for (let line = 0; line < CONTEXT_LINES; line++)
      [start, end] = [lineStart(old, start - 1), lineEnd(old, end)];
    const last = hunks.at(-1);
    if (last && start <= last.end) {
      last.end = end;
      last.changes.push(change);
    } else {
      hunks.push({ start, end, changes: [change] });
    }
  }
  return hunks;
}

function* linesWithMark(mark: DiffLine['mark'], bytes: Buffer): Generator<DiffLine, void> {
  for (const text of linesOf(bytes)) {
    yield { mark, text };
    if (text.at(-1) !== LINE_FEED) yield NO_FINAL_NEWLINE;
  }
}

/** A range with no lines is named by the line before it. */
function rangeOf(firstLine: number, count: number): string {
  return `${count > 0 ? firstLine : firstLine - 1},${count}`;
}

/** The hunks of a unified diff. */
export function* hunkLines(old: Buffer, changes: readonly LineChange[]): Generator<DiffLine, void> {
  let at = 0;
  let oldLine = 1;
  let gained = 0;
  for (const hunk of hunksOf(old, changes)) {
    oldLine += lineCount(old.subarray(at, hunk.start));
    const oldCount = lineCount(old.subarray(hunk.start, hunk.end));
    const newCount = hunk.changes.reduce(
      (count, { start, end, text }) => count + lineCount(text) - lineCount(old.subarray(start, end)),
      oldCount,
    );
    yield {
      mark: '@',
      text: Buffer.from(`@ -${rangeOf(oldLine, oldCount)} +${rangeOf(oldLine + gained, newCount)} @@\n`),
    };
    at = hunk.start;
    for (const { start, end, text } of hunk.changes) {
      yield* linesWithMark(' ', old.subarray(at, start));
      yield* linesWithMark('-', old.subarray(start, end));
      yield* linesWithMark('+', text);
      at = end;
    }
    yield* linesWithMark(' ', old.subarray(at, hunk.end));
    at = hunk.end;
    oldLine += oldCount;
    gained += newCount - oldCount;
  }
}
