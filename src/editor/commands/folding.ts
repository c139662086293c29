import { Refusal } from '../../text/refusal.js';
import { type Command, current, inform, type State, zoomOf } from '../state.js';
import { foldStateAt, withLevels, withOpen } from '../view/folds.js';
import { toParent } from './moves.js';

function onlyWithChildren(change: Command): Command {
  return (state) =>
    state.outline.childCount(current(state).node) > 0
      ? change(state)
      : inform(state, 'This item has no children to fold');
}

export const toggleFold = onlyWithChildren((state) => {
  const item = current(state);
  return { ...state, folds: withOpen(state.folds, item, !foldStateAt(state.folds, item).open) };
});

export function foldOrParent(state: State): State {
  const item = current(state);
  const isOpen = state.outline.childCount(item.node) > 0 && foldStateAt(state.folds, item).open;
  return isOpen ? toggleFold(state) : toParent(state);
}

export const foldSubtree = onlyWithChildren((state) => ({
  ...state,
  folds: withLevels(state.folds, current(state), 0),
}));

export const unfoldSubtree = onlyWithChildren((state) => ({
  ...state,
  folds: withLevels(state.folds, current(state), Infinity),
}));

/** Folds the tree so that `levels` levels show below its root, which is the zoomed item if there is one. */
export function showLevels(state: State, levels: number): State {
  return { ...state, folds: withLevels(state.folds, state.outline.at(zoomOf(state)), levels) };
}

export function zoomIn(state: State): State {
  if (state.cursor.length === zoomOf(state).length) throw new Refusal('this item is the top already');
  const zooms = [...state.zooms, state.cursor];
  const item = current(state);
  const { id } = item.node.value;
  const unfoldedByZoom = (state.unfoldedByZoom ?? []).filter((other) => other !== id);
  if (!foldStateAt(state.folds, item).open) unfoldedByZoom.push(id);
  return { ...state, zooms, unfoldedByZoom, top: state.cursor, folds: withOpen(state.folds, item, true) };
}

export function zoomOut(state: State): State {
  if (state.zooms.length === 0) throw new Refusal('the whole outline is shown already');
  const zooms = state.zooms.slice(0, -1);
  const item = state.outline.at(zoomOf(state));
  const wasFolded = state.unfoldedByZoom?.includes(item.node.value.id);
  const folds = wasFolded ? withOpen(state.folds, item, false) : state.folds;
  return { ...state, zooms, folds, top: zooms.at(-1) ?? [] };
}
