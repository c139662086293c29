import { expect, it } from 'vitest';
import { key } from '../../../src/editor/input.js';
import { KeyDecoder } from '../../../src/ui/terminal/key-decoder.js';
import { TERMINALS } from './terminfo.js';

/** A capability in capitals is the key with Shift, or with the modifiers that its digit stands for. */
const NAMES = {
  up: /^k(cuu1|ri|UP\d?)$/,
  down: /^k(cud1|ind|DN\d?)$/,
  left: /^k(cub1|LFT\d?)$/,
  right: /^k(cuf1|RIT\d?)$/,
  home: /^k(home|fnd|(HOM|FND)\d?)$/,
  end: /^k(end|slt|END\d?)$/,
  pageup: /^k(pp|PRV\d?)$/,
  pagedown: /^k(np|NXT\d?)$/,
  delete: /^k(dch1|DC\d?)$/,
  'ctrl-end': /^kel$/,
  'shift-tab': /^kcbt2?$/,
  backspace: /^kbs$/,
  enter: /^kent$/,
  'ctrl-z': /^kspd$/,
  f1: /^kf1$/,
};
const MODIFIERS = { 3: 'alt-', 4: 'alt-', 5: 'ctrl-', 6: 'ctrl-', 7: 'ctrl-alt-' };

/** terminfo numbers F1 with modifiers as further function keys. */
const XTERM_F1 = { kf13: 'f1', kf25: 'ctrl-f1', kf37: 'ctrl-f1', kf49: 'alt-f1', kf61: 'alt-f1' };
const EXCEPTIONS = {
  xterm: XTERM_F1,
  tmux: XTERM_F1,
  // Its Ctrl-Shift-arrows are the bytes of other terminals' plain arrows.
  rxvt: { kf23: 'ctrl-f1', kUP6: 'up', kDN6: 'down', kLFT6: 'left', kRIT6: 'right' },
};

function expectedName(terminal: string, capability: string) {
  const name = Object.keys(NAMES).find((each) => NAMES[each].test(capability));
  const modifiers = MODIFIERS[/^k[A-Z]+(\d)$/.exec(capability)?.[1] ?? ''] ?? '';
  return EXCEPTIONS[terminal]?.[capability] ?? (name && modifiers + name);
}

it.each(['xterm', 'rxvt', 'rxvt-unicode', 'linux', 'screen', 'tmux'])(
  'reads each key of %s as itself or as nothing, and the key after it too',
  (terminal) => {
    const { keys } = TERMINALS.find(({ name }) => name === terminal)!;
    expect(keys.length).toBeGreaterThan(20);
    for (const { capability, sent } of keys) {
      const names = [expectedName(terminal, capability), 'j'].filter(Boolean);
      expect(new KeyDecoder().decode(Buffer.from(`${sent}j`)), capability).toEqual(names.map(key));
    }
  },
);
