import { fitting, widthOf } from '../../text/width.js';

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

/** The line, or as much of it as fits before an ellipsis. Text past the edge is not measured. */
export function clippedLine(line: Line, columns: number): Line {
  for (const [index, [text, tone]] of line.entries()) {
    const start = fitting(text, columns - 1);
    if (start.length === text.length) {
      columns -= widthOf(text);
      continue;
    }
    // The last column is for the ellipsis, unless all the rest fits in its place.
    const rest = line
      .slice(index)
      .map(([part]) => part)
      .join('')
      .slice(start.length);
    if (fitting(rest, columns - widthOf(start)).length === rest.length) break;
    return [...line.slice(0, index), [columns > 0 ? `${start}…` : '', tone]];
  }
  return line;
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
