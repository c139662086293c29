import { expect, it } from 'vitest';
import { stage, UNTOUCHED } from './stage.js';

it('starts on an item, jumps and moves', async () => {
  const { browse, read } = stage();
  const terminal = await browse(['book.json', 'Child 2 > Grandchild 2', '--depth', '1']);
  expect(terminal.text).toContain('Grandchild 2*');
  await terminal.press('@gc1', /> Grandchild 1 +Child 2/);
  await terminal.press('\r', 'Grandchild 1*');
  await terminal.press('Mc3\rs', 'Saved');
  expect(read()).toMatch(/"Child 3".*"Grandchild 1", "pages": 12/s);
});

it.each([
  ['draversal --pick book.json', '@gc1\r\r', '[1.0] 0'],
  ['cat book.json | draversal browse - 1.0 --pick=pages 2>/dev/null', '\r', '[12] 0'],
  ['draversal book.json --pick', 'jdq', '[] 1'],
  ['draversal book.json --pick', '\x03', '[] 1'],
])('hands only the choice to $(%s)', async (command, keys, result) => {
  const terminal = stage().script(`x=$(${command}); echo "[$x] $?"; read end`);
  await terminal.until('Enter pick');
  terminal.resize(100, 30);
  await terminal.until(/^.{90,}\? help$/m);
  await terminal.press(keys, result);
  expect(terminal.modes).toMatchObject(UNTOUCHED);
});

it.each([
  ['draversal book.json 7', 'no item 7'],
  ['TERM=dumb draversal book.json --pick', '--pick needs a terminal'],
  ['draversal book.json --pick=', '--pick= needs a field'],
  ['draversal book.json --pick --autosave', '--pick allows no edits'],
])('refuses %s', async (command, message) => {
  const terminal = stage().script(`${command}; echo "status $?"; read end`);
  await terminal.until('status 2');
  expect(terminal.text).toContain(message);
});

it('shows the item when the output is no terminal', async () => {
  const terminal = stage().script('draversal book.json 1 | cat; read end');
  await terminal.until('Grandchild 2');
  expect(terminal.lines[0]).toBe('Child 2');
});
