import type { ByteRange } from '../../document/rope.js';
import { finished, sortedIndexes, type Steps } from '../../document/steps.js';

const STEP_PLACEMENTS = 4096;

/** The bytes `[start, end)` of a source are found again in `target`, from `offset` on. */
interface Placement<Target> {
  readonly start: number;
  readonly end: number;
  readonly target: Target;
  readonly offset: number;
}

/** A section of a source, and where else it is found, if anywhere. */
export type Section<Target> = Placement<Target> | { start: number; end: number; target?: undefined };

/**
 * Maps ranges of bytes in memory to copies on disk, so that the journal can refer to those and need not store
 * the bytes again.
 */
export class Placements<Target> {
  /** In order, and without overlaps, unless the source is in `unsorted`. */
  private readonly bySource = new WeakMap<Buffer, Placement<Target>[]>();
  private readonly unsorted = new Set<Buffer>();

  add({ source: { bytes: source }, start, end }: ByteRange, target: Target, offset: number): void {
    const list = this.bySource.get(source) ?? [];
    if (start < (list.at(-1)?.end ?? 0)) this.unsorted.add(source);
    list.push({ start, end, target, offset });
    this.bySource.set(source, list);
  }

  /** Cuts a range into the sections that are found elsewhere and those that are not. */
  cover(range: ByteRange): Section<Target>[] {
    const list = this.listOf(range.source.bytes);
    let index = 0;
    for (let past = list.length; index < past;) {
      const middle = (index + past) >> 1;
      if (list[middle]!.end <= range.start) index = middle + 1;
      else past = middle;
    }
    const sections: Section<Target>[] = [];
    for (let start = range.start; start < range.end; start = sections.at(-1)!.end) {
      const next = list[index];
      if (next && next.start <= start) {
        const offset = next.offset + start - next.start;
        sections.push({ start, end: Math.min(next.end, range.end), target: next.target, offset });
        index++;
      } else {
        sections.push({ start, end: Math.min(next?.start ?? range.end, range.end) });
      }
    }
    return sections;
  }

  /** Does in steps the sorting that `cover` would else do at once. Nothing may be added meanwhile. */
  *sortAhead(): Steps<void> {
    for (const source of this.unsorted)
      if (this.bySource.get(source)!.length > STEP_PLACEMENTS) yield* this.sort(source);
  }

  private listOf(source: Buffer): Placement<Target>[] {
    if (this.unsorted.has(source)) finished(this.sort(source));
    return this.bySource.get(source) ?? [];
  }

  private *sort(source: Buffer): Steps<void> {
    const list = this.bySource.get(source)!;
    const starts = new Uint32Array(list.length).map((_, index) => list[index]!.start);
    const order = yield* sortedIndexes(list.length, (a, b) => starts[a]! - starts[b]!);
    const sorted: Placement<Target>[] = [];
    for (let place = 0; place < order.length; place++) {
      const next = list[order[place]!]!;
      const start = Math.max(next.start, sorted.at(-1)?.end ?? 0);
      if (start < next.end)
        sorted.push(
          start === next.start ? next : { ...next, start, offset: next.offset + start - next.start },
        );
      if ((place + 1) % STEP_PLACEMENTS === 0) yield 1;
    }
    this.bySource.set(source, sorted);
    this.unsorted.delete(source);
  }
}
