import fc from 'fast-check';
import { expect, it } from 'vitest';
import { newObject, newString } from '../../../src/document/new-values.js';
import { fieldOf, NO_TEXT, scalarText } from '../../../src/document/value.js';
import { parseDocument } from '../../../src/formats/json/format.js';
import { rounds } from '../../rounds.js';

const KEYS = ['id', 'é'];
const space = fc.constantFrom('', '', ' ', '  ', '\n    ', ' /* "id": 9 */');
const key = fc.constantFrom('"id"', '"id"', '"é"', '"idx"', '""', '"\\u0069d"');
const value = fc.constantFrom(
  '7',
  '-1.5',
  '"a"',
  '""',
  '"ü"',
  '"\\"q"',
  'null',
  'true',
  '[{"id":1}]',
  '{"id":2}',
);
const member = fc.tuple(space, key, fc.constant(':'), space, value).map((parts) => parts.join(''));
const record = fc.array(member, { maxLength: 4 }).map((members) => `{${members.join()}}`);

it('finds the same texts as the members give, before and after an edit', () => {
  let known = 0;
  const property = fc.property(fc.array(fc.oneof(record, record, value), { minLength: 2 }), (rows) => {
    const document = parseDocument(`[${[...rows, ...rows.toSorted()].join()}]`);
    for (const { root } of [document, document.insert([], 1, newObject([['id', newString('new')]]))]) {
      const { bytes, ranges } = root.fieldRanges(KEYS);
      for (const [column, name] of KEYS.entries()) {
        for (let row = 0; row < root.count; row++) {
          const [start, end] = ranges[column].subarray(row * 2);
          if (end === 0) continue;
          const field = fieldOf(root.valueAt(row), name);
          const expected = ['string', 'number'].includes(field?.kind) ? scalarText(field) : undefined;
          expect(end === NO_TEXT ? undefined : bytes.toString('utf8', start, end)).toBe(expected);
          known++;
        }
      }
    }
  });
  fc.assert(property, { seed: 5, numRuns: rounds(300) });
  expect(known).toBeGreaterThan(100);
});
