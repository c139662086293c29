// The edits of `Document`, for JSON. Each takes a version and gives the next; none alters what it is given.
import { MAX_DEPTH } from '../../../document/bytes.js';
import { bytesOf } from '../../../document/rope.js';
import type { Steps } from '../../../document/steps.js';
import { isContainer, type Route } from '../../../document/value.js';
import { grouped } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { Span } from '../reading/span.js';
import { scan } from '../scanning/scanner.js';
import { bareMember, JsonClip } from './clip.js';
import { type JsonContent, jsonValueOf, planPlacement, withKeyIfNeeded } from './content.js';
import {
  type Context,
  contextAround,
  contextOf,
  memberIndent,
  valueIndent,
  type Version,
  withContainer,
} from './context.js';
import type { Member } from './member.js';
import { Edited } from './edited.js';
import { memberOrNone, spaceBetween, withBracketClearOfComment } from './spacing.js';
import { reordered } from './reorder.js';
import { withMember, withoutMember } from './splice.js';
import { styleAt } from './style.js';
import { lastIndent } from './trivia.js';

/** How many objects and arrays are around the value on `route`. */
function levelOf(document: Version, route: Route): number {
  return route.length - (document.isStream ? 1 : 0);
}

/** A bound on the nesting that `content` reaches inside `level` containers. Refuses what passes the limit. */
function depthWith(level: number, content: JsonContent): number {
  const value = jsonValueOf(content);
  if (value.kind === 'invalid' && level > 0) {
    throw new Refusal('a line that is not valid JSON can stand only among the other lines; mend it first');
  }
  let depth = content instanceof Span ? content.source.facts.depth : content.depthBound;
  if (value instanceof Span) depth = isContainer(value) ? Math.min(depth, value.source.facts.depth) : 0;
  // The known bounds are free but may be too high, so the real depth is measured only if they pass the limit.
  if (level + depth > MAX_DEPTH) depth = scan(bytesOf(value)).facts.depth;
  if (level + depth > MAX_DEPTH) {
    throw new Refusal(
      `that would nest deeper than the limit of ${grouped(MAX_DEPTH)} levels; put it higher up`,
    );
  }
  return level + depth;
}

export function clipAt(document: Version, route: Route): JsonClip {
  const { context, index } = contextAround(document, route);
  const member = context.container.memberAt(index);
  const depthBound = document.depthBound - levelOf(document, route);
  return new JsonClip(member, memberIndent(context, member), valueIndent(context, member), depthBound);
}

/** The indentation of a new member at `index` that has `space` in front of it. */
function indentAt(context: Context, index: number, space: string): string {
  const { container } = context;
  const neighbour =
    container.count > 0 ? container.memberAt(Math.min(index, container.count - 1)) : undefined;
  return lastIndent(space) ?? (neighbour ? memberIndent(context, neighbour) : context.indent);
}

/** Lays `content` out as the new value of member `index`. Typed comments may move it to a line of its own. */
function placedOver(document: Version, context: Context, index: number, content: JsonContent): Member {
  const old = context.container.memberAt(index);
  const { style, place } = planPlacement(document, context, index, content);
  const member = place(memberIndent(context, old));
  if (!(content instanceof JsonClip && content.isTyped)) return member;
  const previous = memberOrNone(context.container, index - 1);
  const space = spaceBetween(context, style, [previous, member], old.parts.space);
  return space === old.parts.space ? member : place(indentAt(context, index, space));
}

export function replaceValue(document: Version, route: Route, content: JsonContent): Version {
  const { context, index } = contextAround(document, route);
  const depth = depthWith(levelOf(document, route), content);
  const old = context.container.memberAt(index);
  // A scalar looks the same in every style, and is by far the most common.
  const placed =
    content instanceof Span && !isContainer(content)
      ? bareMember(content)
      : placedOver(document, context, index, content);
  const { value, valueShift, leadingComments, beforeComma, after } = placed.parts;
  let member = old.with({ value, valueShift });
  const bringsComments =
    content instanceof JsonClip && content.isTyped && leadingComments + beforeComma + after !== '';
  if (bringsComments) {
    member = member.with({
      leadingComments: old.parts.leadingComments + leadingComments,
      beforeComma: beforeComma + old.parts.beforeComma,
      after: after + old.parts.after,
    });
  }
  const container = context.container.replace(index, member);
  const needsSpacing = bringsComments || container.kind === 'stream';
  return withContainer(
    document,
    context,
    needsSpacing ? withLineBreaksAround(context, container, index) : container,
    depth,
  );
}

/** Puts in the line breaks that member `index` needs on either side, so that nothing runs into it. */
function withLineBreaksAround(context: Context, container: Edited, index: number): Edited {
  const style = styleAt(context, index);
  for (let place = index; place <= index + 1 && place < container.count; place++) {
    const member = container.memberAt(place);
    const space = spaceBetween(
      context,
      style,
      [memberOrNone(container, place - 1), member],
      member.parts.space,
    );
    if (space !== member.parts.space) container = container.replace(place, member.with({ space }));
  }
  return index === container.count - 1 ? withBracketClearOfComment(context, style, container) : container;
}

export function insertMember(
  document: Version,
  route: Route,
  index: number,
  content: JsonContent,
  key = '',
): Version {
  const context = contextOf(document, route);
  const depth = depthWith(levelOf(document, route) + 1, content);
  const { style, place } = planPlacement(document, context, Math.max(0, index - 1), content);
  const container = withMember(context, style, index, (space) => {
    const indent = indentAt(context, index, space);
    return withKeyIfNeeded(context, style, place(indent).with({ space }), key, indent);
  });
  return withContainer(document, context, container, depth);
}

export function removeMember(document: Version, route: Route): Version {
  const { context, index } = contextAround(document, route);
  if (context.container.kind === 'stream' && context.container.count === 1 && !document.mayBeEmpty) {
    throw new Refusal('the last document cannot be removed: an empty file is not JSON');
  }
  return withContainer(document, context, withoutMember(context, styleAt(context, index), index));
}

export function renameMember(document: Version, route: Route, key: string): Version {
  const { context, index } = contextAround(document, route);
  const member = context.container.memberAt(index).with({ key: JSON.stringify(key) });
  return withContainer(document, context, context.container.replace(index, member));
}

export function* reorderMembers(
  document: Version,
  route: Route,
  from: number,
  order: readonly number[],
): Steps<Version> {
  const context = contextOf(document, route);
  return withContainer(document, context, yield* reordered(context, styleAt(context, from), from, order));
}
