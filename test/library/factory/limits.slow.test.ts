// The factory with its real work limit. The quick tests give it a small one.
import { createFactory, FactoryError } from 'draversal/factory';
import { isInt, isListOf, isStr, isUUID, optional } from 'draversal/match';
import { expect, test } from 'vitest';
import { traverse } from '../traversal/trees.js';

test.each([
  ['no value that was tried fits (expected isStr({ regex: /(a+)', isStr({ regex: /(a+)+b(?<!b)/ })],
  ['the item is too large or too hard', isUUID.and(isStr({ regex: /([\w-]+)+!/ }))],
])('gives up with "%s"', (reason, shape) => {
  const build = () => createFactory({ box: { lid: shape } }, { seed: 1 }).build();
  expect(build).toThrow(FactoryError);
  expect(build).toThrow(reason);
  expect(build).toThrow(/^Cannot generate field box\.lid.*addFieldProvider\("box\.lid/);
});

test('gives up on an override that a pattern would never end on', () => {
  const build = () => createFactory({ code: isStr({ regex: /(\w+)+!/ }) }).build({ code: 'a'.repeat(60) });
  expect(build).toThrow('at code: the pattern takes too long');
});

test('an outline may be 20,000 levels deep', () => {
  const item = { n: isInt };
  item.kids = optional(isListOf(item));
  const root = createFactory(item).outline({ size: 20_001, depth: 20_000, childrenField: 'kids' });
  expect(traverse(root).last().path).toHaveLength(20_000);
});
