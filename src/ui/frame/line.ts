import { fitting, widthOf } from '../../text/width.js';

/** What a piece of text is, which decides how it looks. */
export type Tone =
  | 'plain'
  | 'faint'
  | 'strong'
  | 'current'
  | 'selected'
  | 'hit'
  | 'current-hit'
  | 'name'
  | 'string'
  | 'number'
  | 'constant'
  | 'warning'
  | 'error';

/** A piece of text in one tone. Its control characters are already escaped. */
export type Segment = readonly [text: string, tone: Tone];

/** One row of a pane. It is never wider than the pane. */
export type Line = readonly Segment[];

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

/** Aligns one line to the left and one to the right. The right one is dropped if the left gets too little room. */
export function spread(left: Line, right: Line, columns: number): Line {
  const room = columns - lineWidth(right) - 2;
  if (right.length === 0 || room < Math.min(lineWidth(left), columns / 3)) return clippedLine(left, columns);
  const shown = clippedLine(left, room);
  return [...shown, [' '.repeat(room - lineWidth(shown) + 2), 'plain'], ...right];
}

/** The line after the blank column at the window's left edge, clipped to the window. */
export function inset(line: Line, columns: number): Line {
  return clippedLine([[' ', 'plain'], ...line], columns);
}

export function isSameLine(a: Line, b: Line): boolean {
  return (
    a.length === b.length && a.every(([text, tone], index) => text === b[index]![0] && tone === b[index]![1])
  );
}
