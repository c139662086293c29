import { Refusal } from '../text/refusal.js';
import type { JsonDocument } from './document.js';
import { Edited } from './edited.js';
import type { Member } from './member.js';
import { commaLead } from './seams.js';
import { isBlank, lastIndent } from './trivia.js';
import { isContainer, type Route } from './value.js';

/** A container about to be edited, with what surrounds it. The outermost site is the document stream. */
export interface Site {
  readonly container: Edited;
  /** Indentation of the container's own line, before any shift of it or its ancestors applies. */
  readonly indent: string;
  /** The site that holds this one, and the member there that does. */
  readonly outer: { readonly site: Site; readonly index: number; readonly member: Member } | undefined;
}

/** The indentation that a member's line has, or for `}, {` style, that its value closes at. */
export function memberIndent(site: Site, member: Member): string {
  const { space, value, valueShift } = member.parts;
  const own = lastIndent(space) ?? valueShift?.to;
  if (own !== undefined) return own;
  const foot = isContainer(value) ? Edited.from(value).foot : '';
  const closing = isBlank(foot) ? lastIndent(foot) : undefined;
  if (closing !== undefined || site.container.count === 0) return closing ?? site.indent;
  // Where commas lead their lines, members line up behind them.
  const comma = lastIndent(commaLead(site.container));
  if (comma !== undefined) return `${comma}  `;
  return lastIndent(site.container.memberAt(0).parts.space) ?? site.indent;
}

/** The indentation that the text of a member's value is written in. */
export function valueIndent(site: Site, member: Member): string {
  return member.parts.valueShift?.from ?? memberIndent(site, member);
}

/** A route from the root, as one from the document stream. */
function fromStream(document: JsonDocument, route: Route): Route {
  return document.isStream ? route : [0, ...route];
}

function descend(document: JsonDocument, indexes: Route): Site {
  let site: Site = { container: Edited.from(document.text), indent: '', outer: undefined };
  for (const index of indexes) {
    const member = site.container.memberAt(index);
    const { colon, valueShift } = member.parts;
    const indent = (valueShift ? undefined : lastIndent(colon)) ?? valueIndent(site, member);
    site = { container: Edited.from(member.parts.value), indent, outer: { site, index, member } };
  }
  return site;
}

/** The site of the container on `route`. */
export function siteOf(document: JsonDocument, route: Route): Site {
  return descend(document, fromStream(document, route));
}

/** The site that holds the value on `route`, and the value's index there. A stream's root has none. */
export function siteAround(document: JsonDocument, route: Route): { site: Site; index: number } {
  const indexes = fromStream(document, route);
  if (indexes.length === 0) throw new Refusal('a list of documents is not one value; choose one of them');
  return { site: descend(document, indexes.slice(0, -1)), index: indexes.at(-1)! };
}

/** The document with `container` in the place of the site's. Only the containers above it are made anew. */
export function commit(document: JsonDocument, site: Site, container: Edited, depthBound = 0): JsonDocument {
  let text = container;
  for (let outer = site.outer; outer; outer = outer.site.outer) {
    text = outer.site.container.replace(outer.index, outer.member.with({ value: text }));
  }
  return { ...document, text, depthBound: Math.max(document.depthBound, depthBound) };
}
