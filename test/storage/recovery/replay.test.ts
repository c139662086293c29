// What a journal's texts mean is part of its format, so these cases must never change.
import { expect, test } from 'vitest';
import { replay } from '../../../src/storage/recovery/replay.js';

test.each([
  ['a whole text', [Buffer.from('new')], [0, 1, '!'], 'bäsenew!'],
  ['a range, in bytes', [], [[0, 1, 4]], 'äs'],
  ['a range of a composed text', [['<', 0, '>']], [[1, 4, 7]], 'se>'],
  ['an indent', [{ from: ' ', to: '\t', parts: [' a\n b\r\n  c\r d'] }], [1], ' a\n\tb\r\n\t c\r\td'],
  ['an indent of ragged lines', [{ from: '  ', to: '', parts: ['a\n b\n  \n\n  c'] }], [1], 'a\n b\n  \n\nc'],
  ['an indent across parts', [{ from: '  ', to: '\t', parts: ['a\n ', ' b\n  '] }], [1], 'a\n\tb\n\t'],
])('%s', async (_, texts, document, expected) => {
  expect(String(await replay('bäse', texts, document))).toBe(expected);
});

test.each([
  ['a text that is missing', [], [1]],
  ['a text that holds itself', [[1]], [1]],
  ['a range past the end', [], [[0, 0, 9]]],
])('%s is refused', async (_, texts, document) => {
  await expect(replay('base', texts, document)).rejects.toThrow('does not hold');
});
