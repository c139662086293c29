import { printable } from '../text/printable.js';
import { requireWritable } from './commands/history.js';
import type { State } from './state.js';

/** Something that the user can do, and the keys that do it. */
export interface Binding {
  /** The name by which the settings bind it. An action of the tree can also be run by it from the `:` line. */
  readonly name?: string;
  readonly keys: readonly string[];
  readonly help: string;
  /** Whether it changes the document, or asks what to change. */
  readonly edits?: boolean;
  /** Whether it removes something, so that the second key of Vim's `dd` must not run it again. */
  readonly removes?: boolean;
  /** Whether it must wait until a running search has moved the cursor to its hit. Edits always wait. */
  readonly needsHit?: boolean;
  /** A word or two that describes the key in the status line. Without it, the key is not listed there. */
  readonly hint?: string;
  /** `key` is the one that was pressed, or from the `:` line, the first of `keys`. */
  readonly run: (state: State, key: string) => State;
}

export interface Group {
  readonly title: string;
  readonly bindings: readonly Binding[];
}

export function perform(state: State, binding: Binding, key: string): State {
  if (binding.edits) requireWritable(state);
  return binding.run(state, key);
}

const KEY_LABELS: Readonly<Record<string, string>> = {
  ' ': 'Space',
  down: '↓',
  up: '↑',
  left: '←',
  right: '→',
  escape: 'Esc',
  pageup: 'PgUp',
  pagedown: 'PgDn',
};

/** A key's name as it is written for people: `Ctrl-R`, `Alt-↓`, `j`. */
export function keyLabel(name: string): string {
  const [, modifiers, last] = /^((?:ctrl-|alt-|shift-)*)(.+)$/s.exec(name)!;
  const isCharacter = [...last!].length === 1;
  if (isCharacter && modifiers === '') return KEY_LABELS[name] ?? printable(name);
  const shift = isCharacter && last !== last!.toLowerCase() ? 'shift-' : '';
  const words = modifiers! + shift + (KEY_LABELS[last!] ?? last!);
  return printable(words.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()));
}

/** All the keys of a binding. A run of digits is given as a range. */
export function keyLabels({ keys }: Binding): string[] {
  return keys.length > 2 && keys.every((key) => /^\d$/.test(key))
    ? [`${keys[0]}-${keys.at(-1)}`]
    : keys.map(keyLabel);
}
