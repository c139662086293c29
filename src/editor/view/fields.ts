// What the fields pane lists, and how that is laid out in lines.
import { preview } from '../../document/one-line.js';
import { isList, type Route, scalarText, type Value } from '../../document/value.js';
import { type ItemPosition, membersInTree } from '../../outline/item.js';
import { counted, printable } from '../../text/printable.js';
import { clipped, graphemeBefore, widthOf } from '../../text/width.js';
import { wrappedLines } from '../../text/wrap.js';
import { firstWhere } from '../../tree/binary-search.js';
import { current, type State } from '../state.js';
import { fieldsFocus, geometryOf } from './geometry.js';
import { remarkLines } from './remarks.js';

export interface PaneField {
  readonly name: string;
  readonly value: Value;
  /** From the item's value. It is empty for an item that is not an object, which is its own only field. */
  readonly route: Route;
  /** The ids of the lists of children that lie inside it, which the tree shows. */
  readonly listIds?: readonly number[];
}

interface FieldList {
  readonly count: number;
  at(index: number): PaneField;
}

/** An item's members, less those that the tree shows. */
export function fieldsOf({ node }: ItemPosition): FieldList {
  const { value, lists } = node;
  if (value.kind !== 'object') {
    return { count: 1, at: () => ({ name: isList(value) ? 'list' : value.kind, value, route: [] }) };
  }
  const hidden = membersInTree(node);
  return {
    count: value.count - hidden.length,
    at(place) {
      const index = place + firstWhere(hidden.length, (rank) => hidden[rank]! - rank > place);
      const listIds = lists.filter(({ route }) => route[0] === index).map((list) => list.value.id);
      return { name: value.keyAt(index)!, value: value.valueAt(index), route: [index], listIds };
    },
  };
}

/** The most bytes that a column can take in a file: two `\uXXXX` escapes. */
const BYTES_PER_COLUMN = 12;

/** A string in quotes. The closing one takes a character along, rather than wrap onto a line alone. */
function stringLines(text: string, columns: number, limit: number): string[] {
  const lines = wrappedLines(`"${text}"`, columns, limit + 1);
  const full = lines.at(-2);
  if (full !== undefined && lines.at(-1) === '"' && columns > 3 && text.trimEnd() === text) {
    const end = graphemeBefore(full, full.length);
    if (end > 0) lines.splice(-2, 2, full.slice(0, end), `${full.slice(end)}"`);
  }
  return lines.slice(0, limit);
}

/** Decodes only as much of a value as `limit` lines can show. */
function valueLines({ value, route, listIds }: PaneField, columns: number, limit: number): string[] {
  const room = (columns + 1) * (limit + 1);
  if (route.length === 0 && isList(value)) return [clipped(counted(value.count, 'item'), columns)];
  if (value.kind === 'string') return stringLines(scalarText(value, room * BYTES_PER_COLUMN), columns, limit);
  const text = preview(value, room, listIds);
  return wrappedLines(text, columns, limit);
}

export interface PaneLine {
  /** The field that the line belongs to. */
  readonly index: number;
  /** Printable; empty on the later lines of a field. */
  readonly name: string;
  readonly text: string;
  readonly kind: Value['kind'];
}

interface Pane {
  readonly lines: readonly PaneLine[];
  readonly nameColumns: number;
  /** How far the chosen field's text is scrolled. */
  readonly scroll: number;
  /** Whether the chosen field's text goes on below the last line. */
  readonly textGoesOn: boolean;
  /** How many fields come after the last line. */
  readonly fieldsBelow: number;
  /** Printable lines for the rows below the fields: the item's comments, and the like. */
  readonly remarks: readonly string[];
}

const NO_PANE: Pane = {
  lines: [],
  nameColumns: 0,
  scroll: 0,
  textGoesOn: false,
  fieldsBelow: 0,
  remarks: [],
};

/** Between a name and its value. */
export const NAME_GAP = 2;

function nameOf({ name }: PaneField): string {
  return printable(name.slice(0, 200)) || '""';
}

/**
 * Long names get two fifths of the pane. They get more where they outnumber the values that wrap, and
 * as far as no further value is wrapped by that.
 */
