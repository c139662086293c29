import { Member } from './member.js';
import { stringEnd } from './member-table.js';
import type { ByteRange } from './rope.js';
import type { Source } from './source.js';
import type { Span } from './span.js';
import { type Gap, leadingSpace, splitGap } from './trivia.js';

/** The gap in front of member `index`, or for `count`, of the closing bracket; and where its `rest` starts. */
function gapBefore(span: Span, index: number): Gap & { restStart: number } {
  const { table, source } = span;
  const bracket = span.kind === 'stream' ? 0 : 1;
  const start = index > 0 ? table.end(index - 1) : span.start + bracket;
  const end = index < table.count ? table.start(index) : span.end - bracket;
  const text = source.text(start, end);
  // What comes before the first document heads the file, and stays there.
  if (span.kind === 'stream' && index === 0)
    return { beforeComma: '', comma: false, after: text, rest: '', restStart: end };
  const gap = splitGap(text, index > 0);
  return { ...gap, restStart: end - Buffer.byteLength(gap.rest) };
}

/** The text of an unchanged container that belongs to no member: after its opening bracket, before its closing one. */
export function marginsOf(span: Span): { head: string; foot: string } {
  return { head: gapBefore(span, 0).after, foot: gapBefore(span, span.count).rest };
}

/** Takes one member of an unchanged container apart. */
export function readMember(span: Span, index: number): Member {
  const { table, source } = span;
  const lead = gapBefore(span, index).rest;
  const { beforeComma, comma, after } = gapBefore(span, index + 1);
  const space = leadingSpace(lead);
  const start = table.start(index);
  const keyEnd = span.kind === 'object' ? stringEnd(source, start) : start;
  return new Member({
    space,
    notes: lead.slice(space.length),
    key: source.text(start, keyEnd),
    colon: source.text(keyEnd, table.valueStart(index)),
    value: span.valueAt(index),
    valueShift: undefined,
    beforeComma,
    comma,
    after,
  });
}

/** The members `[from, to)` of an unchanged container, as one range of bytes. */
export class Run implements ByteRange {
  readonly source: Source;
  readonly start: number;
  readonly end: number;

  constructor(
    readonly span: Span,
    readonly from: number,
    readonly to: number,
  ) {
    this.source = span.source;
    this.start = gapBefore(span, from).restStart;
    this.end = gapBefore(span, to).restStart;
  }
}
