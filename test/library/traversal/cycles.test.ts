import { CycleError, DictSearchQuery } from 'draversal';
import { expect, test } from 'vitest';
import { count, house, traverse } from './trees.js';

test.each([
  (t) => [...t],
  (t) => [...t.reversed()],
  (t) => [...t.entries()],
  (t) => count(() => t.next()),
  (t) => t.last(),
  (t) => t.peekNext(1e9),
  (t) => t.countChildren(),
  (t) => t.maxDepth(),
  (t) => t.search('a'),
  (t) => t.search(new DictSearchQuery({ '*': 1 })),
  (t) => t.where({}),
  (t) => t.visualize(),
  (t) => t.prettyPrint(),
  (t) => t.newRoot((copy) => [...copy]),
  (t) => traverse({}).addChild(t.data),
])('a cycle ends %s', (walk) => {
  for (const target of [(data) => data, (data) => data.kids[2]]) {
    const data = house();
    data.kids[2].kids.push(target(data));
    expect(() => walk(traverse(data))).toThrow(CycleError);
  }
});

test('a cycle is named by where it first closes, and can be cut', () => {
  const t = traverse(house());
  t.get([1, 1]).kids.push(t.get(1));
  expect(() => [...t]).toThrow('the item at [1, 1, 1] is its own ancestor');
  expect(t.getItemByPath(new Array(9).fill(1))).toBe(t.get(1));
  expect(t.delete([1, 1, 1]).data).toEqual(house());
});
