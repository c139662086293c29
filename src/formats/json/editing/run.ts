import { Byte } from '../../../document/bytes.js';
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
  // Where no comment can be, most gaps need not be decoded.
  if (index > 0 && !span.source.facts.hasComments) {
    const previousEnd = span.table.end(index - 1);
    if (span.kind === 'stream') return previousEnd;
    if (span.source.bytes[previousEnd] === Byte.Comma) return previousEnd + 1;
  }
  return gapEnd(span, index) - Buffer.byteLength(gapBefore(span, index).rest);
}

/** Whether the text between member `index` and the one before it is exactly `gap`, which is ASCII. */
export function hasGapBefore({ source: { bytes }, table }: Span, index: number, gap: string): boolean {
  if (index === 0 || index === table.count) return false;
  const start = table.end(index - 1);
  if (table.start(index) - start !== gap.length) return false;
  for (let at = 0; at < gap.length; at++) if (bytes[start + at] !== gap.charCodeAt(at)) return false;
  return true;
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

  constructor(
    readonly span: Span,
    readonly from: number,
    readonly to: number,
    readonly start = textStart(span, from),
    readonly end = textStart(span, to),
  ) {
    this.source = span.source;
  }

  get count(): number {
    return this.to - this.from;
  }

  slice(from: number, to: number): Run {
    return new Run(this.span, this.from + from, this.from + to);
  }
}
