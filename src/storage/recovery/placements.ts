import type { ByteRange } from '../../json/rope.js';

/** The bytes `[start, end)` of a source are found again in `home`, from `offset` on. */
export interface Placement<Home> {
  readonly start: number;
  readonly end: number;
  readonly home: Home;
  readonly offset: number;
}

/** A stretch of a source, with its home if it has one. */
export type Stretch<Home> = Placement<Home> | { start: number; end: number; home?: undefined };

/** Knows where else the bytes of sources are to be found. */
export class Placements<Home> {
  /** In order, and without overlaps, unless the source is in `unsorted`. */
  private readonly bySource = new WeakMap<ByteRange['source'], Placement<Home>[]>();
  private readonly unsorted = new WeakSet<ByteRange['source']>();

  add({ source, start, end }: ByteRange, home: Home, offset: number): void {
    const list = this.bySource.get(source) ?? [];
    if (start < (list.at(-1)?.end ?? 0)) this.unsorted.add(source);
    list.push({ start, end, home, offset });
    this.bySource.set(source, list);
  }

  /** Cuts a range into the stretches that have a home and those that have none. */
  cover(range: ByteRange): Stretch<Home>[] {
    const list = this.listOf(range.source);
    let index = 0;
    for (let past = list.length; index < past;) {
      const middle = (index + past) >> 1;
      if (list[middle]!.end <= range.start) index = middle + 1;
      else past = middle;
    }
    const stretches: Stretch<Home>[] = [];
    for (let start = range.start; start < range.end; start = stretches.at(-1)!.end) {
      const next = list[index];
      if (next && next.start <= start) {
        const offset = next.offset + start - next.start;
        stretches.push({ start, end: Math.min(next.end, range.end), home: next.home, offset });
        index++;
      } else {
        stretches.push({ start, end: Math.min(next?.start ?? range.end, range.end) });
      }
    }
    return stretches;
  }

  private listOf(source: ByteRange['source']): Placement<Home>[] {
    const list = this.bySource.get(source) ?? [];
    if (!this.unsorted.delete(source)) return list;
    const sorted: Placement<Home>[] = [];
    for (const next of list.sort((a, b) => a.start - b.start)) {
      const start = Math.max(next.start, sorted.at(-1)?.end ?? 0);
      if (start < next.end) sorted.push({ ...next, start, offset: next.offset + start - next.start });
    }
    this.bySource.set(source, sorted);
    return sorted;
  }
}
