import { expect, it } from 'vitest';
import { counted, printable, quoted } from '../../src/text/printable.js';

it('spells out what a terminal would act on', () => {
  expect(printable('\x1b[2J\n\t\x7f\x9b\u202e\u2028\ud800')).toBe(
    '\\u001b[2J\\n\\t\\u007f\\u009b\\u202e\\u2028\\ud800',
  );
});

it('leaves other text alone', () => {
  expect(printable('é 日本 👩‍💻 \\n')).toBe('é 日本 👩‍💻 \\n');
});

it('quotes, and cuts between characters', () => {
  expect([quoted('a\n'), quoted('abc', 3), quoted('ab🔑', 3)]).toEqual(['"a\\n"', '"abc"', '"ab…"']);
});

it('counts', () => {
  expect([counted(1, 'item'), counted(0, 'child', 'children'), counted(1234567, 'item')]).toEqual([
    '1 item',
    '0 children',
    '1,234,567 items',
  ]);
});
