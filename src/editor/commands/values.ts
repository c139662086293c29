// Prompts for a JSON value or a key, shared by the fields pane and the raw view.
import { type Content, contentValue, type Notation } from '../../document/document.js';
import { newString } from '../../document/new-values.js';
import { isContainer, type Route, scalarText, type Value, valueOn } from '../../document/value.js';
import { noSuchField, renameKey, replaceInItem, setField } from '../../outline/edits/fields.js';
import { findField } from '../../outline/field.js';
import { requireFreeKey } from '../../outline/new-field.js';
import { keyFor } from '../../text/key-mention.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { openPrompt, promptOf } from '../prompt.js';
import { type Command, current, type State } from '../state.js';
import { commit } from './history.js';
import { editSelected } from './selection-edits.js';

/** `read` gives what was typed, each time as a value with an id of its own. */
type Accept = (state: State, read: () => Content, typed: string) => State;

/** What a prompt for a value opens with, and the value that it is to replace. */
interface Start {
  readonly text?: string;
  readonly json?: boolean;
  readonly old?: Value | undefined;
}

function tryParse(notation: Notation, text: string): Value | undefined {
  try {
    return contentValue(notation.parse(text));
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** The keys that occur more than once in the same object, at any depth of `value`. */
function duplicateKeys(value: Value): Set<string> {
  const found = new Set<string>();
  for (const pending = [value]; pending.length > 0;) {
    const container = pending.pop()!;
    const seen = new Set<string>();
    for (let index = 0; index < container.count; index++) {
      const key = container.keyAt(index);
      if (key !== undefined) (seen.has(key) ? found : seen).add(key);
      const member = container.valueAt(index);
      if (isContainer(member)) pending.push(member);
    }
  }
  return found;
}

/** Refuses typed JSON with a duplicate key, unless the value that it replaces had that one too. */
export function requireNoNewDuplicate(value: Value, old?: Value): void {
  const keys = duplicateKeys(value);
  if (keys.size > 0 && old) for (const key of duplicateKeys(old)) keys.delete(key);
  const [key] = keys;
  if (key !== undefined) throw new Refusal(`the key ${quoted(key)} stands twice in one object; rename one`);
}

/** Asks for a value. What is typed is a string, unless Tab has switched the prompt to JSON. */
export function askValue(
  state: State,
  name: string,
  accept: Accept,
  { text = '', json = false, old }: Start = {},
): State {
  const { notation } = state.outline.document.format;
  const switched = (open: State): State => {
    const typed = promptOf(open).line.text;
    const value = tryParse(notation, typed);
    const again = (text: string): State => askValue(open, name, accept, { text, json: !json, old });
    // `12` stays 12 either way, so Tab changes its type; other text gains or loses its quotes.
    if (json) return again(value?.kind === 'string' ? scalarText(value) : typed);
    const keep = typed === '' || /^[[{]/.test(typed) || (value && value.kind !== 'string');
    return again(keep ? typed : JSON.stringify(typed));
  };
  return openPrompt(state, {
    label: `${name} (${json ? notation.name : 'text'}): `,
    text,
    tab: { hint: json ? 'as text' : `as ${notation.name}`, run: switched },
    accept(closed, typed) {
      const read = (): Content => (json ? notation.parse(typed) : newString(typed));
      requireNoNewDuplicate(contentValue(read()), old);
      return accept(closed, read, typed);
    },
  });
}

/** Asks for a key that `owner` does not have yet. */
export function askKey(
  state: State,
  label: string,
  owner: Value,
  accept: (state: State, key: string) => State,
  text = '',
): State {
  return openPrompt(state, {
    label: `${label}: `,
    text,
    accept(closed, key) {
      if (key === '') throw new Refusal('type a name, or press Esc');
      requireFreeKey(owner, key);
      return accept(closed, key);
    },
  });
}

/** Asks for a new key in place of `old`, for the member on `route` within the current item. */
export function askRename(state: State, old: string, route: Route): State {
  return openPrompt(state, {
    label: 'Rename to: ',
    text: old,
    accept: (closed, key) =>
      commit(
        closed,
        `the renaming of ${quoted(old)}`,
        {
          outline: renameKey(closed.outline, current(closed), route, key),
        },
        {
          again: editSelected(`the renaming of ${quoted(old)}`, `Renamed ${quoted(old)}`, (outline, item) => {
            const own = route.length === 0 ? route : findField(item.node.value, old)?.route;
            if (!own || (own.length === 0 && item.node.key === undefined))
              throw noSuchField(outline, item, old);
            return renameKey(outline, item, own, key);
          }),
        },
      ),
  });
}

/** What `.` does after a field was given a value in a prompt. */
export function settingField(field: string, read: () => Content): Command {
  return editSelected(`the setting of ${quoted(field)}`, `Set ${quoted(field)}`, (outline, item) =>
    setField(outline, item, { field, value: read() }),
  );
}

/** The most text that a one-line prompt takes. */
const MAX_PROMPT_BYTES = 20_000;

/** Asks for a new value for the one on `route` within the current item. */
export function askReplacement(state: State, name: string, route: Route): State {
  const { outline } = state;
  const { document } = outline;
  const item = current(state);
  const old = valueOn(item.node.value, route);
  const text = isContainer(old)
    ? document.format.notation.print(document.clip([...outline.routeTo(item), ...route]), MAX_PROMPT_BYTES)
    : scalarText(old);
  if (text === undefined) {
    throw new Refusal(
      `this value is too long for a prompt; ${keyFor('edit-json')} opens it in your editor, and ${keyFor('raw')} shows its parts`,
    );
  }
  const accept: Accept = (closed, read, typed) => {
    const content = read();
    if (typed === text && old.kind !== 'string' && contentValue(content).kind === old.kind) return closed;
    return commit(
      closed,
      `the change of ${quoted(name)}`,
      {
        outline: replaceInItem(outline, item, route, content),
      },
      {
        again:
          route.length > 0
            ? settingField(name, read)
            : editSelected('the change of the value', 'Changed the value', (now, other) =>
                replaceInItem(now, other, [], read()),
              ),
      },
    );
  };
  return askValue(state, quoted(name, 24).slice(1, -1), accept, { text, json: old.kind !== 'string', old });
}
