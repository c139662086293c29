import { clipText, duplicate } from '../../json/edits.js';
import { bytesOf } from '../../json/rope.js';
import { addressOf } from '../../outline/address.js';
import { withChildList } from '../../outline/child-list.js';
import { clipOf, keyFor, pasteItem, removeItem } from '../../outline/item-edits.js';
import type { ItemPosition } from '../../outline/outline.js';
import { counted, printable, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import { current, inform, type State } from '../state.js';
import { foldStateAt } from '../view/folds.js';
import { commit } from './history.js';
import { currentName, placeBeside } from './labels.js';
import { movable, withFoldsKept } from './restructure.js';
import { askKey } from './values.js';

/** Terminals drop a longer text that is sent to their clipboard, or stall on it. */
const MAX_SYSTEM_BYTES = 500_000;

function described(state: State): string {
  const count = state.outline.childCount(current(state).node);
  return currentName(state) + (count > 0 ? ` with ${counted(count, 'child', 'children')}` : '');
}

export function cut(state: State): State {
  const item = movable(state, 'cut');
  const clipboard = { clip: clipOf(state.outline, item), fold: foldStateAt(state.folds, item), moving: true };
  const next = commit(state, `the cut of ${currentName(state)}`, removeItem(state.outline, item));
  return inform({ ...next, clipboard }, `Cut ${described(state)}; p pastes, u undoes`);
}

export function copy(state: State): State {
  const item = current(state);
  const clip = clipOf(state.outline, item);
  const next = { ...state, clipboard: { clip, fold: foldStateAt(state.folds, item), moving: false } };
  const json = bytesOf(clipText(clip), MAX_SYSTEM_BYTES);
  if (json.length === MAX_SYSTEM_BYTES) {
    return inform(
      next,
      `Copied ${described(state)}, for p and P only: it is too long for the system clipboard`,
    );
  }
  return inform({ ...next, effect: { kind: 'copy', text: json.toString() } }, `Copied ${described(state)}`);
}

export function copyAddress(state: State): State {
  const item = current(state);
  // An index path means another item once the raw view is left; a pointer does not.
  const text = state.outline.layout.raw && item.parent ? state.outline.pointerTo(item) : addressOf(item);
  return inform({ ...state, effect: { kind: 'copy', text } }, `Copied the address ${printable(text)}`);
}

function pasteAt(state: State, parent: ItemPosition, index: number): State {
  const { clipboard, outline } = state;
  if (!clipboard) throw new Refusal('there is nothing to paste; d cuts an item and y copies it');
  const put = (closed: State, key: string | undefined): State => {
    const clip = clipboard.moving ? clipboard.clip : duplicate(clipboard.clip);
    const next = commit(closed, 'the paste', pasteItem(outline, parent, index, clip, key));
    return withFoldsKept({ ...next, clipboard: { ...clipboard, moving: false } }, clipboard.fold);
  };
  const key = keyFor(outline, clipboard.clip);
  const list = withChildList(outline, parent).at(pathOf(parent)).node.children!.value;
  if (list.kind !== 'object' || (key !== undefined && list.indexOfKey(key) < 0)) return put(state, key);
  return askKey(
    state,
    key === undefined ? 'Paste with the key' : `${quoted(key, 24)} is taken; paste as`,
    list,
    put,
    key,
  );
}

export function pasteBelow(state: State): State {
  const { parent, index } = placeBeside(state, 1);
  return pasteAt(state, parent, index);
}

export function pasteAsChild(state: State): State {
  const item = current(state);
  return pasteAt(state, item, state.outline.childCount(item.node));
}
