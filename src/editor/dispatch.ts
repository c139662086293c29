// From one state and one input to the next state.
import { Refusal } from '../text/refusal.js';
import { type Binding, perform } from './binding.js';
import { chooseField } from './commands/fields.js';
import { byMouse } from './commands/mouse.js';
import { withSearchCurrent } from './commands/search.js';
import { helpRows } from './help.js';
import { type Input, isCancel, type Key, key, typedBy } from './input.js';
import { BINDINGS, scrollHelp } from './keymap.js';
import { typeText } from './prompt.js';
import { BROWSE, type Command, inform, type Question, type State, warn } from './state.js';
import { geometryOf } from './view/geometry.js';
import { scrolledToCursor } from './view/viewport.js';

export function bindingFor({ mode }: State, input: Input): Binding | undefined {
  return input.kind === 'key' ? BINDINGS[mode.kind].find(({ keys }) => keys.includes(input.name)) : undefined;
}

/** A terminal sends Alt-X as it sends Esc and then X. Where Alt-X means nothing, it was the two keys. */
export function keysIn(state: State, input: Input): Input[] {
  if (input.kind !== 'key') return [input];
  const isPrefixed = input.isAmbiguous ?? /^alt-(.|enter|tab|backspace|ctrl-.)$/u.test(input.name);
  // An arrow that follows the Esc that ends a search must not move an item.
  const endsSearch = state.mode.kind === 'browse' && state.search !== undefined;
  if (!isPrefixed || (bindingFor(state, input) && !endsSearch)) return [input];
  return [key('escape'), key(input.name.slice('alt-'.length))];
}

function answer(state: State, { answers }: Question, pressed: Key): State {
  const closed = { ...state, mode: BROWSE };
  if (isCancel(pressed)) return closed;
  return answers.find((each) => each.key === pressed.name.toLowerCase())?.run(closed) ?? state;
}

function onKey(state: State, pressed: Key): State {
  const binding = bindingFor(state, pressed);
  if (binding) return perform(state, binding, pressed.name);
  if (state.mode.kind === 'question') return answer(state, state.mode, pressed);
  const text = state.mode.kind === 'prompt' ? typedBy(pressed) : undefined;
  return text === undefined ? state : typeText(text)(state);
}

function onInput(state: State, input: Input): State {
  const { kind } = state.mode;
  if (input.kind === 'key') return onKey(state, input);
  if (input.kind === 'paste') {
    if (kind !== 'prompt') return inform(state, 'Pasted text goes into a prompt: press e, a or / first');
    // Terminals paste line breaks as carriage returns, and a copied line brings its own end along.
    return typeText(input.text.replace(/\r\n?/g, '\n').replace(/\n$/, ''))(state);
  }
  if (kind === 'help' && input.kind === 'wheel') return scrollHelp(input.direction * 3)(state);
  return kind === 'browse' || kind === 'fields' ? byMouse(state, input) : state;
}

/** Brings all that follows from the document, the cursor and the window's size up to date. */
function settled(changed: State): State {
  const state = scrolledToCursor(withSearchCurrent(changed));
  const { mode } = state;
  if (mode.kind === 'fields') return chooseField(state, mode.index, mode.line);
  if (mode.kind !== 'help') return state;
  const end = Math.max(0, helpRows(state.size.columns).length - geometryOf(state).body.rows);
  return { ...state, mode: { ...mode, scroll: Math.min(mode.scroll, end) } };
}

/** Runs a command. If it refuses, nothing changes but the notice, so an open prompt stays open. */
export function applied(state: State, command: Command): State {
  try {
    return settled(command(state));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return settled(warn(state, error.message));
  }
}

export function dispatch(state: State, input: Input): State {
  return applied({ ...state, notice: undefined }, (cleared) => onInput(cleared, input));
}
