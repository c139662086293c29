import { sameMembers } from '../../../document/origin.js';
import type { Value } from '../../../document/value.js';
import { TOP } from './read-links.js';
import type { RowTree } from './row-tree.js';

interface Version {
  readonly rows: Value;
  readonly tree: RowTree;
}

/** With more changed rows than this, finding them all would be a pause that keys have to wait for. */
const MAX_CHANGED = 5000;

/**
 * The rows whose subtrees may differ from what they were in another version: those with other text or other
 * children, and their ancestors. It is `undefined` if that could be any row.
 */
export function changedRows({ rows, tree }: Version, earlier: Version): Set<number> | undefined {
  const touched = tree.parentsChangedSince(earlier.tree);
  if (!touched) return undefined;
  for (let place = 0; place < rows.count;) {
    const row = tree.places.rowAt(place);
    const oldPlace = earlier.tree.places.find(row);
    const same = oldPlace === undefined ? 0 : sameMembers(rows, place, earlier.rows, oldPlace);
    if (same === 0 && touched.push(row) > MAX_CHANGED) return undefined;
    place += same || 1;
  }
  const changed = new Set([TOP]);
  for (const first of touched.filter((row) => tree.places.find(row) !== undefined)) {
    for (let row = first; !changed.has(row); row = tree.parentOf(row)) changed.add(row);
  }
  return changed;
}
