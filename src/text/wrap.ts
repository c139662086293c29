import { printable } from './printable.js';
import { fitting, graphemeAfter } from './width.js';

/** A user's text as printable lines, broken at its own line breaks and, where it can be, between words. */
function* wrapped(text: string, columns: number): Generator<string, void> {
  for (const paragraph of text.split(/\r\n|\n/)) {
    let rest = printable(paragraph);
    do {
      let line = fitting(rest, columns) || rest.slice(0, graphemeAfter(rest, 0));
      const space = line.length < rest.length ? rest.lastIndexOf(' ', line.length) : -1;
      if (space > line.length / 3) line = line.slice(0, space);
      yield line;
      rest = rest.slice(line.length + (rest[line.length] === ' ' ? 1 : 0));
    } while (rest !== '');
  }
}

/** Wraps a user's text to a width, between words where it can, and returns the first `limit` lines. */
export function wrappedLines(text: string, columns: number, limit: number): string[] {
  const lines: string[] = [];
  for (const line of wrapped(text, columns)) if (lines.push(line) >= limit) break;
  return lines;
}
