// Commands that replace the outline without editing it: switching to another layout, such as the raw view,
// and reloading the file.
import type { Document } from '../../document/document.js';
import { isSameLayout, type Layout, type LayoutOptions, rawLayout } from '../../outline/layout.js';
import { detectOutline, outlineWithLayout } from '../../outline/open.js';
import { Outline } from '../../outline/outline.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import { current, type Snapshot, type State } from '../state.js';
import { foldsIn, lookalikeIn, sameValueIn } from '../view/counterpart.js';
import { NO_FOLDS } from '../view/folds.js';
import { goTo } from './moves.js';

/** Opens a document with the given layout. If that no longer fits, the layout is detected again. */
export function reopened(document: Document, name: string, layout: LayoutOptions): Outline {
  const { children, label, at, raw, upkeep } = layout;
  try {
    return children && label && at !== undefined
      ? outlineWithLayout(document, name, { ...layout, children, label, at, raw: raw ?? false })
      : detectOutline(document, name, layout);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return detectOutline(document, name, { raw, upkeep });
  }
}

/** Converts a snapshot to another layout, with the cursor on the same value. */
export function inLayout(snapshot: Snapshot, layout: Layout): Snapshot {
  const { outline: from } = snapshot;
  if (isSameLayout(from.layout, layout)) return snapshot;
  const outline = reopened(from.document, from.name, layout);
  return { outline, cursor: sameValueIn(outline, from, snapshot.cursor), zooms: [] };
}

/**
 * Maps the zooms to another outline with `same`, and drops each that is then no deeper than the one before.
 */
function mapZooms(same: (path: Path) => Path, { zooms }: State): Path[] {
  return zooms.map(same).filter((zoom, index, all) => zoom.length > (all[index - 1]?.length ?? 0));
}

/**
 * Carries the folds over an edit that gave items new ids, by matching their labels. The entries for the old
 * ids are kept, so that undo restores their folds too.
 */
export function withFoldsRenewed(state: State, from: Outline): State {
  const { entries, time } = foldsIn(state.outline, from, state.folds);
  const folds = { entries: new Map([...state.folds.entries, ...entries]), time };
  return goTo({ ...state, folds }, state.cursor);
}

/**
 * Shows the same document in another layout. The cursor and the zooms stay on their values. The raw view and
 * the outline view each keep their folds.
 */
export function withOtherLayout(state: State, outline: Outline): State {
  const from = state.outline;
  const same = (path: Path): Path => sameValueIn(outline, from, path);
  const ownFolds = state.filter?.folds ?? state.folds;
  const changesView = outline.layout.raw !== from.layout.raw;
  const next: State = {
    ...state,
    outline,
    outlineLayout: [outline.layout, from.layout].find(({ raw }) => !raw) ?? state.outlineLayout,
    zooms: mapZooms(same, state),
    top: same(state.top),
    folds: changesView ? state.otherFolds : ownFolds,
    otherFolds: changesView ? ownFolds : state.otherFolds,
    filter: undefined,
  };
  return goTo(next, same(state.cursor));
}

export function toggleRaw(state: State): State {
  const { document, name, layout } = state.outline;
  const other = layout.raw ? state.outlineLayout : rawLayout();
  const outline = reopened(document, name, { ...other, upkeep: layout.upkeep });
  if (outline.layout.raw === layout.raw) {
    throw new Refusal('no outline was found in this file; :layout --children FIELD names its children field');
  }
  return withOtherLayout(state, outline);
}

/** Switches to the document that was just reloaded. The cursor, zooms and folds are matched by label. */
export function withReloaded(state: State, document: Document): State {
  const from = state.outline;
  const outline = reopened(document, from.name, from.layout);
  const same = (path: Path): Path => pathOf(lookalikeIn(outline, from, from.at(path)));
  const next: State = {
    ...state,
    outline,
    file: { ...state.file, saved: document, disk: 'same' },
    zooms: mapZooms(same, state),
    top: same(state.top),
    folds: foldsIn(outline, from, state.folds),
    otherFolds: NO_FOLDS,
    filter: state.filter && { folds: foldsIn(outline, from, state.filter.folds) },
    removing: undefined,
    undo: undefined,
    redo: undefined,
  };
  return goTo(next, pathOf(lookalikeIn(outline, from, current(state))));
}
