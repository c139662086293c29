import { expect, it } from 'vitest';
import { ESC, stage, treeOf } from './stage.js';

const tasks = (count: number) =>
  JSON.stringify({
    title: 'root',
    children: Array.from({ length: count }, (_, index) => ({ title: `Task ${index}`, done: false })),
  });

it('selects, ticks off, repeats, indents and takes pasted lines', async () => {
  const { browse, read } = stage(tasks(4));
  const terminal = await browse();
  await terminal.press('jjvj', '2 selected');
  expect(terminal.lines.filter((line) => line.startsWith('▌'))).toEqual([
    expect.stringContaining('Task 1'),
    expect.stringContaining('Task 2*'),
  ]);
  await terminal.press('x', 'Flipped a boolean in 2 items');
  await terminal.press('>:set hours:=2\r', 'Set "hours" in 2 items');
  await terminal.press(ESC, /^ [^▌]*Task 2\*[^]*q quit/m);
  await terminal.press('G.', 'Set "hours" in "Task 3"');
  await terminal.press(`${ESC}[200~- Shop\r  - Milk\r${ESC}[201~`, 'Added 2 items');
  expect(treeOf(terminal).slice(-2)).toEqual(['└── Shop*', '    └── Milk']);
  await terminal.press('s', 'Saved');
  expect(JSON.parse(read()).children).toEqual([
    {
      title: 'Task 0',
      done: false,
      children: [1, 2].map((index) => ({ title: `Task ${index}`, done: true, hours: 2 })),
    },
    { title: 'Task 3', done: false, hours: 2 },
    { title: 'Shop', children: [{ title: 'Milk' }] },
  ]);
});

it('counts a long range, and edits many hits before the keys that were typed after that', async () => {
  const { browse, read } = stage(tasks(3000));
  const terminal = await browse();
  await terminal.press('jvG', '3,000 selected');
  await terminal.press('vd', 'Cut 3,000 items');
  await terminal.press('P/7\rAxs', 'Saved');
  const { children } = JSON.parse(read());
  expect(children).toHaveLength(3000);
  expect(children.filter(({ title, done }) => done !== title.includes('7'))).toEqual([]);
});
