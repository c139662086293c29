import { isContainer, type Route } from '../../../document/value.js';
import { Refusal } from '../../../text/refusal.js';
import type { JsonValue } from '../reading/json-value.js';
import { Source } from '../reading/source.js';
import { Edited } from './edited.js';
import type { Member } from './member.js';
import { hasLineBreak, isBlank, lastIndent } from './trivia.js';

/** One version of a JSON text, as the edits see it. */
export interface Version {
  /** The text as it was read. */
  readonly source: Source;
  /** The whole text as it is now: the list of its documents, with everything around them. */
  readonly text: JsonValue;
  /** Whether the root is the list of documents, and not the only document. */
  readonly isStream: boolean;
  /** Whether the text may hold no document at all, as JSON Lines may. */
  readonly mayBeEmpty: boolean;
  /** An upper bound on the depth of nesting. It never exceeds `MAX_DEPTH`. */
  readonly depthBound: number;
}

/** A container that is about to be edited, with the containers around it, out to the document stream. */
export interface Context {
  readonly container: Edited;
  /** Indentation of the container's own line, before any shift of it or its ancestors applies. */
  readonly indent: string;
  /** The container that holds this one, and which of its members this one is. */
  readonly outer: { readonly context: Context; readonly index: number; readonly member: Member } | undefined;
}

/** The white space that this container puts before a comma: in comma-first style, a line break. */
export function spaceBeforeComma(container: Edited): string {
  if (container.kind === 'stream') return '';
  const { space, beforeComma, comma } = container.memberAt(0).parts;
  if (!comma)
    return space === ' ' && hasLineBreak(container.closingText) && isBlank(container.closingText)
      ? container.closingText
      : '';
  const lead = beforeComma.slice(beforeComma.trimEnd().length);
  return lead === beforeComma || hasLineBreak(lead) ? lead : '';
}

/** The indentation of a member's line. In the `}, {` style a member has no line, so its closing bracket counts. */
export function memberIndent(context: Context, member: Member): string {
  const { space, value, valueShift } = member.parts;
  const own = lastIndent(space) ?? valueShift?.to;
  if (own !== undefined) return own;
  const closingText = isContainer(value) ? Edited.from(value).closingText : '';
  const closing = isBlank(closingText) ? lastIndent(closingText) : undefined;
  if (closing !== undefined || context.container.count === 0) return closing ?? context.indent;
  // In comma-first style, members are indented to just after the comma.
  const comma = lastIndent(spaceBeforeComma(context.container));
  if (comma !== undefined) return `${comma}  `;
  return lastIndent(context.container.memberAt(0).parts.space) ?? context.indent;
}

/** The indentation that the text of a member's value is written in. */
export function valueIndent(context: Context, member: Member): string {
  return member.parts.valueShift?.from ?? memberIndent(context, member);
}

/** Converts a route that starts at the root to one that starts at the list of documents. */
function fromStream(document: Version, route: Route): Route {
  return document.isStream ? route : [0, ...route];
}

function descend(document: Version, indexes: Route): Context {
  let context: Context = { container: Edited.from(document.text), indent: '', outer: undefined };
  for (const index of indexes) {
    const member = context.container.memberAt(index);
    const { colon, valueShift } = member.parts;
    const indent = (valueShift ? undefined : lastIndent(colon)) ?? valueIndent(context, member);
    context = { container: Edited.from(member.parts.value), indent, outer: { context, index, member } };
  }
  return context;
}

/** The context of the container on `route`. */
export function contextOf(document: Version, route: Route): Context {
  return descend(document, fromStream(document, route));
}

/** The context that holds the value on `route`, and the value's index there. A stream's root has none. */
export function contextAround(document: Version, route: Route): { context: Context; index: number } {
  const indexes = fromStream(document, route);
  if (indexes.length === 0) throw new Refusal('a list of documents is not one value; choose one of them');
  return { context: descend(document, indexes.slice(0, -1)), index: indexes.at(-1)! };
}

/** The document with `container` in the place of `context.container`. Only the containers above it are made anew. */
export function withContainer(
  document: Version,
  context: Context,
  container: Edited,
  depthBound = 0,
): Version {
  let text = container;
  for (let outer = context.outer; outer; outer = outer.context.outer) {
    text = outer.context.container.replace(outer.index, outer.member.with({ value: text }));
  }
  return { ...document, text, depthBound: Math.max(document.depthBound, depthBound) };
}
