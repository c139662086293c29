import { wrappedLines } from '../../text/wrap.js';
import { type FieldsMode, listOf, type State } from '../state.js';

/** A rectangle of the screen, in columns and rows from 0. It may be empty. */
export interface Area {
  readonly column: number;
  readonly row: number;
  readonly columns: number;
  readonly rows: number;
}

/** Where things are. From the top: header, tree and fields, the breadcrumb or prompt, and the status lines. */
export interface Geometry {
  readonly hasHeader: boolean;
  /** The tree and the fields together. */
  readonly body: Area;
  /** The rows of items, without the columns' headings. */
  readonly tree: Area;
  /** 1 if the columns' headings stand above the tree, and else 0. */
  readonly headingRows: number;
  /** The fields pane, without the dividing line to its left or above it. */
  readonly fields: Area;
  readonly sideBySide: boolean;
  /** The list of a prompt, below the body and a dividing line. In a low window it takes the body's place. */
  readonly list: Area;
  /** Whether there is a row for the breadcrumb or the prompt. */
  readonly hasTrail: boolean;
  readonly statusRows: number;
}

const SIDE_BY_SIDE_COLUMNS = 70;
const MAX_STATUS_ROWS = 5;
const LEAST_ROWS_FOR_HEADINGS = 4;
const LEAST_ROWS_TO_SHARE_WITH_LIST = 10;

/** What is set aside for having columns at all, and for each one. */
const [TABLE_COLUMNS, COLUMN_COLUMNS] = [14, 10];

/** Every row starts with one blank column. */
export const MARGIN = 1;

/** The fields mode if that pane has the focus, also while a prompt that it opened is on top. */
export function fieldsFocus({ mode }: State): FieldsMode | undefined {
  const base = mode.kind === 'prompt' ? mode.back : mode;
  return base.kind === 'fields' ? base : undefined;
}

/** A notice and a question, wrapped to the window. */
export function messageLines({ notice, mode, size }: State): { text: string; isError: boolean }[] {
  const limit = Math.max(1, Math.min(MAX_STATUS_ROWS, size.rows >> 2));
  const lines = (text: string, isError: boolean): { text: string; isError: boolean }[] =>
    wrappedLines(text, size.columns - MARGIN, limit).map((line) => ({ text: line, isError }));
  return [
    ...(notice ? lines(notice.text, notice.isError) : []),
    ...(mode.kind === 'question' ? lines(mode.text, false) : []),
  ].slice(-limit);
}

export function geometryOf(state: State): Geometry {
  const { columns, rows } = state.size;
  const asks = state.mode.kind === 'prompt' || state.mode.kind === 'question';
  // In a very low window the cursor's row comes first, unless there is something to answer.
  const hasHeader = rows >= 6;
  const hasTrail = rows >= 4 || asks;
  const statusRows = rows >= (asks ? 2 : 3) ? Math.max(1, messageLines(state).length) : 0;
  const row = Number(hasHeader);
  const free = Math.max(0, rows - row - Number(hasTrail) - statusRows);
  const [bodyRows, listRows] = listOf(state) ? sharedWithList(free) : [free, 0];
  const body = { column: 0, row, columns, rows: bodyRows };
  const list = { column: 0, row: row + free - listRows, columns, rows: listRows };
  const frame = { hasHeader, body, list, hasTrail, statusRows };

  const { tree, ...pane } = panesOf(state, body);
  const headingRows = Number(state.columns.length > 0 && tree.rows >= LEAST_ROWS_FOR_HEADINGS);
  return {
    ...frame,
    ...pane,
    headingRows,
    tree: { ...tree, row: tree.row + headingRows, rows: tree.rows - headingRows },
  };
}

function sharedWithList(rows: number): [body: number, list: number] {
  if (rows < LEAST_ROWS_TO_SHARE_WITH_LIST) return [0, rows];
  const body = Math.floor(rows * 0.4);
  return [body, rows - body - 1];
}

/** Shares the body between the tree and the fields pane. */
function panesOf(state: State, body: Area): Pick<Geometry, 'tree' | 'fields' | 'sideBySide'> {
  const { columns } = body;
  if (state.hidesPane && !fieldsFocus(state)) {
    return { tree: body, fields: { ...body, columns: 0, rows: 0 }, sideBySide: false };
  }
  const shared = columns - widthForColumns(state);
  if (shared >= SIDE_BY_SIDE_COLUMNS) {
    const width = Math.min(Math.floor(shared * 0.42), 72);
    const fields = { ...body, column: columns - width, columns: width };
    return { tree: { ...body, columns: columns - width - 2 }, fields, sideBySide: true };
  }
  const usual = body.rows >= 9 ? Math.min(8, Math.floor(body.rows / 3)) : 0;
  const height = fieldsFocus(state) ? Math.max(usual, Math.floor((body.rows - 1) / 2)) : usual;
  const tree = { ...body, rows: body.rows - (height > 0 ? height + 1 : 0) };
  const fields = { column: MARGIN, row: body.row + tree.rows + 1, columns: columns - MARGIN, rows: height };
  return { tree, fields, sideBySide: false };
}

/**
 * The width that the tree gets in addition when it has columns. It does not go by the cells in sight, since the
 * fields pane must not move during a scroll.
 */
function widthForColumns({ columns }: State): number {
  return columns.length === 0 ? 0 : TABLE_COLUMNS + columns.length * COLUMN_COLUMNS;
}
