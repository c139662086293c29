// How a body is spelled in the file. It is Markdown, but its lines must not become items, so those that would are
// escaped. Reading undoes exactly those escapes.
import { FENCE } from './label.js';
import { columnAfter, indentOf, isBlank, linesOf } from './lines.js';
import { BULLET } from './marker.js';

/** The start of a line that makes an item, or a heading of the line above it. Any backslashes are escapes. */
const ITEM_START = new RegExp(String.raw`^(?:(?:#{1,6}|${BULLET})(?:[ \t]|$)|(?:=+|-+)[ \t]*$)`);
const BEFORE_SIGN = /^([ \t]*\d*)(\\*)/;

/** For each line, whether a code fence is open above it. */
export function fencedLines(lines: readonly string[]): boolean[] {
  let fence: string | undefined;
  return lines.map((line) => {
    const text = line.trimStart();
    const isInside = fence !== undefined;
    if (fence === undefined) fence = FENCE.test(text) ? /^(`+|~+)/.exec(text)![0] : undefined;
    else if (text.startsWith(fence) && /^(`+|~+)\s*$/.test(text)) fence = undefined;
    return isInside;
  });
}

/** Changes each line outside a code fence that makes an item once the backslashes before its sign are gone. */
function withItemLines(
  lines: readonly string[],
  change: (before: string, after: string) => string,
): string[] {
  const isFenced = fencedLines(lines);
  return lines.map((line, index) => {
    if (isFenced[index]) return line;
    const bare = line.replace(BEFORE_SIGN, '$1').trimStart();
    const followsText = index > 0 && !isBlank(lines[index - 1]!);
    const isRule = !followsText && /^(?:=+|--+)\s*$/.test(bare);
    if (isRule || !ITEM_START.test(bare)) return line;
    const before = BEFORE_SIGN.exec(line)![1]!;
    return change(before, line.slice(before.length));
  });
}

export function escapedLines(lines: readonly string[]): string[] {
  return withItemLines(lines, (before, after) => `${before}\\${after}`);
}

export function unescapedLines(lines: readonly string[]): string[] {
  return withItemLines(lines, (before, after) => before + after.replace(/^\\/, ''));
}

/** A line of an item's prose, moved from that item's `indent` to the left margin. */
export function atMargin(line: string, indent: string): string {
  if (line.startsWith(indent)) return line.slice(indent.length);
  const own = indentOf(line);
  return ' '.repeat(Math.max(0, columnAfter(own) - columnAfter(indent))) + line.slice(own.length);
}

/** Prose as the user sees it. */
export function bodyText(prose: string, indent: string): string {
  const lines = linesOf(prose).map((line) => atMargin(line, indent));
  return (prose.includes('\\') ? unescapedLines(lines) : lines).join('\n');
}
