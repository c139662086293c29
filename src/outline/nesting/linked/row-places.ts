import { firstWhere } from '../../../tree/binary-search.js';

/** So many rows with consecutive numbers, which lie one after another in the file. */
interface Run {
  readonly first: number;
  readonly count: number;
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
    const { runs, byNumber } = this;
    const run = byNumber[firstWhere(runs.length, (rank) => runs[byNumber[rank]!]!.first > row) - 1]!;
    return this.starts[run]! + row - runs[run]!.first;
  }

  rowAt(place: number): number {
    const run = firstWhere(this.runs.length, (index) => this.starts[index]! > place) - 1;
    return this.runs[run]!.first + place - this.starts[run]!;
  }

  /** Like `toSpliced`: takes `removed` rows out at `place`, and puts `added` there. */
  spliced(place: number, removed: number, added: readonly number[] = []): RowPlaces {
    const between = (from: number, to: number): Run[] =>
      this.runs.flatMap(({ first, count }, index) => {
        const start = this.starts[index]!;
        const [skipped, end] = [Math.max(0, from - start), Math.min(count, to - start)];
        return skipped < end ? { first: first + skipped, count: end - skipped } : [];
      });
    const fresh = added.map((first) => ({ first, count: 1 }));
    return new RowPlaces([...between(0, place), ...fresh, ...between(place + removed, Infinity)]);
  }
}
