import { fromRows, RowError, toRows } from 'draversal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyTree, SEEDED } from './trees.js';

const shape = (items) =>
  items.map(({ id, children }) => (children.length > 0 ? `${id}(${shape(children)})` : id)).join(' ');
const rowsOf = (...pairs) => pairs.map(([id, parentId]) => Object.freeze({ id, parentId }));

test('rows come in any order, siblings keep theirs, and 7 is "7"', () => {
  const rows = rowsOf([3, '7'], [7, null], ['a', ''], [0, 7n], ['07', 0], ['__proto__', undefined]);
  expect(shape(fromRows(rows))).toBe('7(3 0(07)) a __proto__');
  expect(fromRows(new Set())).toEqual([]);
});

test('toRows gives the rows back, and writes the links that a move changed', () => {
  const rows = rowsOf([1, 0], [2, '1'], [3, 2]);
  const roots = fromRows(rows, { noParent: 0 });
  expect(toRows(roots, { noParent: 0 })).toStrictEqual(rows);
  const [moved] = roots[0].children.splice(0);
  moved.children[0].children.push(roots[0]);
  expect(toRows(moved, { noParent: 0 })).toEqual(rowsOf([2, 0], [3, 2], [1, 3]));
});

test('any tree goes to rows and back', () => {
  const options = { parentField: 'up', childrenField: 'kids' };
  const bare = ({ id, name, kids = [] }) => ({ id, name, kids: kids.map(bare) });
  const property = fc.property(anyTree, (data) => {
    expect(fromRows(toRows(data, options), options).map(bare)).toEqual([bare(data)]);
  });
  fc.assert(property, SEEDED);
});

test.each([
  [rowsOf([1], [2, 9]), 1, "row 1 (id 2) has the parent 9, which is no row's id"],
  [rowsOf([1], [2, {}]), 1, 'row 1 (id 2) has the parent {}'],
  [rowsOf([1], [2], ['1']), 2, 'row 2 (id "1") repeats the id of row 0'],
  [rowsOf([1], [2, 3], [3, 4], [4, 3]), 2, 'row 2 (id 3) is its own ancestor'],
  [rowsOf([1, 1]), 0, 'row 0 (id 1) is its own ancestor'],
  [[{ name: 'a' }], 0, 'row 0 needs a string or a number in "id"'],
  [[null], 0, 'row 0 must be an object, not null'],
  [[{ id: 1, children: 2 }], 0, 'row 0 (id 1) has a value in "children", which would be lost'],
])('fromRows names the row at fault in %j', (rows, index, message) => {
  expect(() => fromRows(rows)).toThrow(RowError);
  expect(() => fromRows(rows)).toThrow(
    expect.objectContaining({ index, row: rows[index], message: expect.stringContaining(message) }),
  );
});

test('a link field that no row has is not taken for a list of roots', () => {
  expect(() => fromRows([{ id: 1 }, { id: 2, parent: 1 }])).toThrow('no row has the field "parentId"');
});

test('toRows names the item at fault', () => {
  expect(() => toRows([{ id: 1, children: [{}] }])).toThrow('row 1, the item at [0, 0], needs a string');
  const loop = { id: 1, children: [] };
  loop.children.push(loop);
  expect(() => toRows(loop)).toThrow('is its own ancestor');
});
