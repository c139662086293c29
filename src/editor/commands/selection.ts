// Making a selection, and keeping it on its items while the outline changes.
import { finished, type Steps } from '../../document/steps.js';
import { itemsAt } from '../../outline/edits/many.js';
import { ItemFinder } from '../../outline/item-finder.js';
import type { ItemPosition } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';
import { keyFor } from '../../text/key-mention.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { comparePaths, isWithin, pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import type { SearchRun } from '../search-run.js';
import { type State, type Task, withMarks, zoomOf } from '../state.js';
import { merged, placeAmong, selectedPaths, selectionCount } from '../view/selection.js';
import { endSearch } from './search.js';

/** Work on up to this many items is done at once. */
const ITEMS_AT_ONCE = 100;

/** Runs a task on `count` items. For many, the session runs it in slices, with a progress bar that Esc cancels. */
export function inSteps(state: State, label: string, count: number, task: Task): State {
  if (count <= ITEMS_AT_ONCE) return finished(task)(state);
  return { ...state, effect: { kind: 'task', label, task, total: 1, risky: false } };
}

/** The number of selected items, taken as endless while a range is still being counted. */
function sizeOf(state: State): number {
  const { count, hasWork } = selectionCount(state);
  return hasWork ? Infinity : count;
}

/** Runs a task on the paths of the selected items, or with no selection, on that of the current item. */
export function onSelection(state: State, label: string, work: (paths: readonly Path[]) => Task): State {
  function* task(): Task {
    return yield* work(yield* selectedPaths(state));
  }
  return inSteps(state, label, sizeOf(state), task());
}

/** Starts a range at the cursor, or ends the open one and keeps its rows as marks. */
export function toggleRange(state: State): State {
  const { outline, cursor, selection } = state;
  if (!selection?.anchor)
    return { ...state, selection: { outline, marks: selection?.marks ?? [], anchor: cursor } };
  return closingRange(state, (marks) => marks);
}

function closingRange(state: State, change: (marks: readonly Path[]) => readonly Path[]): State {
  function* task(): Task {
    const marks = change(yield* selectedPaths(state));
    return (later) => withMarks(later, marks);
  }
  return inSteps(state, 'Selecting', sizeOf(state), task());
}

export function toggleMark(state: State): State {
  const { selection, cursor } = state;
  const toggled = (marks: readonly Path[]): Path[] => {
    const { rank, isThere } = placeAmong(marks, cursor);
    return isThere ? marks.toSpliced(rank, 1) : marks.toSpliced(rank, 0, cursor);
  };
  return selection?.anchor ? closingRange(state, toggled) : withMarks(state, toggled(selection?.marks ?? []));
}

/** The paths of all hits. Until the search has ended it gives `undefined`, which offers a pause. */
function* hitsOf(run: SearchRun): Generator<Path | undefined, void> {
  while (!run.done) {
    let steps = 0;
    run.advance(() => ++steps >= 1000);
    yield undefined;
  }
  if (run.hits.count === 0) throw new Refusal(`no hits for ${quoted(run.query.text)}, so nothing was marked`);
  for (let rank = 0; rank < run.hits.count; rank++) yield run.hits.pathAt(rank);
}

/** Adds every hit of the search to the marks. */
export function markHits(state: State): State {
  const run = state.search?.run;
  if (!run) throw new Refusal(`there are no hits to mark; ${keyFor('search')} searches`);
  const task = function* (): Task {
    const marks = yield* merged(state.selection ? yield* selectedPaths(state) : [], hitsOf(run));
    return (later) => withMarks(later, marks);
  };
  return inSteps(state, 'Marking', run.done ? run.hits.count + sizeOf(state) : Infinity, task());
}

/** What Esc does in the tree. */
export function clearSelectionOrSearch(state: State): State {
  return state.selection ? { ...state, selection: undefined } : endSearch(state);
}

/** Finds an item of an earlier version in the present one. */
export type FindAgain = (item: ItemPosition) => ItemPosition | undefined;

/** For any edits but moves to another parent. A row whose link was edited as a field is found, though. */
export function finderAfterEdit(before: Outline, now: Outline): FindAgain {
  const finder = new ItemFinder(before);
  return (item) => {
    const found = finder.find(now, item);
    if (found) return found;
    const onRoute = now.positionAfterEdit(before, item);
    return onRoute.node.value.id === item.node.value.id ? onRoute : undefined;
  };
}

/** The sorted paths that some items of `before` have now. Those that are gone are left out. */
export function* pathsAfter(before: Outline, paths: readonly Path[], find: FindAgain): Steps<Path[]> {
  const found: Path[] = [];
  for (const item of yield* itemsAt(before, paths)) {
    const now = find(item);
    if (now) found.push(pathOf(now));
    yield 1;
  }
  return found
    .sort(comparePaths)
    .filter((path, rank) => rank === 0 || comparePaths(path, found[rank - 1]!) !== 0);
}

/** Brings the selection up to date with the outline and the zoom. Another view or a reload ends it. */
export function withSelectionCurrent(state: State): State {
  const { selection, outline, cursor } = state;
  if (!selection) return state;
  if (selection.outline === outline) {
    const isOutside = selection.anchor && !isWithin(selection.anchor, zoomOf(state));
    return isOutside ? { ...state, selection: { ...selection, anchor: cursor } } : state;
  }
  const cleared = { ...state, selection: undefined };
  if (selection.outline.layout !== outline.layout || state.effect) return cleared;
  const task = function* (): Task {
    const find = finderAfterEdit(selection.outline, outline);
    const marks = yield* pathsAfter(selection.outline, selection.marks, find);
    const [anchor] = yield* pathsAfter(selection.outline, selection.anchor ? [selection.anchor] : [], find);
    return (later) =>
      anchor ? { ...later, selection: { outline, marks, anchor } } : withMarks(later, marks);
  };
  return inSteps(cleared, 'Finding the selection', selection.marks.length, task());
}
