import { Section } from 'draversal/sections';
import { expect, test } from 'vitest';
import { chain, fan, FIELDS } from '../traversal/trees.js';

const view = (data) => new Section(data, FIELDS);

test.each([
  ['deep', chain, 1],
  ['wide', fan, 100_000],
])('an outline 100,000 %s', (_, make, leaves) => {
  const top = view(make(100_000));
  expect([top.descendants.length, top.leaves.length]).toEqual([100_001, leaves]);
  top.leaves.at(-1).assign('size', 5);
  expect(top.gather('sizes')).toBe(5);
  expect(view({}).update(top).descendants).toHaveLength(100_001);
});
