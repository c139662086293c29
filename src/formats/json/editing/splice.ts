// Puts members into a container, takes them out and reorders them, mending commas and white space.
// `withoutMember` is the exact inverse of an insertion, judged on the text alone: the two may run in
// different processes.
import { listed, type Steps } from '../../../document/steps.js';
import { commaLead, type Context } from './context.js';
import type { Edited } from './edited.js';
import type { Member } from './member.js';
import {
  memberOrNone,
  newLine,
  separator,
  spaceBetween,
  spaceWithoutComments,
  withBracketUncommented,
} from './spacing.js';
import { opensOnNewLine, type Style, styleModel } from './style.js';
import { hasLineBreak, isBlank, leadingSpace, lineBreakIn } from './trivia.js';

/** Makes the new member, once the white space in front of it is known. */
export type MakeMember = (space: string) => Member;

/** The member with a comma, and `lead` in front of that. If `lead` starts a line, end-of-line comments go before it. */
function withComma(member: Member, lead: string): Member {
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
function closesBelowComments({ head, foot }: Edited): boolean {
  return head !== '' || (!isBlank(foot) && hasLineBreak(leadingSpace(foot)) && /[\r\n][ \t]*$/.test(foot));
}

function withFirstMember(context: Context, style: Style, make: MakeMember): Edited {
  const { container } = context;
  let { foot } = container;
  if (container.kind === 'stream') {
    // The head of a stream may end in a comment, which would swallow a document on its line.
    const isOnFreshLine = /^\ufeff?$|[\r\n]$/.test(container.head);
    return container.replace(0, make(isOnFreshLine ? '' : style.lineBreak)).withFoot(style.lineBreak + foot);
  }
  if (isBlank(foot) && !hasLineBreak(foot)) {
    const inline = make(foot);
    const fits = !inline.parts.after && spaceBetween(context, style, [undefined, inline], foot) === foot;
    if (fits && (foot !== '' || !opensOnNewLine(context, style, inline.parts.value)))
      return container.replace(0, inline);
  }
  // What the empty container held stays in its foot, so that it can come back. An inside that was
  // already a line break thus shows as a blank line.
  if (!closesBelowComments(container)) {
    foot = (lineBreakIn(leadingSpace(foot)) ?? style.lineBreak + context.indent) + foot;
  }
  return container
    .replace(0, make(newLine(context, style)).with({ comma: style.trailingComma }))
    .withFoot(foot);
}

function withoutOnlyMember({ container, indent }: Context): Edited {
  let { foot } = container;
  const firstBreak = lineBreakIn(leadingSpace(foot));
  if (firstBreak && (container.kind === 'stream' || !closesBelowComments(container))) {
    foot = foot.slice(foot.indexOf(firstBreak) + firstBreak.length);
    if (!hasLineBreak(leadingSpace(foot))) {
      foot = isBlank(foot) ? '' : foot.slice(foot.startsWith(indent) ? indent.length : 0);
    }
  }
  return container.replace(0).withFoot(foot);
}

export function withMember(context: Context, style: Style, index: number, make: MakeMember): Edited {
  const { container } = context;
  if (container.count === 0) return withFirstMember(context, style, make);
  const between = separator(context, style, index);
  const followed = (member: Member): Member =>
    container.kind === 'stream' ? member : withComma(member, commaLead(styleModel(container)));
  const makeAfter = (previous: Member | undefined, wanted: string): Member => {
    const member = make(wanted);
    const space = spaceBetween(context, style, [previous, member], wanted);
    return space === wanted ? member : make(space);
  };
  if (index < container.count) {
    const next = container.memberAt(index);
    const added = followed(makeAfter(memberOrNone(container, index - 1), next.parts.space));
    const space = spaceBetween(context, style, [added, next], between, next.parts.space);
    return container.replace(index, added, next.with({ space }));
  }
  const last = container.memberAt(index - 1);
  const added = makeAfter(followed(last), between).with({ comma: last.parts.comma });
  return withBracketUncommented(context, style, container.replace(index - 1, followed(last), added));
}

/** The container with `space` in front of whatever its foot holds. */
function withClosingSpace(container: Edited, space: string): Edited {
  return container.withFoot(space + container.foot.slice(leadingSpace(container.foot).length));
}

/** The member's own comments go with it. */
export function withoutMember(context: Context, style: Style, index: number): Edited {
  const { container } = context;
  if (container.count === 1) return withBracketUncommented(context, style, withoutOnlyMember(context));
  const removed = container.memberAt(index);
  const previous = memberOrNone(container, index - 1);
  const [before, behind] = [
    spaceWithoutComments(container, style, index),
    spaceWithoutComments(container, style, index + 1),
  ];
  const rest = container.replace(index);
  if (index === rest.count) {
    const last = removed.parts.comma ? previous! : withoutComma(previous!);
    const keepsFoot = last.parts.after !== '' || !isBlank(rest.foot);
    return withBracketUncommented(
      context,
      style,
      (keepsFoot ? rest : withClosingSpace(rest, behind)).replace(index - 1, last),
    );
  }
  const next = rest.memberAt(index);
  // The next member takes the removed one's place if that opened the list or a line.
  const inherits = index === 0 || (hasLineBreak(before) && !hasLineBreak(behind));
  const spare = (index === 0 || previous!.parts.after) && hasLineBreak(removed.parts.space) ? removed : next;
  const space = spaceBetween(context, style, [previous, next], inherits ? before : behind, spare.parts.space);
  return rest.replace(index, next.with({ space }));
}

/** Member `order[n]` goes to place `from + n`, with its comments. Commas and white space stay in place. */
export function* reordered(
  context: Context,
  style: Style,
  from: number,
  order: readonly number[],
): Steps<Edited> {
  const { container } = context;
  const end = Math.min(container.count, from + order.length + 1);
  const lead = commaLead(container);
  let previous = memberOrNone(container, from - 1);
  let hadComment = previous ? previous.parts.after : container.head;
  const members = yield* listed(end - from, (offset) => {
    const origin = order[offset] ?? from + offset;
    const old = container.memberAt(origin);
    const place = container.memberAt(from + offset).parts;
    const keepsComma =
      old.parts.comma === place.comma && (old.parts.beforeComma === '' || origin === from + offset);
    let member = old;
    if (!keepsComma && container.kind !== 'stream')
      member = place.comma ? withComma(withoutComma(old), lead) : withoutComma(old);
    const wanted =
      hadComment || place.notes ? spaceWithoutComments(container, style, from + offset) : place.space;
    const space = spaceBetween(context, style, [previous, member], wanted, place.space);
    [previous, hadComment] = [member, place.after];
    return member === old && space === old.parts.space
      ? container.members.leafAt(origin)
      : member.with({ space });
  });
  const result = container.permuted(from, members);
  const keepsFoot = end < container.count || previous!.parts.after !== '' || !isBlank(result.foot);
  return withBracketUncommented(
    context,
    style,
    keepsFoot ? result : withClosingSpace(result, spaceWithoutComments(container, style, end)),
  );
}
