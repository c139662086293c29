import fc from 'fast-check';
import { expect, it } from 'vitest';
import { asPart, finished, listed, mergedRuns, sortedIndexes } from '../../src/document/steps.js';
import { runs } from '../formats/json/texts.js';

it('sorts as the built-in sort does, equal ones keeping their order', () => {
  const property = fc.property(fc.array(fc.nat(20), { maxLength: 700, size: 'max' }), (keys) => {
    const compare = (a, b) => keys[a] - keys[b];
    const expected = [...keys.keys()].sort(compare);
    expect([...finished(sortedIndexes(keys.length, compare))]).toEqual(expected);
    const shuffled = Uint32Array.from(keys.keys()).sort((a, b) => (keys[a] % 7) - (keys[b] % 7) || b - a);
    const runEnds = keys.map((_, index) => index + 1);
    expect([...finished(mergedRuns(shuffled, runEnds, compare))]).toEqual(expected);
  });
  fc.assert(property, runs(100));
});

it.each([
  ['a sort', () => sortedIndexes(3000, (a, b) => b - a)],
  ['a list', () => listed(3000, String)],
])('%s reports a rising share within its part', (_, steps) => {
  const shares = [...asPart(0.2, 0.5, steps())];
  expect(shares.length).toBeGreaterThan(10);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0] > 0.2, shares.at(-1) <= 0.5]).toEqual([true, true]);
});
