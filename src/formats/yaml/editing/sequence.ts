import type { ByteRange, Piece, Rope } from '../../../document/rope.js';
import { Member } from '../member.js';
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
}

export type Leaf = Member | Run;
type Branch = Leaf | Sequence;

const FAN_OUT = 32;

function countOf(branch: Branch): number {
  return branch instanceof Member ? 1 : branch.count;
}

function grouped(branches: readonly Branch[]): Sequence[] {
  const size = Math.ceil(branches.length / Math.ceil(branches.length / FAN_OUT));
  const groups: Sequence[] = [];
  for (let at = 0; at < branches.length; at += size) groups.push(new Sequence(branches.slice(at, at + size)));
  return groups;
}

/** The members of an edited collection, as a persistent B-tree, so that an edit costs little among many. */
export class Sequence implements Rope {
  readonly count: number = 0;

  constructor(private readonly branches: readonly Branch[]) {
    for (const branch of branches) this.count += countOf(branch);
  }

  static of(branches: readonly Branch[]): Sequence {
    return branches.length > FAN_OUT ? Sequence.of(grouped(branches)) : new Sequence(branches);
  }

  pieces(): Piece[] {
    return [...this.branches];
  }

  leaves(into: Leaf[] = []): Leaf[] {
    for (const branch of this.branches) {
      if (branch instanceof Sequence) branch.leaves(into);
      else into.push(branch);
    }
    return into;
  }

  /** The leaf that holds a member, and the member's rank in it. */
  find(index: number): { leaf: Leaf; rank: number } {
    for (const branch of this.branches) {
      if (index >= countOf(branch)) index -= countOf(branch);
      else return branch instanceof Sequence ? branch.find(index) : { leaf: branch, rank: index };
    }
    throw new RangeError('There is no such member');
  }

  /** Puts `members` in the place of `[from, to)`, which may be empty only if the sequence is. */
  splice(from: number, to: number, members: readonly Member[]): Sequence {
    return Sequence.of(this.count === 0 ? members : this.spliced(from, to, members));
  }

  private spliced(from: number, to: number, members: readonly Member[]): Branch[] {
    let result: Branch[] = [];
    for (const branch of this.branches) {
      const count = countOf(branch);
      const added = from >= 0 ? members : [];
      if (to <= 0 || from >= count) result.push(branch);
      else if (branch instanceof Sequence) result = result.concat(grouped(branch.spliced(from, to, added)));
      else if (branch instanceof Member) result = result.concat(added);
      else {
        if (from > 0) result.push(new Run(branch.span, branch.from, branch.from + from));
        result = result.concat(added);
        if (to < count) result.push(new Run(branch.span, branch.from + to, branch.to));
      }
      from -= count;
      to -= count;
    }
    return result;
  }
}
