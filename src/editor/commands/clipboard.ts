// Cutting, copying and pasting items.
import { withChildList } from '../../outline/edits/child-list.js';
import { clipOf, keyFor, pasteItem, removeItem } from '../../outline/edits/items.js';
import type { ItemPosition, Outline } from '../../outline/outline.js';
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
  const text = textToCopy(clip);
  return text === undefined
    ? inform(next, `Copied ${described(state)}, for p and P only: it is too long for the system clipboard`)
    : copyText(next, text, described(state));
}

/** A paste under way. The document does not change until every item has its place. */
interface Paste {
  readonly clipboard: Clipboard;
  readonly parent: Path;
  readonly index: number;
  /** The outline with the first `count` items in it. */
  readonly outline: Outline;
  readonly count: number;
}

function withNextItem(paste: Paste, key: string | undefined): Paste {
  const { clipboard, parent, index, outline, count } = paste;
  const { clip } = clipboard.items[count]!;
  const content = clipboard.moving ? clip : clip.duplicate();
  const change = pasteItem(outline, outline.at(parent), index + count, content, key);
  return { ...paste, outline: change.outline, count: count + 1 };
}

/** Makes the paste one undo step, with the cursor on its last item. */
function commitPaste(state: State, { clipboard: { items }, parent, index, outline, count }: Paste): State {
  const pasted = commit(state, 'the paste', { outline, path: [...parent, index + count - 1] });
  return items.reduce<State>(
    (next, { fold }, offset) => withFoldsKept({ ...next, cursor: [...parent, index + offset] }, fold),
    { ...pasted, clipboard: { items, moving: false } },
  );
}

/** Places the remaining items. It stops to ask for a key where one is needed, and goes on with the answer. */
function continuePaste(state: State, start: Paste): State {
  let paste = start;
  for (const { clip } of start.clipboard.items.slice(start.count)) {
    const { outline, parent } = paste;
    const key = keyFor(outline, clip);
    const list = withChildList(outline, outline.at(parent)).at(parent).node.children!.value;
    if (list.kind === 'object' && (key === undefined || list.indexOfKey(key) >= 0)) {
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

function pasteAt(state: State, parent: ItemPosition, index: number): State {
  const { clipboard, outline } = state;
  if (!clipboard) throw new Refusal('there is nothing to paste; d cuts an item and y copies it');
  return continuePaste(state, { clipboard, parent: pathOf(parent), index, outline, count: 0 });
}

export function pasteBelow(state: State): State {
  const { parent, index } = placeBeside(state, 1);
  return pasteAt(state, parent, index);
}

export function pasteAsChild(state: State): State {
  const item = current(state);
  return pasteAt(state, item, state.outline.childCount(item.node));
}
