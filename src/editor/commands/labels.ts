// Naming items: a label that is there, or that of a new item.
import { isContainer } from '../../document/value.js';
import { addLabelled, insertChild } from '../../outline/edits/items.js';
import { shortLabel } from '../../outline/label.js';
import type { ItemPosition } from '../../outline/outline.js';
import { labelSource } from '../../outline/edits/relabel.js';
import { withChildList } from '../../outline/edits/child-list.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { openPrompt } from '../prompt.js';
import { type Command, current, inform, type State, zoomOf } from '../state.js';
import { commit } from './history.js';
import { askKey, askRename, askReplacement, askValue } from './values.js';

/** The current item's label, quoted for a message. */
export function currentName(state: State): string {
  return quoted(shortLabel(state.outline, current(state)), 40);
}

export function editLabel(state: State): State {
  const { outline } = state;
  const item = current(state);
  const { value, key } = item.node;
  if (outline.layout.raw && !isContainer(value)) {
    return askReplacement(state, key ?? 'value', []);
  }
  const source = labelSource(outline, item);
  if (!source) throw new Refusal('this item has no label of its own; a adds a child, and E edits its text');
  return openPrompt(state, {
    label: 'Label: ',
    text: source.text,
    accept: (closed, text) =>
      commit(closed, `the edit of ${currentName(state)}`, { outline: source.replace(text) }),
  });
}

export function renameItemKey(state: State): State {
  const item = current(state);
  if (item.node.key === undefined) throw new Refusal('this item has no key; e edits its label');
  return askRename(state, item.node.key, []);
}

/** In the raw view an item is a value, with a key if it is in an object. */
function askMember(state: State, parent: ItemPosition, index: number): State {
  const askFor = (open: State, key?: string): State =>
    askValue(open, 'New value', (closed, content) =>
      commit(
        closed,
        'the new value',
        insertChild(closed.outline, parent, index, () => ({ content, key })),
      ),
    );
  const { value } = parent.node;
  return value.kind === 'object' ? askKey(state, 'New key', value, askFor) : askFor(state);
}

function askNewItem(state: State, label: string, parent: ItemPosition, index: number): State {
  // An item that cannot have children says so now, before anything is typed.
  withChildList(state.outline, parent);
  if (state.outline.layout.raw) return askMember(state, parent, index);
  return openPrompt(state, {
    label,
    accept: (closed, text) =>
      text === ''
        ? inform(closed, 'Nothing added, since the label was empty')
        : commit(
            closed,
            `the adding of ${quoted(text, 40)}`,
            addLabelled(closed.outline, parent, index, text),
          ),
  });
}

export function addChild(state: State): State {
  const item = current(state);
  return askNewItem(state, 'New child: ', item, state.outline.childCount(item.node));
}

/** Where an item goes that is put beside the current one. The top row has no siblings: below it is its first child. */
export function placeBeside(state: State, offset: 0 | 1): { parent: ItemPosition; index: number } {
  const item = current(state);
  if (item.depth > zoomOf(state).length) return { parent: item.parent!, index: item.index + offset };
  if (offset === 0) throw new Refusal('nothing can go above the top item; a adds a child');
  return { parent: item, index: 0 };
}

export function addSibling(offset: 0 | 1): Command {
  return (state) => {
    const { parent, index } = placeBeside(state, offset);
    return askNewItem(state, offset ? 'New item below: ' : 'New item above: ', parent, index);
  };
}
