import { pathOf } from '../../tree/paths.js';
import type { Input } from '../input.js';
import { BROWSE, listOf, type State } from '../state.js';
import { paneOf } from '../view/fields.js';
import { type Area, geometryOf } from '../view/geometry.js';
import { rowsOnScreen } from '../view/viewport.js';
import { chooseField, stepFields } from './fields.js';
import { toggleFold } from './folding.js';
import { acceptList, chooseInList, listWindow, stepList } from './jump.js';
import { byWheel } from './moves.js';

type Mouse = Extract<Input, { kind: 'click' | 'wheel' }>;

function isIn(area: Area, { column, row }: Mouse): boolean {
  return (
    column >= area.column &&
    column < area.column + area.columns &&
    row >= area.row &&
    row < area.row + area.rows
  );
}

/** A click chooses a row, and on the chosen row it accepts. */
function inList(state: State, mouse: Mouse): State {
  if (mouse.kind === 'wheel') return stepList(mouse.direction)(state);
  const { list } = geometryOf(state);
  const { index, scroll } = listWindow(state);
  const clicked = scroll + mouse.row - list.row;
  if (!isIn(list, mouse) || clicked >= listOf(state)!.ranking.best.length) return state;
  const next = chooseInList(state, clicked);
  return clicked === index ? acceptList(next) : next;
}

/** A click chooses an item or a field; on the current item it folds or unfolds. */
export function byMouse(state: State, mouse: Mouse): State {
  if (listOf(state)) return inList(state, mouse);
  const { tree, fields } = geometryOf(state);
  if (mouse.kind === 'wheel') {
    const inFields = state.mode.kind === 'fields';
    return inFields ? stepFields(mouse.direction)(state) : byWheel(state, mouse.direction);
  }
  const line = isIn(fields, mouse) && paneOf(state).lines[mouse.row - fields.row];
  if (line) return chooseField(state, line.index);
  const row = isIn(tree, mouse) && rowsOnScreen(state).rows[mouse.row - tree.row];
  if (!row) return state;
  const { item, leadsToCursor } = row.node;
  const next = { ...state, mode: BROWSE, cursor: pathOf(item) };
  const isCurrent = leadsToCursor && item.depth === state.cursor.length && state.mode.kind === 'browse';
  return isCurrent && state.outline.childCount(item.node) > 0 ? toggleFold(next) : next;
}
