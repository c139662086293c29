// Edits of many items, shared by the browser and the commands. They run in steps, and take time in proportion
// to the number of items. Paths are given in the order of the outline. A refusal for one item ends the whole edit.
import { listed, type Steps } from '../../document/steps.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { followNearest, isWithin, pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import { ItemFinder } from '../item-finder.js';
import type { ItemPosition } from '../item.js';
import { shortLabel } from '../label.js';
import type { BulkEdits, Change, Outline } from '../outline.js';
import { withUpkeep } from '../upkeep/upkeep.js';
import { requireParent } from './items.js';

/** Up to this many items are edited one by one in every outline, since a bulk edit reads all of it again. */
export const FEW_ITEMS = 16;

export function bulkEditsFor(outline: Outline, count: number): BulkEdits | undefined {
  return count > FEW_ITEMS ? outline.bulkEdits() : undefined;
}

/** The paths that do not lie below another of them. */
export function topmost(paths: readonly Path[]): Path[] {
  const tops: Path[] = [];
  for (const path of paths) if (tops.length === 0 || !isWithin(path, tops.at(-1)!)) tops.push(path);
  return tops;
}

/** The items at these paths. They share their ancestors, so that many take little memory. */
export function* itemsAt(outline: Outline, paths: readonly Path[]): Steps<ItemPosition[]> {
  const items: ItemPosition[] = [];
  let item = outline.root;
  for (const [rank, path] of paths.entries()) {
    const previous = paths[rank - 1] ?? [];
    const shared = path.findIndex((index, level) => index !== previous[level]);
    while (item.depth > (shared < 0 ? path.length : shared)) item = item.parent!;
    items.push((item = followNearest(outline, item, path.slice(item.depth))));
    if (rank % 64 === 0) yield 0;
  }
  return items;
}

/** Runs the edit of one item among `count`. If there are several, a refusal says which item it is about. */
export function naming<Result>(
  outline: Outline,
  item: ItemPosition,
  count: number,
  edit: () => Result,
): Result {
  try {
    return edit();
  } catch (error) {
    if (!(error instanceof Refusal) || count === 1) throw error;
    const name = quoted(shortLabel(outline, item));
    const reason = error.message.includes(name) ? error.message : `${name}: ${error.message}`;
    throw new Refusal(
      `nothing was changed, since one item (${pathOf(item).join('.') || '.'}) cannot take it: ${reason}`,
    );
  }
}

/** The refusal for an item that the edits of the others have turned into a field, as can happen under keys. */
export function noLongerAnItem(outline: Outline, item: ItemPosition): Refusal {
  return new Refusal(`${quoted(shortLabel(outline, item))} would no longer be an item`);
}

/** Changes the fields of one item, and gives the next outline. */
export type FieldEdit = (outline: Outline, item: ItemPosition) => Outline;

/** Edits the fields of each item. `positionAfterEdit` finds those items again whose ancestors kept their fields. */
export function* editItems(before: Outline, paths: readonly Path[], edit: FieldEdit): Steps<Outline> {
  const items = yield* itemsAt(before, paths);
  // An edit shifts only the values inside its item. So the last item goes first, and routes stay true.
  function* editAll(outline: Outline): Steps<Outline> {
    for (const [done, item] of items.toReversed().entries()) {
      outline = naming(before, item, items.length, () => {
        const now = outline.positionAfterEdit(before, item);
        if (now.node.value.id !== item.node.value.id) throw noLongerAnItem(before, item);
        return edit(outline, now);
      });
      yield done / items.length;
    }
    return outline;
  }
  return yield* bulkEditsFor(before, items.length)?.editFields(editAll) ?? editAll(before);
}

/** Removes items with their subtrees. The path that comes back is the nearest to where the first one was. */
export function* removeItems(before: Outline, paths: readonly Path[]): Steps<Change> {
  const items = yield* itemsAt(before, topmost(paths));
  requireParent(items[0]!, 'removed');
  const bulk = bulkEditsFor(before, items.length);
  const bare = (bulk && (yield* bulk.remove(items))) ?? (yield* removeOneByOne(before, items));
  const finder = new ItemFinder(before);
  const parents = yield* listed(items.length, (rank) => {
    const { parent, index } = items[rank]!;
    return { before: parent!, after: finder.find(bare.outline, parent!), from: index };
  });
  const { outline, notes } = yield* withUpkeep(before, bare, { parents, removed: items });
  return { outline, notes, path: pathOf(followNearest(outline, outline.root, paths[0]!)) };
}

function* removeOneByOne(before: Outline, items: readonly ItemPosition[]): Steps<Omit<Change, 'path'>> {
  const finder = new ItemFinder(before);
  const notes = new Set<string>();
  let outline = before;
  for (const [done, item] of items.toReversed().entries()) {
    const change = naming(before, item, items.length, () => {
      const now = finder.find(outline, item);
      if (!now) throw noLongerAnItem(before, item);
      return outline.remove(now);
    });
    outline = change.outline;
    for (const note of change.notes ?? []) notes.add(note);
    yield done / items.length;
  }
  return { outline, notes: [...notes] };
}
