// Inserts and removes the members of a container, and repairs commas and white space. Removing a
// member exactly undoes its insertion. It must work that out from the text alone, since the two edits may be
// separate runs of the program.
import { spaceBeforeComma, type Context } from './context.js';
import type { Edited } from './edited.js';
import type { Member } from './member.js';
import {
  memberOrNone,
  newLine,
  separator,
  spaceBetween,
  spaceWithoutComments,
  withBracketClearOfComment,
} from './spacing.js';
import { opensOnNewLine, type Style, styleModel } from './style.js';
import { hasLineBreak, isBlank, leadingSpace, lineBreakIn } from './trivia.js';

/** Makes the new member, once the white space in front of it is known. */
type MakeMember = (space: string) => Member;

/** The member with a comma, and `lead` in front of that. If `lead` starts a line, end-of-line comments go before it. */
export function withComma(member: Member, lead: string): Member {
  const { beforeComma, comma, after } = member.parts;
  if (comma) return member;
  if (after && hasLineBreak(lead))
    return member.with({ comma: true, beforeComma: beforeComma + after + lead, after: '' });
  return member.with({ comma: true, beforeComma: beforeComma || lead });
}

/** The member with no comma, and none of the white space that led up to one. */
export function withoutComma(member: Member): Member {
  const { beforeComma, after } = member.parts;
  const comments = isBlank(beforeComma) ? '' : beforeComma;
  const trimmed = comments.replace(/[\r\n][ \t\r\n]*$/, '');
  if (trimmed !== comments && !after) return member.with({ comma: false, beforeComma: '', after: trimmed });
  return member.with({ comma: false, beforeComma: comments });
}

/** Whether an empty container holds comments and closes on a line of its own. */
function closesBelowComments({ openingComments, closingText }: Edited): boolean {
  return (
    openingComments !== '' ||
    (!isBlank(closingText) && hasLineBreak(leadingSpace(closingText)) && /[\r\n][ \t]*$/.test(closingText))
  );
}

function withFirstMember(context: Context, style: Style, make: MakeMember): Edited {
  const { container } = context;
  let { closingText } = container;
  if (container.kind === 'stream') {
    // A file with no documents may end in a line comment, so the first document starts a new line.
    const isOnFreshLine = /^\ufeff?$|[\r\n]$/.test(container.openingComments);
    return container
      .replace(0, make(isOnFreshLine ? '' : style.lineBreak))
      .withClosingText(style.lineBreak + closingText);
  }
  if (isBlank(closingText) && !hasLineBreak(closingText)) {
    const inline = make(closingText);
    const fits =
      !inline.parts.after && spaceBetween(context, style, [undefined, inline], closingText) === closingText;
    if (fits && (closingText !== '' || !opensOnNewLine(context, style, inline.parts.value)))
      return container.replace(0, inline);
  }
  // The text inside the empty container is kept before the closing bracket, so that removing the member
  // restores it. If that text was a line break, it now shows as a blank line.
  if (!closesBelowComments(container)) {
    closingText = (lineBreakIn(leadingSpace(closingText)) ?? style.lineBreak + context.indent) + closingText;
  }
  return container
    .replace(0, make(newLine(context, style)).with({ comma: style.trailingComma }))
    .withClosingText(closingText);
}

function withoutOnlyMember({ container, indent }: Context): Edited {
  let { closingText } = container;
  const firstBreak = lineBreakIn(leadingSpace(closingText));
  if (firstBreak && (container.kind === 'stream' || !closesBelowComments(container))) {
    closingText = closingText.slice(closingText.indexOf(firstBreak) + firstBreak.length);
    if (!hasLineBreak(leadingSpace(closingText))) {
      closingText = isBlank(closingText)
        ? ''
        : closingText.slice(closingText.startsWith(indent) ? indent.length : 0);
    }
  }
  return container.replace(0).withClosingText(closingText);
}

/** The container with a new member at `index`. */
export function withMember(context: Context, style: Style, index: number, make: MakeMember): Edited {
  const { container } = context;
  if (container.count === 0) return withFirstMember(context, style, make);
  const between = separator(context, style, index);
  const withCommaIfNeeded = (member: Member): Member =>
    container.kind === 'stream' ? member : withComma(member, spaceBeforeComma(styleModel(container)));
  const makeAfter = (previous: Member | undefined, wanted: string): Member => {
    const member = make(wanted);
    const space = spaceBetween(context, style, [previous, member], wanted);
    return space === wanted ? member : make(space);
  };
  if (index < container.count) {
    const next = container.memberAt(index);
    const added = withCommaIfNeeded(makeAfter(memberOrNone(container, index - 1), next.parts.space));
    const space = spaceBetween(context, style, [added, next], between, next.parts.space);
    return container.replace(index, added, next.with({ space }));
  }
  const last = container.memberAt(index - 1);
  const added = makeAfter(withCommaIfNeeded(last), between).with({ comma: last.parts.comma });
  return withBracketClearOfComment(
    context,
    style,
    container.replace(index - 1, withCommaIfNeeded(last), added),
  );
}

/** Replaces the white space that the container's `closingText` starts with. */
export function withClosingSpace(container: Edited, space: string): Edited {
  return container.withClosingText(
    space + container.closingText.slice(leadingSpace(container.closingText).length),
  );
}

/** The container without member `index` and its comments. */
export function withoutMember(context: Context, style: Style, index: number): Edited {
  const { container } = context;
  if (container.count === 1) return withBracketClearOfComment(context, style, withoutOnlyMember(context));
  const removed = container.memberAt(index);
  const previous = memberOrNone(container, index - 1);
  const [before, behind] = [
    spaceWithoutComments(container, style, index),
    spaceWithoutComments(container, style, index + 1),
  ];
  const rest = container.replace(index);
  if (index === rest.count) {
    const last = removed.parts.comma ? previous! : withoutComma(previous!);
    const keepsClosingText = last.parts.after !== '' || !isBlank(rest.closingText);
    return withBracketClearOfComment(
      context,
      style,
      (keepsClosingText ? rest : withClosingSpace(rest, behind)).replace(index - 1, last),
    );
  }
  const next = rest.memberAt(index);
  // If the removed member began the list or a line, the next one takes over its leading white space.
  const inherits = index === 0 || (hasLineBreak(before) && !hasLineBreak(behind));
  const fallback =
    (index === 0 || previous!.parts.after) && hasLineBreak(removed.parts.space) ? removed : next;
  const space = spaceBetween(
    context,
    style,
    [previous, next],
    inherits ? before : behind,
    fallback.parts.space,
  );
  return rest.replace(index, next.with({ space }));
}
