// Cells of CSV and TSV that a spreadsheet reads as the text that they hold.
import { printable } from '../text/printable.js';

/** Spreadsheets pass over leading blanks, and some take the full-width signs for the plain ones. */
const FORMULA_START = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** An apostrophe in front keeps a spreadsheet from running the text as a formula. */
function inert(text: string): string {
  return FORMULA_START.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Semicolons and tabs get quotes too, since some spreadsheets split at them. */
export function csvCell(text: string): string {
  return /[",;\t\r\n]/.test(text) ? inQuotes(inert(text)) : inert(text);
}

/**
 * Tabs and line breaks become escapes, so that `cut` and `awk` can read the rows. A spreadsheet would take
 * a leading quote as the start of a quoted cell, so such a text is written as one.
 */
export function tsvCell(text: string): string {
  const escaped = inert(printable(text.replaceAll('\\', '\\\\')));
  return escaped.startsWith('"') ? inQuotes(escaped) : escaped;
}
