// Stands in for the string-width package wherever Ink measures text. That package is slow to load and to run.
import { widthOf } from '../../../text/width.js';

/** The escape codes that Ink lets through: those of styles, and those of links. */
// eslint-disable-next-line no-control-regex
const ESCAPE_CODE = /\x1b\[[\d:;]*m|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g;

export default function stringWidth(text: string): number {
  return widthOf(text.replace(ESCAPE_CODE, ''));
}
