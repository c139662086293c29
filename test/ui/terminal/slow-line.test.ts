// Bytes go through the decoder into the editor, with pauses between them on a pretended clock.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { keysIn } from '../../../src/editor/dispatch.js';
import { type Input, stoppedAtBadBytes } from '../../../src/editor/input.js';
import { KeyDecoder } from '../../../src/ui/terminal/key-decoder.js';
import { type Editor, jsonOf, sketched } from '../../editor/harness.js';
import { round } from '../../editor/random-keys.js';
import { TERMINALS } from './terminfo.js';

const OUTLINE = 'R(A(x y* z) B)';
const prepared = new Map<string, Editor>();

/** Types `keys`, and then sends each text as one read, in Latin-1. A number is a pause in milliseconds. */
function sent(keys: string, ...script: (string | number)[]) {
  if (!prepared.has(keys)) prepared.set(keys, sketched(OUTLINE).type(keys));
  const editor: Editor = Object.assign(Object.create(prepared.get(keys)!), { pace: 0, effects: [] });
  const decoder = new KeyDecoder();
  const take = (inputs: Input[]) =>
    stoppedAtBadBytes(inputs).forEach((input) => editor.input(...keysIn(editor.state, input)));
  for (let step of [...script, 5000]) {
    if (typeof step === 'string') take(decoder.decode(Buffer.from(step, 'latin1')));
    else {
      for (let wait; (wait = decoder.timeoutMs) !== undefined && wait <= step; step -= wait) {
        editor.time += wait;
        take(decoder.timeOut());
      }
      editor.time += step;
    }
  }
  return editor;
}

const SEQUENCES = [
  ...new Set(TERMINALS.flatMap(({ keys }) => keys.map((each) => each.sent))),
  ...['[<65;10;3M', '[<0;10;3M', '[<0;10;3m', '[M`dd', '[200~dd>p\x03d\x1b[201~', '\x1b[A', '\x1bOB']
    .concat(']11;rgb:dd/dd/dd\x07', 'P>|XTerm(390)\x1b\\')
    .map((rest) => `\x1b${rest}`),
].filter((sequence) => sequence.length > 1);

/** The tree with something to paste, the fields pane, a prompt with typed text, and a search. */
const PLACES = ['y', 'yi', 'yetyped', 'y/y<enter>'];

it.each(PLACES)('after %j, no sequence edits when it is cut in two at any byte', (keys) => {
  for (const sequence of SEQUENCES) {
    for (let cut = 1; cut < sequence.length; cut++) {
      const { state } = sent(keys, sequence.slice(0, cut), 500, sequence.slice(cut));
      expect(state.undo, JSON.stringify([sequence, cut])).toBeUndefined();
    }
  }
});

it.each(PLACES)('after %j, pasted lines that are cut in two do what they do whole, not as keys', (keys) => {
  const paste = '\x1b[200~dd>p\r\x03d\x1b[201~';
  const whole = sent(keys, paste);
  for (let cut = 1; cut < paste.length; cut++) {
    const split = sent(keys, paste.slice(0, cut), 500, paste.slice(cut));
    expect(split.text, `cut at ${cut}`).toBe(whole.text);
  }
  expect(sent('', paste).view).toContain('dd>p');
});

it('makes no edit of a sequence in any number of parts, but the one that it makes whole', () => {
  const pauses = fc.infiniteStream(fc.oneof(fc.constant(0), fc.nat(500)));
  const property = fc.property(
    fc.constantFrom(...PLACES),
    fc.constantFrom(...SEQUENCES),
    pauses,
    (keys, sequence, pause) => {
      const script = [...sequence].flatMap((byte) => [pause.next().value, byte]).slice(1);
      const isSlow = script.some((step) => typeof step === 'number' && step >= 30);
      expect(sent(keys, ...script).text).toBe(isSlow ? jsonOf(OUTLINE) : sent(keys, sequence).text);
    },
  );
  fc.assert(property, round(400));
});

it.each([
  ['an arrow moves', '', ['\x1b', 60, '[B'], { label: 'z' }],
  ['a prompt keeps its text', 'eab', ['\x1b', 400, '[D'], { prompt: 'Label: ya|b' }],
  ['a paste goes into its prompt', 'e', ['\x1b', 400, '[200~dd\x1b[201~'], { prompt: 'Label: ydd|' }],
  ['a filter stays', 'fy<enter>', ['\x1b', 400, '[15~'], { view: 'R(A(y*))' }],
  ['Alt-D does not cut', 'e', ['\x1b', 400, 'd'], { view: OUTLINE, error: expect.stringContaining('again') }],
  ['a broken sequence is dropped', '', ['\x1b', 60, '[1;\x0c'], { view: OUTLINE }],
])('with a late rest, %s', (_, keys, script, outcome) => {
  expect(sent(keys, ...script)).toMatchObject(outcome);
});

it.each([
  [['\x1b\x1b[B'], 'R(A(x y z*) B)'],
  [['\x1b', 60, '\x1b[A'], 'R(A(x* y z) B)'],
  [['\x1b', 60, '['], 'R(A(y* x z) B)'],
  [['\x1b', 60, ']'], 'R(A(x z y*) B)'],
  [['\x1b', 60, 'd'], 'R(A(x z*) B)'],
  [['\x1b', 100, 'O', 100, 'A', 100, 'dd\r'], 'R(A(x Add* y z) B)'],
  [['\x1bd'], OUTLINE],
])('takes Esc and a typed key, %j, to %s', (script, view) => {
  expect(sent('', ...script).view).toBe(view);
});

it('refuses a byte that is not UTF-8, and the Enter that came with it', () => {
  expect(sent('e', 'caf\xe9s\r')).toMatchObject({
    prompt: 'Label: ycafs|',
    error: expect.stringContaining('not UTF-8'),
  });
});
