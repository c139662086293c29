// Moves of many items, on the terms of many.ts. An item below another of them moves only with that one.
import type { Steps } from '../../document/steps.js';
import { keyFor } from '../../text/key-mention.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { isWithin } from '../../tree/paths.js';
import { childPosition, type Path } from '../../tree/tree.js';
import { ItemFinder } from '../item-finder.js';
import type { ItemPosition } from '../item.js';
import { shortLabel } from '../label.js';
import type { Change, Move, Outline } from '../outline.js';
import type { Newcomer } from '../upkeep/keeper.js';
import { type ChangedParent, type Restructuring, withUpkeep } from '../upkeep/upkeep.js';
import { moveBare, requireParent } from './items.js';
import { bulkEditsFor, itemsAt, naming, noLongerAnItem, topmost } from './many.js';

/** The outcome of moving items. */
export interface Moved extends Omit<Change, 'path'> {
  readonly moves: readonly Move[];
  /** Finds any item of the outline from before the moves, be it one that moved or not. */
  readonly find: (item: ItemPosition) => ItemPosition | undefined;
}

/** Siblings that follow each other. There is at least one. */
type Run = readonly ItemPosition[];

function* oneByOne(
  before: Outline,
  moves: readonly Move[],
  count: number,
  finder: ItemFinder,
): Steps<Omit<Change, 'path'>> {
  const notes = new Set<string>();
  let [outline, done] = [before, 0];
  const now = (item: ItemPosition): ItemPosition => {
    const found = finder.findAnywhere(outline, item);
    if (!found) throw noLongerAnItem(before, item);
    return found;
  };
  // Where several moves lead to the start of one list, the last to be made ends up first.
  for (const { items, parent, place } of moves.toReversed()) {
    let target = place;
    if (place !== 'last')
      target = { ...place, beside: now(childPosition(before, parent, place.beside)).index };
    for (const item of items) {
      const change = naming(before, item, count, () => moveBare(outline, now(item), now(parent), target));
      outline = change.outline;
      const { index, node } = outline.at(change.path);
      finder.noteMove(item, parent, index, node.value.id);
      if (target !== 'last') target = { beside: index, offset: 1 };
      for (const note of change.notes ?? []) notes.add(note);
      yield done++ / count;
    }
  }
  return { outline, notes: [...notes] };
}

/** What the moves did, as upkeep needs to know it. `find` gives an item after them. */
function* restructuringBy(moves: readonly Move[], find: Moved['find']): Steps<Restructuring> {
  const parents: ChangedParent[] = [];
  const newcomers: Newcomer[] = [];
  for (const { items, parent } of moves) {
    for (const item of items) {
      const [top, left] = [find(item), item.parent!];
      if (!top) continue;
      parents.push({ before: parent, after: top.parent, from: top.index });
      parents.push({ before: left, after: find(left), from: item.index });
      if (left.node.value.id !== parent.node.value.id)
        newcomers.push({ top, origin: { kind: 'moved', depth: item.depth } });
      yield 1;
    }
  }
  return { parents, newcomers };
}

function* carryOut(before: Outline, moves: readonly Move[]): Steps<Moved> {
  const finder = new ItemFinder(before);
  const count = moves.reduce((sum, { items }) => sum + items.length, 0);
  const bulk = bulkEditsFor(before, count);
  const atOnce = bulk && (yield* bulk.move(moves));
  const bare = atOnce ?? (yield* oneByOne(before, moves, count, finder));
  for (const { items, parent } of atOnce ? moves : [])
    items.forEach((item, rank) => finder.noteMove(item, parent, rank));
  const changes = yield* restructuringBy(moves, (item) => finder.find(bare.outline, item));
  const { outline, notes } = yield* withUpkeep(before, bare, changes);
  return { outline, notes, moves, find: (item) => finder.findAnywhere(outline, item) };
}

