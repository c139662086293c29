// Keeps true the fields that follow the structure. Each function takes the outline before a bare change and that
// change, and gives the change with those fields written and with notes that say so.
import { finished, type Steps } from '../../document/steps.js';
import { follow, isWithin, pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import type { ItemPosition } from '../item.js';
import type { Change, Outline } from '../outline.js';
import { idRegisterOf } from './ids.js';
import { Keeper, type Newcomer, type Origin } from './keeper.js';
import { findRules, type Rules } from './rules.js';
import { grouped } from './sample.js';

/** A parent whose children changed. */
export interface ChangedParent {
  readonly before: ItemPosition;
  /** Broken links can make an edit move rows that it did not name, so the parent may not be found again. */
  readonly after: ItemPosition | undefined;
  /** Only the children in the range `[from, to)` have other indexes than before. By default it runs to the end. */
  readonly from: number;
  readonly to?: number;
}

/** What a bare change did, to one item or to many. A parent may be listed more than once. */
export interface Restructuring {
  readonly parents: readonly ChangedParent[];
  /** In the outline after the change. */
  readonly newcomers?: readonly Newcomer[];
  /** In the outline before it. */
  readonly removed?: readonly ItemPosition[];
}

const knownRules = new WeakMap<object, Rules>();

/** The rules are found at the first edit and hold from then on, so that no edit makes or unmakes one. */
function rulesOf(outline: Outline): Rules {
  if (!knownRules.has(outline.frame)) knownRules.set(outline.frame, findRules(outline));
  return knownRules.get(outline.frame)!;
}

/** Takes time in proportion to the lists and subtrees that changed, however many items did. */
export function* withUpkeep<Bare extends Omit<Change, 'path'>>(
  before: Outline,
  bare: Bare,
  { parents, newcomers = [], removed = [] }: Restructuring,
): Steps<Bare> {
  const { layout } = before;
  if (layout.raw || layout.upkeep === false || bare.outline.document === before.document) return bare;
  const keeper = new Keeper(rulesOf(before), bare.outline);
  const register = idRegisterOf(before);
  if (removed.length > 0) register.reserve(() => subtreesOf(before, removed));
  keeper.settle(newcomers);
  const arrivals = grouped(newcomers, ({ top }) => top.parent!.node.value.id);
  for (const [id, changes] of grouped(parents, (parent) => parent.before.node.value.id)) {
    const { before: parent, after } = changes[0]!;
    if (after?.node.value.id !== id && !(after && arrivals.has(after.node.value.id))) continue;
    keeper.rearrange({
      before: { outline: before, parent },
      after: { outline: bare.outline, parent: after },
      from: changes.reduce((least, { from }) => Math.min(least, from), Infinity),
      to: changes.reduce((greatest, { to = Infinity }) => Math.max(greatest, to), 0),
      newcomers: new Set(arrivals.get(after.node.value.id)?.map(({ top }) => top.index)),
    });
    yield 0;
  }
  const outline = yield* keeper.written();
  const added = newcomers.filter(({ origin }) => origin.kind !== 'moved').map(({ top }) => pathOf(top));
  register.notice(() =>
    subtreesOf(
      outline,
      added.map((path) => outline.at(path)),
    ),
  );
  return { ...bare, outline, notes: keeper.notesAfter(bare.notes ?? []) };
}

function* subtreesOf(outline: Outline, tops: readonly ItemPosition[]): Generator<ItemPosition> {
  for (const top of tops) yield* outline.walk(top);
}

function arrivalOf(
  parent: ItemPosition,
  { outline, path }: Change,
  origin: Origin,
): Required<Omit<Restructuring, 'removed'>> {
  const top = outline.at(path);
  return { parents: [{ before: parent, after: top.parent, from: top.index }], newcomers: [{ top, origin }] };
}

function departureOf(item: ItemPosition, outline: Outline, parentPath: Path): ChangedParent {
  return { before: item.parent!, after: follow(outline, outline.root, parentPath), from: item.index };
}

/** After an item was added or pasted under `parent`. */
export function afterInsert(before: Outline, parent: ItemPosition, bare: Change, origin: Origin): Change {
  return finished(withUpkeep(before, bare, arrivalOf(parent, bare, origin)));
}

/** `bare.path` is that of the parent. */
export function afterRemove(before: Outline, item: ItemPosition, bare: Change): Change {
  const parents = [departureOf(item, bare.outline, bare.path)];
  return finished(withUpkeep(before, bare, { parents, removed: [item] }));
}

/** What `path` becomes once an item has been put at `inserted`. */
function pathAfterInsertion(path: Path, inserted: Path): Path {
  const level = inserted.length - 1;
  const movesDown = isWithin(path, inserted.slice(0, level)) && path[level]! >= inserted[level]!;
  return movesDown ? path.with(level, path[level]! + 1) : path;
}

/** After an item went to `parent`, which may be the one that it had. */
export function afterMove(before: Outline, item: ItemPosition, parent: ItemPosition, bare: Change): Change {
  const { parents, newcomers } = arrivalOf(parent, bare, { kind: 'moved', depth: item.depth });
  if (parent.node.value.id === item.parent!.node.value.id) {
    const [from, last] = [item.index, bare.path.at(-1)!].sort((a, b) => a - b) as [number, number];
    return finished(withUpkeep(before, bare, { parents: [{ ...parents[0]!, from, to: last + 1 }] }));
  }
  const left = departureOf(item, bare.outline, pathAfterInsertion(pathOf(item.parent!), bare.path));
  return finished(withUpkeep(before, bare, { parents: [...parents, left], newcomers }));
}
