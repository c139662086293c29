// Runs a search in steps, by the fastest way that it has. Every way gives the same hits in the same order.
import type { ItemPosition } from './item.js';
import { MAX_BLOCK_ITEMS } from './label-index/block.js';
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

const ALL_RANKS = new Uint16Array(MAX_BLOCK_ITEMS).map((_, rank) => rank);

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
    if (search.required === '') return yield* reading;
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
    const required = search.required === '' ? undefined : literalBytes(search.required);
    if (search.isHit(outline, top)) sink.add(top);
    for (const part of this.index.partsBelow(outline, top)) {
      if (part) {
        const ranks = required && ranksFitting(part.block, required);
        if (ranks && search.isLiteral && required.isExact) {
          if (ranks.length > 0) sink.addRanks(part, ranks);
        } else if (ranks?.length !== 0) {
          yield* this.testingLabels(part, ranks ?? ALL_RANKS.subarray(0, part.count), sink);
        }
      }
      yield;
    }
  }

  private *testingLabels(part: LabelPart, ranks: Uint16Array, sink: HitSink): Way {
    const labelAt = part.readerFor(ranks.length);
    const hits: number[] = [];
    for (let from = 0; from < ranks.length;) {
      const to = Math.min(ranks.length, from + this.stride);
      this.stride = Math.min(LONGEST_STRIDE, this.stride * 2);
      for (; from < to; from++) if (this.search.matches(labelAt(ranks[from]!))) hits.push(ranks[from]!);
      // The cursor need not wait for the end of the block to go to the first hit.
      if (hits.length > 0 && (to === ranks.length || this.found === 0))
        sink.addRanks(part, new Uint16Array(hits.splice(0)));
      yield;
    }
  }
}
