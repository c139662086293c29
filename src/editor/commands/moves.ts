import { keyFor } from '../../text/key-mention.js';
import { isWithin } from '../../tree/paths.js';
import * as steps from '../../tree/steps.js';
import type { Path } from '../../tree/tree.js';
import { type Command, current, inform, type State } from '../state.js';
import { withOpen, withVisible } from '../view/folds.js';
import { itemAt } from '../view/items.js';
import { rowsFrom, rowsOnScreen, windowOf } from '../view/viewport.js';
import { cursorRow, type RowPosition, type VisibleTree } from '../view/visible.js';

/** Puts the cursor on any item, unfolding and zooming out as far as it takes to show it. */
export function goTo(state: State, cursor: Path): State {
  const zooms = state.zooms.filter((zoom) => isWithin(cursor, zoom));
  return { ...state, cursor, zooms, folds: withVisible(state.folds, itemAt(state.outline, cursor)) };
}

/** Makes a command from a step of `tree/steps`. If the step finds no row, the cursor stays. */
function moveBy(step: (tree: VisibleTree, at: RowPosition) => RowPosition | undefined): Command {
  return (state) => {
    const { tree, at } = cursorRow(state);
    return { ...state, cursor: tree.pathOf(step(tree, at) ?? at) };
  };
}

export const toNext = moveBy(steps.next);
export const toPrevious = moveBy(steps.previous);
export const toNextSibling = moveBy(steps.nextSibling);
export const toPreviousSibling = moveBy(steps.previousSibling);
export const toFirst = moveBy((tree) => tree.root);
export const toLast = moveBy((tree) => steps.lastDescendant(tree, tree.root));

export function toParent(state: State): State {
  const isZoomTop = state.zooms.length > 0 && !cursorRow(state).at.parent;
  return isZoomTop
    ? inform(state, `This is the top of the zoom; ${keyFor('zoom-out')} zooms out`)
    : moveBy((_, at) => at.parent)(state);
}

export function toFirstChild(state: State): State {
  const isFolded = !cursorRow(state).at.node.fold.open && state.outline.childCount(current(state).node) > 0;
  const folds = isFolded ? withOpen(state.folds, current(state), true) : state.folds;
  return moveBy(steps.firstChild)({ ...state, folds });
}

/** Moves the cursor and the window together, by a part of the window's height. */
export function byPages(pages: number): Command {
  return (state) => {
    const count = Math.sign(pages) * Math.max(1, Math.floor(Math.abs(pages) * windowOf(state).height));
    const { tree, at } = cursorRow(state);
    const top = rowsFrom(tree, tree.locate(state.top), count).at(-1)!;
    return { ...state, top: tree.pathOf(top), cursor: tree.pathOf(rowsFrom(tree, at, count).at(-1)!) };
  };
}

const WHEEL_ROWS = 3;

/**
 * Scrolls the window. The cursor moves only as far as it must to stay in view. If the window cannot scroll
 * any further, the cursor moves one row instead.
 */
export function byWheel(state: State, direction: 1 | -1): State {
  const { height, margin } = windowOf(state);
  const { tree, rows } = rowsOnScreen(state);
  const scrollRows =
    rowsFrom(tree, (direction < 0 ? rows[0] : rows.at(-1))!, direction * WHEEL_ROWS).length - 1;
  if (scrollRows === 0) return (direction < 0 ? toPrevious : toNext)(state);
  const top = rowsFrom(tree, rows[0]!, direction * scrollRows).at(-1)!;
  const cursorLine = rows.findLastIndex(({ node }) => node.leadsToCursor);
  const line = Math.max(margin, Math.min(cursorLine - direction * scrollRows, height - 1 - margin));
  return { ...state, top: tree.pathOf(top), cursor: tree.pathOf(rowsFrom(tree, top, line).at(-1)!) };
}
