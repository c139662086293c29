import { editedItem } from '../../outline/address.js';
import { removeItem } from '../../outline/edits/items.js';
import { editFile, type EditFlags } from '../edit.js';
import type { Io } from '../io.js';

export function remove(io: Io, [file, item]: [string, string], flags: EditFlags): Promise<number> {
  return editFile(io, file, flags, (outline) => ({
    ...removeItem(outline, editedItem(outline, item)),
    path: undefined,
  }));
}
