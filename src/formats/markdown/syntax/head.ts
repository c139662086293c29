// The parts of an item's head: its own lines, down to its first child.
import { frontMatterOf, frontMatterText } from './front-matter.js';
import { BLOCK_START, FENCE, type LabelPlace, readLabel, readWhiteSpace } from './label.js';
import { BREAK, lineEnd, withoutTrailingSpace } from './lines.js';
import { type Definitions, type Link, linkOf, readLinkText } from './link.js';
import { BULLET } from './marker.js';

/** An item's level is 1 to 6 if it is a heading, and otherwise one of these. */
export const ROOT = 0;
export const LIST_ITEM = 7;
export const DEEPEST_HEADING = 6;

/** A head is these five texts in a row. */
export interface HeadParts {
  /** The marker, the `#` signs, or both. In the root it is the front matter. */
  readonly opening: string;
  /** A task box with the space after it. */
  readonly box: string;
  /** The label as it is spelled, which may be wrapped over several lines. */
  readonly title: string;
  /** Spaces, a heading's closing `#` signs, or its underline. */
  readonly closing: string;
  /** The start of the body, with the line breaks before it. */
  readonly rest: string;
}

export interface Head extends HeadParts {
  readonly label: string;
  readonly link: Link | undefined;
}

const HASHES = String.raw`#{1,6}(?:[ \t]+|(?![^\r\n]))`;
const HASH_HEADING = new RegExp(`^ {0,3}${HASHES}`);
const UNDERLINE = new RegExp(String.raw`${BREAK} {0,3}(?:=+|-+)[ \t]*(?![^\r\n])`);
const LIST_OPENING = new RegExp(
  String.raw`^[ \t]*${BULLET}[ \t]*(?:(${HASHES})|(\[[ xX]\](?:[ \t]+|(?![^\r\n]))))?`,
);
const NEXT_LINE = new RegExp(String.raw`(${BREAK}[ \t]*)([^\r\n]*)`, 'y');

/** The line breaks of a wrapped label, with the white space around them. */
export const WRAPS = new RegExp(String.raw`(?<![ \t])[ \t]*${BREAK}[ \t]*`, 'g');

/** Logseq's lines about a block: `key:: value`, dates, and drawers such as `:LOGBOOK:`. */
export const PROPERTY = /^(?:[^\s:]+::(?:\s|$)|(?:SCHEDULED|DEADLINE): |:[A-Z]+:|#\+BEGIN_)/;

/** The line under a table's header. */
export const TABLE_RULE = /^(?=.*\|)(?=.*-)[-|: \t]+$/;

export function headText({ opening, box, title, closing, rest }: HeadParts): string {
  return opening + box + title + closing + rest;
}

export function placeOf({ opening }: Pick<HeadParts, 'opening'>): LabelPlace {
  return opening.includes('#') ? 'after-hashes' : 'block-start';
}

function lineAfter(text: string, end: number): RegExpExecArray | null {
  NEXT_LINE.lastIndex = end;
  return NEXT_LINE.exec(text);
}

/** The line after `end`, if it goes on with a paragraph. */
function paragraphLineAfter(text: string, end: number): RegExpExecArray | undefined {
  const next = lineAfter(text, end);
  const line = next?.[2];
  if (!line || line[0] === '|' || BLOCK_START.test(line) || PROPERTY.test(line)) return undefined;
  return TABLE_RULE.test(lineAfter(text, end + next[0].length)?.[2] ?? '') ? undefined : next;
}

/** Cuts a head around a title that lies within `[start, end)`. */
function cut(text: string, box: string, start: number, end: number, closingEnd = end): HeadParts {
  const opening = text.slice(0, start - box.length);
  let title = withoutTrailingSpace(text.slice(start, end));
  if (title.endsWith('#') && opening.includes('#'))
    title = withoutTrailingSpace(title.replace(/(^|[ \t])#+$/, ''));
  return {
    opening,
    box,
    title,
    closing: text.slice(start + title.length, closingEnd),
    rest: text.slice(closingEnd),
  };
}

function headingParts(text: string): HeadParts {
  const hashes = HASH_HEADING.exec(text);
  if (hashes) return cut(text, '', hashes[0].length, lineEnd(text));
  const underline = UNDERLINE.exec(text)!;
  return cut(text, '', text.search(/[^ \t]/), underline.index, underline.index + underline[0].length);
}

/** The title is the first paragraph, up to a hard line break. A link that has the first line to itself ends it too. */
function listItemParts(text: string, definitions: Definitions): HeadParts {
  const [opening, hashes, box = ''] = LIST_OPENING.exec(text)!;
  let start = opening.length;
  if (!hashes && lineEnd(text, start) === start)
    start += box ? 0 : (paragraphLineAfter(text, start)?.[1]!.length ?? 0);
  let end = lineEnd(text, start);
  const first = withoutTrailingSpace(text.slice(start, end));
  if (!hashes && !box && FENCE.test(first)) return cut(text, box, start, start);
  const mayWrap = end < text.length && first && !hashes && (box || !BLOCK_START.test(first));
  if (mayWrap && !linkOf(first, definitions)) {
    for (let next; !/ {2}$|\\$/.test(text.slice(end - 2, end)) && (next = paragraphLineAfter(text, end));)
      end += next[0].length;
  }
  return cut(text, box, start, end);
}

function rootParts(text: string): HeadParts {
  const opening = frontMatterText(frontMatterOf(text));
  return { opening, box: '', title: '', closing: '', rest: text.slice(opening.length) };
}

/** Reads the head of an item of this level. */
export function readHead(text: string, level: number, definitions: Definitions): Head {
  const parts =
    level === LIST_ITEM
      ? listItemParts(text, definitions)
      : level === ROOT
        ? rootParts(text)
        : headingParts(text);
  const { opening, box, title, closing, rest } = parts;
  const line = lineEnd(title) < title.length ? title.replace(WRAPS, ' ') : title;
  const link = linkOf(line, definitions);
  const label = link ? readWhiteSpace(readLinkText(link.text)) : readLabel(line, placeOf(parts), definitions);
  return { opening, box, title, closing, rest, label, link };
}
