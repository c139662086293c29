import { ArgumentError, DictSearchQuery, flattenDict, fromRows, toRows, validateData } from 'draversal';
import { describe, expect, test } from 'vitest';
import { chain, count, fan, FIELDS, item, traverse } from './trees.js';

const DEPTH = 100_000;
const WIDTH = 1_000_000;

describe.each([
  ['deep', DEPTH, () => chain(DEPTH), String(DEPTH), new Array(DEPTH).fill(0)],
  ['wide', WIDTH, () => fan(WIDTH), String(WIDTH - 1), [WIDTH - 1]],
])('a tree that is %s, by %i', (_, size, make, lastName, lastPath) => {
  const data = make();
  const pathsOf = (found) => found.map(({ path }) => path.join());

  test('is stepped through, iterated and measured', () => {
    const t = traverse(data);
    expect([count(() => t.next()), count(() => t.prev())]).toEqual([size, size]);
    expect(count(() => t.getNextItemAndPath() && t.moveToNextItem().current !== data)).toBe(size);
    for (const order of [t[Symbol.iterator](), t.reversed(), t.entries()]) {
      expect(count(() => !order.next().done)).toBe(size + 1);
    }
    expect([t.countChildren(), t.maxDepth()]).toEqual([size, lastPath.length]);
    expect([t.peekNext(size).name, t.peekPrev().name]).toEqual([lastName, lastName]);
    expect(t.getItemByPath(lastPath).name).toBe(lastName);
    expect(t.last().path.join()).toBe(lastPath.join());
    expect(String(t.root()).length).toBeLessThan(30);
  });

  test('is searched', () => {
    const t = traverse(data);
    expect(t.search('')).toHaveLength(size);
    expect(pathsOf(t.where({ name: lastName }))).toEqual([lastPath.join()]);
    expect(pathsOf(t.search(new DictSearchQuery({ '*.name': lastName })))).toEqual([lastPath.join()]);
  });

  test('is reshaped', () => {
    const t = traverse(data).map(({ name }) => ({ name }));
    let left = 0;
    t.visit({ leave: () => left++ });
    expect([left, t.fold((_, below) => below.reduce((sum, n) => sum + n, 1))]).toEqual([size + 1, size + 1]);
    expect(t.filter({ name: lastName }).countChildren()).toBe(lastPath.length);
    expect(t.ancestors(lastPath)).toHaveLength(lastPath.length);
    const links = { idField: 'name', childrenField: 'kids' };
    expect(traverse(fromRows(toRows(t.data, links).reverse(), links)[0]).countChildren()).toBe(size);
    expect(
      t
        .sort((a, b) => a.name - b.name)
        .move(lastPath, [], 0)
        .get(0).name,
    ).toBe(lastName);
    expect(t.remove(t.where((_, { depth }) => depth > 0)).countChildren()).toBe(0);
  });

  test('is validated, copied and edited', () => {
    validateData(data, FIELDS);
    const edit = (t) => t.addChild(item('a'), lastPath).replaceChild([...lastPath, 0], item('b', item('c')));
    expect(traverse(data).newRoot((t) => edit(t).countChildren())).toBe(size + 2);
    expect(traverse(item('top')).addChild(data).countChildren()).toBe(size + 1);
  });
});

test('a deep tree is followed by labels, and built while another is read', () => {
  const [source, target] = [traverse(chain(DEPTH)), traverse(item('0'))];
  const labels = [];
  while (source.next()) {
    labels.push(source.current.name);
    target.addChild({}).moveToNextItem().modify('name', source.current.name);
  }
  expect(target.root().findPaths('name', labels)[0].path).toHaveLength(DEPTH);
});

test('a wide tree is drawn and cut', () => {
  const t = traverse(fan(WIDTH));
  expect(t.visualize().slice(-21)).toBe('├── 999998\n└── 999999');
  expect(t.prettyPrint().slice(-9)).toBe('\n  999999');
  expect(t.deleteSlice(1, -1).children()).toEqual([item('0'), item('999999')]);
});

test('output that no string could hold is refused', () => {
  const t = traverse(chain(DEPTH));
  for (const call of [() => t.visualize(), () => t.prettyPrint(), () => flattenDict(t.data)]) {
    expect(call).toThrow(ArgumentError);
  }
});
