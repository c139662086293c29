// What an edit brings in, and how it is made to fit its new place.
import { Refusal } from '../text/refusal.js';
import { Byte } from './bytes.js';
import { describeFault } from './diagnosis.js';
import type { JsonDocument } from './document.js';
import { ScanFault } from './fault.js';
import { format } from './format.js';
import { Member } from './member.js';
import { bytesOf, type Piece, shifted, textOf } from './rope.js';
import { scan } from './scanner.js';
import type { Site } from './site.js';
import { Span } from './span.js';
import { withoutComma } from './splice.js';
import { hangingColon, keepsListsFlat, type Style, styleAt } from './style.js';
import { commentsIn, hasLineBreak } from './trivia.js';
import { isContainer, type Value } from './value.js';

/** A value lifted out of its place, with its comments and its exact text. */
export interface Clip {
  readonly member: Member;
  /** The indentation that its comments are written in. */
  readonly indent: string;
  /** The indentation that its value is written in. */
  readonly valueIndent: string;
  /** No nesting inside it is deeper than this. */
  readonly depthBound: number;
  /** Set if it comes from outside the document, whose line breaks it must then take on. */
  readonly foreign?: true;
}

/** What an edit brings in. A plain value is laid out like its neighbours; a clip is only re-indented. */
export type Content = Span | Clip;

/** Indenting takes room by the square of the depth, so a value nested deeper than this gets one line. */
const MAX_INDENTED_DEPTH = 100;

/** How many documents, and how much of each, show whether a stream is JSON Lines. */
const SAMPLE_DOCUMENTS = 8;
const SAMPLE_BYTES = 4096;

/** Reads one JSON value that the user typed. The refusal says where it is wrong. */
export function parseValue(text: string): Span {
  const bytes = Buffer.from(text);
  try {
    const stream = Span.streamOf(scan(bytes));
    if (stream.count > 1) throw new ScanFault('unexpected', stream.table.start(1), 'expected only one value');
    return stream.valueAt(0);
  } catch (error) {
    throw error instanceof ScanFault ? new Refusal(`not valid JSON: ${describeFault(bytes, error)}`) : error;
  }
}

function bareMember(value: Value): Member {
  const empty = { space: '', notes: '', key: '', colon: '', beforeComma: '', after: '' };
  return new Member({ ...empty, value, valueShift: undefined, comma: false });
}

/** A clip of a value written with no indentation of its own. It keeps its layout and its inner comments. */
export function verbatim(value: Span): Clip {
  const depthBound = value.source.facts.depth;
  return { member: bareMember(value), indent: '', valueIndent: '', depthBound, foreign: true };
}

/** The text of a clip's value, moved to the left margin. */
export function clipText(clip: Clip): Piece {
  return shifted(clip.member.parts.value, { from: clip.valueIndent, to: '' });
}

/** A clip with the same text whose values are new ones, with ids of their own. Costs its length. */
export function duplicate(clip: Clip): Clip {
  const value = Span.streamOf(scan(bytesOf(clip.member.parts.value))).valueAt(0);
  return { ...clip, member: clip.member.with({ value }) };
}

export function contentValue(content: Content): Value {
  return content instanceof Span ? content : content.member.parts.value;
}

/** Whether the text, as it was read, is JSON Lines: a stream with one document a line. */
function isLines({ isStream, source }: JsonDocument): boolean {
  if (!isStream) return false;
  const { table } = Span.streamOf(source);
  for (let index = 0; index < Math.min(table.count, SAMPLE_DOCUMENTS); index++) {
    const start = table.start(index);
    const sample = source.bytes.subarray(start, Math.min(table.end(index), start + SAMPLE_BYTES));
    if (sample.includes(Byte.LineFeed) || sample.includes(Byte.Return)) return false;
  }
  return true;
}

/** Text from outside, with the document's line breaks, or among JSON Lines with none. */
function adopted(clip: Clip, style: Style, lines: boolean): Content {
  const value = clip.member.parts.value as Span;
  const text = textOf(value);
  if (lines && hasLineBreak(text) && !value.source.facts.hasComments) return value;
  const breaks: string[] = text.match(/\r\n?|\n/g) ?? [];
  if (breaks.length === 0 || breaks.includes(style.lineBreak)) return clip;
  return verbatim(parseValue(text.replace(/\r\n?|\n/g, style.lineBreak)));
}

function reindented(clip: Clip, indent: string): Member {
  const move = (text: string): string =>
    hasLineBreak(text) ? textOf(shifted(text, { from: clip.indent, to: indent })) : text;
  const member = withoutComma(clip.member);
  const { notes, colon, beforeComma, after } = member.parts;
  return member.with({
    notes: move(notes),
    colon: move(colon),
    valueShift: { from: clip.valueIndent, to: indent },
    beforeComma: move(beforeComma),
    after: move(after),
  });
}

/** The style near member `index`, and the way to make `content` a member there, on a line with `indent`. */
export function placer(
  document: JsonDocument,
  site: Site,
  index: number,
  given: Content,
): { style: Style; place: (indent: string) => Member } {
  const lines = isLines(document);
  const near = styleAt(site, index, contentValue(given));
  const style = lines ? { ...near, multiline: false, trailingComma: false } : near;
  const content = given instanceof Span || !given.foreign ? given : adopted(given, style, lines);
  if (!(content instanceof Span)) return { style, place: (indent) => reindented(content, indent) };
  if (content.count === 0) return { style, place: () => bareMember(content) };
  const { depth } = content.source.facts;
  const multiline = style.multiline && depth <= MAX_INDENTED_DEPTH;
  const flatLists = multiline && (depth > 1 || content.kind === 'array') && keepsListsFlat(site, index);
  const layout = { ...style, multiline, flatLists };
  return { style, place: (indent) => bareMember(parseValue(format(content, layout, indent))) };
}

/** The member with `key` if the site is an object, and else with none. No comment is lost with a key. */
export function keyed(site: Site, style: Style, member: Member, key: string, indent: string): Member {
  const { space, notes, colon, value } = member.parts;
  if (site.container.kind !== 'object') {
    const kept = commentsIn(colon).map(
      (text) => text + (text.startsWith('//') ? style.lineBreak + indent : ' '),
    );
    return member.with({ notes: notes + kept.join(''), key: '', colon: '' });
  }
  if (member.decodedKey === key) return member;
  const hanging = isContainer(value) && hasLineBreak(space) ? hangingColon(site, value, indent) : undefined;
  return member.with({ key: JSON.stringify(key), colon: colon || (hanging ?? style.colon) });
}
