// The escape sequences that terminals send for keys and the mouse, and what each one means.
/* eslint-disable no-control-regex */
import { type Input, key } from '../../editor/input.js';

/** Keys by the last character of their sequence, or by its number if it ends in `~` or a sign of rxvt's. */
const KEY_NAMES: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  P: 'f1',
  Z: 'shift-tab',
  1: 'home',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
  11: 'f1',
};

/** xterm sends the sum of the modifiers that are held, plus one. */
const [ALT, CTRL, META] = [2, 4, 8];

/** Shift is left out of the name, so that Shift-Up does what Up does. An unknown key gives nothing. */
function namedKey(code: string, modifiers = 0): Input[] {
  const name = KEY_NAMES[code];
  const prefix = (modifiers & CTRL ? 'ctrl-' : '') + (modifiers & (ALT | META) ? 'alt-' : '');
  return name === undefined ? [] : [key(prefix + name)];
}

function xtermKey(code: string, modifiersPlusOne: string | undefined): Input[] {
  return namedKey(code, Math.max(0, Number(modifiersPlusOne ?? 1) - 1));
}

const MOUSE_MODIFIER_BITS = 0b11100;
const [LEFT_BUTTON, WHEEL_UP, WHEEL_DOWN] = [0, 64, 65];

/** A report holds the button, then the column and the row, both counted from 1. */
function mouseInput([code = 0, column = 1, row = 1]: readonly number[]): Input[] {
  const place = { column: column - 1, row: row - 1 };
  const button = code & ~MOUSE_MODIFIER_BITS;
  if (button === LEFT_BUTTON) return [{ kind: 'click', ...place }];
  if (button !== WHEEL_UP && button !== WHEEL_DOWN) return [];
  return [{ kind: 'wheel', direction: button === WHEEL_UP ? -1 : 1, ...place }];
}

/** Each form of sequence, without its leading Esc, and its meaning. The first that matches counts. */
const FORMS: readonly (readonly [RegExp, (...groups: string[]) => Input[]])[] = [
  // The mouse, in the old encoding (a byte for each number, plus 32) and in the SGR encoding.
  [/^\[M(...)/s, (bytes) => mouseInput([...bytes].map((byte) => byte.charCodeAt(0) - 32))],
  [/^\[<(\d+;\d+;\d+)M/, (numbers) => mouseInput(numbers.split(';').map(Number))],
  // The Linux console: Shift-Tab, and F1 to F5.
  [/^\t/, () => [key('shift-tab')]],
  [/^\[\[([A-E])/, (letter) => (letter === 'A' ? [key('f1')] : [])],
  // rxvt: arrows with Shift and with Ctrl; then other keys with Shift (`$`), Ctrl (`^`) or both (`@`).
  [/^\[([a-d])/, (letter) => namedKey(letter.toUpperCase())],
  [/^O([a-d])/, (letter) => namedKey(letter.toUpperCase(), CTRL)],
  [/^\[(\d+)([$^@])/, (number, sign) => namedKey(number, sign === '$' ? 0 : CTRL)],
  // xterm and its heirs. `O M` is the keypad's Enter.
  [/^OM/, () => [key('enter')]],
  [/^\[(\d+)(?:;(\d+))?~/, xtermKey],
  [/^(?:\[|O)(?:1;)?(\d+)?([A-DFHPZ])/, (modifiers, letter) => xtermKey(letter, modifiers)],
  // Any other key or report.
  [/^(?:\[(?![M[])[0-?]*[ -/]*|O[\d;]*)[@-~]/, () => []],
  // A terminal's late answer to another program, such as the user's editor. Taken as keys, it would edit.
  [/^(?:\]\d+;|P[\d>!][$+|])[ -~]*(?:\x07|\x1b\\)/, () => []],
];

/** The starts of those forms: of a mouse report, of a key, and of the two kinds of answer. */
const STARTS = [
  /^\[M.{0,2}$/s,
  /^(?:\[\[|\[[0-?]*[ -/]*|O[\d;]*)$/,
  /^\](?:\d*|\d+;[ -~]*\x1b?)$/,
  /^P(?:[\d>!]?|[\d>!][$+|][ -~]*\x1b?)$/,
];

/** Reads the sequence at the start of the bytes that follow an Esc. `length` does not count the Esc. */
export function readSequence(bytes: string): { inputs: Input[]; length: number } | undefined {
  for (const [pattern, meaning] of FORMS) {
    const match = pattern.exec(bytes);
    if (match) return { inputs: meaning(...match.slice(1)), length: match[0].length };
  }
  return undefined;
}

/** Whether more bytes could make a sequence of these, which follow an Esc. */
export function isSequenceStart(bytes: string): boolean {
  return bytes === '' || STARTS.some((pattern) => pattern.test(bytes));
}
