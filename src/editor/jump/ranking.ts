import type { ItemPosition } from '../../outline/item.js';
import { NO_PARENT, SEPARATOR } from '../../outline/label-index/block.js';
import { labelIndexOf } from '../../outline/label-index/label-index.js';
import type { LabelPart } from '../../outline/label-index/part.js';
import { labelOf } from '../../outline/label.js';
import type { Outline } from '../../outline/outline.js';
import { NO_MATCH, type Term, termsOf } from '../../text/fuzzy.js';
import { firstWhere } from '../../tree/binary-search.js';
import { type Barred, barredBelow } from './barred.js';

export const MOST_LISTED = 1000;

/** Only this many UTF-16 code units of a label are matched, so that no label holds up a key. */
const LONGEST_LABEL = 2000;

/** Each term has a bit in a 32-bit integer. */
const MOST_TERMS = 31;

/** A pause is offered after this much text. */
const STEP_UNITS = 4096;

/** So many steps are made at once, which ends the work for all but large outlines. */
const STEPS_AT_ONCE = 16;

/** An item in the list. Finding its position costs more than matching it, so that is left until it is needed. */
export interface Candidate {
  /** How many of the terms only its ancestors match. */
  readonly borrowed: number;
  /** 0 if its own terms match perfectly, and else negative. Counting from there keeps a long term from outweighing a short one. */
  readonly score: number;
  readonly length: number;
  readonly position: () => ItemPosition;
}

/** What an item hands down to its children: a bit for each term that it or an ancestor matches, and what is barred. */
interface Heritage {
  readonly bits: number;
  readonly barred: Barred;
}

/** The part of a label that is matched. */
export function matchedLabel(outline: Outline, position: ItemPosition): string {
  return labelOf(outline, position, LONGEST_LABEL * 6)
    .normalize()
    .slice(0, LONGEST_LABEL);
}

/**
 * The items that match a query, the best first. Each term must match the item's label or an ancestor's, and at
 * least one the item's own. Like a search, it is worked out in slices, and changes while it is in the state.
 */
export class Ranking {
  readonly terms: readonly Term[];
  readonly best: Candidate[] = [];
  /** The number of items that match, listed or not. */
  count = 0;
  hasWork = true;
  /** Whether the order is by score, so that any item still to come may be the best. */
  readonly isByScore: boolean;
  private readonly wantedBits: number;
  private readonly heritages = new WeakMap<ItemPosition, Heritage>();
  private readonly steps: Iterator<unknown>;

  constructor(
    readonly outline: Outline,
    query: string,
    barred?: Barred,
  ) {
    this.terms = termsOf(query).slice(0, MOST_TERMS);
    this.wantedBits = this.terms.reduce(
      (bits, term, index) => (term.excludes ? bits : bits | (1 << index)),
      0,
    );
    this.isByScore = this.wantedBits !== 0;
    // The root is above everything, so its label would narrow nothing.
    this.heritages.set(outline.root, { bits: 0, barred });
    this.steps = this.scan();
    let steps = 0;
    this.advance(() => ++steps >= STEPS_AT_ONCE);
  }

  /** Says whether there is news to draw. */
  advance(shouldPause: () => boolean): boolean {
    const { count } = this;
    do this.hasWork = !this.steps.next().done;
    while (this.hasWork && !shouldPause());
    return this.count > count || !this.hasWork;
  }

  private *scan(): Generator<undefined, void> {
    const { outline } = this;
    const label = matchedLabel(outline, outline.root);
    this.consider(label, 0, label.length, 0, () => outline.root, 0);
    for (const part of labelIndexOf(outline).partsBelow(outline)) {
      if (part) {
        const scanSome = this.scannerOf(part);
        while (scanSome()) yield;
      }
      yield;
    }
  }

  /** Gives a function that goes through the next few labels of a part, and says whether there are more. */
  private scannerOf(part: LabelPart): () => boolean {
    const { bytes, isAscii, ends, parents, indexes, unstored } = part.block;
    const text = bytes.toString(isAscii ? 'latin1' : 'utf8');
    const top = this.heritageOf(part.parent);
    const bits = new Int32Array(part.count);
    const barred = new Array<Barred>(top.barred ? part.count : 0);
    const positionAt = (rank: number): ItemPosition => part.positionAt(rank);
    let [rank, start] = [0, 0];
    return () => {
      for (let room = STEP_UNITS; rank < part.count && room > 0; rank++) {
        const parent = parents[rank]!;
        const isTop = parent === NO_PARENT;
        const end = isAscii ? ends[rank]! : text.indexOf(SEPARATOR, start);
        if (top.barred)
          barred[rank] = barredBelow(
            isTop ? top.barred : barred[parent],
            indexes[rank]! + (isTop ? part.from : 0),
          );
        if (!top.barred || barred[rank] !== 'all') {
          const above = isTop ? top.bits : bits[parent]!;
          if (start === end && unstored.includes(rank)) {
            const label = matchedLabel(this.outline, positionAt(rank));
            bits[rank] = this.consider(label, 0, label.length, above, positionAt, rank);
            room -= LONGEST_LABEL;
          } else {
            bits[rank] = this.consider(
              text,
              start,
              Math.min(end, start + LONGEST_LABEL),
              above,
              positionAt,
              rank,
            );
          }
        }
        room -= end + 1 - start;
        start = end + 1;
      }
      return rank < part.count;
    };
  }

  /** Counts and lists an item if it matches. Gives the bits of the terms that it or an ancestor matches. */
  private consider(
    text: string,
    start: number,
    end: number,
    above: number,
    positionAt: (rank: number) => ItemPosition,
    rank: number,
  ): number {
    const { terms, best, isByScore } = this;
    let own = 0;
    let score = 0;
    let borrowed = 0;
    for (let index = 0; index < terms.length; index++) {
      const earned = terms[index]!.score(text, start, end);
      if (earned === NO_MATCH) borrowed++;
      else {
        own |= 1 << index;
        score += earned - terms[index]!.fullScore;
      }
    }
    const bits = own | above;
    if (bits !== this.wantedBits || (isByScore && own === 0)) return bits;
    this.count++;
    const length = isByScore ? end - start : 0;
    if (best.length < MOST_LISTED || beats(borrowed, score, length, best.at(-1)!))
      this.list(borrowed, score, length, positionAt.bind(undefined, rank));
    return bits;
  }

  private list(borrowed: number, score: number, length: number, position: Candidate['position']): void {
    const { best } = this;
    const place = firstWhere(best.length, (index) => beats(borrowed, score, length, best[index]!));
    best.splice(place, 0, { borrowed, score, length, position });
    if (best.length > MOST_LISTED) best.pop();
  }

  private heritageOf(position: ItemPosition): Heritage {
    const { heritages, outline, terms } = this;
    const unknown: ItemPosition[] = [];
    let at = position;
    for (; at.parent && !heritages.has(at); at = at.parent) unknown.push(at);
    let heritage = heritages.get(at.parent ? at : outline.root)!;
    for (const item of unknown.reverse()) {
      const label = matchedLabel(outline, item);
      const bits = terms.reduce(
        (all, term, index) => (term.score(label, 0, label.length) === NO_MATCH ? all : all | (1 << index)),
        heritage.bits,
      );
      heritages.set(item, (heritage = { bits, barred: barredBelow(heritage.barred, item.index) }));
    }
    return heritage;
  }
}

/** Of two that are equally good, the one that comes first in the outline wins. */
function beats(borrowed: number, score: number, length: number, other: Candidate): boolean {
  return (other.borrowed - borrowed || score - other.score || other.length - length) > 0;
}
