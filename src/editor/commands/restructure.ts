import { moveItem, requireParent } from '../../outline/edits/items.js';
import { sortChildren } from '../../outline/edits/sort.js';
import type { ItemPosition } from '../../outline/item.js';
import type { Place } from '../../outline/outline.js';
import { counted, printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { isLastSibling, previousSibling } from '../../tree/steps.js';
import { current, inform, type State, type Task, zoomOf } from '../state.js';
import { type FoldState, foldStateAt, withCarried } from '../view/folds.js';
import { commit } from './history.js';
import { currentName } from './labels.js';

/** The current item, if it may leave its place. `verb` completes "cannot be …". */
export function movable(state: State, verb: string): ItemPosition {
  const item = current(state);
  requireParent(item, verb);
  if (item.depth === zoomOf(state).length) {
    throw new Refusal(`the top of a zoom cannot be ${verb}; Z zooms out`);
  }
  return item;
}

/** Gives an item the folds that it had elsewhere. */
export function withFoldsKept(state: State, fold: FoldState, item = current(state)): State {
  const now = foldStateAt(state.folds, item);
  const isSame = now.open === fold.open && now.levels === fold.levels && now.time === fold.time;
  return isSame ? state : { ...state, folds: withCarried(state.folds, item, fold) };
}

function moved(state: State, name: string, parent: ItemPosition, place?: Place): State {
  const item = current(state);
  const next = commit(
    state,
    `the ${name} of ${currentName(state)}`,
    moveItem(state.outline, item, parent, place),
  );
  return withFoldsKept(next, foldStateAt(state.folds, item));
}

export function indent(state: State): State {
  const elder = previousSibling(state.outline, movable(state, 'indented'));
  if (!elder) throw new Refusal('a first child cannot be indented: it has no sibling above to go under');
  return moved(state, 'indent', elder);
}

export function outdent(state: State): State {
  const parent = movable(state, 'outdented').parent!;
  if (parent.depth === zoomOf(state).length) {
    throw new Refusal(
      `this item is at the top level${parent.parent ? ' of the zoom; Z zooms out' : ' already'}`,
    );
  }
  return moved(state, 'outdent', parent.parent!, { beside: parent.index, offset: 1 });
}

export function moveUp(state: State): State {
  const item = movable(state, 'moved');
  if (item.index === 0) throw new Refusal('this item is the first of its siblings already; < outdents it');
  return moved(state, 'move', item.parent!, item.index - 1);
}

export function moveDown(state: State): State {
  const item = movable(state, 'moved');
  if (isLastSibling(state.outline, item)) {
    throw new Refusal('this item is the last of its siblings already; < outdents it');
  }
  return moved(state, 'move', item.parent!, item.index + 1);
}

function* sorting(state: State, field: string | undefined, descending: boolean): Task {
  const item = current(state);
  const change = yield* sortChildren(state.outline, item, field, descending);
  const children = counted(state.outline.childCount(item.node), 'child', 'children');
  const order = `by ${printable(field ?? 'label')}${descending ? ', descending' : ''}`;
  if (change.outline === state.outline) return (later) => inform(later, `Already in order ${order}`);
  return (later) =>
    inform(commit(later, `the sort of ${currentName(later)}`, change), `Sorted ${children} ${order}`);
}

/** Sorts the current item's children by a field, or by label. */
export function sort(state: State, field: string | undefined, descending: boolean): State {
  const task = sorting(state, field, descending);
  return { ...state, effect: { kind: 'task', label: 'Sorting', task, total: 1, risky: false } };
}
