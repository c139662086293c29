// Copying text for use in other programs: a field's value, or an item's address.
import type { Clip } from '../../document/document.js';
import { bytesOf } from '../../document/rope.js';
import { isContainer, scalarText } from '../../document/value.js';
import { addressOf } from '../../outline/address.js';
import { clipOf } from '../../outline/edits/items.js';
import { printable, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { current, type State } from '../state.js';
import { chosenField } from './fields.js';

/** Terminals drop a longer text that is sent to their clipboard, or stall on it. */
const MAX_SYSTEM_BYTES = 500_000;

/** Asks the session to put `text` on the system clipboard. `what` completes "Copied …". */
export function copyText(state: State, text: string, what: string): State {
  return { ...state, effect: { kind: 'copy', text, what } };
}

/** Clips as they are written in the file, each on a new line, unless that is too long for the system clipboard. */
export function textToCopy(clips: readonly Clip[]): string | undefined {
  let [text, room] = ['', MAX_SYSTEM_BYTES];
  let separator = '';
  for (const clip of clips) {
    const bytes = bytesOf(clip.text, room);
    room -= bytes.length + separator.length;
    if (room <= 0) return undefined;
    text += separator + bytes.toString();
    separator = bytes.at(-1) === 0x0a ? '' : '\n';
  }
  return text;
}

/** Copies a string without its quotes and escapes, and any other value as it is written. */
export function copyField(state: State): State {
  const { outline } = state;
  const { name, value, route } = chosenField(state);
  const written = textToCopy([
    route.length === 0
      ? clipOf(outline, current(state)).content
      : outline.document.clip([...outline.routeTo(current(state)), ...route]),
  ]);
  if (written === undefined) throw new Refusal(`${quoted(name, 40)} is too long for the system clipboard`);
  return copyText(
    state,
    isContainer(value) ? written : scalarText(value),
    `the value of ${quoted(name, 40)}`,
  );
}

export function copyAddress(state: State): State {
  const item = current(state);
  // An index path means another item once the raw view is left; a pointer does not.
  const text = state.outline.layout.raw && item.parent ? state.outline.pointerTo(item) : addressOf(item);
  return copyText(state, text, `the address ${printable(text)}`);
}

export function copyPointer(state: State): State {
  const text = state.outline.pointerTo(current(state));
  return copyText(state, text, text === '' ? "the root's empty pointer" : `the pointer ${printable(text)}`);
}

/** Copies a jq filter such as `.sections[1]["first name"]`. */
export function copyJqPath(state: State): State {
  let value = state.outline.document.root;
  let steps = '';
  for (const index of state.outline.routeTo(current(state))) {
    const key = value.keyAt(index);
    steps +=
      key !== undefined && /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${JSON.stringify(key ?? index)}]`;
    value = value.valueAt(index);
  }
  const text = steps.startsWith('.') ? steps : `.${steps}`;
  return copyText(state, text, `the path ${printable(text)}`);
}
