import type { Progress, State } from '../../editor/state.js';
import { type Geometry, geometryOf } from '../../editor/view/geometry.js';
import { fieldLines } from './field-lines.js';
import type { Frame, Line } from './frame.js';
import { headerLine } from './header-line.js';
import { helpLines, helpPlaceLine } from './help-lines.js';
import { answersLine, progressLine, statusLines } from './status-lines.js';
import { breadcrumbLine, promptLine } from './trail-line.js';
import { treeLines } from './tree-lines.js';

function filled(lines: readonly Line[], rows: number): Line[] {
  return Array.from({ length: rows }, (_, row) => lines[row] ?? []);
}

function bodyOf(state: State, { body, tree, fields, sideBySide }: Geometry): Frame['body'] {
  const whole = { rows: body.rows, mainColumns: body.columns, side: [] };
  if (state.mode.kind === 'help') return { ...whole, main: helpLines(state.mode.scroll, body) };
  // A blank column keeps a clipped row off the rule.
  const main = treeLines(state, sideBySide ? { ...tree, columns: tree.columns - 1 } : tree);
  // The rule marks the chosen field, so that it shows with colour off too.
  const pane = (rule: string): Line[] =>
    fieldLines(state, fields).map(({ line, isChosen }) => [
      isChosen ? [rule.replace(/^./, '┃'), 'name'] : [rule, 'faint'],
      ...line,
    ]);
  if (sideBySide) return { rows: body.rows, main, mainColumns: tree.columns, side: pane('│ ') };
  if (fields.rows === 0) return { ...whole, main };
  return {
    ...whole,
    main: [...filled(main, tree.rows), [['─'.repeat(body.columns), 'faint']], ...pane(' ')],
  };
}

/** The screen for a state. It costs what is shown. */
export function frameOf(state: State): Frame {
  const geometry = geometryOf(state);
  const { mode, size } = state;
  const status = filled(statusLines(state), geometry.statusRows);
  const parts = {
    columns: size.columns,
    header: geometry.hasHeader ? [headerLine(state)] : [],
    body: bodyOf(state, geometry),
  };
  if (mode.kind === 'question') return { ...parts, footer: [...status, answersLine(mode, size.columns)] };
  if (!geometry.hasTrail) return { ...parts, footer: status };
  if (mode.kind === 'help')
    return { ...parts, footer: [helpPlaceLine(mode.scroll, geometry.body), ...status] };
  if (mode.kind !== 'prompt') return { ...parts, footer: [breadcrumbLine(state), ...status] };
  const { line, caretColumn } = promptLine(state, mode);
  return {
    ...parts,
    footer: [line, ...status],
    caret: { column: caretColumn, row: size.rows - 1 - status.length },
  };
}

/** The screen while a file is being read. */
export function loadingFrame(progress: Progress, { columns, rows }: State['size']): Frame {
  const body = { rows: rows - 1, main: [], mainColumns: columns, side: [] };
  return { columns, header: [], body, footer: [progressLine(progress, columns, 'byte')] };
}
