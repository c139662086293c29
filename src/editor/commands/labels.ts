// Naming items: a label that is there, or that of a new item.
import { isContainer, type Value } from '../../document/value.js';
import { addLabelled, addValue } from '../../outline/edits/items.js';
import { labelSource, renameItem } from '../../outline/edits/relabel.js';
import { shortLabel } from '../../outline/label.js';
import { keyFor } from '../../text/key-mention.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { openPrompt } from '../prompt.js';
import { type Command, current, inform, type State, zoomOf } from '../state.js';
import { commit } from './history.js';
import { linesAsItems, type Placing } from './paste-lines.js';
import { editSelected } from './selection-edits.js';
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
  if (!source)
    throw new Refusal(
      `this item has no label of its own; ${keyFor('add-child')} adds a child, and ${keyFor('edit-json')} edits its text`,
    );
  return openPrompt(state, {
    label: 'Label: ',
    text: source.text,
    accept: (closed, text) =>
      commit(
        closed,
        `the edit of ${currentName(state)}`,
        { outline: source.replace(text) },
        {
          again: editSelected('the edit of the label', 'Changed the label', (now, other) =>
            renameItem(now, other, text),
          ),
        },
      ),
  });
}

export function renameItemKey(state: State): State {
  const item = current(state);
  if (item.node.key === undefined)
    throw new Refusal(`this item has no key; ${keyFor('edit')} edits its label`);
  return askRename(state, item.node.key, []);
}

/** In the raw view an item is a value, with a key if it is in an object. */
function askMember(state: State, placing: Placing, owner: Value | undefined): State {
  const askFor = (open: State, key?: string): State =>
    askValue(open, 'New value', (closed, read) => {
      const again: Command = (next) => {
        const { parent, place } = placing(next);
        return commit(next, 'the new value', addValue(next.outline, parent, place, read(), key), { again });
      };
      return again(closed);
    });
  return owner ? askKey(state, 'New key', owner, askFor) : askFor(state);
}

function adding(label: string, placing: Placing): Command {
  const again: Command = (state) => {
    const { parent, place } = placing(state);
    return commit(
      state,
      `the adding of ${quoted(label, 40)}`,
      addLabelled(state.outline, parent, place, label),
      { again },
    );
  };
  return again;
}

function askNewItem(label: string, placing: Placing): Command {
  return (state) => {
    const { parent, place } = placing(state);
    // An item that cannot have children says so now, before anything is typed.
    const owner = state.outline.keysAt(parent, place);
    if (state.outline.layout.raw) return askMember(state, placing, owner);
    return openPrompt(state, {
      label,
      takeLines: (text) => linesAsItems(text, placing),
      accept: (closed, text) =>
        text === ''
          ? inform(closed, 'Nothing added, since the label was empty')
          : adding(text, placing)(closed),
    });
  };
}

/** Where an item goes that is put beside the current one. The top row has no siblings: below it is its first child. */
function beside(offset: 0 | 1): Placing {
  return (state) => {
    const item = current(state);
    if (item.depth > zoomOf(state).length)
      return { parent: item.parent!, place: { beside: item.index, offset } };
    if (offset === 0)
      throw new Refusal(`nothing can go above the top item; ${keyFor('add-child')} adds a child`);
    return { parent: item, place: { beside: 0, offset: 0 } };
  };
}

export const below = beside(1);
export const asLastChild: Placing = (state) => ({ parent: current(state), place: 'last' });

export const addChild = askNewItem('New child: ', asLastChild);

export function addSibling(offset: 0 | 1): Command {
  return askNewItem(offset ? 'New item below: ' : 'New item above: ', beside(offset));
}
