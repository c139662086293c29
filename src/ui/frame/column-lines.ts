// The tree pane with columns: their headings, and each row's cells after its label.
import type { State } from '../../editor/state.js';
import type { Area } from '../../editor/view/geometry.js';
import type { LiveTable, RowCells } from '../../editor/view/live-table.js';
import { rowsOnScreen } from '../../editor/view/viewport.js';
import { alignsRight, type Cell, shownText } from '../../outline/columns/cell.js';
import { headingOf } from '../../outline/columns/column.js';
import { printable } from '../../text/printable.js';
import { clipped, widthOf } from '../../text/width.js';
import { CURRENT_MARK } from '../../tree/box.js';
import { UNITS_PER_COLUMN } from './label-start.js';
import { type Line, lineWidth, type Tone } from './line.js';
import { treeLines } from './tree-lines.js';

const GAP = 2;

/** The tree keeps this width if its rows need it. Without a limit, one long label would drive all columns out. */
const TREE_COLUMNS = 56;

/** Where there is room, the tree's width goes up in these steps, so that the columns seldom move in a scroll. */
const TREE_STEP = 16;

/** A column of texts is cut down to this width before any column is left out. */
const LEAST_TEXT_COLUMNS = 10;
const MOST_CELL_COLUMNS = 40;

/** After the headings, it says that some columns did not fit. */
const MORE_MARK = '›';

const TONES: Readonly<Record<Cell['kind'], Tone>> = {
  empty: 'plain',
  text: 'string',
  nested: 'plain',
  number: 'number',
  figure: 'number',
  boolean: 'constant',
  null: 'faint',
};

interface Entry {
  readonly text: string;
  readonly tone: Tone;
  readonly isRight: boolean;
}

/** One column as it is on the screen. Its first entry is the heading. */
interface ShownColumn {
  readonly entries: readonly Entry[];
  readonly least: number;
  readonly most: number;
}

function shownColumns({ columns }: LiveTable, rows: readonly RowCells[]): ShownColumn[] {
  return columns.map((column, index) => {
    let least = 0;
    const cells = rows.map(({ cells, isPending }): Entry => {
      const cell = cells[index]!;
      const waits = isPending && column.total !== undefined;
      const text = clipped(shownText(cell), MOST_CELL_COLUMNS) || (waits ? '…' : '');
      // A number that is cut would mislead, so only texts give up width.
      if (alignsRight(cell)) least = Math.max(least, text.length);
      return { text, tone: waits ? 'faint' : TONES[cell.kind], isRight: alignsRight(cell) };
    });
    const text = clipped(printable(headingOf(column)), MOST_CELL_COLUMNS);
    const entries = [{ text, tone: 'name', isRight: cells.some((cell) => cell.isRight) } as const, ...cells];
    const most = Math.max(...entries.map((entry) => widthOf(entry.text)));
    return { entries, least: Math.max(least, Math.min(most, LEAST_TEXT_COLUMNS)), most };
  });
}

/** The widths of the first columns, as many as fit in `room`. The earlier ones get what is left over. */
function fittedWidths(columns: readonly ShownColumn[], room: number): number[] {
  const fitting: ShownColumn[] = [];
  for (const column of columns) {
    if (GAP + column.least > room) break;
    room -= GAP + column.least;
    fitting.push(column);
  }
  return fitting.map(({ least, most }) => {
    const extra = Math.min(room, most - least);
    room -= extra;
    return least + extra;
  });
}

/** Appends the entries of one row to a line of the tree. Each run of blanks is one segment. */
function withEntries(line: Line, start: number, entries: readonly Entry[], widths: readonly number[]): Line {
  const whole = [...line];
  let blanks = start - lineWidth(line);
  widths.forEach((width, index) => {
    const { text, tone, isRight } = entries[index]!;
    const shown = clipped(text, width);
    const spare = width - widthOf(shown);
    blanks += GAP + (isRight ? spare : 0);
    if (shown !== '') whole.push([' '.repeat(blanks), 'plain'], [shown, tone]);
    blanks = (shown === '' ? blanks : 0) + (isRight ? 0 : spare);
  });
  return whole;
}

/** The line of headings, and then the rows of the tree with their cells. */
export function tableLines(state: State, table: LiveTable, area: Area): Line[] {
  const rows = rowsOnScreen(state).rows.slice(0, area.rows);
  const columns = shownColumns(
    table,
    rows.map(({ node }) => table.rowOf(node.item.node, MOST_CELL_COLUMNS * UNITS_PER_COLUMN)),
  );
  const wide = treeLines(state, area);
  // Every row counts with the cursor's mark, so that a move alone never shifts the columns.
  const widest = wide.reduce((most, line, index) => {
    const { item, leadsToCursor } = rows[index]!.node;
    const hasMark = leadsToCursor && item.depth === state.cursor.length;
    return Math.max(most, lineWidth(line) + (hasMark ? 0 : CURRENT_MARK.length));
  }, 0);
  const widths = fittedWidths(columns, area.columns - Math.min(widest, TREE_COLUMNS));
  const room = widths.reduce((left, width) => left - GAP - width, area.columns);
  const start = Math.min(room, Math.ceil(widest / TREE_STEP) * TREE_STEP);
  const lines = widest > room && widths.length > 0 ? treeLines(state, { ...area, columns: room }) : wide;
  const [headings, ...body] = [[], ...lines].map((line, row) =>
    withEntries(
      line,
      start,
      columns.map(({ entries }) => entries[row]!),
      widths,
    ),
  );
  return [withMoreMark(headings!, columns.length - widths.length, start), ...body];
}

/** Says above the tree how many columns were left out. */
function withMoreMark(headings: Line, missing: number, start: number): Line {
  if (missing === 0) return headings;
  const note = clipped(` ${missing} more column${missing > 1 ? 's' : ''} ${MORE_MARK}`, start);
  const [[blanks] = [''], ...rest] = headings;
  return [[note + blanks.slice(note.length), 'faint'], ...rest];
}
