import { counted } from '../text/printable.js';
import type { Document } from './document.js';
import { LineCounter } from './line-column.js';

/** One warning about all the lines that do not parse, or `undefined` if there are none. */
export function describeInvalid({ original, invalid, format }: Document): string | undefined {
  if (!invalid[0]) return undefined;
  const { line } = new LineCounter(original).locate(invalid[0].start);
  return invalid.length === 1
    ? `line ${line} is not valid ${format.name}; it is marked, and kept as it is`
    : `${counted(invalid.length, 'line')} are not valid ${format.name}, first line ${line}; they are marked, and kept as they are`;
}
