import { parseOutline } from 'draversal/file';
import { expect, test } from 'vitest';
import { chain } from '../cli/harness.js';

const COUNT = 20_000;

test('many handles are followed through a loop of moves, a removal of many, and the undoing of both', async () => {
  const items = Array.from({ length: COUNT }, (_, index) => ({
    title: `t${index}`,
    children: [{ title: 'in' }],
  }));
  const outline = await parseOutline(JSON.stringify(items));
  const [[first, ...tops], inner] = [outline.root.children, outline.search('in')];
  for (const item of tops.filter((_, index) => index % 2 === 0)) outline.move(item, first);
  outline.remove(tops.filter((_, index) => index % 2 === 1));
  expect(inner.filter((item) => item.exists && item.depth === 3)).toHaveLength(COUNT / 2);
  while (outline.undo());
  expect(inner.every((item, index) => item.address === `${index}.0`)).toBe(true);
});

test('depth costs no stack', async () => {
  const outline = await parseOutline(chain(9_000));
  const [last] = outline.search('last');
  outline.move('0.0', '.');
  expect(outline.set(last, 'pages', 2).depth).toBe(8_998);
  expect(outline.root.toJSON().sections).toHaveLength(2);
});
