// What stands before the text of a list item.
import { columnAfter } from './lines.js';

export interface Marker {
  readonly indent: string;
  /** `-`, `+`, `*`, or a number with its `.` or `)`. */
  readonly bullet: string;
  /** The white space up to the item's text. It is one space if the line holds no text, or holds code. */
  readonly space: string;
}

/** The source of a pattern for a bullet. */
export const BULLET = String.raw`(?:[-+*]|\d{1,9}[.)])`;

const MARKER = new RegExp(`^([ \\t]*)(${BULLET})([ \\t]*)([^\\r\\n]?)`);

/** Text that stands more than this far from its bullet is indented code. */
const WIDEST_SPACE = 4;

/** The marker of the list item that starts this text. */
export function markerOf(text: string): Marker {
  const [, indent = '', bullet = '', space = '', next] = MARKER.exec(text)!;
  const isText = next && columnAfter(indent + bullet + space) - columnAfter(indent + bullet) <= WIDEST_SPACE;
  return { indent, bullet, space: isText ? space : ' ' };
}

export function markerText({ indent, bullet, space }: Marker): string {
  return indent + bullet + space;
}

/** The indentation that puts a line right under the item's text. A line with less is outside the item. */
export function contentIndent(marker: Marker): string {
  const { indent, bullet, space } = marker;
  if (space === '\t' && columnAfter(`${indent}\t`) === columnAfter(indent + bullet + space))
    return `${indent}\t`;
  return indent + ' '.repeat(columnAfter(markerText(marker)) - columnAfter(indent));
}

/** Whether a marker with this indentation starts a child of the item. Further in it would be code. */
export function mayHoldChildAt(marker: Marker, indent: string): boolean {
  const slack = columnAfter(indent) - columnAfter(markerText(marker));
  return slack >= 0 && slack < WIDEST_SPACE;
}

/** The number of an item in an ordered list. */
export function numberOf({ bullet }: Marker): number | undefined {
  return bullet.length > 1 ? parseInt(bullet) : undefined;
}

/** An ordered marker with another number. Leading zeros are kept up. */
export function withNumber(marker: Marker, number: number): Marker {
  const digits = /^0\d/.test(marker.bullet) ? marker.bullet.length - 1 : 0;
  return { ...marker, bullet: String(number).padStart(digits, '0') + marker.bullet.at(-1)! };
}
