import { resolveAddress } from '../../outline/address.js';
import { FORMATS } from '../show-formats.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import { openOutline } from '../open.js';
import { printLines } from '../output.js';
import { STATUS } from '../status.js';

export interface ShowFlags extends FileFlags {
  readonly depth?: number;
  readonly format?: keyof typeof FORMATS;
}

export async function show(io: Io, [path, item = '.']: [string, string?], flags: ShowFlags): Promise<number> {
  const { format = 'tree', depth = Infinity } = flags;
  const { outline } = await openOutline(io, path, flags);
  await printLines(io.stdout, FORMATS[format](outline, resolveAddress(outline, item), depth));
  return STATUS.done;
}
