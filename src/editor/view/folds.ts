// Which items are folded. Only what the user asked for is stored, by the id of the item's value, so
// folding a million items is one entry and a fold stays with its item when that moves.
import type { ItemPosition } from '../../outline/item.js';
import { lineage } from '../../tree/paths.js';

/** "Show so many levels below this item." Of two requests that reach an item, the later one counts. */
interface Rule {
  readonly levels: number;
  readonly time: number;
  /**
   * When the rule was attached to this item: later than `time` if the item was moved. It overrides the
   * ancestors' rules that are older than this.
   */
  readonly since: number;
}

export interface FoldEntry {
  readonly toggle?: { readonly open: boolean; readonly time: number };
  readonly rule?: Rule;
}

export interface Folds {
  readonly entries: ReadonlyMap<number, FoldEntry>;
  /** A counter that rises with each change. Every `time` in this file is a value of it. */
  readonly time: number;
}

/** An item's fold, and the rule that it hands down to its children. */
export interface FoldState {
  readonly open: boolean;
  readonly levels: number;
  readonly time: number;
}

export const NO_FOLDS: Folds = { entries: new Map(), time: 0 };

export function foldStateOf(folds: Folds, item: ItemPosition, parent: FoldState | undefined): FoldState {
  const { toggle, rule } = folds.entries.get(item.node.value.id) ?? {};
  const inherited = { levels: (parent?.levels ?? Infinity) - 1, time: parent?.time ?? 0 };
  const { levels, time } = rule && rule.since > inherited.time ? rule : inherited;
  return { open: toggle && toggle.time > time ? toggle.open : levels > 0, levels, time };
}

export function foldStateAt(folds: Folds, item: ItemPosition): FoldState {
  return lineage(item).reduce<FoldState | undefined>(
    (above, at) => foldStateOf(folds, at, above),
    undefined,
  )!;
}

function changed(folds: Folds, items: readonly ItemPosition[], change: (time: number) => FoldEntry): Folds {
  if (items.length === 0) return folds;
  const time = folds.time + 1;
  const entries = new Map(folds.entries);
  for (const { node } of items)
    entries.set(node.value.id, { ...entries.get(node.value.id), ...change(time) });
  return { entries, time };
}

/** Folds or unfolds one item. Those below it keep their own folds. */
export function withOpen(folds: Folds, item: ItemPosition, open: boolean): Folds {
  return changed(folds, [item], (time) => ({ toggle: { open, time } }));
}

/** Shows exactly `levels` levels below an item. */
export function withLevels(folds: Folds, item: ItemPosition, levels: number): Folds {
  return changed(item.parent ? folds : NO_FOLDS, [item], (time) => ({ rule: { levels, time, since: time } }));
}

/** Unfolds whatever hides an item. */
export function withVisible(folds: Folds, item: ItemPosition): Folds {
  let state: FoldState | undefined;
  const closed = lineage(item).filter((at) => at !== item && !(state = foldStateOf(folds, at, state)).open);
  return changed(folds, closed, (time) => ({ toggle: { open: true, time } }));
}

/** The fold that the item with this id is to have. */
export interface CarriedFold {
  readonly id: number;
  readonly fold: FoldState;
}

/** What it takes to give an item `fold`: one entry for `withCarried`, or none if it has that fold already. */
export function foldChange(folds: Folds, item: ItemPosition, fold: FoldState): CarriedFold[] {
  const now = foldStateAt(folds, item);
  const isSame = now.open === fold.open && now.levels === fold.levels && now.time === fold.time;
  return isSame ? [] : [{ id: item.node.value.id, fold }];
}

/** Makes items in new places look as they did in their old ones, whatever rules hold there. */
export function withCarried(folds: Folds, carried: readonly CarriedFold[]): Folds {
  if (carried.length === 0) return folds;
  // A fold may come from the other view, whose counter can be ahead of this one.
  const since = carried.reduce((latest, { fold }) => Math.max(latest, fold.time), folds.time) + 1;
  const entries = new Map(folds.entries);
  for (const { id, fold } of carried)
    entries.set(id, {
      rule: { levels: fold.levels, time: fold.time, since },
      toggle: { open: fold.open, time: since },
    });
  return { entries, time: since };
}
