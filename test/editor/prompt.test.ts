import { expect, it } from 'vitest';
import { keysIn } from '../../src/editor/dispatch.js';
import { key } from '../../src/editor/input.js';
import { sketched } from './harness.js';

const asking = () => sketched('R*').type('a');

it.each(['e\u0301', '👩‍👩‍👧', '🇫🇮', '👍🏽', '漢', '𝒳'])('takes %s as one character', (grapheme) => {
  const after = (keys: string) => asking().type(`a${grapheme}b${keys}`).prompt;
  expect(after('<left><left>')).toBe(`New child: a|${grapheme}b`);
  expect(after('<home><right><right>')).toBe(`New child: a${grapheme}|b`);
  expect(after('<left><backspace>')).toBe('New child: a|b');
  expect(after('<home><right><delete>')).toBe('New child: a|b');
});

it.each([
  ['<backspace><delete><left><right><ctrl-w><alt-b><alt-f><up><down><tab><f1>', '|'],
  ['ac<left>b', 'ab|c'],
  ['one two  <ctrl-w>', 'one |'],
  ['naïve café…<alt-b>', 'naïve |café…'],
  ['q:/?dU', 'q:/?dU|'],
])('turns %s into %j', (keys, line) => {
  expect(asking().type(keys).prompt).toBe(`New child: ${line}`);
});

it('takes a paste as text, less the end of its last line', () => {
  const editor = sketched('R*').type('e<ctrl-u>[]<left>').paste('a\tq\rb\r\n\x1b[A\r');
  expect(editor.prompt).toBe('Label: [a\tq\nb\n\x1b[A|]');
  expect(editor.type('<enter>').label).toBe('[a\tq\nb\n\x1b[A]');
});

it.each(['', 'i', 'dq'])('runs no key of a paste after %j', (keys) => {
  const editor = sketched('R(A* B)').type(keys);
  const { text, mode } = editor;
  expect(editor.paste('ndy')).toMatchObject({
    text,
    mode,
    effects: [],
    notice: expect.stringContaining('prompt'),
  });
});

it.each(['alt-j', 'alt-p', 'alt-enter', 'alt-down', 'ctrl-f1'])(
  'does nothing at %s, which is not bound',
  (name) => {
    const editor = sketched('R(A* B)').type('yex');
    expect(editor.input(...keysIn(editor.state, key(name))).prompt).toBe('Label: Ax|');
  },
);

it.each([
  ['', 'down', 'escape down'],
  ['e', 'left', 'alt-left'],
  ['e', 'down', 'alt-down'],
  ['i', 'down', 'escape down'],
  ['/A<enter>', 'down', 'escape down'],
])('after %j, reads Esc and %s in one burst as %s', (keys, arrow, names) => {
  const inputs = keysIn(sketched('R(A* B)').type(keys).state, { ...key(`alt-${arrow}`), isAmbiguous: true });
  expect(inputs).toMatchObject(names.split(' ').map(key));
});

it.each([
  ['y', [{ kind: 'save', force: false, quit: true }], 'browse'],
  ['N', [{ kind: 'quit' }], 'browse'],
  ['<escape>', [], 'browse'],
  ['<ctrl-c>', [], 'browse'],
  ['q<enter>j', [], 'question'],
  [':q!<enter>', [{ kind: 'quit' }], 'browse'],
])('answers the question on quitting with %s', (keys, effects, mode) => {
  expect(sketched('R(A*)').type(`dq${keys}`)).toMatchObject({ effects, mode });
});

it('asks nothing on quitting once all is undone', () => {
  expect(sketched('R(A*)').type('duq').effects).toEqual([{ kind: 'quit' }]);
});
