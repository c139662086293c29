// From one state and one input to the next state.
import { keyFor } from '../text/key-mention.js';
import { Refusal } from '../text/refusal.js';
import { type Binding, perform } from './binding.js';
import { withTableCurrent } from './commands/columns.js';
import { chooseField } from './commands/fields.js';
import { below } from './commands/labels.js';
import { byMouse } from './commands/mouse.js';
import { linesAsItems } from './commands/paste-lines.js';
import { withSearchCurrent } from './commands/search.js';
import { withSelectionCurrent } from './commands/selection.js';
import { helpRows } from './help.js';
import { type Input, isCancel, type Key, key, LONGEST_PAUSE_MS, typedBy } from './input.js';
import { scrollHelp } from './keymap.js';
import { bindingsIn, withKeysNamed } from './own-keys.js';
import { pasteText, typeText } from './prompt.js';
import {
  BROWSE,
  type Command,
  inform,
  keyScopeOf,
  listOf,
  type Question,
  type State,
  warn,
} from './state.js';
import { geometryOf } from './view/geometry.js';
import { scrolledToCursor } from './view/viewport.js';

/** A second `d` within this time completes Vim's `dd`. */
const DOUBLE_KEY_MS = 500;

export function bindingFor(state: State, input: Input): Binding | undefined {
  return input.kind === 'key'
    ? bindingsIn(keyScopeOf(state), state.ownKeys).find(({ keys }) => keys.includes(input.name))
    : undefined;
}

/**
 * Splits an ambiguous input into the keys that it stands for. Some terminals send the same bytes for Alt-Up
 * as for Esc followed by Up. In a prompt they count as Alt-Up, because Esc would discard the text. Elsewhere
 * they count as two keys, because Alt-Up would move an item.
 */
export function keysIn(state: State, input: Input): Input[] {
  if (input.kind !== 'key' || !input.isAmbiguous || state.mode.kind === 'prompt') return [input];
  return [key('escape'), { ...key(input.name.slice('alt-'.length)), isDoubtful: true }];
}

function answer(state: State, { answers }: Question, pressed: Key): State {
  const closed = { ...state, mode: BROWSE };
  if (isCancel(pressed)) return closed;
  return answers.find((each) => each.key === pressed.name.toLowerCase())?.run(closed) ?? state;
}

function onKey(state: State, pressed: Key): State {
  const binding = bindingFor(state, pressed);
  if (pressed.isDoubtful && (binding?.edits || pressed.name === 'enter')) {
    throw new Refusal('that key was ignored, since it may have been part of another; press it again');
  }
  if (binding) return perform(state, binding, pressed.name);
  if (state.mode.kind === 'question') return answer(state, state.mode, pressed);
  const text = state.mode.kind === 'prompt' ? typedBy(pressed) : undefined;
  return text === undefined ? state : typeText(text)(state);
}

/** Brings back what the last Esc closed: a prompt with its text, a pane, a question, a search or a selection. */
function withEscapeUndone(state: State): State {
  const before = state.lastEscape?.before;
  if (before?.outline !== state.outline) return state;
  const { mode, search, lastQuery, filter, folds, cursor, zooms, top, selection } = before;
  return { ...state, mode, search, lastQuery, filter, folds, cursor, zooms, top, selection };
}

function onInput(state: State, input: Input): State {
  const { kind } = state.mode;
  if (input.kind === 'key') return onKey(state, input);
  if (input.kind === 'false-escape') return withEscapeUndone(state);
  if (input.kind === 'bad-bytes') {
    throw new Refusal('the terminal sent bytes that are not UTF-8, which were refused; set it to UTF-8');
  }
  if (input.kind === 'paste') {
    // Terminals paste line breaks as carriage returns, and a copied line brings its own end along.
    const text = input.text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
    if (kind === 'prompt') return pasteText(state, text);
    const add = kind === 'browse' ? linesAsItems(text, below) : undefined;
    return (
      add?.(state) ??
      inform(
        state,
        `Pasted text goes into a prompt: press ${keyFor('edit')}, ${keyFor('add-child')} or ${keyFor('search')} first`,
      )
    );
  }
  if (kind === 'help' && input.kind === 'wheel') return scrollHelp(input.direction * 3)(state);
  return kind === 'browse' || kind === 'fields' || listOf(state) ? byMouse(state, input) : state;
}

function withKeysInNotice(state: State): State {
  const { notice } = state;
  if (!notice) return state;
  const text = withKeysNamed(state, notice.text);
  return text === notice.text ? state : { ...state, notice: { ...notice, text } };
}

/** Updates what depends on a command's result: the keys in its message, the search, the columns, scrolling and the selected field. */
function settled(changed: State): State {
  const state = withSelectionCurrent(
    scrolledToCursor(withTableCurrent(withSearchCurrent(withKeysInNotice(changed)))),
  );
  const { mode } = state;
  if (mode.kind === 'fields') return chooseField(state, mode.index, mode.line);
  if (mode.kind !== 'help') return state;
  const end = Math.max(0, helpRows(state.size.columns, state.ownKeys).length - geometryOf(state).body.rows);
  return { ...state, mode: { ...mode, scroll: Math.min(mode.scroll, end) } };
}

function withEditNotes(state: State): State {
  const { editNotes, notice } = state;
  if (!editNotes?.length) return state;
  const text = [...new Set([...(notice ? [notice.text] : []), ...editNotes])].join('. ');
  return { ...state, editNotes: undefined, notice: { text, isError: notice?.isError ?? false } };
}

/** Runs a command. If it refuses, nothing changes but the notice, so an open prompt stays open. */
export function applied(state: State, command: Command): State {
  try {
    return settled(withEditNotes(command(state)));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return settled(warn(state, error.message));
  }
}

/**
 * Marks a key as doubtful if it came soon after Esc and Alt with that key has a binding: a slow connection
 * may have split one Alt key in two.
 */
function withDoubt({ lastEscape }: State, input: Input, time: number): Input {
  if (input.kind !== 'key' || !lastEscape || time - lastEscape.time > LONGEST_PAUSE_MS) return input;
  return bindingFor(lastEscape.before, key(`alt-${input.name}`)) ? { ...input, isDoubtful: true } : input;
}

/** `time` is when the input arrived, in milliseconds on any steady clock. */
export function dispatch(state: State, input: Input, time: number): State {
  const removes = bindingFor(state, input)?.removes;
  const removing = removes ? state.removing : undefined;
  if (removing && time <= removing.pairsUntil) return { ...state, removing: { pairsUntil: -Infinity } };

  const before = { ...state, notice: undefined, removing };
  const after = applied(before, () => onInput(before, withDoubt(state, input, time)));
  // The cut of many items is a task, which has changed nothing yet.
  const hasRemoved = removes && (after.outline !== state.outline || after.effect?.kind === 'task');
  const isEscape = input.kind === 'key' && input.name === 'escape';
  return {
    ...after,
    removing: hasRemoved ? { pairsUntil: time + DOUBLE_KEY_MS } : removing,
    lastEscape: isEscape ? { before: { ...before, lastEscape: undefined }, time } : undefined,
  };
}
