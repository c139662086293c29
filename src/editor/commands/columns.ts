// Which fields are shown beside the tree, and whether the fields pane is.
import { type Column, columnsText, parseColumns, TOTAL_NAMES } from '../../outline/columns/column.js';
import { describeUnknownColumn, knownFields } from '../../outline/columns/known-fields.js';
import type { ItemPosition } from '../../outline/item.js';
import { Refusal } from '../../text/refusal.js';
import { current, inform, type State, warn } from '../state.js';
import { LiveTable } from '../view/live-table.js';
import { chosenField } from './fields.js';

/** Where to look for fields: around the cursor, and from the top. */
function sampledSubtrees(state: State): ItemPosition[] {
  const item = current(state);
  return [item, item.parent ?? item, state.outline.root];
}

/** A column whose field is not found is shown all the same, since the user may be about to fill it in. */
export function showColumns(state: State, columns: readonly Column[]): State {
  const warning = describeUnknownColumn(state.outline, sampledSubtrees(state), columns);
  return warning === undefined ? { ...state, columns } : warn({ ...state, columns }, warning);
}

/** Runs `:columns`. With no text it takes all columns away. */
export function setColumns(state: State, text: string): State {
  if (text !== '') return showColumns(state, parseColumns(text));
  if (state.columns.length === 0) throw new Refusal('write :columns done,sum(hours); Tab completes');
  return inform({ ...state, columns: [] }, `Took away the columns ${columnsText(state.columns)}`);
}

/** Completes the last column of a list. */
export function columnCompletions(state: State, typed: string): string[] {
  const lead = /^(?:(?:\\.|[^\\,])*,\s*)*/s.exec(typed)![0];
  const fields = knownFields(state.outline, sampledSubtrees(state));
  const startsTotal = typed.length > lead.length;
  return [undefined, ...(startsTotal ? TOTAL_NAMES : [])].flatMap((total) =>
    fields.map((field) => lead + columnsText([{ field, total }])),
  );
}

/** Adds the field that is chosen in the pane as the last column, or takes its column away. */
export function toggleColumn(state: State): State {
  const { name, route } = chosenField(state);
  if (route.length === 0) throw new Refusal('this item is a plain value, with no field to show as a column');
  const others = state.columns.filter(({ field, total }) => total || field !== name);
  return { ...state, columns: others.length < state.columns.length ? others : [...others, { field: name }] };
}

export function togglePane(state: State): State {
  return { ...state, hidesPane: !state.hidesPane };
}

/** Starts the table anew if the outline or the columns have changed. */
export function withTableCurrent(state: State): State {
  const { table, outline, columns } = state;
  if (columns.length === 0) return table ? { ...state, table: undefined } : state;
  if (table?.outline === outline && table.columns === columns) return state;
  return { ...state, table: new LiveTable(outline, columns, table) };
}
