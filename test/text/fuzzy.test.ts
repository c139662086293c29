import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NO_MATCH, termsOf } from '../../src/text/fuzzy.js';
import { rounds } from '../rounds.js';

/** The label with its matched characters in brackets. */
function shown(query: string, label: string) {
  const matched = new Set<number>();
  if (termsOf(query)[0]!.score(label, 0, label.length, matched) === NO_MATCH) return undefined;
  const units = label.split('').map((unit, index) => (matched.has(index) ? `[${unit}]` : unit));
  return units.join('').replaceAll('][', '');
}

it.each([
  ['abc', 'a-b-c abc', 'a-b-c [abc]'],
  ['fb', 'off bias foo bar', 'off bias [f]oo [b]ar'],
  ['gu', 'argue getUser', 'argue [g]et[U]ser'],
  ['cba', 'abc', undefined],
  ['Ab', 'ab Ab', 'ab [Ab]'],
  ['Ab', 'ab', undefined],
  ['lodz', 'Łódź', '[Łódź]'],
  ['é', 'ee', undefined],
  ['e\u0301', 'École', '[É]cole'],
  ['жк', 'ЖУК', '[Ж]У[К]'],
  ['👍', 'a 👍', 'a [👍]'],
  ['😀', '😁 🨀', undefined],
  ["'ab", 'a b', undefined],
  ["'ab", 'cab ab', 'cab [ab]'],
  ['^ab', 'cab', undefined],
  ['^ab', ' ab', ' [ab]'],
  ['ab$', 'ab cab', 'ab c[ab]'],
  ['^ab$', 'abab', undefined],
  ['a\\ b', 'ab a b', 'ab [a b]'],
  ['$', 'a $ref', 'a [$]ref'],
])('finds %j in %j as %j', (query, label, wanted) => {
  expect(shown(query, label)).toBe(wanted);
});

it('ignores a sign that has no text after it yet', () => {
  expect(termsOf(" ! ^ ' ")).toEqual([]);
});

it('matches just when the characters are there in order, whatever surrounds the label', () => {
  const text = (maxLength: number, ...units: string[]) =>
    fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength });
  const property = fc.property(text(4, ...'ab1-'), text(30, ...'aAbB1- /'), (query, label) => {
    const [term] = termsOf(query);
    const matched = new Set<number>();
    const score = term!.score(`ab${label}ab`, 2, label.length + 2, matched);
    const letters = [...matched].sort((a, b) => a - b).map((index) => label[index - 2]);
    expect(letters.join('').toLowerCase()).toBe(RegExp([...query].join('.*'), 'i').test(label) ? query : '');
    expect(score).toBe(term!.score(label, 0, label.length));
  });
  fc.assert(property, { seed: 1, numRuns: rounds(2000) });
});
