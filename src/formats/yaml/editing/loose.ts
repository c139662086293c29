// Takes a value out of its member, and writes it after another key, dash or document marker.
import { bytesOf } from '../../../document/rope.js';
import { type ColumnShift, Member } from '../member.js';
import { isBlockCollection, isBlockScalar, isFlowCollection, Style, type YamlNode } from '../node.js';
import { blockIndicators } from '../reading/scalars.js';
import { Collection, memberAt } from './collection.js';
import { headerNote, inQuotes, isUnwritten, withHeaderNote } from './scalar.js';
import { withBraces } from './seams.js';
import { readyToShift } from './shifting.js';
import { leadOf, type Placed, type Site } from './site.js';
import {
  commentsIn,
  hasBreak,
  hasContent,
  noteOn,
  propertiesIn,
  reindented,
  spaces,
  splitLine,
  withoutFirstBreak,
} from './trivia.js';

/** A value that stands nowhere, with all that goes with it. A block collection starts with a line break. */
export interface Loose {
  readonly value: YamlNode;
  /** Its anchor and tag. */
  readonly properties: string;
  /** The margin that its text is written for, and how far that text was shifted in the file. See `Site`. */
  readonly margin: number;
  readonly shiftedBy: number;
  /** The comment at the end of its first line, or of its last if it is a flow node, with the blanks before it. */
  readonly note: string;
  /** Other comments that stood before it. They go above the member. */
  readonly comments: readonly string[];
  /** The comment lines below it, indented for the margin `belowMargin`. */
  readonly below: string;
  readonly belowMargin: number;
}

/** How a block collection stands under its key or dash. */
export interface Nesting {
  /** How many columns further right. */
  readonly step: number;
  /** Whether it starts on the line of the dash. */
  readonly isCompact: boolean;
}

/** A value that was written for the margin 0. */
export function looseValue(value: YamlNode): Loose {
  return {
    value,
    properties: '',
    margin: 0,
    shiftedBy: 0,
    note: '',
    comments: [],
    below: '',
    belowMargin: 0,
  };
}

export function firstGap(collection: YamlNode): string {
  return memberAt(collection, 0).parts.gap;
}

export function withFirstGap(collection: YamlNode, gap: string, isInline = false): YamlNode {
  const first = memberAt(collection, 0);
  if (first.parts.gap === gap && first.parts.isInline === isInline) return collection;
  return Collection.from(collection).splice(0, 1, [first.with({ gap, isInline })]);
}

export function loosen({ member, site }: Placed): Loose {
  const { between, tail } = member.parts;
  let { value } = member;
  const [firstLine, laterLines] = splitLine(between);
  const [lastLine, below] = splitLine(tail);
  let endsFirstLine = hasBreak(between);
  let own = lastLine;
  if (isBlockCollection(value.style)) {
    const { gap, isInline } = memberAt(value, 0).parts;
    endsFirstLine = !isInline || site.style === Style.Stream;
    if (isInline || site.style === Style.Stream) value = withFirstGap(value, site.lineBreak + gap);
  } else if (isBlockScalar(value.style)) {
    own = headerNote(value);
    value = withHeaderNote(value, '');
  }
  const first = endsFirstLine ? noteOn(firstLine) : '';
  const [note, other] = own.includes('#') || first === '' ? [own, first] : [first, ''];
  return {
    value,
    properties: propertiesIn(between),
    margin: site.margin - member.valueShiftedBy,
    shiftedBy: site.shiftedBy + member.valueShiftedBy,
    note: note.startsWith('#') ? ` ${note}` : note,
    comments: commentsIn(other + laterLines),
    below,
    belowMargin: site.margin,
  };
}

/** The shift for lines that are written for the column `from` and are to stand `columns` further right. */
export function shiftBy(from: number, columns: number): ColumnShift | undefined {
  from = Math.max(0, from);
  const to = Math.max(0, from + columns);
  return from === to ? undefined : { from, to };
}

function withBlockCollection(
  member: Member,
  { value, properties, note }: Loose,
  site: Site,
  nesting: Nesting,
): Member {
  const gap = firstGap(value);
  let between = (properties && ` ${properties}`) + note;
  let column = site.margin + nesting.step;
  if (site.style === Style.Stream) {
    if (member.parts.indicator === '') between = between.trimStart();
    if (member.parts.indicator + between !== '') between += site.lineBreak;
    // A shift does not reach the first line, so that is written with no indentation.
    const above = withoutFirstBreak(gap).replace(/^ +/, '');
    [value, column] = [withFirstGap(value, above, above === '' && value.column > 0), 0];
  } else if (site.style === Style.BlockSequence && nesting.isCompact && between === '' && !hasContent(gap)) {
    [value, between] = [withFirstGap(value, '', true), spaces(nesting.step - 1)];
  } else if (site.style === Style.BlockSequence && between.search(/(?<=^ +)#/) === nesting.step - 1) {
    // In the column of the members, the comment after the dash would be read as that of the first.
    column += 2;
  }
  return member.with({ between, value, shift: shiftBy(value.column, column - value.column), tail: '' });
}

function withOtherValue(member: Member, { value, properties, note, margin }: Loose, site: Site): Member {
  // Readers differ on what an indentation indicator counts from at the top of a document.
  const crossesTop = margin !== site.margin && Math.min(margin, site.margin) < 0;
  if (
    crossesTop &&
    isBlockScalar(value.style) &&
    /\d/.test(blockIndicators(bytesOf(value.text, 3).toString()))
  )
    value = inQuotes(value);
  if (value.style === Style.Pair && site.style !== Style.FlowSequence) value = withBraces(value);
  const space = member.parts.indicator === '' ? '' : ' ';
  const between = isUnwritten(value)
    ? properties && space + properties
    : space + (properties && `${properties} `);
  const shift = shiftBy(margin, site.margin - margin);
  return isBlockScalar(value.style)
    ? member.with({ between, value: withHeaderNote(value, note), shift, tail: '' })
    : member.with({ between, value, shift, tail: note });
}

/** A comment right of the last member would be read as that member's, so the members go as far right. */
function nestingAbove(comments: string, site: Site, usual: Nesting): Nesting {
  const step = (/^(?:\r\n?|\n)( *)#/.exec(comments)?.[1]!.length ?? -1) - site.margin;
  return step > usual.step ? { step, isCompact: false } : usual;
}

/** `member` with another value, which in a flow collection must be a flow node already. */
export function attach(member: Member, loose: Loose, site: Site, nesting: () => Nesting): Member {
  let { comments, below } = loose;
  if (isFlowCollection(site.style)) [comments, below] = [[...comments, ...commentsIn(below)], ''];
  below = reindented(below, site.margin - loose.belowMargin);
  let result = isBlockCollection(loose.value.style)
    ? withBlockCollection(member, loose, site, nestingAbove(below, site, nesting()))
    : withOtherValue(member, loose, site);
  const { lead, tail } = result.parts;
  result = result.with({
    lead: comments.length > 0 ? leadOf([...commentsIn(lead), ...comments], site) : lead,
    tail: tail + below,
  });
  const columns = site.shiftedBy + result.valueShiftedBy - loose.shiftedBy;
  return columns === 0 && !result.parts.shift ? result : readyToShift(result, columns, site.lineBreak);
}
