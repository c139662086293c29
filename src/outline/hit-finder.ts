// Runs a search in steps, by the fastest way that it has. Every way gives the same hits in the same order.
import type { ItemPosition } from './item.js';
import { type LabelIndex, labelIndexOf } from './label-index/label-index.js';
import { literalBytes, ranksFitting } from './label-index/literal.js';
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

/** Takes hits in the order of a walk. */
export interface HitSink {
  add(position: ItemPosition): void;
  addRanks(part: LabelPart, ranks: Uint16Array): void;
}

export class HitFinder {
  private readonly steps: Way;
  private found = 0;
  /** How many labels the next step may test. It starts low in each slice, since one label may take long. */
  private stride = 1;

  /** Each hit at or below `top` goes to `sink` once. */
  constructor(
    private readonly search: Search,
    private readonly outline: Outline,
    private readonly top: ItemPosition,
    private readonly sink: HitSink,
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
    const walk = this.walking(this.sinkOfOneWay());
    if (!search.isOfLabels || index.status === 'too large') return yield* walk;
    const reading = this.readingIndex(this.sinkOfOneWay());
    if (index.status === 'whole') return yield* reading;
    for (let step = 0; step < WALK_HEAD_START; step++) {
      if (walk.next().done) return;
      yield;
    }
    if (search.literal === undefined) return yield* reading;
    while (!walk.next().done && !reading.next().done) yield;
  }

  /** Takes the hits of one way, and passes on those that no other way has found yet. */
  private sinkOfOneWay(): HitSink {
    let count = 0;
    const news = (more: number): number => {
      const before = this.found;
      this.found = Math.max(before, (count += more));
      return this.found - before;
    };
    return {
      add: (position) => {
        if (news(1) > 0) this.sink.add(position);
      },
      addRanks: (part, ranks) => {
        const fresh = news(ranks.length);
        if (fresh > 0) this.sink.addRanks(part, fresh === ranks.length ? ranks : ranks.slice(-fresh));
      },
    };
  }

  private *walking(sink: HitSink): Way {
    const { search, outline } = this;
    for (const position of search.walk(outline, this.top)) {
      if (search.isHit(outline, position)) sink.add(position);
      yield;
    }
  }

  private *readingIndex(sink: HitSink): Way {
    const { search, outline, top } = this;
    const literal = search.literal === undefined ? undefined : literalBytes(search.literal);
    if (search.isHit(outline, top)) sink.add(top);
    for (const part of this.index.partsBelow(outline, top)) {
      if (part) {
        const ranks = literal && ranksFitting(part.block, literal);
        if (!ranks) yield* this.testingLabels(part, sink);
        else if (ranks.length > 0)
          sink.addRanks(
            part,
            literal.isExact ? ranks : ranks.filter((rank) => search.matches(part.labelAt(rank))),
          );
      }
      yield;
    }
  }

  private *testingLabels(part: LabelPart, sink: HitSink): Way {
    const labels = part.labels();
    const ranks: number[] = [];
    for (let from = 0; from < part.count;) {
      const to = Math.min(part.count, from + this.stride);
      this.stride = Math.min(LONGEST_STRIDE, this.stride * 2);
      addMatching(ranks, this.search, labels, from, to);
      from = to;
      // The cursor need not wait for the end of the block to go to the first hit.
      if (ranks.length > 0 && (to === part.count || this.found === 0))
        sink.addRanks(part, new Uint16Array(ranks.splice(0)));
      yield;
    }
  }
}

function addMatching(
  ranks: number[],
  search: Search,
  labels: readonly string[],
  from: number,
  to: number,
): void {
  for (let rank = from; rank < to; rank++) if (search.matches(labels[rank]!)) ranks.push(rank);
}
