// Sizes at which recursion would overflow the stack.
import { conforms, isListOf, isOneOf, isStr, mismatch, optional } from 'draversal/match';
import { expect, test } from 'vitest';

const nested = (depth, leaf) => {
  let value = leaf;
  for (let level = 0; level < depth; level++) value = level % 2 ? [value] : { below: value };
  return value;
};

test('compares 100,000 levels', () => {
  expect(conforms(nested(100_000, 1), nested(100_000, 1))).toBe(true);
  expect(mismatch(nested(100_000, 1), nested(100_000, 2)).path).toHaveLength(100_000);
  expect(mismatch(1, nested(100_000, 2)).message).toBe('expected 1, got [{ below: […] }]');
});

test('a chain of 50,000 matchers works and has a short description', () => {
  let chain = isOneOf(0);
  for (let value = 1; value <= 50_000; value++) chain = chain.or(value);
  expect([chain.matches(50_000), chain.matches(-1)]).toEqual([true, false]);
  expect(chain.description).toMatch(/^isOneOf\(0\)\.or\(1\).*\.or\(8\)…$/);
});

test('a shape may hold itself, against deep or cyclic data', () => {
  const item = { title: isStr };
  item.children = optional(isListOf(item));
  const leaf = { title: 'leaf' };
  let top = leaf;
  for (let level = 0; level < 20_000; level++) top = { title: 'x', children: [top] };
  expect(conforms(item, top)).toBe(true);
  leaf.children = [top];
  expect(conforms(item, top)).toBe(true);
  leaf.title = 1;
  expect(mismatch(item, top).path).toHaveLength(40_001);
  expect(item.children.description.length).toBeLessThan(100);
});
