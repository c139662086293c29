// Moving and sorting items. The moves take the selection, or with none, the current item.
import { asPart, type Steps } from '../../document/steps.js';
import {
  indentItems,
  type Moved,
  moveItemsUnder,
  outdentItems,
  shiftItems,
} from '../../outline/edits/many-moves.js';
import { topmost } from '../../outline/edits/many.js';
import { sortChildren } from '../../outline/edits/sort.js';
import { ItemFinder } from '../../outline/item-finder.js';
import type { Outline } from '../../outline/outline.js';
import { keyFor } from '../../text/key-mention.js';
import { counted, printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { isWithin, pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import { type Command, current, inform, type State, type Task, zoomOf } from '../state.js';
import { type CarriedFold, foldChange, foldStateAt, withCarried } from '../view/folds.js';
import { commit } from './history.js';
import { currentName } from './labels.js';
import { goTo } from './moves.js';
import { committing, nameOfItems } from './selection-edits.js';
import { onSelection } from './selection.js';

/** Refuses items that may not leave their places. `verb` completes "cannot be …". */
export function requireMovable(state: State, paths: readonly Path[], verb: string): void {
  if (paths[0]!.length === 0) throw new Refusal(`the root cannot be ${verb}`);
  const zoom = zoomOf(state);
  if (paths.some((path) => isWithin(zoom, path))) {
    throw new Refusal(`the top of a zoom cannot be ${verb}; ${keyFor('zoom-out')} zooms out`);
  }
}

/** The folds that make the moved items look as they did, and that open their parents. */
function* foldsAfter({ folds }: State, { moves, find }: Moved): Steps<CarriedFold[]> {
  const carried: CarriedFold[] = [];
  for (const { items, parent } of folds.entries.size > 0 ? moves : []) {
    const holder = find(parent);
    if (holder) carried.push(...foldChange(folds, holder, { ...foldStateAt(folds, holder), open: true }));
    for (const item of items) {
      const now = find(item);
      if (now) carried.push(...foldChange(folds, now, foldStateAt(folds, item)));
      yield 1;
    }
  }
  return carried;
}

/** Makes a command from a move of many items. `noun` completes "Undid the …", and `verb` "cannot be …". */
function moving(
  noun: string,
  verb: string,
  move: (outline: Outline, paths: readonly Path[], state: State) => Steps<Moved>,
): Command {
  const again: Command = (state) =>
    onSelection(state, 'Moving', function* (paths): Task {
      requireMovable(state, paths, verb);
      const change = yield* asPart(0, 0.9, move(state.outline, paths, state));
      const carried = yield* foldsAfter(state, change);
      const name = `the ${noun} of ${nameOfItems(state, topmost(paths))}`;
      const apply = yield* committing(state, paths, { name, change, find: change.find, again });
      return (later) => {
        const next = apply(later);
        return goTo({ ...next, folds: withCarried(next.folds, carried) }, next.cursor);
      };
    });
  return again;
}

export const indent = moving('indent', 'indented', indentItems);
export const moveUp = moving('move', 'moved', (outline, paths) => shiftItems(outline, paths, -1));
export const moveDown = moving('move', 'moved', (outline, paths) => shiftItems(outline, paths, 1));

export const outdent = moving('outdent', 'outdented', (outline, paths, state) => {
  const zoom = zoomOf(state);
  if (zoom.length > 0 && paths.some((path) => path.length === zoom.length + 1 && isWithin(path, zoom))) {
    throw new Refusal(
      `${paths.length > 1 ? 'a selected' : 'this'} item is at the top level of the zoom; ${keyFor('zoom-out')} zooms out`,
    );
  }
  return outdentItems(outline, paths);
});

/** Makes the selected items, or the current one, the last children of the item at `parent`. `.` moves more there. */
export function moveUnder(state: State, parent: Path): State {
  const [finder, target] = [new ItemFinder(state.outline), state.outline.at(parent)];
  return moving('move', 'moved', (outline, paths) => {
    const found = outline.layout === state.outline.layout ? finder.find(outline, target) : undefined;
    if (found?.node.value.id !== target.node.value.id)
      throw new Refusal('the item to move under is no longer in its place');
    return moveItemsUnder(outline, paths, pathOf(found));
  })(state);
}

function* sorting(state: State, field: string | undefined, descending: boolean): Task {
  const item = current(state);
  const change = yield* sortChildren(state.outline, item, field, descending);
  const children = counted(state.outline.childCount(item.node), 'child', 'children');
  const order = `by ${printable(field ?? 'label')}${descending ? ', descending' : ''}`;
  const again: Command = (next) => sort(next, field, descending);
  const done = change.outline === state.outline ? 'Already in order' : `Sorted ${children}`;
  return (later) =>
    inform(commit(later, `the sort of ${currentName(later)}`, change, { again }), `${done} ${order}`);
}

/** Sorts the current item's children by a field, or by label. */
export function sort(state: State, field: string | undefined, descending: boolean): State {
  const task = sorting(state, field, descending);
  return { ...state, effect: { kind: 'task', label: 'Sorting', task, total: 1, risky: false } };
}
