// Puts members into a container, takes them out and reorders them, mending commas and white space.
// `withoutMember` is the exact inverse of an insertion, judged on the text alone: the two may run in
// different processes.
import type { Edited } from './edited.js';
import type { Member } from './member.js';
import { Sequence } from './sequence.js';
import type { Site } from './site.js';
import { opensOnNewLine, type Style } from './style.js';
import { hasLineBreak, isBlank, lastIndent, leadingSpace, lineBreakIn } from './trivia.js';

/** Makes the new member, once the white space in front of it is known. */
export type MakeMember = (space: string) => Member;

function newLine(site: Site, style: Style): string {
  return style.lineBreak + site.indent + (site.container.kind === 'stream' ? '' : style.unit);
}

/** `space`, unless a member that follows `previous` must start a line and would not. */
function spaceAfter(site: Site, style: Style, previous: Member | undefined, space: string): string {
  const { kind, head } = site.container;
  if (kind === 'stream' && previous && !space) return style.lineBreak;
  const comment = previous ? previous.parts.after : kind !== 'stream' && head;
  return comment && !hasLineBreak(space) ? newLine(site, style) : space;
}

/** The container, with its closing bracket moved off the line of a comment that would swallow it. */
function closed(site: Site, style: Style, container: Edited): Edited {
  const swallowed =
    container.memberAt(container.count - 1).parts.after && !hasLineBreak(leadingSpace(container.foot));
  return swallowed
    ? container.with(container.members, style.lineBreak + site.indent + container.foot)
    : container;
}

function withComma(member: Member, comma: boolean): Member {
  const { beforeComma } = member.parts;
  return member.with({ comma, beforeComma: !comma && isBlank(beforeComma) ? '' : beforeComma });
}

/** Whether an empty container holds comments and closes on a line of its own. */
function closesBelowComments({ head, foot }: Edited): boolean {
  return head !== '' || (!isBlank(foot) && hasLineBreak(leadingSpace(foot)) && /[\r\n][ \t]*$/.test(foot));
}

function withFirstMember(site: Site, style: Style, make: MakeMember): Edited {
  const { container } = site;
  let { foot } = container;
  const padded = foot !== '' && isBlank(foot) && !hasLineBreak(foot);
  if (padded || (foot === '' && !opensOnNewLine(site, style)))
    return container.with(Sequence.of([make(foot)]));
  // What the empty container held stays in its foot, so that it can come back. An inside that was
  // already a line break thus shows as a blank line.
  if (!closesBelowComments(container)) {
    foot = (lineBreakIn(leadingSpace(foot)) ?? style.lineBreak + site.indent) + foot;
  }
  return container.with(Sequence.of([make(newLine(site, style)).with({ comma: style.trailingComma })]), foot);
}

function withoutOnlyMember({ container, indent }: Site): Edited {
  let { foot } = container;
  const firstBreak = lineBreakIn(leadingSpace(foot));
  if (firstBreak && !closesBelowComments(container)) {
    foot = foot.slice(foot.indexOf(firstBreak) + firstBreak.length);
    if (!hasLineBreak(leadingSpace(foot))) {
      foot = isBlank(foot) ? '' : foot.slice(foot.startsWith(indent) ? indent.length : 0);
    }
  }
  return container.with(Sequence.of([]), foot);
}

/** The white space that goes between two members near `index`. */
function separator(site: Site, style: Style, index: number): string {
  const { container } = site;
  if (container.count > 1)
    return container.memberAt(Math.max(1, Math.min(index, container.count - 1))).parts.space;
  if (container.kind === 'stream') return style.lineBreak;
  const { space } = container.memberAt(0).parts;
  const indent = lastIndent(space);
  return indent === undefined ? style.commaSpace : lineBreakIn(space)! + indent;
}

/** The white space that goes in front of a comma: a line break, where commas lead their lines. */
function spaceBeforeComma(container: Edited): string {
  const { beforeComma } = container.memberAt(0).parts;
  return isBlank(beforeComma) ? beforeComma : '';
}

export function withMember(site: Site, style: Style, index: number, make: MakeMember): Edited {
  const { container } = site;
  if (container.count === 0) return closed(site, style, withFirstMember(site, style, make));
  const between = separator(site, style, index);
  const followed = (member: Member): Member =>
    container.kind === 'stream' || member.parts.comma
      ? member
      : member.with({ comma: true, beforeComma: member.parts.beforeComma || spaceBeforeComma(container) });
  if (index < container.count) {
    const next = container.memberAt(index);
    const added = followed(make(next.parts.space));
    return container.replace(index, added, next.with({ space: spaceAfter(site, style, added, between) }));
  }
  const last = container.memberAt(index - 1);
  const added = make(spaceAfter(site, style, last, between)).with({ comma: last.parts.comma });
  return closed(site, style, container.replace(index - 1, followed(last), added));
}

/** The member's own comments go with it. */
export function withoutMember(site: Site, style: Style, index: number): Edited {
  const { container } = site;
  if (container.count === 1) return withoutOnlyMember(site);
  const { space, comma } = container.memberAt(index).parts;
  const rest = container.replace(index);
  if (index === rest.count) {
    const last = rest.memberAt(index - 1);
    return closed(site, style, comma ? rest : rest.replace(index - 1, withComma(last, false)));
  }
  const next = rest.memberAt(index);
  const inherits =
    index === 0 || next.parts.space === '' || (hasLineBreak(space) && !hasLineBreak(next.parts.space));
  return inherits ? rest.replace(index, next.with({ space })) : rest;
}

/** Member `order[n]` goes to place `from + n`, with its comments. Commas and white space stay in place. */
export function reordered(site: Site, style: Style, from: number, order: readonly number[]): Edited {
  const { container } = site;
  const end = Math.min(container.count, from + order.length + 1);
  const old = Array.from({ length: end - from }, (_, offset) => container.memberAt(from + offset));
  let previous = from > 0 ? container.memberAt(from - 1) : undefined;
  const members = old.map(({ parts: place }, offset) => {
    const member = old[(order[offset] ?? from + offset) - from]!;
    const own = member.parts.beforeComma;
    return (previous = member.with({
      space: spaceAfter(site, style, previous, place.space),
      beforeComma: isBlank(own) ? (isBlank(place.beforeComma) ? place.beforeComma : '') : own,
      comma: place.comma,
    }));
  });
  const result =
    members.length === container.count
      ? container.with(Sequence.of(members))
      : members.reduce((edited, member, offset) => edited.replace(from + offset, member), container);
  return closed(site, style, result);
}