/** The topmost items, gathered into runs. `verb` completes "the root cannot be …". */
function* runsOf(outline: Outline, paths: readonly Path[], verb: string): Steps<Run[]> {
  const runs: ItemPosition[][] = [];
  for (const item of yield* itemsAt(outline, topmost(paths))) {
    const previous = runs.at(-1)?.at(-1);
    const follows = requireParent(item, verb) === previous?.parent && item.index === previous.index + 1;
    if (follows) runs.at(-1)!.push(item);
    else runs.push([item]);
  }
  return runs;
}

function refusalFor(outline: Outline, item: ItemPosition, count: number, reason: string): Refusal {
  return new Refusal(`${count > 1 ? quoted(shortLabel(outline, item)) : 'this item'} ${reason}`);
}

/** Makes the items children of `parent`, in their order, and by default its last. */
export function* moveItemsUnder(
  outline: Outline,
  paths: readonly Path[],
  parent: Path,
  place: Move['place'] = 'last',
): Steps<Moved> {
  const items = (yield* runsOf(outline, paths, 'moved')).flat();
  const around = paths.find((path) => isWithin(parent, path));
  if (around) {
    throw new Refusal(
      `${quoted(shortLabel(outline, outline.at(around)))} cannot be moved into its own subtree`,
    );
  }
  return yield* carryOut(outline, [{ items, parent: outline.at(parent), place }]);
}

/** Puts each item under the nearest sibling above it that is not one of them. */
export function* indentItems(outline: Outline, paths: readonly Path[]): Steps<Moved> {
  const moves: Move[] = [];
  for (const items of yield* runsOf(outline, paths, 'indented')) {
    const first = items[0]!;
    naming(outline, first, paths.length, () => {
      if (first.index === 0)
        throw new Refusal('a first child cannot be indented: it has no sibling above to go under');
    });
    moves.push({ items, parent: childPosition(outline, first.parent!, first.index - 1), place: 'last' });
    yield 0;
  }
  return yield* carryOut(outline, moves);
}

/** Puts the items after their parents. */
export function* outdentItems(outline: Outline, paths: readonly Path[]): Steps<Moved> {
  const byParent = new Map<ItemPosition, ItemPosition[]>();
  for (const item of (yield* runsOf(outline, paths, 'outdented')).flat()) {
    if (item.depth === 1) throw refusalFor(outline, item, paths.length, 'is at the top level already');
    if (!byParent.has(item.parent!)) byParent.set(item.parent!, []);
    byParent.get(item.parent!)!.push(item);
  }
  const moves = [...byParent].map(([{ parent, index }, items]): Move => ({
    items,
    parent: parent!,
    place: { beside: index, offset: 1 },
  }));
  return yield* carryOut(outline, moves);
}

/** Moves each item one place down among its siblings, or with -1, up. */
export function* shiftItems(outline: Outline, paths: readonly Path[], step: 1 | -1): Steps<Moved> {
  const moves: Move[] = [];
  for (const run of yield* runsOf(outline, paths, 'moved')) {
    const [front, back] = step > 0 ? [run.at(-1)!, run[0]!] : [run[0]!, run.at(-1)!];
    const [parent, beside] = [front.parent!, front.index + step];
    if (beside < 0 || beside === outline.childCount(parent.node)) {
      const end = step > 0 ? 'last' : 'first';
      throw refusalFor(
        outline,
        front,
        paths.length,
        `is the ${end} of its siblings already; ${keyFor('outdent')} outdents it`,
      );
    }
    // A longer run stays as it is, and its neighbour jumps over it.
    moves.push(
      run.length === 1
        ? { items: run, parent, place: { beside, offset: step > 0 ? 1 : 0 } }
        : {
            items: [childPosition(outline, parent, beside)],
            parent,
            place: { beside: back.index, offset: step > 0 ? 0 : 1 },
          },
    );
    yield 0;
  }
  return yield* carryOut(outline, moves);
}
