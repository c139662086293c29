import { reserveIds } from '../../../document/value.js';
import { firstWhere } from '../../../tree/binary-search.js';

/** A half-open range of byte offsets. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Where an element lies. Its content is `[contentStart, contentEnd)`; in `<a/>` both are at its end. */
export interface ElementExtent extends Extent {
  readonly contentStart: number;
  readonly contentEnd: number;
}

/** The elements of a whole file that are no part of the outline. */
export interface Envelope {
  readonly opmlContentStart: number;
  readonly head: ElementExtent | undefined;
  readonly headFields: readonly ElementExtent[];
}

/**
 * The numbers that are kept for each slot. A slot is the `body`, which has number 0, or an `outline`
 * element; they are counted in the order in which they open. `Next` is the first slot after its subtree.
 */
export const enum Column {
  Start,
  ContentStart,
  ContentEnd,
  End,
  Next,
  Count,
}

/** A list of children this long is kept once it was made. */
const LONG_LIST = 64;

/** A text that was scanned: its bytes, and where its elements lie. */
export class Source {
  /** A value's id is this plus an offset within its own text. */
  readonly idBase: number;
  private readonly longLists = new Map<number, readonly number[]>();

  constructor(
    readonly bytes: Buffer,
    private readonly slots: Int32Array,
    /** By slot: the stretches of its content that are neither items, comments nor white space. */
    readonly foreign: ReadonlyMap<number, readonly Extent[]>,
    /** In order: the stretches whose line breaks are data, so that their indentation must stay. */
    readonly verbatim: readonly Extent[],
    readonly envelope: Envelope,
  ) {
    this.idBase = reserveIds(bytes.length + 1);
  }

  get slotCount(): number {
    return this.slots.length / Column.Count;
  }

  get(slot: number, column: Column): number {
    return this.slots[slot * Column.Count + column]!;
  }

  text(start: number, end: number): string {
    return this.bytes.toString('utf8', start, end);
  }

  childrenOf(slot: number): readonly number[] {
    const known = this.longLists.get(slot);
    if (known) return known;
    const children: number[] = [];
    const past = this.get(slot, Column.Next);
    for (let child = slot + 1; child < past; child = this.get(child, Column.Next)) children.push(child);
    if (children.length >= LONG_LIST) this.longLists.set(slot, children);
    return children;
  }

  hasVerbatimIn(slot: number): boolean {
    const start = this.get(slot, Column.Start);
    const next =
      this.verbatim[firstWhere(this.verbatim.length, (index) => this.verbatim[index]!.end > start)];
    return next !== undefined && next.start < this.get(slot, Column.End);
  }

  /** The indentation before `offset`, or `undefined` if that is not the first thing on its line. */
  indentAt(offset: number): string | undefined {
    let start = offset;
    while (this.bytes[start - 1] === 0x20 || this.bytes[start - 1] === 0x09) start--;
    const isFirst = start === 0 || this.bytes[start - 1] === 0x0a || this.bytes[start - 1] === 0x0d;
    return isFirst ? this.text(start, offset) : undefined;
  }
}
