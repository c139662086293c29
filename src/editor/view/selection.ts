// Which items are selected: the marked ones, and the rows of an open range.
import type { Steps } from '../../document/steps.js';
import { firstWhere } from '../../tree/binary-search.js';
import { comparePaths } from '../../tree/paths.js';
import { next } from '../../tree/steps.js';
import type { Path } from '../../tree/tree.js';
import type { State } from '../state.js';
import { cursorRow, type RowPosition } from './visible.js';

/** How many of some sorted paths come before `path`, and whether it is one of them. */
export function placeAmong(paths: readonly Path[], path: Path): { rank: number; isThere: boolean } {
  const rank = firstWhere(paths.length, (each) => comparePaths(paths[each]!, path) >= 0);
  return { rank, isThere: rank < paths.length && comparePaths(paths[rank]!, path) === 0 };
}

/** Whether the item of a row is selected. */
export function isSelected({ selection, cursor }: State, path: Path): boolean {
  if (!selection) return false;
  const { anchor, marks } = selection;
  const isInRange = anchor && comparePaths(path, anchor) * comparePaths(path, cursor) <= 0;
  return isInRange || placeAmong(marks, path).isThere;
}

/** The paths of the rows between two items, both included, from the top down. */
function* rowsBetween(state: State, one: Path, other: Path): Generator<Path, void> {
  const [first, last] = [one, other].sort(comparePaths) as [Path, Path];
  const { tree } = cursorRow(state);
  for (let row: RowPosition | undefined = tree.locate(first); row; row = next(tree, row)) {
    const path = tree.pathOf(row);
    if (comparePaths(path, last) > 0) return;
    if (comparePaths(path, first) >= 0) yield path;
  }
}

/** Joins sorted marks with more paths, which come sorted too. `undefined` among those offers a pause. */
export function* merged(marks: readonly Path[], added: Iterable<Path | undefined>): Steps<Path[]> {
  const all: Path[] = [];
  let rank = 0;
  for (const path of added) {
    for (let order; path && rank < marks.length && (order = comparePaths(marks[rank]!, path)) <= 0; rank++)
      if (order < 0) all.push(marks[rank]!);
    if (path) all.push(path);
    if (!path || all.length % 64 === 0) yield 0;
  }
  return all.concat(marks.slice(rank));
}

/** The paths of the selected items, in order. With no selection, that of the current item. */
export function* selectedPaths(state: State): Steps<readonly Path[]> {
  const { selection, cursor } = state;
  if (!selection) return [cursor];
  const { marks, anchor } = selection;
  return anchor ? yield* merged(marks, rowsBetween(state, anchor, cursor)) : marks;
}

/** So many rows of a range are counted at once. The session counts the rest between the keys. */
const ROWS_AT_ONCE = 200;

/** The number of selected items. For a long range it takes a while, and until then `count` is on its way. */
export class SelectionCount {
  count: number;
  private rows: Generator<Path, void> | undefined;
  private step = 1;

  constructor(
    private readonly state: State,
    earlier?: SelectionCount,
  ) {
    const { selection, cursor } = state;
    const { anchor, marks = [] } = selection ?? {};
    this.count = marks.length;
    if (!anchor) return;
    const end =
      earlier?.hasWork === false && !state.filter && earlier.isFor(state) ? earlier.state.cursor : undefined;
    if (end && comparePaths(end, anchor) * comparePaths(cursor, anchor) > 0) {
      // Only the rows that the cursor has passed are counted. The one that is nearest the anchor stays in the range.
      const grows = comparePaths(cursor, end) * comparePaths(end, anchor) >= 0;
      this.step = grows ? 1 : -1;
      this.count = earlier!.count - (placeAmong(marks, grows ? end : cursor).isThere ? 0 : this.step);
      this.rows = rowsBetween(state, end, cursor);
    } else this.rows = rowsBetween(state, anchor, cursor);
    let rows = 0;
    this.advance(() => ++rows > ROWS_AT_ONCE);
  }

  get hasWork(): boolean {
    return this.rows !== undefined;
  }

  /** Says whether there is news to draw, which there always is. */
  advance(shouldPause: () => boolean): boolean {
    while (this.rows && !shouldPause()) {
      const { value } = this.rows.next();
      if (!value) this.rows = undefined;
      else if (!placeAmong(this.state.selection!.marks, value).isThere) this.count += this.step;
    }
    return true;
  }

  /** Whether a state has the same selection and the same rows, wherever its cursor is. */
  isFor(other: State): boolean {
    const partsOf = ({ selection, folds, zooms, filter, search }: State): unknown[] => [
      selection,
      folds,
      zooms.at(-1),
      filter && search?.shown,
    ];
    const own = partsOf(this.state);
    return partsOf(other).every((part, index) => part === own[index]);
  }
}

let latest: { cursor: Path; hits: number | undefined; count: SelectionCount } | undefined;

/** The count for a state. It is kept while the selection stays, and a move costs only its distance. */
export function selectionCount(state: State): SelectionCount {
  const { cursor } = state;
  const hits = state.filter && state.search?.shown.count;
  if (!latest?.count.isFor(state) || latest.hits !== hits || comparePaths(latest.cursor, cursor) !== 0)
    latest = { cursor, hits, count: new SelectionCount(state, latest?.count) };
  return latest.count;
}
