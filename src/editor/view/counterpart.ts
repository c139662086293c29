// Finds the same item again in another view of a document, or in another reading of a file.
import type { ItemPosition } from '../../outline/item.js';
import { shortLabel } from '../../outline/label.js';
import type { Outline } from '../../outline/outline.js';
import { lineage, pathOf } from '../../tree/paths.js';
import { childPosition, type Path } from '../../tree/tree.js';
import type { FoldEntry, Folds } from './folds.js';

/** The item of `to` that holds the same value. Both must show the same document. */
export function sameValueIn(to: Outline, from: Outline, path: Path): Path {
  return pathOf(to.itemAround(from.routeTo(from.at(path)))?.position ?? to.root);
}

/** How far among its siblings an item is looked for. */
const REACH = 2000;

/** At each level, the nearest child with the same label; if there is none, the one in the same place. */
export function lookalikeIn(to: Outline, from: Outline, item: ItemPosition): ItemPosition {
  let at = to.root;
  for (const step of lineage(item).slice(1)) {
    const count = to.childCount(at.node);
    if (count === 0) break;
    const label = shortLabel(from, step);
    const start = Math.min(step.index, count - 1);
    let found: ItemPosition | undefined;
    for (let tried = 0; !found && tried < Math.min(REACH, count) * 2; tried++) {
      const index = start + (tried % 2 === 0 ? -tried / 2 : (tried + 1) / 2);
      const child = index >= 0 && index < count ? childPosition(to, at, index) : undefined;
      if (child && shortLabel(to, child) === label) found = child;
    }
    at = found ?? childPosition(to, at, start);
  }
  return at;
}

/** The folds of `from`, put on the lookalikes of their items. */
export function foldsIn(to: Outline, from: Outline, folds: Folds): Folds {
  const entries = new Map<number, FoldEntry>();
  for (const item of from.walk(from.root, { ids: [...folds.entries.keys()] })) {
    const entry = folds.entries.get(item.node.value.id);
    if (!entry) continue;
    const found = lookalikeIn(to, from, item);
    // The fold of an item that is gone must not land on a neighbour that has one of its own.
    const isSure = shortLabel(to, found) === shortLabel(from, item);
    const { id } = found.node.value;
    if (found.depth === item.depth && (isSure || !entries.has(id))) entries.set(id, entry);
  }
  return { entries, time: folds.time };
}
