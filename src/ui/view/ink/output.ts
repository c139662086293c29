// Stands in for Ink's Output class, which takes every row apart into cells and their styles for each frame.
// Here a text stays whole, unless it is clipped or something is drawn over it.
import sliceAnsi from 'slice-ansi';
import stringWidth from './string-width.js';

/** Styled text in one row, from the column `start` up to the column `end`. */
interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** The edges of a box whose overflow is hidden, as Ink gives them. The second of each pair is outside it. */
interface Clip {
  readonly x1?: number | undefined;
  readonly x2?: number | undefined;
  readonly y1?: number | undefined;
  readonly y2?: number | undefined;
}

type Transformer = (line: string, index: number) => string;

/** What lies of a piece between two columns. A wide character that an edge would halve is left out. */
function between(piece: Piece, left: number, right: number): Piece[] {
  if (piece.start >= left && piece.end <= right) return [piece];
  const [start, end] = [Math.max(left, piece.start), Math.min(right, piece.end)];
  if (start >= end) return [];
  let text = sliceAnsi(piece.text, 0, end - piece.start);
  if (piece.start + stringWidth(text) > end) text = sliceAnsi(text, 0, end - piece.start - 1);
  const textEnd = piece.start + stringWidth(text);
  text = sliceAnsi(text, start - piece.start);
  return [{ text, start: textEnd - stringWidth(text), end: textEnd }];
}

/** Each piece is sent to its column, so panes stay straight on a terminal that gives an emoji another width. */
function rowText(pieces: Piece[]): string {
  return pieces
    .sort((a, b) => a.start - b.start)
    .map(({ text, start }) => (start > 0 ? `\x1b[${start + 1}G${text}` : text))
    .join('');
}

export default class Output {
  private readonly rows: Piece[][];
  /** The area that may be drawn in: first the whole screen, then what each open clip leaves of it. */
  private readonly areas: Record<keyof Clip, number>[];

  constructor({ width, height }: { width: number; height: number }) {
    this.rows = Array.from({ length: height }, () => []);
    this.areas = [{ x1: 0, x2: width, y1: 0, y2: height }];
  }

  write(start: number, top: number, lines: string, { transformers }: { transformers: Transformer[] }): void {
    const { x1, x2, y1, y2 } = this.areas.at(-1)!;
    lines.split('\n').forEach((line, index) => {
      const row = top + index;
      if (row < y1 || row >= y2) return;
      const text = transformers.reduce((styled, transform) => transform(styled, index), line);
      const [piece] = between({ text, start, end: start + stringWidth(text) }, x1, x2);
      if (piece && piece.end > piece.start) this.drawOver(row, piece);
    });
  }

  clip({ x1 = 0, x2 = Infinity, y1 = 0, y2 = Infinity }: Clip): void {
    const outer = this.areas.at(-1)!;
    this.areas.push({
      x1: Math.max(x1, outer.x1),
      x2: Math.min(x2, outer.x2),
      y1: Math.max(y1, outer.y1),
      y2: Math.min(y2, outer.y2),
    });
  }

  unclip(): void {
    this.areas.pop();
  }

  get(): { output: string; height: number } {
    return { output: this.rows.map(rowText).join('\n'), height: this.rows.length };
  }

  private drawOver(row: number, piece: Piece): void {
    const uncovered = (old: Piece): Piece[] => [
      ...between(old, 0, piece.start),
      ...between(old, piece.end, Infinity),
    ];
    this.rows[row] = [...this.rows[row]!.flatMap(uncovered), piece];
  }
}
