import { editedItem } from '../../outline/address.js';
import { moveItem } from '../../outline/edits/items.js';
import { editFile, type EditFlags } from '../edit.js';
import type { Io } from '../io.js';

interface MoveFlags extends EditFlags {
  readonly index?: number;
}

export function move(
  io: Io,
  [file, item, parent]: [string, string, string],
  flags: MoveFlags,
): Promise<number> {
  return editFile(io, file, flags, (outline) =>
    moveItem(outline, editedItem(outline, item), editedItem(outline, parent), flags.index),
  );
}
