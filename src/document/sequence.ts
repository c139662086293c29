import type { Piece, Rope } from './rope.js';

/** One or more members in a row, with their text. */
export interface Stretch<Self> {
  readonly count: number;
  /** The members `[from, to)` of it. It is called only on a stretch of several. */
  slice(from: number, to: number): Self;
}

type Part<Leaf extends Stretch<Leaf> & Piece> = Leaf | Sequence<Leaf>;

/** Stands for the leaves that `leafAt` gives from the index `first` on. */
interface Generated<Leaf> {
  readonly leafAt: (index: number) => Leaf;
  readonly first: number;
}

const MAX_PARTS = 32;

/**
 * The members of an edited container: a persistent B-tree whose leaves are single members and runs
 * of unchanged ones. Reading or replacing a member takes logarithmic time, however many there are.
 */
export class Sequence<Leaf extends Stretch<Leaf> & Piece> implements Rope {
  private constructor(
    private readonly content: readonly Part<Leaf>[] | Generated<Leaf>,
    readonly count: number,
  ) {}

  private static holding<Leaf extends Stretch<Leaf> & Piece>(parts: readonly Part<Leaf>[]): Sequence<Leaf> {
    return new Sequence(
      parts,
      parts.reduce((sum, part) => sum + part.count, 0),
    );
  }

  static of<Leaf extends Stretch<Leaf> & Piece>(parts: readonly Part<Leaf>[]): Sequence<Leaf> {
    while (parts.length > MAX_PARTS) parts = Sequence.packed(parts);
    return parts.length === 1 && parts[0] instanceof Sequence ? parts[0] : Sequence.holding(parts);
  }

  /**
   * A sequence of single members whose leaves are made anew whenever they are needed, so that a million of them
   * cost no objects. `leafAt` must always give the same text for an index.
   */
  static generated<Leaf extends Stretch<Leaf> & Piece>(
    count: number,
    leafAt: (index: number) => Leaf,
  ): Sequence<Leaf> {
    const groups: Sequence<Leaf>[] = [];
    for (let first = 0; first < count; first += MAX_PARTS)
      groups.push(new Sequence({ leafAt, first }, Math.min(MAX_PARTS, count - first)));
    return Sequence.of(groups);
  }

  private get parts(): readonly Part<Leaf>[] {
    const { content } = this;
    if (!('leafAt' in content)) return content;
    const leaves: Leaf[] = [];
    for (let index = 0; index < this.count; index++) leaves.push(content.leafAt(content.first + index));
    return leaves;
  }

  /** Packs parts into as few sequences as can hold them, evenly filled. */
  private static packed<Leaf extends Stretch<Leaf> & Piece>(parts: readonly Part<Leaf>[]): Sequence<Leaf>[] {
    const groups = Math.ceil(parts.length / MAX_PARTS);
    if (groups === 1) return [Sequence.holding(parts)];
    const edge = (group: number): number => Math.floor((group * parts.length) / groups);
    return Array.from({ length: groups }, (_, group) =>
      Sequence.holding(parts.slice(edge(group), edge(group + 1))),
    );
  }

  pieces(): Piece[] {
    return [...this.parts];
  }

  /** The leaf that holds a member, and the member's index within that leaf. */
  locate(index: number): { leaf: Leaf; within: number } {
    const { content } = this;
    if ('leafAt' in content) return { leaf: content.leafAt(content.first + index), within: 0 };
    let within = index;
    for (const part of content) {
      if (within < part.count) return part instanceof Sequence ? part.locate(within) : { leaf: part, within };
      within -= part.count;
    }
    throw new RangeError(`No member ${index} among ${this.count}`);
  }

  /** One member as a leaf of its own. */
  leafAt(index: number): Leaf {
    const { leaf, within } = this.locate(index);
    return leaf.count === 1 ? leaf : leaf.slice(within, within + 1);
  }

  /** The index of the last member that `findIn` finds, or -1. That gives an index within a leaf, or a negative. */
  findLast(findIn: (leaf: Leaf) => number): number {
    let start = this.count;
    const { parts } = this;
    for (let place = parts.length - 1; place >= 0; place--) {
      const part = parts[place]!;
      start -= part.count;
      const found = part instanceof Sequence ? part.findLast(findIn) : findIn(part);
      if (found >= 0) return start + found;
    }
    return -1;
  }

  /** Puts `leaves` in the place of the members `[from, to)`. Either may be none. */
  splice(from: number, to: number, leaves: readonly Leaf[]): Sequence<Leaf> {
    return Sequence.of(this.count > 0 ? this.partsWith(from, to, leaves) : leaves);
  }

  private partsWith(from: number, to: number, leaves: readonly Leaf[]): Part<Leaf>[] {
    const result: Part<Leaf>[] = [];
    let end = 0;
    // Every edit passes through here, and `flatMap` would take a quarter of its time.
    for (const part of this.parts) {
      const start = end;
      end += part.count;
      const takesLeaves = from >= start && (from < end || end === this.count);
      const added = takesLeaves ? leaves : [];
      if (!takesLeaves && (end <= from || start >= to)) result.push(part);
      else if (part instanceof Sequence) {
        for (const group of Sequence.packed(part.partsWith(from - start, to - start, added)))
          result.push(group);
      } else {
        const keep = (first: number, past: number): void => {
          if (first < past) result.push(past - first === part.count ? part : part.slice(first, past));
        };
        keep(0, from - start);
        for (const leaf of added) result.push(leaf);
        keep(to - start, part.count);
      }
    }
    return result;
  }
}
