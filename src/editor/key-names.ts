// Reads a key's name as people write it. `keyLabel` goes the other way.
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';

/** The keys that type nothing, by their other spellings. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  ' ': ['space'],
  up: ['↑'],
  down: ['↓'],
  left: ['←'],
  right: ['→'],
  home: [],
  end: [],
  pageup: ['pgup', 'page-up'],
  pagedown: ['pgdn', 'page-down'],
  delete: ['del'],
  f1: [],
  enter: ['return'],
  escape: ['esc'],
  tab: [],
  backspace: [],
};

/** These are a single byte, so a terminal cannot tell whether Ctrl was held. */
const SINGLE_BYTE_KEYS = ['enter', 'escape', 'tab', 'backspace'];

/** What a terminal sends for these keys with Ctrl. */
const SAME_WITH_CTRL: Readonly<Record<string, string>> = {
  h: 'Backspace',
  i: 'Tab',
  j: 'Enter',
  m: 'Enter',
  '[': 'Esc',
};

/** Turns `Ctrl-R`, `alt+down` or `ж` into the name that the key has as an input. Refuses what no terminal sends. */
export function parseKeyName(written: string): string {
  const [, lead, rest] = /^((?:(?:ctrl|alt|shift)[-+](?=.))*)(.*)$/is.exec(written.normalize())!;
  const [ctrl, alt, shift] = [/ctrl/i, /alt/i, /shift/i].map((modifier) => modifier.test(lead!));
  const word = rest!.toLowerCase();
  const named = Object.keys(SPELLINGS).find((name) => name === word || SPELLINGS[name]!.includes(word));
  const withAlt = (name: string): string => (alt ? `alt-${name}` : name);
  const unsent = (): Refusal => new Refusal(`a terminal has no code of its own for ${quoted(written)}`);

  if (named !== undefined && named !== ' ') {
    if (shift && named === 'tab' && !ctrl && !alt) return 'shift-tab';
    if (shift || (ctrl && SINGLE_BYTE_KEYS.includes(named))) throw unsent();
    return (ctrl ? 'ctrl-' : '') + withAlt(named);
  }
  const character = named ?? (lead === '' ? rest! : shift ? rest!.toUpperCase() : word);
  if (!/^\P{Cc}$/u.test(character)) {
    throw new Refusal(
      `${quoted(written)} is not a key; write one character, or a name such as Left, F1 or Ctrl-R`,
    );
  }
  if (shift && (ctrl || character === word || named)) throw unsent();
  if (!ctrl) return withAlt(character);
  const same = SAME_WITH_CTRL[character];
  if (same) throw new Refusal(`a terminal sends ${quoted(written)} as ${same}; bind that`);
  if (!/^[a-z @\\\]^_]$/.test(character)) throw unsent();
  return withAlt(`ctrl-${character === ' ' ? '@' : character}`);
}
