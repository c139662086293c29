// Shares out the text between the children of an element that was not edited.
import { Column, type Source } from '../reading/source.js';
import { firstWhere } from '../../../tree/binary-search.js';

/**
 * The byte offsets within the text before a child, or after the last. From `start` it is the rest of the line
 * before, from `foreignStart` foreign content, and from `spaceStart` white space and comments.
 */
export interface Gap {
  readonly start: number;
  readonly foreignStart: number;
  readonly spaceStart: number;
  readonly end: number;
}

/** The comments and white space that end a line. The lookahead makes a comment end at its first `-->`. */
const REST_OF_LINE = /^(?:[ \t]*<!--(?=(.*?-->))\1)*[ \t]*(?=[\r\n])/;

export function gapBefore(source: Source, parent: number, children: readonly number[], index: number): Gap {
  const [previous, next] = [children[index - 1], children[index]];
  const start =
    previous === undefined ? source.get(parent, Column.ContentStart) : source.get(previous, Column.End);
  const end = next === undefined ? source.get(parent, Column.ContentEnd) : source.get(next, Column.Start);
  const foreignStart =
    start + (REST_OF_LINE.exec(source.bytes.toString('latin1', start, end))?.[0].length ?? 0);
  const stretches = source.foreign.get(parent) ?? [];
  const foreign = stretches[firstWhere(stretches.length, (each) => stretches[each]!.start >= start)];
  return { start, foreignStart, spaceStart: foreign && foreign.end <= end ? foreign.end : foreignStart, end };
}

export function hasLineBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

/** Parts a text into the white space at its start, what lies between, and the white space at its end. */
export function splitPadding(text: string): [before: string, middle: string, after: string] {
  const start = text.search(/[^ \t\r\n]|$/);
  let end = text.length;
  while (end > start && ' \t\r\n'.includes(text[end - 1]!)) end--;
  return [text.slice(0, start), text.slice(start, end), text.slice(end)];
}

/** Parts white space after its last line break. */
export function splitIndent(space: string): [lineBreaks: string, indent: string] {
  const start = Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r')) + 1;
  return [space.slice(0, start), space.slice(start)];
}
