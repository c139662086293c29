import { clipped, fitting, widthOf } from '../../text/width.js';

/** What a piece of text is, which decides how it looks. */
export type Tone =
  | 'plain'
  | 'faint'
  | 'strong'
  | 'current'
  | 'hit'
  | 'current-hit'
  | 'name'
  | 'string'
  | 'number'
  | 'constant'
  | 'warning'
  | 'error';

/** Printable text. */
export type Segment = readonly [text: string, tone: Tone];

/** One row of one part of the screen. It is never wider than that part. */
export type Line = readonly Segment[];

/** Everything on the screen, laid out and clipped. It knows nothing of Ink, or of escape codes. */
export interface Frame {
  readonly columns: number;
  readonly header: readonly Line[];
  readonly body: {
    readonly rows: number;
    readonly main: readonly Line[];
    readonly mainColumns: number;
    /** Beside the main part, with the rule between them. */
    readonly side: readonly Line[];
  };
  readonly footer: readonly Line[];
  /** Where the terminal's own cursor is shown: only in a prompt. */
  readonly caret?: { readonly column: number; readonly row: number } | undefined;
}

export function lineWidth(line: Line): number {
  return line.reduce((sum, [text]) => sum + widthOf(text), 0);
}

function fits(line: Line, columns: number): boolean {
  for (const [text] of line) {
    if (fitting(text, columns).length < text.length) return false;
    columns -= widthOf(text);
  }
  return true;
}

/** The line, or as much of it as fits before an ellipsis. Text past the edge is not measured. */
export function clippedLine(line: Line, columns: number): Line {
  if (fits(line, columns)) return line;
  const kept: Segment[] = [];
  for (const [text, tone] of line) {
    if (!fits([[text, tone]], columns - 1)) return [...kept, [clipped(`${text}  `, columns), tone]];
    kept.push([text, tone]);
    columns -= widthOf(text);
  }
  return kept;
}

/** One part at the left and one at the right. The right one is dropped if the left would get too little. */
export function spread(left: Line, right: Line, columns: number): Line {
  const room = columns - lineWidth(right) - 2;
  if (right.length === 0 || room < Math.min(lineWidth(left), columns / 3)) return clippedLine(left, columns);
  const shown = clippedLine(left, room);
  return [...shown, [' '.repeat(room - lineWidth(shown) + 2), 'plain'], ...right];
}

/** A line that starts after the margin, within the window. */
export function inset(line: Line, columns: number): Line {
  return clippedLine([[' ', 'plain'], ...line], columns);
}
