// What an edit brings in, and how it is made to fit its new place.
import { Byte } from '../../../document/bytes.js';
import { type Content, contentValue } from '../../../document/document.js';
import { oneLineJson } from '../../../document/one-line.js';
import { shifted, textOf } from '../../../document/rope.js';
import { isContainer, scalarText } from '../../../document/value.js';
import type { JsonValue } from '../reading/json-value.js';
import { Span } from '../reading/span.js';
import { bareMember, JsonClip, parseValue } from './clip.js';
import type { Context, Version } from './context.js';
import { Member } from './member.js';
import { format } from './print.js';
import { withoutComma } from './splice.js';
import { colonWithLineBreak, keepsListsFlat, type Style, styleAt } from './style.js';
import { commentsIn, hasLineBreak } from './trivia.js';

/** What an edit brings in. A plain value is laid out like its neighbours; a clip is only re-indented. */
export type JsonContent = Span | JsonClip;

/** Indenting takes room by the square of the depth, so a value nested deeper than this gets one line. */
const MAX_INDENTED_DEPTH = 100;

/** How many documents, and how much of each, show whether a stream is JSON Lines. */
const SAMPLE_DOCUMENTS = 8;
const SAMPLE_BYTES = 4096;

export function jsonValueOf(content: JsonContent): JsonValue {
  return content instanceof Span ? content : content.value;
}

/** Content of any format, as JSON. */
export function asJson(content: Content): JsonContent {
  if (content instanceof JsonClip) return content;
  const value = contentValue(content);
  if (value instanceof Span) return value;
  return value.kind === 'string' ? Span.ofString(scalarText(value)) : parseValue(oneLineJson(value));
}

/** Whether the text, as it was read, is JSON Lines: a stream with one document a line. */
function isJsonLines({ isStream, source }: Version): boolean {
  if (!isStream) return false;
  const { table } = Span.streamOf(source);
  for (let index = 0; index < Math.min(table.count, SAMPLE_DOCUMENTS); index++) {
    const start = table.start(index);
    const sample = source.bytes.subarray(start, Math.min(table.end(index), start + SAMPLE_BYTES));
    if (sample.includes(Byte.LineFeed) || sample.includes(Byte.Return)) return false;
  }
  return true;
}

/**
 * Converts a typed clip to the document's kind of line break. In JSON Lines, one that has several lines and
 * no comments is reduced to its value, so that it will be written on one line.
 */
function withLineBreaksAdapted(clip: JsonClip, style: Style, lines: boolean): JsonContent {
  const value = clip.member.parts.value as Span;
  const text = textOf(clip.member);
  if (lines && hasLineBreak(text) && !value.source.facts.hasComments) return value;
  const breaks: string[] = text.match(/\r\n?|\n/g) ?? [];
  if (breaks.length === 0 || breaks.includes(style.lineBreak)) return clip;
  return JsonClip.ofTyped(parseValue(textOf(clip.member).replace(/\r\n?|\n/g, style.lineBreak)));
}

function reindented(clip: JsonClip, indent: string): Member {
  const move = (text: string): string =>
    hasLineBreak(text) ? textOf(shifted(text, { from: clip.indent, to: indent })) : text;
  const member = withoutComma(clip.member);
  const { leadingComments, colon, beforeComma, after } = member.parts;
  return member.with({
    leadingComments: move(leadingComments),
    colon: move(colon),
    valueShift: { from: clip.valueIndent, to: indent },
    beforeComma: move(beforeComma),
    after: move(after),
  });
}

/**
 * Prepares to write `given` at member `index`. It returns the style of the neighbours there, and `place`,
 * which makes the member once the indentation of its line is known.
 */
export function planPlacement(
  document: Version,
  context: Context,
  index: number,
  given: JsonContent,
): { style: Style; place: (indent: string) => Member } {
  const lines = isJsonLines(document);
  const near = styleAt(context, index, jsonValueOf(given));
  const style = lines ? { ...near, multiline: false, trailingComma: false } : near;
  const content =
    given instanceof Span || !given.isTyped ? given : withLineBreaksAdapted(given, style, lines);
  if (!(content instanceof Span)) return { style, place: (indent) => reindented(content, indent) };
  if (content.count === 0) return { style, place: () => bareMember(content) };
  const { depth } = content.source.facts;
  const multiline = style.multiline && depth <= MAX_INDENTED_DEPTH;
  const flatLists = multiline && (depth > 1 || content.kind === 'array') && keepsListsFlat(context, index);
  const layout = { ...style, multiline, flatLists };
  return { style, place: (indent) => bareMember(parseValue(format(content, layout, indent))) };
}

/** The member with `key` if it goes into an object, and else with none. Comments after a dropped key are kept. */
export function withKeyIfNeeded(
  context: Context,
  style: Style,
  member: Member,
  key: string,
  indent: string,
): Member {
  const { space, leadingComments, colon, value } = member.parts;
  if (context.container.kind !== 'object') {
    const kept = commentsIn(colon).map(
      (text) => text + (text.startsWith('//') ? style.lineBreak + indent : ' '),
    );
    return member.with({ leadingComments: leadingComments + kept.join(''), key: '', colon: '' });
  }
  if (member.decodedKey === key) return member;
  const hanging =
    isContainer(value) && hasLineBreak(space) ? colonWithLineBreak(context, value, indent) : undefined;
  return member.with({ key: JSON.stringify(key), colon: colon || (hanging ?? style.colon) });
}
