import { editedItem } from '../../outline/address.js';
import { removeItem } from '../../outline/edits/items.js';
import { editFile, type EditFlags } from '../edit.js';
import type { Io } from '../io.js';

interface RemoveFlags extends EditFlags {
  readonly where?: readonly string[];
}

export async function remove(io: Io, [file, item]: [string, string], flags: RemoveFlags): Promise<number> {
  if (flags.where?.length) {
    const { removingMatches } = await import('../matches.js');
    return editFile(io, file, flags, removingMatches(item, flags.where));
  }
  return editFile(io, file, flags, (outline) => ({
    ...removeItem(outline, editedItem(outline, item)),
    path: undefined,
  }));
}
