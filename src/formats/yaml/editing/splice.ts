// Adds, removes and reorders the members of one collection, and keeps the rhythm of the gaps between them.
import { asPart, listed, type Steps } from '../../../document/steps.js';
import type { Member } from '../member.js';
import { isFlowCollection, Style } from '../node.js';
import { type Collection, memberAt } from './collection.js';
import { settled, withoutMarker } from './seams.js';
import type { Site } from './site.js';
import {
  breakCount,
  hasBreak,
  hasContent,
  hasEndMarker,
  withoutEndMarker,
  withoutFirstBreak,
} from './trivia.js';

/** `member` in the place of `holder`, with what belongs to that place. */
function inPlaceOf(member: Member, holder: Member, site: Site): Member {
  const { gap, isInline, comma, indicator } = holder.parts;
  const placed = member.with({ gap, isInline, comma });
  return site.style === Style.Stream && indicator === '' ? withoutMarker(placed) : placed;
}

/** The gap for a new member at `index`: the smaller of the two nearest, so that groups stay groups. */
function usualGap(collection: Collection, index: number, site: Site): string {
  const { count } = collection;
  const isFlow = isFlowCollection(site.style);
  const last = Math.min(Math.max(index, 2), count - 1);
  const gaps = [last - 1, last]
    .filter((each) => each > 0)
    .map((each) => memberAt(collection, each).parts.gap);
  const first = count === 1 ? memberAt(collection, 0).parts.gap : '';
  if (hasBreak(first.charAt(0))) gaps.push(first);
  const [gap] = gaps.filter((each) => !hasContent(each)).sort((a, b) => breakCount(a) - breakCount(b));
  if (isFlow) return gap ?? (gaps.length > 0 ? site.lineBreak + site.indent : ' ');
  return site.lineBreak.repeat(breakCount(gap ?? '') || 1);
}

export function withMemberAdded(
  collection: Collection,
  index: number,
  member: Member,
  site: Site,
): Collection {
  const { count } = collection;
  if (count === 0) {
    const isSpread = site.style !== Style.Stream && hasBreak(collection.parts.close);
    const only = member.with({
      gap: isSpread ? site.lineBreak + site.indent : '',
      isInline: false,
      comma: '',
    });
    return settled(collection.splice(0, 0, [only]), 0, 1, site);
  }
  const spacing = { gap: usualGap(collection, index, site), isInline: false };
  const comma = isFlowCollection(site.style) ? ',' : '';
  const at = Math.max(0, index - 1);
  const neighbour = memberAt(collection, at);
  const own = neighbour.parts.comma;
  const pair =
    index === 0
      ? [inPlaceOf(member, neighbour, site).with({ comma }), neighbour.with(spacing)]
      : [neighbour.with({ comma: own || comma }), member.with({ ...spacing, comma: own && comma })];
  return settled(collection.splice(at, at + 1, pair), index, index + 1, site);
}

/** Both gaps, one after the other. The second starts with a line break, which the first ends with. */
function joinedGaps(first: string, second: string): string {
  if (hasEndMarker(first)) second = withoutEndMarker(second);
  return first.replace(/[ \t]+$/, '') + withoutFirstBreak(second.replace(/^[ \t]+/, ''));
}

/** The one gap that is left of two. No comment is lost, and of two blank gaps the larger stays. */
function mergedGap(first: string, second: string): string {
  if (hasContent(first)) return hasContent(second) ? joinedGaps(first, second) : first;
  return hasContent(second) || breakCount(second) >= breakCount(first) ? second : first;
}

function withFirstRemoved(collection: Collection, site: Site): Collection {
  const [gone, next] = [memberAt(collection, 0), memberAt(collection, 1)];
  const { comma } = next.parts;
  const gap = withoutEndMarker(next.parts.gap);
  let first = inPlaceOf(next, gone, site).with({ comma });
  if (hasContent(gap)) {
    const startsLine = !gone.parts.isInline && (!isFlowCollection(site.style) || hasBreak(gone.parts.gap));
    first = first.with({ gap: startsLine ? joinedGaps(gone.parts.gap, gap) : gap, isInline: false });
  }
  return collection.splice(0, 2, [first]);
}

function withLastRemoved(collection: Collection, site: Site): Collection {
  const last = collection.count - 1;
  const { gap, comma } = memberAt(collection, last).parts;
  let { close } = collection.parts;
  if (last === 0 || hasEndMarker(gap)) close = withoutEndMarker(close);
  if (hasContent(gap)) close = isFlowCollection(site.style) ? gap + close.trimStart() : gap.trimEnd() + close;
  else if (last === 0 && gap !== '' && site.style !== Style.Stream && !close.includes('#'))
    close = close.trimStart();
  if (last === 0) return collection.splice(0, 1, []).with({ close });
  const before = memberAt(collection, last - 1);
  const keepsComma = comma !== '' || before.parts.comma.includes('#');
  return collection
    .splice(last - 1, last + 1, [keepsComma ? before : before.with({ comma: '' })])
    .with({ close });
}

/** Removes a member. A block collection must have another. */
export function withMemberRemoved(collection: Collection, index: number, site: Site): Collection {
  let rest: Collection;
  if (index === collection.count - 1) rest = withLastRemoved(collection, site);
  else if (index === 0) rest = withFirstRemoved(collection, site);
  else {
    const next = memberAt(collection, index + 1);
    const gap = mergedGap(memberAt(collection, index).parts.gap, next.parts.gap);
    rest = collection.splice(index, index + 2, [next.with({ gap })]);
  }
  return settled(rest, index, index, site);
}

/** Member `order[n]` goes to the place `from + n`. */
export function* withMembersReordered(
  collection: Collection,
  from: number,
  order: readonly number[],
  site: Site,
): Steps<Collection> {
  const { length } = order;
  const old = yield* asPart(
    0,
    0.6,
    listed(length, (rank) => memberAt(collection, from + rank)),
  );
  const members = yield* asPart(
    0.6,
    0.7,
    listed(length, (rank) => inPlaceOf(old[order[rank]! - from]!, old[rank]!, site)),
  );
  let result = collection.splice(from, from + length, members);
  yield* asPart(
    0.7,
    1,
    listed(length + 1, (rank) => void (result = settled(result, from + rank, from + rank, site))),
  );
  return result;
}