function nameColumnsOf(fields: readonly PaneField[], columns: number): number {
  const widths = fields.map((field) => widthOf(nameOf(field)));
  const widest = Math.max(...widths);
  const sure = Math.max(1, Math.floor(columns * 0.4));
  if (widest <= sure) return widest;
  const values = fields.map((field) => valueLines(field, Math.max(2, columns - sure - NAME_GAP), 2));
  const wrapped = values.filter((lines) => lines.length > 1).length;
  if (wrapped >= widths.filter((width) => width > sure).length) return sure;
  const needs = values.map((lines) => (lines.length > 1 ? columns >> 1 : widthOf(lines[0]!)));
  return Math.max(sure, Math.min(widest, columns - NAME_GAP - Math.max(...needs)));
}

/** Nested data is only hinted at, until it is chosen. */
const NESTED_ROWS = 4;

function briefRows({ value }: PaneField, share: number): number {
  return value.kind === 'string' ? share : Math.min(share, NESTED_ROWS);
}

/** The most rows for a field that is not chosen. Long texts leave room for the others, down to a quarter. */
function shareOf(list: FieldList, textColumns: number, rows: number): number {
  const least = Math.max(1, rows >> 2);
  let share = rows - list.count + 1;
  if (share <= least) return least;
  const heights = Array.from({ length: list.count }, (_, index) => {
    const field = list.at(index);
    return valueLines(field, textColumns, briefRows(field, share)).length;
  });
  while (share > least && heights.reduce((sum, height) => sum + Math.min(height, share), 0) > rows) share--;
  return share;
}

/** The pane's lines, scrolled so that the chosen field is in them. Costs what is shown. */
export function paneOf(state: State): Pane {
  const { columns, rows: allRows } = geometryOf(state).fields;
  const list = fieldsOf(current(state));
  const remarks = remarkLines(state.outline, current(state), columns, allRows + 1);
  // Remarks get the rows that the fields leave over, but no fewer than a third.
  const rows = allRows - Math.min(remarks.length, Math.floor(allRows / 3));
  const remarksAfter = (used: number): string[] =>
    remarks.length <= allRows - used
      ? remarks
      : [...remarks.slice(0, allRows - used - 1), '…'].slice(0, allRows - used);
  const focus = fieldsFocus(state);
  const chosen = focus?.index ?? 0;
  if (rows <= 0) return NO_PANE;
  if (list.count === 0) return { ...NO_PANE, remarks: remarksAfter(1) };

  const near: PaneField[] = [];
  for (let index = Math.max(0, chosen - rows); index < Math.min(list.count, chosen + rows); index++)
    near.push(list.at(index));
  const nameColumns = nameColumnsOf(near, columns);
  const textColumns = Math.max(2, columns - nameColumns - NAME_GAP);

  const linesOf = (index: number, from: number, room: number): { lines: PaneLine[]; goesOn: boolean } => {
    const field = list.at(index);
    const texts = valueLines(field, textColumns, from + room + 1).slice(from);
    const goesOn = texts.length > room;
    const lines = texts.slice(0, room).map((text, line) => ({
      index,
      name: line === 0 ? clipped(nameOf(field), nameColumns) : '',
      text:
        goesOn && line === room - 1 ? clipped(`${text}……`, Math.min(textColumns, widthOf(text) + 1)) : text,
      kind: field.value.kind,
    }));
    return { lines, goesOn };
  };
  const share = shareOf(list, textColumns, rows);
  const brief = (index: number, room = rows): PaneLine[] =>
    linesOf(index, 0, Math.min(room, briefRows(list.at(index), share))).lines;

  // An edit or a wider window can leave the scroll past the text's end.
  const scroll = focus?.line && linesOf(chosen, focus.line, 1).lines.length > 0 ? focus.line : 0;
  const own = focus ? linesOf(chosen, scroll, rows) : { lines: brief(0), goesOn: false };
  const lines = own.lines;
  for (let index = chosen - 1; index >= 0 && scroll === 0; index--) {
    const earlier = brief(index);
    if (lines.length + earlier.length > rows) break;
    lines.unshift(...earlier);
  }
  for (let index = chosen + 1; index < list.count && lines.length < rows; index++)
    lines.push(...brief(index, rows - lines.length));
  return {
    lines,
    nameColumns,
    scroll,
    textGoesOn: own.goesOn,
    fieldsBelow: list.count - 1 - lines.at(-1)!.index,
    remarks: remarksAfter(lines.length),
  };
}
