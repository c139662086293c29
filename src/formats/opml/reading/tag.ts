// Takes one start tag apart, so that every character of it can be written again.
import { quoted } from '../../../text/printable.js';

/** The parts of an attribute, in the order of its text. */
export interface AttributeText {
  /** The white space before it. */
  readonly lead: string;
  readonly name: string;
  /** The `=`, with any white space around it. */
  readonly equals: string;
  /** Empty for a value without quotes. */
  readonly quote: string;
  /** The value, with its references not yet decoded. */
  readonly raw: string;
}

export interface Tag {
  readonly name: string;
  readonly attributes: readonly AttributeText[];
  /** What follows the last attribute, up to and including the `>`. */
  readonly tail: string;
  readonly length: number;
}

/** Why a tag has no single reading, and the string index at which that shows. */
export interface TagFault {
  readonly reason: string;
  readonly index: number;
}

const SPACE = '[ \\t\\r\\n\\f]*';
const NAME = '[A-Za-z_:\\x80-\\uffff][\\w:.\\x80-\\uffff-]*';
const OPENING = new RegExp(`<(${NAME})`, 'y');
const ATTRIBUTE = new RegExp(`(${SPACE})(${NAME})(${SPACE}=${SPACE})`, 'y');
const TAIL = new RegExp(`${SPACE}(?:/${SPACE})?>`, 'y');
const UNQUOTED = /(?:[^ \t\r\n\f"'<>/]|\/(?!>))+/y;
const HTML_TAG = /<[a-z][a-z\d]*(?:\s[^<>]*)?\/?>/iy;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Whether another attribute or the end of the tag comes at `index`. */
function goesOnAt(text: string, index: number): boolean {
  ATTRIBUTE.lastIndex = TAIL.lastIndex = index;
  return ATTRIBUTE.test(text) || TAIL.test(text);
}

/**
 * Finds the quote that closes a value, or gives -1. Some feed readers do not escape the quotes in a title.
 * Such a quote is known by the tag not going on after it, or by lying in a tag of HTML. One that follows
 * a `=` may as well open the next value, so nothing can be told then.
 */
function closingQuote(text: string, start: number, quote: string): number {
  const first = text.indexOf(quote, start);
  if (first < 0 || goesOnAt(text, first + 1)) return first;
  for (let index = start; index < text.length; index++) {
    if (text[index] === '<') index += (matchAt(HTML_TAG, text, index)?.[0].length ?? 1) - 1;
    else if (text.startsWith('/>', index)) break;
    else if (text[index] !== quote) continue;
    else if (goesOnAt(text, index + 1)) return index;
    else if (text[index - 1] === '=') break;
  }
  return -1;
}

/** Reads the tag that `text` starts with. */
export function readTag(text: string): Tag | TagFault {
  const name = matchAt(OPENING, text, 0)?.[1];
  if (name === undefined) return { reason: 'a "<" that starts no tag must be written &lt;', index: 0 };
  const attributes: AttributeText[] = [];
  let index = name.length + 1;
  for (let found; (found = matchAt(ATTRIBUTE, text, index));) {
    const [whole, lead, key, equals] = found as unknown as [string, string, string, string];
    const start = index + whole.length;
    const quote = text[start] === '"' || text[start] === "'" ? text[start] : '';
    const end = quote
      ? closingQuote(text, start + 1, quote)
      : start + (matchAt(UNQUOTED, text, start)?.[0].length ?? -Infinity);
    if (end < 0) {
      const escape = quote === '"' ? '&quot;' : '&apos;';
      const reason = quote
        ? `it is unclear where the value of ${quoted(key)} ends: a quote or a ">" is missing, or a quote in it must be written ${escape}`
        : `the attribute ${quoted(key)} has no value`;
      return { reason, index: index + lead.length };
    }
    attributes.push({ lead, name: key, equals, quote, raw: text.slice(start + quote.length, end) });
    index = end + quote.length;
  }
  const tail = matchAt(TAIL, text, index)?.[0];
  if (tail !== undefined) return { name, attributes, tail, length: index + tail.length };
  return { reason: `in the tag <${name}>, name="value" or ">" must come here`, index };
}

export function attributeText({ lead, name, equals, quote, raw }: AttributeText): string {
  return lead + name + equals + quote + raw + quote;
}
