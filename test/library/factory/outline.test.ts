import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFactory } from 'draversal/factory';
import { conforms, isInt, isList, isListOf, isStr, isStrictDict, optional } from 'draversal/match';
import { rootPosition } from '../../../src/tree/tree.js';
import { Walk } from '../../../src/tree/walk.js';

const shape = { n: isInt, level: isInt, title: isStr };
const fields = { n: ({ index }) => index, level: ({ depth }) => depth };

function positions(root, field = 'children') {
  const tree = {
    childCount: (node) => node[field]?.length ?? 0,
    childAt: (node, index) => node[field][index],
  };
  return [...new Walk(tree, rootPosition(root))];
}

test('an outline has exactly the size and depth, and its items are built in document order', () => {
  const property = fc.property(
    fc.integer(),
    fc.integer({ min: 1, max: 8 }),
    fc.nat(40),
    (seed, depth, more) => {
      const size = depth + 1 + more;
      const all = positions(createFactory(shape, { seed, fields }).outline({ size, depth }));
      expect(all).toHaveLength(size);
      expect(Math.max(...all.map((at) => at.depth))).toBe(depth);
      for (const [n, at] of all.entries()) {
        const children = optional(isListOf(expect.anything(), { length: [1] }));
        expect(conforms({ n, level: at.depth, title: isStr, children }, at.node)).toBe(true);
      }
    },
  );
  fc.assert(property, { seed: 21 });
});

test('the depth is 3, or what the size allows', () => {
  const depthFor = (size) =>
    Math.max(...positions(createFactory(shape).outline({ size })).map((at) => at.depth));
  expect([1, 2, 4, 30].map(depthFor)).toEqual([0, 1, 3, 3]);
});

test('takes a children field and overrides', () => {
  const root = createFactory(shape).outline({
    size: 6,
    childrenField: 'steps',
    overrides: { title: 'same' },
  });
  expect(positions(root, 'steps').map(({ node }) => node.title)).toEqual(Array(6).fill('same'));
});

test('a shape that names the children is matched by the whole outline', () => {
  for (const [wrap, leaf] of [
    [optional, {}],
    [(list) => list, { children: [] }],
  ]) {
    const item = { title: 'x' };
    item.children = wrap(isListOf(item));
    const root = createFactory(item).outline({ size: 12, depth: 2 });
    expect([conforms(item, root), positions(root).length]).toEqual([true, 12]);
    expect(positions(root).at(-1).node).toStrictEqual({ title: 'x', ...leaf });
  }
});

test('an outline keeps to the length and the place that the shape gives the children', () => {
  const sizes = [fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 100 })];
  const property = fc.property(fc.integer(), ...sizes, (seed, width, size) => {
    const children = optional(isList({ length: [1, width] }));
    const item = isStrictDict({ title: isStr, children, n: isInt });
    const all = positions(createFactory(item, { seed, check: false }).outline({ size }));
    expect(all.map(({ node }) => item.explain(node))).toEqual(Array(size).fill(undefined));
  });
  fc.assert(property, { seed: 4 });
});

test('a full tree is found, and one item more is refused', () => {
  const factory = createFactory({ children: isList({ length: [0, 2] }) });
  expect(positions(factory.outline({ size: 15, depth: 3 }))).toHaveLength(15);
  expect(() => factory.outline({ size: 16, depth: 3 })).toThrow('lets an item have at most 2 children');
});

test('children that break the shape are found', () => {
  const factory = createFactory({ children: isListOf(isStr) });
  expect(() => factory.outline({ size: 2 })).toThrow('at children[0]: expected isStr');
});

test.each([
  [{ size: 3, depth: 3 }, 'that depth takes at least 4 items'],
  [{ size: 2, depth: 0 }, 'depth 0 is the root alone'],
  [{ size: 0 }, 'size must be a whole number from 1'],
  [{ depth: 2 }, 'size must be a whole number from 1'],
  [undefined, 'outline: the options must be a plain object'],
])('refuses %j', (options, message) => expect(() => createFactory(shape).outline(options)).toThrow(message));
