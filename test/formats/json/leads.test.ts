import fc from 'fast-check';
import { expect, it } from 'vitest';
import { textOf } from '../../../src/document/rope.js';
import { parseDocument } from '../../../src/formats/json/format.js';
import { runs } from './texts.js';

// Few choices, many of which start like another, so that records often repeat a lead or nearly do.
const member = fc.record({
  before: fc.constantFrom('', '', '\n    ', '/* , */'),
  key: fc.constantFrom('"id"', '"id"', '"idx"', '"\\u0069d"', '""', '"é"'),
  colon: fc.constantFrom(':', ': ', ': ', ':  ', ': /**/', ': //\n'),
  value: fc.constantFrom('1', '12', '"a"', '"\\""', '{}', '[{"id": 0}]', 'null'),
});
const records = fc.array(fc.array(member, { maxLength: 3 }), { minLength: 2, maxLength: 30, size: 'max' });

const written = (members) =>
  `{${members.map(({ before, key, colon, value }) => before + key + colon + value).join(',')}}`;
const read = (record) =>
  Array.from({ length: record.count }, (_, index) => [record.keyAt(index), textOf(record.valueAt(index))]);

it('reads a record the same whichever was read before it, in this text or another', () => {
  const property = fc.property(
    records,
    records,
    fc.array(fc.nat(), { size: 'medium' }),
    (first, second, visits) => {
      const lists = [first, second];
      const roots = lists.map((list) => parseDocument(`[${list.map(written).join(',')}]`).root);
      for (const visit of visits) {
        const text = Number(visit % 7 === 0);
        const index = visit % lists[text].length;
        expect(read(roots[text].valueAt(index))).toEqual(
          lists[text][index].map(({ key, value }) => [JSON.parse(key), value]),
        );
      }
    },
  );
  fc.assert(property, runs(200));
});

it('keeps tables whole that share an array or outgrow it', () => {
  const lists = [1, 700, 700, 1023, 1, 1024, 1025, 5000, 3].map((length) =>
    Array.from({ length }, (_, index) => index),
  );
  const { root } = parseDocument(JSON.stringify(lists));
  const values = lists.map((_, index) => root.valueAt(index)).filter(({ count }) => count > 0);
  expect(values.map((list) => read(list).map(([, text]) => Number(text)))).toEqual(lists);
});
