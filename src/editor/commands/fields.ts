// The fields pane's own commands.
import { isList } from '../../document/value.js';
import { addField, removeField, requireObject, unsetField } from '../../outline/edits/fields.js';
import { keyFor } from '../../text/key-mention.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { BROWSE, type Command, current, inform, type State } from '../state.js';
import { fieldsOf, type PaneField, paneOf } from '../view/fields.js';
import { fieldsFocus, geometryOf } from '../view/geometry.js';
import { commit } from './history.js';
import { editSelected } from './selection-edits.js';
import { askKey, askRename, askReplacement, askValue, settingField } from './values.js';

/** Moves the focus to the fields pane, and selects the field at `index` or the nearest that exists. */
export function chooseField(state: State, index: number, line = 0): State {
  const last = fieldsOf(current(state)).count - 1;
  return { ...state, mode: { kind: 'fields', index: Math.max(0, Math.min(index, last)), line } };
}

export function leaveFields(state: State): State {
  return { ...state, mode: BROWSE };
}

/** Scrolls through a text that is longer than the pane, and at its end goes on to another field. */
export function stepFields(direction: 1 | -1, byPage = false): Command {
  return (state) => {
    const { index } = fieldsFocus(state)!;
    const { scroll, textGoesOn } = paneOf(state);
    const distance = byPage ? Math.max(1, geometryOf(state).fields.rows - 1) : 1;
    const scrolls = direction > 0 ? textGoesOn : scroll > 0;
    if (scrolls) return chooseField(state, index, Math.max(0, scroll + direction * distance));
    const next = chooseField(state, index + direction * distance);
    return fieldsFocus(next)!.index === index ? state : next;
  };
}

export function chosenField(state: State): PaneField {
  const item = current(state);
  const list = fieldsOf(item);
  if (list.count === 0) throw new Refusal(`this item has no fields; ${keyFor('add-child')} adds one`);
  return list.at(fieldsFocus(state)!.index);
}

export function editField(state: State): State {
  const { name, route } = chosenField(state);
  if (route.length === 0 && isList(current(state).node.value) && current(state).node.lists.length > 0) {
    throw new Refusal(`the members of a list are edited in the tree; ${keyFor('fields')} goes back to it`);
  }
  return askReplacement(state, name, route);
}

export function renameField(state: State): State {
  requireObject(state.outline, current(state));
  const { name, route } = chosenField(state);
  return askRename(state, name, route);
}

export function deleteField(state: State): State {
  requireObject(state.outline, current(state));
  const { name, route } = chosenField(state);
  const outline = removeField(state.outline, current(state), route);
  const again = editSelected(`the deletion of ${quoted(name)}`, `Deleted ${quoted(name)}`, (now, item) =>
    unsetField(now, item, name),
  );
  return inform(
    commit(state, `the deletion of ${quoted(name)}`, { outline }, { again }),
    `Deleted ${quoted(name)}; ${keyFor('undo')} undoes`,
  );
}

/** The new field goes after the others, but before the children if those come last. */
export function askNewField(state: State): State {
  const { outline } = state;
  const item = current(state);
  requireObject(outline, item);
  const list = fieldsOf(item);
  return askKey(state, 'New field', item.node.value, (named, key) =>
    askValue(named, quoted(key, 24).slice(1, -1), (closed, read) => {
      const next = commit(
        closed,
        `the adding of ${quoted(key)}`,
        {
          outline: addField(outline, item, [key], read(), 'before-children'),
        },
        { again: settingField(key, read) },
      );
      return chooseField(next, list.count);
    }),
  );
}
