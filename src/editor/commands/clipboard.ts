// Cutting, copying and pasting items. Cut and copy take the selection, or with none, the current item.
import { asPart, listed, type Steps } from '../../document/steps.js';
import { clipOf, duplicateOf } from '../../outline/edits/items.js';
import { continuePaste, type Paste, startPaste } from '../../outline/edits/many-pastes.js';
import { itemsAt, removeItems, topmost } from '../../outline/edits/many.js';
import type { ItemClip } from '../../outline/outline.js';
import { keyFor } from '../../text/key-mention.js';
import { counted, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { comparePaths, pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import { type Clipboard, type Command, current, inform, type State, type Task } from '../state.js';
import { foldChange, foldStateAt, withCarried } from '../view/folds.js';
import { copyText, textToCopy } from './copy-text.js';
import { commit } from './history.js';
import { asLastChild, below } from './labels.js';
import type { Placing } from './paste-lines.js';
import { requireMovable } from './restructure.js';
import { committing, nameOfItems } from './selection-edits.js';
import { finderAfterEdit, inSteps, onSelection } from './selection.js';
import { askKey } from './values.js';

function described(state: State, tops: readonly Path[]): string {
  const { outline } = state;
  const count = tops.length > 1 ? 0 : outline.childCount(outline.at(tops[0]!).node);
  return nameOfItems(state, tops) + (count > 0 ? ` with ${counted(count, 'child', 'children')}` : '');
}

function* clipped({ outline, folds }: State, tops: readonly Path[]): Steps<Clipboard['items']> {
  const items = yield* itemsAt(outline, tops);
  return yield* listed(items.length, (rank) => ({
    clip: clipOf(outline, items[rank]!),
    fold: foldStateAt(folds, items[rank]!),
  }));
}

/** The clipboard once the current item is cut. It keeps the items of the cuts that came straight before. */
function clipboardAfterCut(state: State): Clipboard {
  const { outline, cursor, clipboard } = state;
  const earlier = state.removing && clipboard?.cuts;
  const cuts = { before: earlier?.before ?? outline, lastPath: cursor };
  // The cursor goes up to a parent once all its children are cut. It is taken as it was, with them inside.
  const isParent = earlier !== undefined && cursor.length < earlier.lastPath.length;
  const source = isParent ? cuts.before : outline;
  const item = { clip: clipOf(source, source.at(cursor)), fold: foldStateAt(state.folds, current(state)) };
  if (!earlier || isParent) return { items: [item], moving: true, cuts };
  const { items } = clipboard;
  const isAbove = comparePaths(cursor, earlier.lastPath) < 0;
  return { items: isAbove ? [item, ...items] : [...items, item], moving: true, cuts };
}

export function cut(state: State): State {
  return onSelection(state, 'Cutting', function* (paths): Task {
    requireMovable(state, paths, 'cut');
    const tops = topmost(paths);
    const clipboard = state.selection
      ? { items: yield* asPart(0, 0.3, clipped(state, tops)), moving: true }
      : clipboardAfterCut(state);
    const change = yield* asPart(0.3, 1, removeItems(state.outline, tops));
    const apply = yield* committing(state, paths, {
      name: `the cut of ${nameOfItems(state, tops)}`,
      change,
      find: finderAfterEdit(state.outline, change.outline),
      again: cut,
      endsSelection: true,
    });
    const { length } = clipboard.items;
    const all = length > tops.length ? ` all ${counted(length, 'item')}` : '';
    return (later) =>
      inform(
        { ...apply(later), clipboard },
        `Cut ${described(state, tops)}; ${keyFor('paste')} pastes${all}, ${keyFor('undo')} undoes`,
      );
  });
}

/** The system clipboard gets the items' texts one after another, each from the start of a line. */
export function copy(state: State): State {
  return onSelection(state, 'Copying', function* (paths): Task {
    const tops = topmost(paths);
    const items = yield* clipped(state, tops);
    const text = textToCopy(items.map(({ clip }) => clip.content));
    const what = described(state, tops);
    return (later) => {
      const next = { ...later, clipboard: { items, moving: false }, selection: undefined };
      return text === undefined
        ? inform(
            next,
            `Copied ${what}, for ${keyFor('paste')} and ${keyFor('paste-child')} only: it is too long for the system clipboard`,
          )
        : copyText(next, text, what);
    };
  });
}

/** Places the remaining clips. Where one needs a key it asks, and the document stays as it is until all are placed. */
function* pasting(
  state: State,
  again: Command,
  clips: readonly ItemClip[],
  start: Paste,
  key?: string,
): Task {
  const paste = yield* continuePaste(start, clips, key);
  const { stop } = paste;
  if (stop) {
    const label =
      stop.key === undefined ? 'Paste with the key' : `${quoted(stop.key, 24)} is taken; paste as`;
    const goOn = (closed: State, typed: string): State =>
      inSteps(closed, 'Pasting', clips.length, pasting(closed, again, clips, paste, typed));
    return (later) => askKey(later, label, stop.owner, goOn, stop.key);
  }
  const { items } = state.clipboard!;
  const carried = yield* listed(items.length, (rank) =>
    foldChange(state.folds, paste.items[rank]!, items[rank]!.fold),
  );
  return (later) => {
    const next = commit(later, 'the paste', paste, { again });
    return { ...next, folds: withCarried(next.folds, carried.flat()), clipboard: { items, moving: false } };
  };
}

function pasteAt(placing: Placing): Command {
  const again: Command = (state) => {
    const { clipboard, outline } = state;
    const { parent, place } = placing(state);
    if (!clipboard)
      throw new Refusal(
        `there is nothing to paste; ${keyFor('cut')} cuts an item and ${keyFor('copy')} copies it`,
      );
    const { items, moving } = clipboard;
    const task = function* (): Task {
      const clipAt = (rank: number): ItemClip =>
        moving ? items[rank]!.clip : duplicateOf(items[rank]!.clip);
      const clips = yield* asPart(0, 0.2, listed(items.length, clipAt));
      return yield* asPart(0.2, 1, pasting(state, again, clips, startPaste(outline, pathOf(parent), place)));
    };
    return inSteps(state, 'Pasting', items.length, task());
  };
  return again;
}

export const pasteBelow = pasteAt(below);
export const pasteAsChild = pasteAt(asLastChild);
