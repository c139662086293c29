import { DictSearchQuery, PathError } from 'draversal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyTree, item, preorder, SEEDED, traverse } from './trees.js';

/** Checks a property with the cursor on any item of any tree. */
const everywhere = (check) =>
  fc.assert(
    fc.property(anyTree, fc.nat(), fc.integer({ min: 1, max: 200 }), (data, pick, steps) => {
      const order = preorder(data);
      const index = pick % order.length;
      check(traverse(data).setPathAsCurrent(order[index].path), order, index, steps);
    }),
    SEEDED,
  );

test('iteration is the depth-first order, and reversed is its reverse', () =>
  everywhere((t, order) => {
    expect([...t.entries()]).toEqual(order);
    expect([...t.reversed()]).toEqual([...t].reverse());
    expect(t.inverted(() => [...t.entries()])).toEqual(order.toReversed());
  }));

test('prev undoes next, and so do the wrapping moves', () =>
  everywhere((t, order, index) => {
    expect(t.moveToNextItem().moveToPrevItem().path).toEqual(order[index].path);
    const next = t.next();
    expect(next).toBe(order[index + 1]?.item);
    if (next) expect(t.prev()).toBe(order[index].item);
    expect(t.path).toEqual(order[index].path);
  }));

test('a peek is that many places round the ring', () =>
  everywhere((t, order, index, steps) => {
    expect(t.peekNext(steps)).toBe(order[(index + steps) % order.length].item);
    expect(t.peekPrev(steps)).toBe(order.at((index - steps) % order.length).item);
  }));

test('every returned path leads back to its item', () =>
  everywhere((t) => {
    const found = [
      ...[true, false].flatMap((siblingOnly) => [
        t.getNextItemAndPath({ siblingOnly }),
        t.getPreviousItemAndPath({ siblingOnly }),
        t.getLastItemAndPath({ siblingOnly }),
      ]),
      ...(t.path.length > 0 ? [t.getParentItemAndPath({ withChildren: true })] : []),
      ...t.search('a'),
      ...t.findPaths('name', ['a', 'b']),
      ...t.where({ name$ne: 'a' }),
    ];
    for (const { item, path } of found) expect(t.getItemByPath(path)).toBe(item);
  }));

test('searches and counts agree with a filter over the subtree', () =>
  everywhere((t) => {
    const subtree = preorder(t.current, t.path);
    const named = subtree.filter(({ item }) => item.name === 'b');
    expect(t.where({ name: 'b' })).toEqual(named);
    expect(t.search(new DictSearchQuery({ '*name': 'b' }))).toEqual(named);
    expect(t.search('b')).toEqual(subtree.slice(1).filter(({ item }) => item.name.includes('b')));
    expect(t.countChildren()).toBe(subtree.length - 1);
    expect(t.maxDepth()).toBe(Math.max(...subtree.map(({ path }) => path.length)) - t.path.length);
  }));

test('after any edits by another traversal, a cursor keeps its item or is on a live one', () => {
  const path = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 1, maxLength: 3 });
  const edits = fc.array(fc.tuple(fc.constantFrom('delete', 'insertChild', 'replaceChild'), path));
  fc.assert(
    fc.property(anyTree, fc.nat(), edits, (data, pick, edits) => {
      const order = preorder(data);
      const watcher = traverse(data).setPathAsCurrent(order[pick % order.length].path);
      for (const [edit, path] of edits) {
        const [before, held] = [structuredClone(data), watcher.current];
        try {
          traverse(data)[edit](path, item('new'));
        } catch (error) {
          expect(error).toBeInstanceOf(PathError);
          expect(data).toEqual(before);
        }
        expect(watcher.getItemByPath(watcher.path)).toBe(watcher.current);
        expect(watcher.current === held).toBe([...watcher].includes(held));
      }
    }),
    SEEDED,
  );
});
