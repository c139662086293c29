// Runs a search in steps, by the fastest way that it has. Every way gives the same hits in the same order.
import { type BytePattern, findPatterns } from '../document/byte-search.js';
import type { Spot } from '../tree/tree.js';
import type { ItemPosition } from './item.js';
import { type LabelIndex, labelIndexOf } from './label-index/label-index.js';
import { type LiteralBytes, literalBytes } from './label-index/literal.js';
import type { LabelPart } from './label-index/part.js';
import type { Outline } from './outline.js';
import type { Search } from './search.js';

/**
 * Before the index is whole, a walk that probes the file's bytes is much faster than building it, unless the
 * text is all over the file. So the walk gets this many items to itself, and then the two take turns.
 */
const WALK_HEAD_START = 1000;

/** The most labels that are tested between two looks at the clock. */
const LONGEST_STRIDE = 64;

/** One way to search. It yields after each step. */
type Way = Generator<undefined, void>;
type OnHit = (spot: Spot) => void;

export class HitFinder {
  private readonly steps: Way;
  private found = 0;
  /** How many labels the next step may test. It starts low in each slice, since one label may take long. */
  private stride = 1;

  /** `onHit` is called once for each hit at or below `top`, in order. */
  constructor(
    private readonly search: Search,
    private readonly outline: Outline,
    private readonly top: ItemPosition,
    private readonly onHit: OnHit,
    private readonly index: LabelIndex = labelIndexOf(outline),
  ) {
    this.steps = this.fastestWay();
  }

  /** Searches until the end or until `shouldPause` says so, and tells whether it has ended. */
  advance(shouldPause: () => boolean): boolean {
    for (this.stride = 1; !this.steps.next().done;) if (shouldPause()) return false;
    return true;
  }

  private *fastestWay(): Way {
    const { search, index } = this;
    const walk = this.walking(this.reporter());
    if (!search.isOfLabels || index.status === 'too large') return yield* walk;
    const reading = this.readingIndex(this.reporter());
    if (index.status === 'whole') return yield* reading;
    for (let step = 0; step < WALK_HEAD_START; step++) {
      if (walk.next().done) return;
      yield;
    }
    if (search.literal === undefined) return yield* reading;
    while (!walk.next().done && !reading.next().done) yield;
  }

  /** Takes the hits of one way, and passes on those that no other way has found yet. */
  private reporter(): OnHit {
    let count = 0;
    return (spot) => {
      if (++count <= this.found) return;
      this.found = count;
      this.onHit(spot);
    };
  }

  private *walking(onHit: OnHit): Way {
    const { search, outline } = this;
    for (const position of search.walk(outline, this.top)) {
      if (search.isHit(outline, position)) onHit(position);
      yield;
    }
  }

  private *readingIndex(onHit: OnHit): Way {
    const { search, outline, top } = this;
    const literal = search.literal === undefined ? undefined : literalBytes(search.literal);
    if (search.isHit(outline, top)) onHit(top);
    for (const part of this.index.partsBelow(outline, top)) {
      if (part && !(literal && this.findInBytes(part, literal, onHit)))
        yield* this.testingLabels(part, onHit);
      yield;
    }
  }

  /** Gives `false`, having done nothing, if the part's bytes may not show every hit. */
  private findInBytes(
    part: LabelPart,
    { pattern, isExact, oddSpellings }: LiteralBytes,
    onHit: OnHit,
  ): boolean {
    const { bytes, ends, isAscii, unstored } = part.block;
    if (unstored.length > 0) return false;
    const offsetsOf = (patterns: readonly BytePattern[]): number[] => {
      const possible = isAscii ? patterns.filter(({ fitsAscii }) => fitsAscii) : patterns;
      return possible.length > 0 ? findPatterns(possible, bytes) : [];
    };
    if (offsetsOf(oddSpellings).length > 0) return false;
    const offsets = offsetsOf([pattern]);
    if (offsets.length === 0) return true;
    const spotAt = part.spots();
    let rank = -1;
    for (const offset of offsets) {
      if (rank >= 0 && offset <= ends[rank]!) continue;
      do rank++;
      while (ends[rank]! < offset);
      if (isExact || this.search.matches(part.labelAt(rank))) onHit(spotAt(rank));
    }
    return true;
  }

  private *testingLabels(part: LabelPart, onHit: OnHit): Way {
    const labels = part.labels();
    const spotAt = part.spots();
    for (let rank = 0; rank < labels.length;) {
      rank = this.testStride(labels, rank, (hit) => onHit(spotAt(hit)));
      yield;
    }
  }

  /** Gives the rank after those that it tested. */
  private testStride(labels: readonly string[], from: number, onRank: (rank: number) => void): number {
    const { search } = this;
    const end = Math.min(labels.length, from + this.stride);
    this.stride = Math.min(LONGEST_STRIDE, this.stride * 2);
    for (let rank = from; rank < end; rank++) if (search.matches(labels[rank]!)) onRank(rank);
    return end;
  }
}
