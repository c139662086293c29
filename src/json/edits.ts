// The lossless edits. Each takes a document and gives the next version; none alters what it is given.
import { grouped } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { MAX_DEPTH } from './bytes.js';
import { type Clip, type Content, contentValue, keyed, placer } from './content.js';
import type { JsonDocument } from './document.js';
import { bytesOf } from './rope.js';
import { scan } from './scanner.js';
import { spaceBetween } from './seams.js';
import { commit, memberIndent, type Site, siteAround, siteOf, valueIndent } from './site.js';
import { Span } from './span.js';
import { reordered, withMember, withoutMember } from './splice.js';
import type { Steps } from './steps.js';
import { styleAt } from './style.js';
import { lastIndent } from './trivia.js';
import { isContainer, type Route } from './value.js';

export {
  type Clip,
  clipText,
  type Content,
  contentValue,
  duplicate,
  parseValue,
  verbatim,
} from './content.js';

/** How many objects and arrays are around the value on `route`. */
function levelOf(document: JsonDocument, route: Route): number {
  return route.length - (document.isStream ? 1 : 0);
}

/** A bound on the nesting that `content` reaches inside `level` containers. Refuses what passes the limit. */
function depthWith(level: number, content: Content): number {
  const value = contentValue(content);
  let depth = content instanceof Span ? content.source.facts.depth : content.depthBound;
  if (value instanceof Span) depth = isContainer(value) ? Math.min(depth, value.source.facts.depth) : 0;
  // The bounds cost nothing and are loose, so only near the limit is the content measured.
  if (level + depth > MAX_DEPTH) depth = scan(bytesOf(value)).facts.depth;
  if (level + depth > MAX_DEPTH) {
    throw new Refusal(
      `that would nest deeper than the limit of ${grouped(MAX_DEPTH)} levels; put it higher up`,
    );
  }
  return level + depth;
}

/** The value on `route`, with its key and comments. The root of a stream has no clip. */
export function clipAt(document: JsonDocument, route: Route): Clip {
  const { site, index } = siteAround(document, route);
  const member = site.container.memberAt(index);
  const depthBound = document.depthBound - levelOf(document, route);
  return { member, indent: memberIndent(site, member), valueIndent: valueIndent(site, member), depthBound };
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
  const depth = depthWith(levelOf(document, route), content);
  const old = site.container.memberAt(index);
  // A plain value looks the same in every style, and is by far the most common.
  const { value, valueShift } =
    content instanceof Span && !isContainer(content)
      ? { value: content, valueShift: undefined }
      : placer(document, site, index, content).place(memberIndent(site, old)).parts;
  const member = old.with({ value, valueShift });
  let container = site.container.replace(index, member);
  if (container.kind === 'stream' && index + 1 < container.count) {
    const next = container.memberAt(index + 1);
    const space = spaceBetween(site, styleAt(site, index), [member, next], next.parts.space);
    container = container.replace(index + 1, next.with({ space }));
  }
  return commit(document, site, container, depth);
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
  const depth = depthWith(levelOf(document, route) + 1, content);
  const { style, place } = placer(document, site, Math.max(0, index - 1), content);
  const container = withMember(site, style, index, (space) => {
    const indent = indentAt(site, index, space);
    return keyed(site, style, place(indent).with({ space }), key, indent);
  });
  return commit(document, site, container, depth);
}

/** Removes the member on `route`, with its comments. */
export function removeMember(document: JsonDocument, route: Route): JsonDocument {
  const { site, index } = siteAround(document, route);
  if (site.container.kind === 'stream' && site.container.count === 1) {
    throw new Refusal('the last document cannot be removed: an empty file is not JSON');
  }
  return commit(document, site, withoutMember(site, styleAt(site, index), index));
}

/** Gives the object member on `route` another key. */
export function renameMember(document: JsonDocument, route: Route, key: string): JsonDocument {
  const { site, index } = siteAround(document, route);
  const member = site.container.memberAt(index).with({ key: JSON.stringify(key) });
  return commit(document, site, site.container.replace(index, member));
}

/** In the container on `route`, member `order[n]` goes to place `from + n`. `order` permutes those places. */
export function* reorderMembers(
  document: JsonDocument,
  route: Route,
  from: number,
  order: readonly number[],
): Steps<JsonDocument> {
  const site = siteOf(document, route);
  return commit(document, site, yield* reordered(site, styleAt(site, from), from, order));
}
