// How a label is spelled in the file. A label is inline Markdown, so `*this*` stays as it is. Only what would
// make structure, or would be dropped, is escaped, and reading undoes exactly those escapes.
import { type Definitions, linkOf } from './link.js';
import { BULLET } from './marker.js';

/** Where a label stands: after the `#` signs of a heading, or where a block may start. */
export type LabelPlace = 'after-hashes' | 'block-start';

/** Stands for an empty label where an item must have some text. It shows nothing when rendered. */
export const EMPTY_LABEL = '<!-- -->';

export const FENCE = /^(?:`{3,}[^`]*$|~{3})/;

const INLINE_TAGS = 'a|abbr|b|br|code|del|em|i|img|ins|kbd|mark|s|samp|small|span|strong|sub|sup|u|var';

/** Matches a line, without its indentation, that is or may be something other than a paragraph's. */
export const BLOCK_START = new RegExp(
  [
    String.raw`^(?:#{1,6}|${BULLET})(?:[ \t]|$)`,
    '^>',
    FENCE.source,
    String.raw`^[-*_=][-*_= \t]*$`,
    String.raw`^<(?:[!?]|\/?(?!(?:${INLINE_TAGS})[ \t/>])[a-z][a-z\d-]*(?:[ \t/>]|$))`,
    String.raw`^<\/?[a-z][a-z\d-]*(?:[ \t/](?:[^>"']|"[^"]*"|'[^']*')*)?>[ \t]*$`,
  ].join('|'),
  'i',
);

const BOX_OR_DEFINITION = /^\[[ xX]\](?:[ \t]|$)|^\[.*\]:/s;

/** A backslash goes before the first sign of a text, which in `1.` follows the digits. */
const BEFORE_SIGN = /^\d*/;
const BACKSLASHES = /^(\d*)\\+/;

/** The signs that end a heading's line, which are no part of its text. */
const CLOSING_HASHES = /(?<=^|[ \t])\\*#+$/;

/** Line breaks and the white space at either end are written as entities, which are then escaped in turn. */
export function spellWhiteSpace(text: string): string {
  return text
    .replace(/&(?=(?:amp;)*#(?:9|10|13|32);)/g, '&amp;')
    .replace(/^[ \t]|[ \t]$|[\r\n]/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function readWhiteSpace(spelled: string): string {
  if (!spelled.includes('&')) return spelled;
  return spelled.replace(/&(amp;)?((?:amp;)*#(9|10|13|32);)/g, (_, isEscaped, rest: string, code: string) =>
    isEscaped ? `&${rest}` : String.fromCharCode(Number(code)),
  );
}

/** A text with backslashes before its sign gets one more, so that it is not taken for an escaped one. */
function needsBackslash(text: string, place: LabelPlace, definitions: Definitions): boolean {
  const bare = text.replace(BACKSLASHES, '$1');
  if (place === 'block-start' && (BLOCK_START.test(bare) || BOX_OR_DEFINITION.test(bare))) return true;
  return linkOf(bare, definitions) !== undefined;
}

export function spellLabel(label: string, place: LabelPlace, definitions: Definitions): string {
  let text = spellWhiteSpace(label);
  if (place === 'after-hashes') text = text.replace(CLOSING_HASHES, '\\$&');
  return needsBackslash(text, place, definitions) ? text.replace(BEFORE_SIGN, '$&\\') : text;
}

export function readLabel(spelled: string, place: LabelPlace, definitions: Definitions): string {
  if (spelled === EMPTY_LABEL && place === 'block-start') return '';
  let text = spelled;
  if (BACKSLASHES.test(text) && needsBackslash(text, place, definitions)) text = text.replace('\\', '');
  if (place === 'after-hashes') text = text.replace(CLOSING_HASHES, (signs) => signs.replace('\\', ''));
  return readWhiteSpace(text);
}
