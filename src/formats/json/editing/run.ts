import { Member } from './member.js';
import { stringEnd } from '../reading/member-table.js';
import type { ByteRange } from '../../../document/rope.js';
import type { Source } from '../reading/source.js';
import type { Span } from '../reading/span.js';
import { type Gap, leadingSpace, splitGap } from './trivia.js';

/** The byte offset at which member `index` starts. For `count`, it is that of the closing bracket. */
function gapEnd(span: Span, index: number): number {
  if (index < span.count) return span.table.start(index);
  return span.kind === 'stream' ? span.end : span.end - 1;
}

function gapBefore(span: Span, index: number): Gap {
  const isStream = span.kind === 'stream';
  const start = index > 0 ? span.table.end(index - 1) : span.start + (isStream ? 0 : 1);
  const text = span.source.text(start, gapEnd(span, index));
  // Comments before the first document belong to the file, and do not move with that document.
  if (isStream && index === 0) return { beforeComma: '', comma: false, after: text, rest: '' };
  return splitGap(text, index > 0);
}

/** Where the text of member `index` starts, white space and comments included. */
function textStart(span: Span, index: number): number {
  return gapEnd(span, index) - Buffer.byteLength(gapBefore(span, index).rest);
}

/** The text of an unchanged container that belongs to no member: after its opening bracket, before its closing one. */
export function textInsideBrackets(span: Span): { openingComments: string; closingText: string } {
  return { openingComments: gapBefore(span, 0).after, closingText: gapBefore(span, span.count).rest };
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
    leadingComments: lead.slice(space.length),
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
    this.start = textStart(span, from);
    this.end = textStart(span, to);
  }

  get count(): number {
    return this.to - this.from;
  }

  slice(from: number, to: number): Run {
    return new Run(this.span, this.from + from, this.from + to);
  }
}
