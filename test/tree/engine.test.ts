import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxGuide, boxRows } from '../../src/tree/box.js';
import { comparePaths, follow, followNearest, isWithin, lineage, pathOf } from '../../src/tree/paths.js';
import * as steps from '../../src/tree/steps.js';
import { rootPosition } from '../../src/tree/tree.js';
import { breadthFirst, findAll, measure, Walk } from '../../src/tree/walk.js';
import { anyTree, house, names, SEEDED } from '../library/traversal/trees.js';

const tree = { childCount: (node) => node.kids?.length ?? 0, childAt: (node, index) => node.kids[index] };
const root = rootPosition(house());
const floor = follow(tree, root, [1]);
const visited = (positions) => names(Array.from(positions, ({ node }) => node));

test('a walk keeps to its subtree, its depth and what it is told to seek', () => {
  expect(visited(new Walk(tree, floor))).toBe('floor bath study desk');
  expect(visited(new Walk(tree, floor, { maxDepth: 1 }))).toBe('floor bath study');
  const seek = (_, from) => Math.max(from, 1);
  expect(visited(new Walk(tree, root, { seek }))).toBe('house floor study yard');
  expect(visited(findAll(tree, root, ({ depth }) => depth === 2))).toBe('bath study shed');
  expect(visited(breadthFirst(tree, root))).toBe('house attic floor yard bath study shed desk');
  expect(measure(tree, floor)).toEqual({ descendants: 3, leaves: 2, depth: 2 });
});

test.each([
  ['firstChild', 'bath', 'attic'],
  ['lastChild', 'study', 'yard'],
  ['nextSibling', 'yard', undefined],
  ['previousSibling', 'attic', undefined],
  ['afterSubtree', 'yard', undefined],
  ['lastDescendant', 'desk', 'shed'],
  ['next', 'bath', 'attic'],
  ['previous', 'attic', undefined],
])('%s leads from floor to %s and from the root to %s', (step, ...reached) => {
  expect([floor, root].map((from) => steps[step](tree, from)?.node.name)).toEqual(reached);
});

test('a path is followed exactly, or as near as it goes', () => {
  expect([[3], [-1], [0.5], [0, 0]].filter((path) => follow(tree, root, path))).toEqual([]);
  expect(
    visited(
      [
        [9, 0],
        [0, 0],
        [1, 1, 0],
      ].map((path) => followNearest(tree, root, path)),
    ),
  ).toBe('yard attic desk');
  expect(visited(lineage(follow(tree, floor, [1, 0])))).toBe('house floor study desk');
  expect([isWithin([1, 0], [1]), isWithin([1], [1]), isWithin([1], [1, 0])]).toEqual([true, true, false]);
});

test('paths sort into the order of a walk, and a row drawn alone is as in the whole', () => {
  fc.assert(
    fc.property(anyTree, fc.nat(), (data, pick) => {
      const all = [...new Walk(tree, rootPosition(data))];
      expect(all.map(pathOf).reverse().sort(comparePaths)).toEqual(all.map(pathOf));
      const top = all[pick % all.length];
      const alone = Array.from(new Walk(tree, top), (at) => boxGuide(tree, at, top.depth) + at.node.id);
      expect([...boxRows(tree, top, (at) => String(at.node.id))]).toEqual(alone);
    }),
    SEEDED,
  );
});
