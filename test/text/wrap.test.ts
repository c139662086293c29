import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, it } from 'vitest';
import { wrappedLines } from '../../src/text/wrap.js';

it.each([
  ['', 5, ['']],
  ['one two three', 7, ['one two', 'three']],
  ['one two three', 9, ['one two', 'three']],
  ['exact ', 5, ['exact']],
  ['a unbreakableword', 8, ['a unbrea', 'kablewor', 'd']],
  ['a\n\nb\r\nc\n', 9, ['a', '', 'b', 'c', '']],
  ['  indented', 20, ['  indented']],
  ['漢字仮名', 5, ['漢字', '仮名']],
  ['漢字', 1, ['漢', '字']],
  ['ab', 0, ['a', 'b']],
  ['a\tb\x1b\r', 20, ['a\\tb\\u001b\\r']],
])('wraps %j at %i columns', (text, columns, lines) => {
  expect(wrappedLines(text, columns, Infinity)).toEqual(lines);
});

it('stops at the limit', () => expect(wrappedLines('a b c d', 1, 2)).toEqual(['a', 'b']));

it('fits every line, and loses nothing but the spaces that it breaks at', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', 'word', ' ', '\n', '漢', '👍🏽', 'e\u0301'),
    size: 'medium',
  });
  fc.assert(
    fc.property(text, fc.integer({ min: 2, max: 30 }), (text, columns) => {
      const lines = wrappedLines(text, columns, Infinity);
      expect(lines.filter((line) => stringWidth(line) > columns)).toEqual([]);
      expect(lines.join('').replaceAll(' ', '')).toBe(text.replace(/\s/g, ''));
    }),
    { seed: 21, numRuns: 300 },
  );
});
