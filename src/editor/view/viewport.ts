import { next, previous } from '../../tree/steps.js';
import type { State } from '../state.js';
import { geometryOf } from './geometry.js';
import { cursorRow, type RowPosition, type VisibleTree } from './visible.js';

/** A row, and the next `count` rows after it, or before it if `count` is negative. Fewer at the tree's ends. */
export function rowsFrom(tree: VisibleTree, from: RowPosition, count: number): RowPosition[] {
  const rows = [from];
  const step = count < 0 ? previous : next;
  while (rows.length <= Math.abs(count)) {
    const row = step(tree, rows.at(-1)!);
    if (!row) break;
    rows.push(row);
  }
  return rows;
}

/** The height of the tree pane, and how many rows are kept between the cursor and its edges. */
export function windowOf(state: State): { height: number; margin: number } {
  const height = Math.max(1, geometryOf(state).tree.rows);
  return { height, margin: Math.min(2, (height - 1) >> 2) };
}

export function rowsOnScreen(state: State): { tree: VisibleTree; rows: RowPosition[] } {
  const { tree } = cursorRow(state);
  return { tree, rows: rowsFrom(tree, tree.locate(state.top), windowOf(state).height - 1) };
}

function isSameRow(a: RowPosition, b: RowPosition): boolean {
  if (a.depth !== b.depth) return false;
  for (; a !== b; [a, b] = [a.parent!, b.parent!]) if (a.index !== b.index) return false;
  return true;
}

/**
 * The one place where scrolling is corrected. The cursor goes to a row that is visible, and the window
 * moves as little as it must to show that row. After a long jump it puts the row in the middle.
 */
export function scrolledToCursor(state: State): State {
  const { tree, at } = cursorRow(state);
  const { height, margin } = windowOf(state);
  const top = tree.locate(state.top);
  const isTop = (row: RowPosition): boolean => isSameRow(row, top);

  const above = rowsFrom(tree, at, -height - margin);
  const below = rowsFrom(tree, at, height);
  let wanted = above.findIndex(isTop);
  if (wanted < 0) wanted = below.slice(0, margin + 2).some(isTop) ? 0 : height >> 1;
  wanted = Math.max(margin, Math.min(wanted, height - 1 - margin));
  // No rows stay empty at the bottom while others are hidden at the top.
  wanted = Math.min(Math.max(wanted, height - below.length), above.length - 1);
  return { ...state, cursor: tree.pathOf(at), top: tree.pathOf(above[wanted]!) };
}
