import fc from 'fast-check';
import { expect, it } from 'vitest';
import { literalPattern } from '../../src/outline/search.js';
import { requiredText } from '../../src/text/required-text.js';
import { rounds } from '../rounds.js';

it.each([
  [/^Part \d+$/u, 'part '],
  [/colou?r/u, 'colo'],
  [/ab+cde*/u, 'ab'],
  [/(cedar|ridge) 1/u, ' 1'],
  [/cedar|ridge/u, ''],
  [/[(|]\.txt\)/u, '.txt)'],
  [/\x41\u0042\u{43}\p{Lu}\cJ(?<word>d)\k<word>e{0,2}/u, ''],
  [/(?!draft)é🔑/u, 'é🔑'],
  [/İzmir/iu, 'zmir'],
  [/a{,2}/, ''],
])('%s requires "%s"', (pattern, text) => {
  expect(requiredText(pattern)).toBe(text);
});

it('is found in every string that the pattern matches', () => {
  const atoms = ['a', 'a', 'B', 's', 'é', 'É', ' ', '.', '\\.', '\\w', '\\x61', '[a|(]', '[^\\]a]'];
  const repeats = fc.constantFrom('', '', '', '?', '*', '+', '+?', '{0}', '{0,2}', '{2}');
  const { source } = fc.letrec((tie) => ({
    source: fc.array(tie('term'), { maxLength: 4 }).map((terms) => terms.join('')),
    term: fc.oneof(
      { maxDepth: 2 },
      { weight: 6, arbitrary: fc.tuple(fc.constantFrom(...atoms), repeats).map((parts) => parts.join('')) },
      fc.constantFrom('|', '^', '$', '\\b'),
      fc.tuple(tie('source'), repeats).map(([inner, repeat]) => `(${inner})${repeat}`),
      tie('source').map((inner) => `(?!${inner})`),
    ),
  }));
  const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aAbBsſéÉ .'), maxLength: 6 }), {
    minLength: 30,
  });
  const property = fc.property(source, fc.constantFrom('u', 'iu'), texts, (each, flags, some) => {
    const pattern = new RegExp(each, flags);
    const required = literalPattern(requiredText(pattern));
    expect(some.filter((text) => pattern.test(text) && text.search(required) < 0)).toEqual([]);
  });
  fc.assert(property, { seed: 17, numRuns: rounds(1000) });
});
