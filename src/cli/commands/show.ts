import { resolveAddress } from '../../outline/address.js';
import type { Column } from '../../outline/columns/column.js';
import { describeUnknownColumn } from '../../outline/columns/known-fields.js';
import { Table } from '../../outline/columns/table.js';
import { FORMATS } from '../show-formats.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import { openOutline } from '../open.js';
import { escapeForTerminal, printLines, report } from '../output.js';
import { paletteFor } from '../palette.js';
import { STATUS } from '../status.js';

export interface ShowFlags extends FileFlags {
  readonly depth?: number;
  readonly columns?: readonly Column[];
  readonly format?: keyof typeof FORMATS;
}

function* escaped(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield escapeForTerminal(line);
}

export async function show(io: Io, [path, item = '.']: [string, string?], flags: ShowFlags): Promise<number> {
  const { format = 'tree', depth = Infinity, columns = [] } = flags;
  const { outline } = await openOutline(io, path, flags);
  const top = resolveAddress(outline, item);
  const warning = describeUnknownColumn(outline, [top, outline.root], columns);
  if (warning !== undefined) await report(io, warning);
  // Colours are loaded only for the marks of several lists, and their escapes would upset aligned columns.
  const faint = outline.layout.also && columns.length === 0 ? (await paletteFor(io)).dim : String;
  const lines = FORMATS[format](new Table(outline, columns), top, depth, faint);
  // CSV alone has no escapes of its own for control characters.
  await printLines(io.stdout, format === 'csv' && io.stdout.isTerminal ? escaped(lines) : lines);
  return STATUS.done;
}
