import type { Piece, Rope } from '../../../document/rope.js';
import type { ByteProbe } from '../reading/json-value.js';
import { Member } from './member.js';
import { readMember, Run } from './run.js';

export type Leaf = Member | Run;
type Part = Leaf | Sequence;

const MAX_PARTS = 32;

function sizeOf(part: Part): number {
  if (part instanceof Member) return 1;
  return part instanceof Run ? part.to - part.from : part.count;
}

/** Packs parts into as few sequences as can hold them, evenly filled. */
function packed(parts: readonly Part[]): Sequence[] {
  const groups = Math.ceil(parts.length / MAX_PARTS);
  const edge = (group: number): number => Math.floor((group * parts.length) / groups);
  return Array.from(
    { length: groups },
    (_, group) => new Sequence(parts.slice(edge(group), edge(group + 1))),
  );
}

/**
 * The members of an edited container: a persistent B-tree whose leaves are single members and runs
 * of unchanged ones. Reading or replacing a member takes logarithmic time, however many there are.
 */
export class Sequence implements Rope {
  readonly count: number;

  constructor(private readonly parts: readonly Part[]) {
    this.count = parts.reduce((sum, part) => sum + sizeOf(part), 0);
  }

  static of(parts: readonly Part[]): Sequence {
    while (parts.length > MAX_PARTS) parts = packed(parts);
    return parts.length === 1 && parts[0] instanceof Sequence ? parts[0] : new Sequence(parts);
  }

  pieces(): Piece[] {
    return [...this.parts];
  }

  /** The leaf that holds a member, and for a run, the member's index in the run's own container. */
  locate(index: number): { leaf: Leaf; index: number } {
    const { part, within } = this.find(index);
    if (part instanceof Sequence) return part.locate(within);
    return { leaf: part, index: part instanceof Run ? part.from + within : 0 };
  }

  memberAt(at: number): Member {
    const { leaf, index } = this.locate(at);
    return leaf instanceof Member ? leaf : readMember(leaf.span, index);
  }

  /** One member in the form that takes least memory: a `Run` of one, unless it was edited. */
  leafAt(at: number): Leaf {
    const { leaf, index } = this.locate(at);
    return leaf instanceof Member ? leaf : new Run(leaf.span, index, index + 1);
  }

  /** Puts any number of members in the place of one, or into an empty sequence. */
  replace(index: number, members: readonly Leaf[]): Sequence {
    return Sequence.of(this.count > 0 ? this.partsWith(index, members) : members);
  }

  indexOfKey(key: string): number {
    let start = this.count;
    for (let place = this.parts.length - 1; place >= 0; place--) {
      const part = this.parts[place]!;
      start -= sizeOf(part);
      let found: number;
      if (part instanceof Member) found = part.decodedKey === key ? 0 : -1;
      else if (part instanceof Run) found = part.span.lastKeyIn(key, part.from, part.to) - part.from;
      else found = part.indexOfKey(key);
      if (found >= 0) return start + found;
    }
    return -1;
  }

  /** Like `Span.seek`. The probe can skip only unchanged bytes, so the search stops at any edited member. */
  seek(from: number, probe: ByteProbe): number {
    while (from < this.count) {
      const { leaf, index } = this.locate(from);
      if (leaf instanceof Member) break;
      const found = leaf.span.seek(index, probe, leaf.to);
      from += found - index;
      if (found < leaf.to) break;
    }
    return from;
  }

  private find(index: number): { part: Part; place: number; within: number } {
    let within = index;
    for (let place = 0; place < this.parts.length; place++) {
      const part = this.parts[place]!;
      if (within < sizeOf(part)) return { part, place, within };
      within -= sizeOf(part);
    }
    throw new RangeError(`No member ${index} among ${this.count}`);
  }

  private partsWith(index: number, members: readonly Leaf[]): Part[] {
    const { part, place, within } = this.find(index);
    let replacement: readonly Part[] = members;
    if (part instanceof Sequence) {
      replacement = packed(part.partsWith(within, members));
    } else if (part instanceof Run) {
      const at = part.from + within;
      const run = (from: number, to: number): Run[] => (from < to ? [new Run(part.span, from, to)] : []);
      replacement = [...run(part.from, at), ...members, ...run(at + 1, part.to)];
    }
    return this.parts.toSpliced(place, 1, ...replacement);
  }
}
