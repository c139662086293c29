import { describe, expect, it } from 'vitest';
import { sortChildren } from '../../../src/outline/edits/sort.js';
import { finished } from '../../../src/document/steps.js';
import { compareNumbers } from '../../../src/library/query/conditions.js';
import { open, saved } from '../outlines.js';

function sorted(text, field, descending) {
  const outline = open(text);
  return saved(finished(sortChildren(outline, outline.root, field, descending)));
}

describe('sortChildren', () => {
  it.each([
    ['["b10","B2","é","a","f"]', '["a","B2","b10","é","f"]'],
    [
      '[null,"a",9223372036854775807,9223372036854775806,1.5,-2]',
      '[-2,1.5,9223372036854775806,9223372036854775807,"a",null]',
    ],
    ['[{"t":1.5},{"t":1.25},{"t":-3}]', '[{"t":-3},{"t":1.25},{"t":1.5}]'],
    ['{"c":{"10":{},"a b":0,"a":1,"2":{}}}', '{"c":{"2":{},"10":{},"a":1,"a b":0}}'],
    ['[null,null]', '[null,null]'],
    ['[\n  // about b\n  "b",\n  "a" // about a\n]', '[\n  "a", // about a\n  // about b\n  "b"\n]'],
    ['"b"\n"a"\n', '"a"\n"b"\n'],
  ])('orders %j by label', (before, after) => expect(sorted(before)).toBe(after));

  it('keeps equal ones in order, and those without the field last, in both directions', () => {
    const text = '[{},{"n":1,"t":"a"},{"n":2},{"n":1.0}]';
    expect(sorted(text, 'n')).toBe('[{"n":1,"t":"a"},{"n":1.0},{"n":2},{}]');
    expect(sorted(text, 'n', true)).toBe('[{"n":2},{"n":1,"t":"a"},{"n":1.0},{}]');
  });

  it('orders any two numbers as a condition compares them, however long they are', () => {
    const near = ['9007199254740991', '9007199254740992', '9007199254740993', '9007199254740993.0'];
    const huge = ['1e23', `1${'0'.repeat(23)}`, `1${'0'.repeat(400)}`, `1${'0'.repeat(399)}1`, '1e999'];
    const small = ['0', '1e-999', '0.1', '0.10000000000000000001', '0.2'];
    const numbers = [...near, ...huge, ...small, 'Infinity'].flatMap((text) => [text, `-${text}`]);
    for (const [a, b] of numbers.flatMap((a) => numbers.map((b) => [a, b])))
      expect(sorted(`[${a},${b}]`)).toBe(compareNumbers(a, b) > 0 ? `[${b},${a}]` : `[${a},${b}]`);
  });

  it('says why there is nothing to sort', () => {
    expect(() => sorted('[]')).toThrow('no children');
    expect(() => sorted('[{},{}]', 'n')).toThrow('has a value in "n"');
  });
});
