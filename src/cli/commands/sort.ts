import { finished } from '../../document/steps.js';
import { editedItem } from '../../outline/address.js';
import { sortChildren } from '../../outline/edits/sort.js';
import { editFile, type EditFlags } from '../edit.js';
import type { Io } from '../io.js';

interface SortFlags extends EditFlags {
  readonly reverse?: boolean;
}

export function sort(
  io: Io,
  [file, item, field]: [string, string, string?],
  flags: SortFlags,
): Promise<number> {
  return editFile(io, file, flags, (outline) => ({
    ...finished(sortChildren(outline, editedItem(outline, item), field, flags.reverse)),
    path: undefined,
  }));
}
