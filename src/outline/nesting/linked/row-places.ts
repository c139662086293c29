import { firstWhere } from '../../../tree/binary-search.js';

/** So many rows with consecutive numbers, which lie one after another in the file. */
interface Run {
  readonly first: number;
  readonly count: number;
}

interface Splice {
  readonly place: number;
  readonly removed: number;
  readonly added: readonly number[];
}

/**
 * Where each row lies in the file. A row keeps its *number* through all edits, while its *place*, the index
 * of its member in the rows' container, shifts whenever an earlier row comes or goes. An edit costs in
 * proportion to the edits before it, however many rows there are.
 */
export class RowPlaces {
  /** The place of each run's first row. */
  private readonly starts: number[] = [];
  /** The indexes of the runs, in the order of their numbers. */
  private readonly byNumber: number[];

  private constructor(private readonly runs: readonly Run[]) {
    runs.reduce((start, { count }) => (this.starts.push(start), start + count), 0);
    this.byNumber = runs.map((_, index) => index).sort((a, b) => runs[a]!.first - runs[b]!.first);
  }

  /** Rows as they were read: each one's number is its place. */
  static inOrder(count: number): RowPlaces {
    return new RowPlaces(count > 0 ? [{ first: 0, count }] : []);
  }

  placeOf(row: number): number {
    return this.find(row)!;
  }

  /** The place of a row that this version may lack. */
  find(row: number): number | undefined {
    const { runs, byNumber } = this;
    const rank = firstWhere(runs.length, (each) => runs[byNumber[each]!]!.first > row) - 1;
    if (rank < 0) return undefined;
    const { first, count } = runs[byNumber[rank]!]!;
    return row < first + count ? this.starts[byNumber[rank]!]! + row - first : undefined;
  }

  rowAt(place: number): number {
    const run = firstWhere(this.runs.length, (index) => this.starts[index]! > place) - 1;
    return this.runs[run]!.first + place - this.starts[run]!;
  }

  /** How many runs there are, which is what an edit costs. */
  get size(): number {
    return this.runs.length;
  }

  /** Like `toSpliced`: takes `removed` rows out at `place`, and puts `added` there. */
  spliced(place: number, removed: number, added: readonly number[] = []): RowPlaces {
    return this.withSplices([{ place, removed, added }]);
  }

  /** Makes several splices at once. Their places are those of this version, and must rise. */
  withSplices(splices: readonly Splice[]): RowPlaces {
    const runs: Run[] = [];
    const append = (first: number, count: number): void => {
      const last = runs.at(-1);
      if (last && last.first + last.count === first)
        runs[runs.length - 1] = { ...last, count: last.count + count };
      else runs.push({ first, count });
    };
    let [at, index] = [0, 0];
    for (const { place, removed, added } of [...splices, { place: Infinity, removed: 0, added: [] }]) {
      for (; index < this.runs.length; index++) {
        const { first, count } = this.runs[index]!;
        const start = this.starts[index]!;
        const [skipped, end] = [Math.max(0, at - start), Math.min(count, place - start)];
        if (skipped < end) append(first + skipped, end - skipped);
        if (end < count) break;
      }
      for (const row of added) append(row, 1);
      at = place + removed;
    }
    return new RowPlaces(runs);
  }
}
