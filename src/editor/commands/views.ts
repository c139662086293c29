// Changes of the outline that are not edits: the other view of the document, or a new reading of the file.
import type { Document } from '../../document/document.js';
import { type LayoutOptions, rawLayout } from '../../outline/layout.js';
import { Outline } from '../../outline/outline.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import { current, type Snapshot, type State } from '../state.js';
import { foldsIn, lookalikeIn, sameValueIn } from '../view/counterpart.js';
import { NO_FOLDS } from '../view/folds.js';
import { goTo } from './moves.js';

/** The document in this layout; if it no longer fits that, in the one that is detected. */
export function reopened(document: Document, name: string, layout: LayoutOptions): Outline {
  const { children, label, at, raw } = layout;
  try {
    return children && label && at !== undefined
      ? Outline.withLayout(document, name, { children, label, at, raw: raw ?? false })
      : Outline.open(document, name, layout);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return Outline.open(document, name, { raw });
  }
}

/** The same document and place in the raw or the outline view. With no outline in it, it stays raw. */
export function inView(snapshot: Snapshot, raw: boolean, layout: LayoutOptions): Snapshot {
  const { outline: from } = snapshot;
  if (from.layout.raw === raw) return snapshot;
  const outline = reopened(from.document, from.name, raw ? rawLayout() : layout);
  return { outline, cursor: sameValueIn(outline, from, snapshot.cursor), zooms: [] };
}

/** The zooms in another outline, less those that fall together there. */
function zoomsBy(same: (path: Path) => Path, { zooms }: State): Path[] {
  return zooms.map(same).filter((zoom, index, all) => zoom.length > (all[index - 1]?.length ?? 0));
}

/** For an edit that made values anew: their lookalikes get their folds, and the old ones keep theirs for undo. */
export function withFoldsRenewed(state: State, from: Outline): State {
  const { entries, time } = foldsIn(state.outline, from, state.folds);
  const folds = { entries: new Map([...state.folds.entries, ...entries]), time };
  return goTo({ ...state, folds }, state.cursor);
}

export function toggleRaw(state: State): State {
  const from = state.outline;
  const { outline, cursor } = inView(state, !from.layout.raw, state.outlineLayout);
  if (outline.layout.raw === from.layout.raw) {
    throw new Refusal('no outline was found in this file; --children names its children field');
  }
  const same = (path: Path): Path => sameValueIn(outline, from, path);
  const next: State = {
    ...state,
    outline,
    outlineLayout: outline.layout.raw ? from.layout : outline.layout,
    zooms: zoomsBy(same, state),
    top: same(state.top),
    folds: state.otherFolds,
    otherFolds: state.filter?.folds ?? state.folds,
    filter: undefined,
  };
  return goTo(next, cursor);
}

/** Takes in the file as it now is on disk. Cursor, zoom and folds stay with the items' labels. */
export function withReloaded(state: State, document: Document): State {
  const from = state.outline;
  const outline = reopened(document, from.name, from.layout);
  const same = (path: Path): Path => pathOf(lookalikeIn(outline, from, from.at(path)));
  const next: State = {
    ...state,
    outline,
    file: { ...state.file, saved: document, disk: 'same' },
    zooms: zoomsBy(same, state),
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
