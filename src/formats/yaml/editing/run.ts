import type { ByteRange } from '../../../document/rope.js';
import { Sequence } from '../../../document/sequence.js';
import type { Member } from '../member.js';
import { memberStart } from '../reading/members.js';
import type { Source, Span } from '../reading/span.js';

/** The members `[from, to)` of a collection that was read, unchanged. */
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
    this.start = memberStart(span, from);
    this.end = memberStart(span, to);
  }

  get count(): number {
    return this.to - this.from;
  }

  slice(from: number, to: number): Run {
    return new Run(this.span, this.from + from, this.from + to);
  }
}

export type Leaf = Member | Run;

export function leavesOf(members: Sequence<Leaf>, into: Leaf[] = []): Leaf[] {
  for (const part of members.pieces()) {
    if (part instanceof Sequence) leavesOf(part as Sequence<Leaf>, into);
    else into.push(part as Leaf);
  }
  return into;
}
