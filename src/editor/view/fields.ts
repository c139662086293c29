// What the fields pane lists, and how that is laid out in lines.
import { preview } from '../../json/format.js';
import { isList, type Route, scalarText, type Value } from '../../json/value.js';
import type { ItemPosition } from '../../outline/outline.js';
import { counted, printable } from '../../text/printable.js';
import { clipped, widthOf } from '../../text/width.js';
import { wrappedLines } from '../../text/wrap.js';
import { current, type State } from '../state.js';
import { fieldsFocus, geometryOf } from './geometry.js';

export interface PaneField {
  readonly name: string;
  readonly value: Value;
  /** From the item's value. It is empty for an item that is not an object, which is its own only field. */
  readonly route: Route;
}

interface FieldList {
  readonly count: number;
  at(index: number): PaneField;
}

/** An item's members, less the list of its children, which the tree shows. */
export function fieldsOf({ node: { value, children } }: ItemPosition): FieldList {
  if (value.kind !== 'object') {
    return { count: 1, at: () => ({ name: isList(value) ? 'list' : value.kind, value, route: [] }) };
  }
  const hidden = children?.route.length === 1 ? children.route[0]! : Infinity;
  return {
    count: value.count - (hidden < Infinity ? 1 : 0),
    at(place) {
      const index = place < hidden ? place : place + 1;
      return { name: value.keyAt(index)!, value: value.valueAt(index), route: [index] };
    },
  };
}

/** The most bytes that a column can take in a file: two `\uXXXX` escapes. */
const BYTES_PER_COLUMN = 12;

/** Decodes only as much of a value as `limit` lines can show. */
function valueLines({ value, route }: PaneField, columns: number, limit: number): string[] {
  const room = (columns + 1) * (limit + 1);
  if (route.length === 0 && isList(value)) return [clipped(counted(value.count, 'item'), columns)];
  const text =
    value.kind === 'string' ? `"${scalarText(value, room * BYTES_PER_COLUMN)}"` : preview(value, room);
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
}

const NO_PANE: Pane = { lines: [], nameColumns: 0, scroll: 0, textGoesOn: false, fieldsBelow: 0 };

/** Between a name and its value. */
export const NAME_GAP = 2;

/** The pane's lines, scrolled so that the chosen field is in them. Costs what is shown. */
export function paneOf(state: State): Pane {
  const { columns, rows } = geometryOf(state).fields;
  const list = fieldsOf(current(state));
  const focus = fieldsFocus(state);
  const chosen = focus?.index ?? 0;
  if (rows <= 0 || list.count === 0) return NO_PANE;

  const nameOf = (index: number): string => printable(list.at(index).name.slice(0, 200)) || '""';
  let widest = 0;
  for (let index = Math.max(0, chosen - rows); index < Math.min(list.count, chosen + rows); index++) {
    widest = Math.max(widest, widthOf(nameOf(index)));
  }
  const nameColumns = Math.max(1, Math.min(widest, Math.floor(columns * 0.4)));
  const textColumns = Math.max(2, columns - nameColumns - NAME_GAP);

  const linesOf = (index: number, from: number, room: number): { lines: PaneLine[]; goesOn: boolean } => {
    const field = list.at(index);
    const texts = valueLines(field, textColumns, from + room + 1).slice(from);
    const goesOn = texts.length > room;
    const lines = texts.slice(0, room).map((text, line) => ({
      index,
      name: line === 0 ? clipped(nameOf(index), nameColumns) : '',
      text:
        goesOn && line === room - 1 ? clipped(`${text}……`, Math.min(textColumns, widthOf(text) + 1)) : text,
      kind: field.value.kind,
    }));
    return { lines, goesOn };
  };
  // One long text leaves room for the other fields, and nested data is only hinted at, until chosen.
  const share = Math.max(2, rows - list.count + 1, rows >> 2);
  const brief = (index: number): PaneLine[] =>
    linesOf(index, 0, list.at(index).value.kind === 'string' ? share : Math.min(share, 4)).lines;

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
    lines.push(...brief(index));
  lines.length = Math.min(lines.length, rows);
  return {
    lines,
    nameColumns,
    scroll,
    textGoesOn: own.goesOn,
    fieldsBelow: list.count - 1 - lines.at(-1)!.index,
  };
}
