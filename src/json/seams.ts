// A seam is the white space in front of a member or, for seam `count`, of the closing bracket.
import type { Edited } from './edited.js';
import type { Member } from './member.js';
import type { Site } from './site.js';
import { enclosing, REACH, richest, type Style } from './style.js';
import { endsLine, hasLineBreak, isBlank, lastIndent, leadingSpace, lineBreakIn } from './trivia.js';
import { isContainer } from './value.js';

/** A line break and the indentation of a member of the site's container. */
export function newLine(site: Site, style: Style): string {
  return style.lineBreak + site.indent + (site.container.kind === 'stream' ? '' : style.unit);
}

export function memberOrNone(container: Edited, index: number): Member | undefined {
  return index >= 0 && index < container.count ? container.memberAt(index) : undefined;
}

/** Whether a comment needs a line break between these two. */
function mustBreak({ kind, head }: Edited, previous: Member | undefined, next: Member | undefined): boolean {
  if (kind === 'stream' && !(previous && next)) return false;
  return (previous ? previous.parts.after : head) !== '' || endsLine(next?.parts.notes ?? '');
}

/** Whether a document would run into the one that follows it at once, as in `12` or `null{}`. */
function runsOn({ parts: { value, beforeComma } }: Member): boolean {
  return beforeComma === '' && !isContainer(value) && value.kind !== 'string';
}

/** The white space in front of `next`: `wanted`, unless comments need a line break; then `spare` may serve. */
export function spaceBetween(
  site: Site,
  style: Style,
  [previous, next]: readonly [Member | undefined, Member],
  wanted: string,
  spare = '',
): string {
  const collides = site.container.kind === 'stream' && wanted === '' && previous && runsOn(previous);
  if (!collides && !mustBreak(site.container, previous, next)) return wanted;
  return [wanted, spare].find(hasLineBreak) ?? newLine(site, style);
}

/** The white space of a seam, if no comment has a say in it. */
function freeSeam(container: Edited, seam: number): string | undefined {
  const next = memberOrNone(container, seam);
  if (mustBreak(container, memberOrNone(container, seam - 1), next)) return undefined;
  return next ? next.parts.space : leadingSpace(container.foot);
}

/** The white space that goes in front of a comma: a line break, where commas lead their lines. */
export function commaLead(container: Edited): string {
  if (container.kind === 'stream') return '';
  const { space, beforeComma, comma } = container.memberAt(0).parts;
  if (!comma)
    return space === ' ' && hasLineBreak(container.foot) && isBlank(container.foot) ? container.foot : '';
  const lead = beforeComma.slice(beforeComma.trimEnd().length);
  return lead === beforeComma || hasLineBreak(lead) ? lead : '';
}

/**
 * The white space that a seam would have with no comments beside it. In a list that is written on one
 * line, the line break that a comment brought thus goes with the comment.
 */
export function plainSeam(container: Edited, style: Style, seam: number): string {
  const { count } = container;
  const actual = seam < count ? container.memberAt(seam).parts.space : leadingSpace(container.foot);
  if (container.kind === 'stream' || freeSeam(container, seam) !== undefined) return actual;
  const padding = freeSeam(container, 0) ?? freeSeam(container, count);
  if (padding === undefined || hasLineBreak(padding)) return actual;
  if (seam === 0 || seam === count) return count > 1 && hasLineBreak(commaLead(container)) ? actual : padding;
  for (let other = 1; other < Math.min(count, 2 * REACH); other++) {
    const usual = freeSeam(container, other);
    if (usual !== undefined) return hasLineBreak(usual) ? actual : usual;
  }
  return style.commaSpace;
}

/** In the `}, {` style, the white space that the lists around the site have between their members. */
function cuddleAround(site: Site): string | undefined {
  const model = enclosing(site).find(({ kind, count }) => kind === 'array' && count > 1);
  if (!model || site.container.kind !== 'array' || !isContainer(site.container.valueAt(0))) return undefined;
  const { space } = model.memberAt(1).parts;
  return hasLineBreak(model.memberAt(0).parts.space) && !hasLineBreak(space) ? space : undefined;
}

/** The white space that goes between two members near `index`. */
export function separator(site: Site, style: Style, index: number): string {
  const container = richest(site.container);
  if (container.count > 1)
    return plainSeam(container, style, Math.max(1, Math.min(index, container.count - 1)));
  if (container.kind === 'stream') return style.lineBreak;
  const space = plainSeam(container, style, 0);
  const indent = lastIndent(space);
  return indent === undefined ? style.commaSpace : (cuddleAround(site) ?? lineBreakIn(space)! + indent);
}

/** The container, with its closing bracket moved off the line of a comment that would swallow it. */
export function closed(site: Site, style: Style, container: Edited): Edited {
  const { count, foot } = container;
  if (hasLineBreak(leadingSpace(foot)) || freeSeam(container, count) !== undefined) return container;
  return container.withFoot(style.lineBreak + site.indent + (isBlank(foot) ? '' : foot));
}
