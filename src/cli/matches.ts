// The `--where` of `set` and `remove`. Those load it only when it is given.
import { finished } from '../document/steps.js';
import { editedItem } from '../outline/address.js';
import { editItems, type FieldEdit, removeItems } from '../outline/edits/many.js';
import type { Outline } from '../outline/outline.js';
import { compileSearch } from '../outline/search.js';
import { pathOf } from '../tree/paths.js';
import type { Path } from '../tree/tree.js';
import type { Edit } from './edit.js';

type FileEdit = (outline: Outline) => Edit;

/** Edits the items at or below `address` that meet all the conditions. A bad condition is refused at once. */
function onMatches(
  address: string,
  where: readonly string[],
  edit: (outline: Outline, paths: readonly Path[]) => Edit,
): FileEdit {
  const search = compileSearch({ where });
  return (outline) => {
    const paths: Path[] = [];
    for (const item of search.walk(outline, editedItem(outline, address)))
      if (search.isHit(outline, item)) paths.push(pathOf(item));
    return {
      ...(paths.length > 0 ? edit(outline, paths) : { outline }),
      path: undefined,
      matches: paths.length,
    };
  };
}

export function editingMatches(address: string, where: readonly string[], edit: FieldEdit): FileEdit {
  return onMatches(address, where, (outline, paths) => ({
    outline: finished(editItems(outline, paths, edit)),
  }));
}

export function removingMatches(address: string, where: readonly string[]): FileEdit {
  return onMatches(address, where, (outline, paths) => finished(removeItems(outline, paths)));
}
