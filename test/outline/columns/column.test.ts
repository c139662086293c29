import fc from 'fast-check';
import { expect, it } from 'vitest';
import { columnsText, parseColumns, TOTAL_NAMES } from '../../../src/outline/columns/column.js';
import { rounds } from '../../rounds.js';

it.each([
  ['done, sum( hours )', [{ field: 'done' }, { field: 'hours', total: 'sum' }]],
  ['Weight (kg),max(Weight (kg))', [{ field: 'Weight (kg)' }, { field: 'Weight (kg)', total: 'max' }]],
  ['"count(*)",sum("count(*)")', [{ field: 'count(*)' }, { field: 'count(*)', total: 'sum' }]],
  ['a\\,b," c"', [{ field: 'a,b' }, { field: ' c' }]],
  ['', []],
])('reads %j', (text, columns) => {
  expect(parseColumns(text)).toEqual(columns);
});

it.each(['a,,b', 'a,', 'sum()', 'a, '])('refuses %j', (text) => {
  expect(() => parseColumns(text)).toThrow('lacks a field name');
});

it('writes any columns so that they are read back', () => {
  const field = fc.string({ unit: fc.constantFrom(...'a ,\\"()\n', 'sum(', 'é'), maxLength: 5 });
  const column = fc.record({ field, total: fc.constantFrom(undefined, ...TOTAL_NAMES) });
  const property = fc.property(fc.array(column, { maxLength: 3 }), (columns) => {
    expect(parseColumns(columnsText(columns))).toEqual(columns);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(500) });
});
