import { ArgumentError, CycleError, flattenDict, PathError, reconstructItem } from 'draversal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SEEDED } from '../traversal/trees.js';

const TRIP = { to: { city: 'Riga' }, legs: [{ by: 'bus' }, { by: 'boat', km: 80 }], days: [1, 2], notes: {} };
const BRACKETS = { fieldSeparator: '/', listIndexIndicator: '[%s]' };

test('objects and lists of objects are taken apart, and the rest stays whole', () => {
  expect(Object.entries(flattenDict(TRIP))).toEqual([
    ['to.city', 'Riga'],
    ['legs#0.by', 'bus'],
    ['legs#1.by', 'boat'],
    ['legs#1.km', 80],
    ['days', [1, 2]],
    ['notes', {}],
  ]);
  expect(flattenDict([{ on: new Date(1) }, 2], BRACKETS)).toEqual({ '[0]/on': new Date(1), '[1]': 2 });
});

test.each([
  ['to.city', undefined, { city: 'Riga' }],
  ['to', undefined, { to: { city: 'Riga' } }],
  ['legs#0', undefined, { by: 'bus' }],
  ['days#1', undefined, 2],
  ['legs[1]/km', BRACKETS, { km: 80 }],
])('reconstructItem(%j)', (key, options, part) => expect(reconstructItem(key, TRIP, options)).toEqual(part));

test.each(['', 'top', 'to.', 'legs#2', 'legs#-1', 'legs.length', 'to.constructor', '__proto__'])(
  'there is nothing at %j',
  (key) => expect(() => reconstructItem(key, TRIP)).toThrow(PathError),
);

test('every flat key leads back to its value, even when names hold a separator', () => {
  const { record } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.nat(), tie('record'), fc.array(tie('record'), { maxLength: 2 })),
    record: fc.dictionary(fc.constantFrom('a', 'b', 'c.d', 'e#0', '__proto__'), tie('value'), {
      minKeys: 1,
      maxKeys: 3,
    }),
  }));
  fc.assert(
    fc.property(record, (data) => {
      for (const [key, value] of Object.entries(flattenDict(data))) {
        expect(Object.values(reconstructItem(key, data))).toEqual([value]);
      }
    }),
    SEEDED,
  );
});

test('__proto__ stays a key', () => {
  const data = JSON.parse('{"__proto__": [1]}');
  expect(JSON.stringify([flattenDict(data), reconstructItem('__proto__', data)])).toBe(
    JSON.stringify([data, data]),
  );
});

test('depth is no limit', () => {
  let data = { a: 1 };
  for (let level = 0; level < 100_000; level++) data = { a: data };
  const [key] = Object.keys(flattenDict(data));
  expect([key.length, reconstructItem(key, data)]).toEqual([200_001, { a: 1 }]);
});

test('a cycle and bad arguments are named', () => {
  const data = { list: [{}] };
  data.list[0].up = data;
  expect(() => flattenDict(data)).toThrow(new CycleError('the data contains itself at "list#0.up"'));
  expect(() => flattenDict('text')).toThrow(ArgumentError);
  expect(() => flattenDict({}, '/')).toThrow('{ fieldSeparator, listIndexIndicator }');
});
