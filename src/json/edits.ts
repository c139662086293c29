// The lossless edits. Each takes a document and gives the next version; none alters what it is given.
import { Refusal } from '../text/refusal.js';
import { describeFault } from './diagnosis.js';
import type { JsonDocument } from './document.js';
import { ScanFault } from './fault.js';
import { format } from './format.js';
import { Member } from './member.js';
import { bytesOf, type Piece, shifted, textOf } from './rope.js';
import { scan } from './scanner.js';
import { commit, memberIndent, type Site, siteAround, siteOf, valueIndent } from './site.js';
import { Span } from './span.js';
import { reordered, withMember, withoutMember } from './splice.js';
import { type Style, styleAt } from './style.js';
import { isBlank, lastIndent } from './trivia.js';
import type { Route, Value } from './value.js';

/** A value lifted out of its place, with its comments and its exact text. */
export interface Clip {
  readonly member: Member;
  /** The indentation that its comments are written in. */
  readonly indent: string;
  /** The indentation that its value is written in. */
  readonly valueIndent: string;
  /** No nesting inside it is deeper than this. */
  readonly depthBound: number;
}

/** What an edit brings in. A plain value is laid out like its neighbours; a clip is only re-indented. */
export type Content = Span | Clip;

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

/** A clip of a value written with no indentation of its own, to be used letter for letter. */
export function verbatim(value: Span): Clip {
  return { member: bareMember(value), indent: '', valueIndent: '', depthBound: value.source.facts.depth };
}

function bareMember(value: Value): Member {
  const empty = { space: '', notes: '', key: '', colon: '', beforeComma: '', after: '' };
  return new Member({ ...empty, value, valueShift: undefined, comma: false });
}

/** The value on `route`, with its key and comments. The root of a stream has no clip. */
export function clipAt(document: JsonDocument, route: Route): Clip {
  const { site, index } = siteAround(document, route);
  const member = site.container.memberAt(index);
  const depthBound = document.depthBound - route.length;
  return { member, indent: memberIndent(site, member), valueIndent: valueIndent(site, member), depthBound };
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

function depthWith(route: Route, content: Content): number {
  return route.length + (content instanceof Span ? content.source.facts.depth : content.depthBound);
}

/** `content` as a member whose line is indented by `indent`. */
function placed(content: Content, style: Style, indent: string): Member {
  if (content instanceof Span) {
    return bareMember(content.count > 0 ? parseValue(format(content, style, indent)) : content);
  }
  const move = (text: string): string => textOf(shifted(text, { from: content.indent, to: indent }));
  const { notes, colon, beforeComma } = content.member.parts;
  return content.member.with({
    notes: move(notes),
    colon: move(colon),
    valueShift: { from: content.valueIndent, to: indent },
    beforeComma: isBlank(beforeComma) ? '' : move(beforeComma),
    comma: false,
  });
}

/** The indentation of a new member at `index` that has `space` in front of it. */
function indentAt(site: Site, index: number, space: string): string {
  const { container } = site;
  const neighbour =
    container.count > 0 ? container.memberAt(Math.min(index, container.count - 1)) : undefined;
  return lastIndent(space) ?? (neighbour ? memberIndent(site, neighbour) : site.indent);
}

/** Puts `content` in the place of the value on `route`. Its key and the comments around it stay. */
export function replaceValue(document: JsonDocument, route: Route, content: Content): JsonDocument {
  const { site, index } = siteAround(document, route);
  const old = site.container.memberAt(index);
  const { value, valueShift } =
    content instanceof Span && content.count === 0
      ? { value: content, valueShift: undefined }
      : placed(content, styleAt(site, index, contentValue(content).kind), memberIndent(site, old)).parts;
  const container = site.container.replace(index, old.with({ value, valueShift }));
  return commit(document, site, container, depthWith(route, content));
}

/** Adds a member at `index` of the container on `route`. An object needs `key`; others ignore it. */
export function insertMember(
  document: JsonDocument,
  route: Route,
  index: number,
  content: Content,
  key = '',
): JsonDocument {
  const site = siteOf(document, route);
  const style = styleAt(site, Math.max(0, index - 1), contentValue(content).kind);
  const container = withMember(site, style, index, (space) => {
    const member = placed(content, style, indentAt(site, index, space)).with({ space });
    if (site.container.kind !== 'object') return member.with({ key: '', colon: '' });
    return member.decodedKey === key ? member : member.with({ key: JSON.stringify(key), colon: style.colon });
  });
  return commit(document, site, container, depthWith(route, content) + 1);
}

/** Removes the member on `route`, with its comments. */
export function removeMember(document: JsonDocument, route: Route): JsonDocument {
  const { site, index } = siteAround(document, route);
  if (site.container.kind === 'stream' && site.container.count === 1) {
    throw new Refusal('the last document cannot be removed: an empty file is not JSON');
  }
  return commit(document, site, withoutMember(site, styleAt(site, index, 'null'), index));
}

/** Gives the object member on `route` another key. */
export function renameMember(document: JsonDocument, route: Route, key: string): JsonDocument {
  const { site, index } = siteAround(document, route);
  const member = site.container.memberAt(index).with({ key: JSON.stringify(key) });
  return commit(document, site, site.container.replace(index, member));
}

/** In the container on `route`, member `order[n]` goes to place `from + n`. `order` permutes those places. */
export function reorderMembers(
  document: JsonDocument,
  route: Route,
  from: number,
  order: readonly number[],
): JsonDocument {
  const site = siteOf(document, route);
  return commit(document, site, reordered(site, styleAt(site, from, 'null'), from, order));
}
