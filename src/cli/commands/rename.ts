import { editedItem } from '../../outline/address.js';
import { renameItem } from '../../outline/edits/relabel.js';
import { editFile, type EditFlags } from '../edit.js';
import type { Io } from '../io.js';

export function rename(
  io: Io,
  [file, item, label]: [string, string, string],
  flags: EditFlags,
): Promise<number> {
  return editFile(io, file, flags, (outline) => ({
    outline: renameItem(outline, editedItem(outline, item), label),
  }));
}
