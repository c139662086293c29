import { expect, it } from 'vitest';
import { mostSimilar } from '../../src/text/similar.js';

it.each([
  ['sectons', 'sections'],
  ['titel', 'title'],
  ['TITLE', 'title'],
  ['tag', 'tags'],
  ['tgas', 'tags'],
  ['esctiosn', 'sections'],
  ['gtas', undefined],
  ['titles', 'title'],
  ['name', undefined],
  ['x', undefined],
  ['', undefined],
])('takes %j for %j', (word, expected) => {
  expect(mostSimilar(word, ['tiles2', 'title', 'tags', 'sections', 'c'])).toBe(expected);
});
