// Makes a member that was lifted from one place fit another.
import { textOf } from '../../../document/rope.js';
import { Member } from '../member.js';
import {
  isBlockCollection,
  isBlockScalar,
  isFlowCollection,
  isMapping,
  Style,
  type YamlNode,
} from '../node.js';
import { Collection, memberAt } from './collection.js';
import type { Habits } from './habits.js';
import { commentsInHead, movedHead, renamed } from './keys.js';
import { attach, type Loose, loosen, shiftBy } from './loose.js';
import { inQuotes, isUnwritten, respelled } from './scalar.js';
import { settled } from './seams.js';
import { readyToShift } from './shifting.js';
import { leadOf, type Placed, type Site, siteOf } from './site.js';
import { commentsIn, reindented } from './trivia.js';

/** Where a member is to go, and what shows the style there. */
export interface Target {
  readonly site: Site;
  readonly habits: Habits;
  /** A member to take after: a neighbour, or the one whose value is replaced. */
  readonly model: Placed | undefined;
}

/** A flow collection of these members, on one line as far as their comments allow. */
export function flowCollection(
  style: Style,
  members: readonly Member[],
  site: Site,
  id?: number,
): Collection {
  const last = members.length - 1;
  const spaced = members.map((member, index) =>
    member.with({ gap: index > 0 ? ' ' : '', isInline: false, comma: index < last ? ',' : '' }),
  );
  return settled(Collection.of(style, spaced, id), 0, members.length, site);
}

/** The site in a new flow collection that is written for the margin 0. */
export function newFlowSite(isMap: boolean, lineBreak: string): Site {
  const style = isMap ? Style.FlowMapping : Style.FlowSequence;
  return { style, margin: 0, shiftedBy: 0, indent: '  ', lineBreak };
}

function flowScalar(node: YamlNode): YamlNode {
  if (isUnwritten(node)) return node.kind === 'null' ? respelled(node, 'null') : inQuotes(node);
  const isCut = node.style === Style.Plain && /[,[\]{}\r\n]|^[-?:]$/.test(textOf(node.text));
  return isCut || isBlockScalar(node.style) ? inQuotes(node) : node;
}

/** The same value as a flow node, since a flow collection can hold nothing else. */
function inFlow(loose: Loose, { site: { lineBreak }, habits }: Target): Loose {
  const { value } = loose;
  if (!isBlockCollection(value.style)) return { ...loose, value: flowScalar(value) };
  const from = siteOf(value, loose.margin, loose.shiftedBy, lineBreak);
  const site = newFlowSite(isMapping(value.style), lineBreak);
  const members = Array.from({ length: value.count }, (_, index) => {
    const member = memberAt(value, index);
    const { gap, lead, key } = member.parts;
    const placed = { member: member.with({ lead: `${gap}\n${lead}` }), site: from };
    return moved(placed, { site, habits, model: undefined }, key?.name);
  });
  const comments = [...loose.comments, ...commentsIn(Collection.from(value).parts.close)];
  return { ...loose, value: flowCollection(site.style, members, site, value.id), margin: 0, comments };
}

/** `member` with a loose value, written as the target needs it. */
export function attachAt(member: Member, loose: Loose, target: Target): Member {
  const { site, habits, model } = target;
  if (isFlowCollection(site.style)) loose = inFlow(loose, target);
  return attach(member, loose, site, () => habits.nesting(loose.value.style, site, model));
}

/** Between collections of one style, only the indentation changes. */
function withMarginMoved({ member, site: from }: Placed, to: Site): Member {
  const { lead, key, indicator, between, value, tail } = member.parts;
  const columns = to.margin - from.margin;
  const base = isBlockCollection(value.style) ? value.column : from.margin - member.valueShiftedBy;
  const result = member.with({
    lead: from.indent === to.indent ? lead : leadOf(commentsIn(lead), to),
    key: key && { ...key, text: reindented(key.text, columns) },
    indicator: reindented(indicator, columns),
    between: reindented(between, columns),
    shift: shiftBy(base, member.valueShiftedBy + columns),
    tail: reindented(tail, columns),
  });
  const inFile = to.shiftedBy + result.valueShiftedBy - from.shiftedBy - member.valueShiftedBy;
  return inFile === 0 && columns === 0 ? result : readyToShift(result, inFile, to.lineBreak);
}

/** A member for the target, with its comments. Its gap and comma are still to be set. */
export function moved(placed: Placed, target: Target, name: string | undefined): Member {
  const { site } = target;
  const { key, lead, value } = placed.member.parts;
  if (placed.site.style === site.style) {
    const member = withMarginMoved(placed, site);
    return key && key.name !== name ? renamed({ member, site }, name!) : member;
  }
  const head = Member.bare(value).with({
    ...movedHead(placed.member, site, name),
    lead: leadOf([...commentsIn(lead), ...commentsInHead(placed.member)], site),
  });
  return attachAt(head, loosen(placed), target);
}
