// Cutting, copying and pasting items.
import { clipOf, duplicateOf, keyFor, pasteItem, removeItem } from '../../outline/edits/items.js';
import type { ItemPosition } from '../../outline/item.js';
import type { Change, Place } from '../../outline/outline.js';
import { counted, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { comparePaths, pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import { type Clipboard, current, inform, type State } from '../state.js';
import { foldStateAt } from '../view/folds.js';
import { copyText, textToCopy } from './copy-text.js';
import { commit } from './history.js';
import { currentName, placeBeside } from './labels.js';
import { movable, withFoldsKept } from './restructure.js';
import { askKey } from './values.js';

function described(state: State): string {
  const count = state.outline.childCount(current(state).node);
  return currentName(state) + (count > 0 ? ` with ${counted(count, 'child', 'children')}` : '');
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
  const item = movable(state, 'cut');
  const clipboard = clipboardAfterCut(state);
  const next = commit(state, `the cut of ${currentName(state)}`, removeItem(state.outline, item));
  const { length } = clipboard.items;
  const all = length > 1 ? ` all ${counted(length, 'item')}` : '';
  return inform({ ...next, clipboard }, `Cut ${described(state)}; p pastes${all}, u undoes`);
}

export function copy(state: State): State {
  const item = current(state);
  const clip = clipOf(state.outline, item);
  const items = [{ clip, fold: foldStateAt(state.folds, item) }];
  const next = { ...state, clipboard: { items, moving: false } };
  const text = textToCopy(clip.content);
  return text === undefined
    ? inform(next, `Copied ${described(state)}, for p and P only: it is too long for the system clipboard`)
    : copyText(next, text, described(state));
}

/** A paste under way. The document does not change until every item has its place. */
interface Paste {
  readonly clipboard: Clipboard;
  /** The outline with the items so far in it, and the path of the last of them. */
  readonly change: Change;
  readonly parent: Path;
  /** Where the next item goes. */
  readonly place: Place;
  readonly pasted: readonly ItemPosition[];
}

function withNextItem(paste: Paste, key: string | undefined): Paste {
  const { clipboard, parent, place, pasted } = paste;
  const { outline, notes = [] } = paste.change;
  const { clip } = clipboard.items[pasted.length]!;
  const change = pasteItem(
    outline,
    outline.at(parent),
    place,
    clipboard.moving ? clip : duplicateOf(clip),
    key,
  );
  return {
    clipboard,
    change: { ...change, notes: [...notes, ...(change.notes ?? [])] },
    parent: change.path.slice(0, -1),
    place: { beside: change.path.at(-1)!, offset: 1 },
    pasted: [...pasted, change.outline.at(change.path)],
  };
}

/** Makes the paste one undo step, with the cursor on its last item. */
function commitPaste(state: State, { clipboard: { items }, change, pasted }: Paste): State {
  return items.reduce<State>((next, { fold }, rank) => withFoldsKept(next, fold, pasted[rank]), {
    ...commit(state, 'the paste', change),
    clipboard: { items, moving: false },
  });
}

/** Places the remaining items. It stops to ask for a key where one is needed, and goes on with the answer. */
function continuePaste(state: State, start: Paste): State {
  let paste = start;
  for (const { clip } of start.clipboard.items.slice(start.pasted.length)) {
    const { outline } = paste.change;
    const key = keyFor(outline, clip.content.value, clip.key);
    const list = outline.keysAt(outline.at(paste.parent), paste.place);
    if (list && (key === undefined || list.indexOfKey(key) >= 0)) {
      const label = key === undefined ? 'Paste with the key' : `${quoted(key, 24)} is taken; paste as`;
      return askKey(
        state,
        label,
        list,
        (closed, typed) => continuePaste(closed, withNextItem(paste, typed)),
        key,
      );
    }
    paste = withNextItem(paste, key);
  }
  return commitPaste(state, paste);
}

function pasteAt(state: State, parent: ItemPosition, place: Place): State {
  const { clipboard, outline } = state;
  if (!clipboard) throw new Refusal('there is nothing to paste; d cuts an item and y copies it');
  return continuePaste(state, {
    clipboard,
    change: { outline, path: state.cursor },
    parent: pathOf(parent),
    place,
    pasted: [],
  });
}

export function pasteBelow(state: State): State {
  const { parent, place } = placeBeside(state, 1);
  return pasteAt(state, parent, place);
}

export function pasteAsChild(state: State): State {
  return pasteAt(state, current(state), 'last');
}
