// Works on the short texts between values: white space, comments, anchors and tags.

const COMMENT = /(?<=^|[ \t\r\n])#[^\r\n]*/g;
const LINE_BREAK = /\r\n?|\n/g;

export function spaces(count: number): string {
  return ' '.repeat(Math.max(0, count));
}

export function hasBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

export function breakCount(text: string): number {
  return text.match(LINE_BREAK)?.length ?? 0;
}

export function withBreaks(text: string, lineBreak: string): string {
  return text.replace(LINE_BREAK, lineBreak);
}

/** Whether a gap holds more than white space: a comment, or the `...` that ends a document. */
export function hasContent(gap: string): boolean {
  return /[^ \t\r\n]/.test(gap);
}

export function hasEndMarker(gap: string): boolean {
  return /^\.\.\./m.test(gap);
}

/** Some readers take a `...` that ends no document for an empty one. A comment on its line stays. */
export function withoutEndMarker(gap: string): string {
  return gap.replace(/^\.\.\.[ \t]*(\r\n?|\n)?/gm, '');
}

export function commentsIn(text: string): string[] {
  return text.match(COMMENT) ?? [];
}

/** The anchor and the tag, with one space between them. */
export function propertiesIn(between: string): string {
  return (between.replace(COMMENT, '').match(/[^ \t\r\n]+/g) ?? []).join(' ');
}

export function anchorIn(between: string): string | undefined {
  return between.includes('&') ? /(?:^| )&([^ ]+)/.exec(propertiesIn(between))?.[1] : undefined;
}

/** The first line, and the rest from its line break on. */
export function splitLine(text: string): [line: string, rest: string] {
  const end = text.search(/[\r\n]|$/);
  return [text.slice(0, end), text.slice(end)];
}

/** The comment or the blanks that end a line, with the blanks before the comment. */
export function noteOn(line: string): string {
  return /(?:^|[ \t]+)(?:#[^]*)?$/.exec(line)?.[0] ?? '';
}

export function withoutFirstBreak(text: string): string {
  return text.replace(/^(\r\n?|\n)/, '');
}

/** Moves each line after the first by some columns. Blank lines stay, except for a last one, which goes on. */
export function reindented(text: string, columns: number): string {
  if (columns === 0) return text;
  return text.replace(/(?<=[\r\n]) *(?![ \r\n])/g, (indent) => spaces(indent.length + columns));
}
