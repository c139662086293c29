// The keymap with the user's own keys laid over it.
import { withMentionsReplaced } from '../text/key-mention.js';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { mostSimilar } from '../text/similar.js';
import { type Binding, keyLabel } from './binding.js';
import { bindingForLine } from './command-line.js';
import { key as keyNamed, typedBy } from './input.js';
import { BINDINGS, LIST_GROUP } from './keymap.js';
import type { KeyScope, OwnKeys, State } from './state.js';
import { fieldsFocus } from './view/geometry.js';

export const NO_OWN_KEYS: OwnKeys = new Map();

/** The modes in which a letter is a command. In the others it is typed, or answers a question. */
const BINDABLE_MODES: readonly KeyScope[] = ['browse', 'fields', 'help'];

function isListAction(action: string | null | undefined): boolean {
  return LIST_GROUP.bindings.some(({ name }) => name === action);
}

/** Refuses a key that must keep its meaning, and an action or a command that does not exist. */
export function requireBindable(key: string, action: string | null): void {
  if (key === 'ctrl-c') throw new Refusal('Ctrl-C always cancels or quits, and cannot be bound');
  if (action === null) return;
  if (action.startsWith(':')) return void bindingForLine(action, BINDINGS.browse);
  if (isListAction(action) && typedBy(keyNamed(key)) !== undefined)
    throw new Refusal(`${quoted(key)} is typed in the list; give ${action} a key such as Ctrl-K`);
  const names = [...BINDABLE_MODES, 'list' as const].flatMap((mode) =>
    BINDINGS[mode].flatMap(({ name }) => name ?? []),
  );
  if (names.includes(action)) return;
  const similar = mostSimilar(action, names);
  const hint = similar ? `did you mean ${quoted(similar)}?` : 'a command starts with a colon, as in ":w"';
  throw new Refusal(`there is no action ${quoted(action)}; ${hint}`);
}

/** A binding for each key that runs a `:` line. */
export function lineBindings(own: OwnKeys): Binding[] {
  return [...own].flatMap(([key, action]) =>
    action?.startsWith(':') ? [{ ...bindingForLine(action, BINDINGS.browse), keys: [key] }] : [],
  );
}

/**
 * A binding of a mode, with the keys that it has for this user, their own first. A key whose new action does
 * not exist in the mode keeps its meaning there, unless that is an edit. The list has actions of its own,
 * and a key that is bound there or elsewhere changes nothing on the other side.
 */
export function withOwnKeys(binding: Binding, mode: KeyScope, own: OwnKeys): Binding {
  if (!BINDABLE_MODES.includes(mode) && mode !== 'list') return binding;
  const staysBound = (key: string): boolean => {
    const action = own.get(key);
    if (action === undefined || isListAction(action) !== (mode === 'list')) return true;
    // Whatever is taken away, the help can be scrolled and closed.
    if (action === null) return mode === 'help';
    const isTakenHere = action.startsWith(':')
      ? mode === 'browse'
      : BINDINGS[mode].some(({ name }) => name === action);
    return !isTakenHere && !binding.edits;
  };
  const takesKeys = mode !== 'list' || isListAction(binding.name);
  const added = [...own].flatMap(([key, action]) => (takesKeys && action === binding.name ? [key] : []));
  return { ...binding, keys: [...added, ...binding.keys.filter(staysBound)] };
}

let latest: { own: OwnKeys; byMode: Map<KeyScope, readonly Binding[]> } | undefined;

/** The bindings of a mode for this user. */
export function bindingsIn(mode: KeyScope, own: OwnKeys = NO_OWN_KEYS): readonly Binding[] {
  if (own.size === 0) return BINDINGS[mode];
  if (latest?.own !== own) latest = { own, byMode: new Map() };
  if (!latest.byMode.has(mode)) {
    const bindings = BINDINGS[mode].map((binding) => withOwnKeys(binding, mode, own));
    latest.byMode.set(mode, mode === 'browse' ? [...bindings, ...lineBindings(own)] : bindings);
  }
  return latest.byMode.get(mode)!;
}

/** The label of the first key that runs an action, if the user has left it one. */
export function keyOfAction(
  { ownKeys }: State,
  action: string,
  scope: KeyScope = 'browse',
): string | undefined {
  const key = bindingsIn(scope, ownKeys).find(({ name }) => name === action)?.keys[0];
  return key === undefined ? undefined : keyLabel(key);
}

/** Puts the user's keys in place of each `keyFor` in a message. An action with no key is named as its command. */
export function withKeysNamed(state: State, message: string): string {
  return withMentionsReplaced(message, (action) => {
    const isInPane = fieldsFocus(state) && BINDINGS.fields.some(({ name }) => name === action);
    return keyOfAction(state, action, isInPane ? 'fields' : 'browse') ?? `:${action}`;
  });
}
