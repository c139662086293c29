// Lines, columns and the blank lines between blocks. A line may end in LF, CRLF or CR.

/** The source of a pattern for one line break. */
export const BREAK = String.raw`(?:\r\n|\r(?!\n)|\n)`;

const BREAKS = new RegExp(BREAK, 'g');
const TAB_COLUMNS = 4;

export function linesOf(text: string): string[] {
  return text.split(BREAKS);
}

/** Where the line that holds the index `at` ends, before its line break. */
export function lineEnd(text: string, at = 0): number {
  while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at++;
  return at;
}

function isWhite(char: string | undefined): boolean {
  return char === ' ' || char === '\n' || char === '\r' || char === '\t';
}

/** The end of the last line before `end` that is not blank, or `start` if there is none from there on. */
export function contentEnd(text: string, start: number, end: number): number {
  while (end > start && isWhite(text[end - 1])) end--;
  return end === start ? start : lineEnd(text, end);
}

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** Unlike `trimEnd`, this leaves a no-break space, which is text to Markdown. */
export function withoutTrailingSpace(text: string): string {
  let end = text.length;
  while (end > 0 && isWhite(text[end - 1])) end--;
  return text.slice(0, end);
}

export function indentOf(line: string): string {
  return /^[ \t]*/.exec(line)![0];
}

/** The column, counted from 0, at which the text after this start of a line begins. */
export function columnAfter(start: string): number {
  let column = 0;
  for (const char of start) column += char === '\t' ? TAB_COLUMNS - (column % TAB_COLUMNS) : 1;
  return column;
}

/** Whether text that moves by so many columns keeps the width of its tabs. */
export function keepsTabStops(columns: number): boolean {
  return columns % TAB_COLUMNS === 0;
}

/** Changes the indentation of each line after the first, except those that are blank. */
export function withIndents(text: string, change: (indent: string) => string): string {
  return text.replace(/(?<=[\r\n])[ \t]*(?=[^ \t\r\n])/g, change);
}

/** A text in three parts, which make it up in this order. */
export interface Stretch {
  /** Line breaks and blank lines. It is the whole text if there is no prose. */
  readonly lead: string;
  /** From the start of the first line that is not blank to the end of the last. */
  readonly prose: string;
  readonly trail: string;
}

export function stretchOf(text: string): Stretch {
  let start = text.search(/[^ \t\r\n]/);
  if (start < 0) return { lead: text, prose: '', trail: '' };
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  const end = contentEnd(text, start, text.length);
  return { lead: text.slice(0, start), prose: text.slice(start, end), trail: text.slice(end) };
}

const BLANK_LINE = new RegExp(`${BREAK}[ \\t]*${BREAK}`);

export function hasBlankLine(text: string): boolean {
  return BLANK_LINE.test(text);
}

/** The white space between two lines, with a blank line in it. */
export function widened(space: string, lineBreak: string): string {
  return hasBlankLine(space) ? space : (space || lineBreak) + lineBreak;
}
