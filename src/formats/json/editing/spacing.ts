// Chooses the white space in front of members. Where a function takes a `place`, that is the index of a
// member, or the container's count for the closing bracket.
import { isContainer } from '../../../document/value.js';
import { spaceBeforeComma, type Context } from './context.js';
import type { Edited } from './edited.js';
import type { Member } from './member.js';
import { enclosing, MAX_STYLE_DISTANCE, type Style, styleModel } from './style.js';
import { endsLine, hasLineBreak, isBlank, lastIndent, leadingSpace, lineBreakIn } from './trivia.js';

/** A line break and the indentation of a member of the container. */
export function newLine(context: Context, style: Style): string {
  return style.lineBreak + context.indent + (context.container.kind === 'stream' ? '' : style.unit);
}

export function memberOrNone(container: Edited, index: number): Member | undefined {
  return index >= 0 && index < container.count ? container.memberAt(index) : undefined;
}

/** Whether these two must be on different lines: for a comment's sake, or since one is a line that does not parse. */
function mustBreak(
  { kind, openingComments }: Edited,
  previous: Member | undefined,
  next: Member | undefined,
): boolean {
  if (kind === 'stream' && !(previous && next)) return false;
  if (previous?.parts.value.kind === 'invalid' || next?.parts.value.kind === 'invalid') return true;
  return (
    (previous ? previous.parts.after : openingComments) !== '' || endsLine(next?.parts.leadingComments ?? '')
  );
}

/** Whether a document would run into the one that follows it at once, as in `12` or `null{}`. */
function needsSeparator({ parts: { value, beforeComma } }: Member): boolean {
  return beforeComma === '' && !isContainer(value) && value.kind !== 'string';
}

/**
 * Chooses the white space in front of `next`. That is `wanted`, unless a line break is needed and `wanted`
 * has none. Then it is `fallback` if that has one, and otherwise a new line.
 */
export function spaceBetween(
  context: Context,
  style: Style,
  [previous, next]: readonly [Member | undefined, Member],
  wanted: string,
  fallback = '',
): string {
  const collides =
    context.container.kind === 'stream' && wanted === '' && previous && needsSeparator(previous);
  if (!collides && !mustBreak(context.container, previous, next)) return wanted;
  return [wanted, fallback].find(hasLineBreak) ?? newLine(context, style);
}

/** The white space in front of a place, or `undefined` if a comment forces a line break there. */
function spaceIfNoComment(container: Edited, place: number): string | undefined {
  const next = memberOrNone(container, place);
  if (mustBreak(container, memberOrNone(container, place - 1), next)) return undefined;
  return next ? next.parts.space : leadingSpace(container.closingText);
}

/**
 * The white space that a place would have in front of it if no comment were there. In a list on one line,
 * a line break that only a comment needed then goes away when that comment does.
 */
export function spaceWithoutComments(container: Edited, style: Style, place: number): string {
  const { count } = container;
  const actual = place < count ? container.memberAt(place).parts.space : leadingSpace(container.closingText);
  if (container.kind === 'stream' || spaceIfNoComment(container, place) !== undefined) return actual;
  const padding = spaceIfNoComment(container, 0) ?? spaceIfNoComment(container, count);
  if (padding === undefined || hasLineBreak(padding)) return actual;
  if (place === 0 || place === count)
    return count > 1 && hasLineBreak(spaceBeforeComma(container)) ? actual : padding;
  for (let other = 1; other < Math.min(count, 2 * MAX_STYLE_DISTANCE); other++) {
    const usual = spaceIfNoComment(container, other);
    if (usual !== undefined) return hasLineBreak(usual) ? actual : usual;
  }
  return style.commaSpace;
}

/** If the enclosing lists join their members as `}, {`, gives the white space that they put after the comma. */
function spaceBetweenJoinedBraces(context: Context): string | undefined {
  const model = enclosing(context).find(({ kind, count }) => kind === 'array' && count > 1);
  if (!model || context.container.kind !== 'array' || !isContainer(context.container.valueAt(0)))
    return undefined;
  const { space } = model.memberAt(1).parts;
  return hasLineBreak(model.memberAt(0).parts.space) && !hasLineBreak(space) ? space : undefined;
}

/** The white space that goes between two members near `index`. */
export function separator(context: Context, style: Style, index: number): string {
  const container = styleModel(context.container);
  if (container.count > 1)
    return spaceWithoutComments(container, style, Math.max(1, Math.min(index, container.count - 1)));
  if (container.kind === 'stream') return style.lineBreak;
  const space = spaceWithoutComments(container, style, 0);
  const indent = lastIndent(space);
  return indent === undefined
    ? style.commaSpace
    : (spaceBetweenJoinedBraces(context) ?? lineBreakIn(space)! + indent);
}

/** The container, with its closing bracket moved off the line of a comment that would swallow it. */
export function withBracketClearOfComment(context: Context, style: Style, container: Edited): Edited {
  const { count, closingText } = container;
  if (hasLineBreak(leadingSpace(closingText)) || spaceIfNoComment(container, count) !== undefined)
    return container;
  return container.withClosingText(
    style.lineBreak + context.indent + (isBlank(closingText) ? '' : closingText),
  );
}
