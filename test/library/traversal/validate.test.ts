import { ArgumentError, validateData, ValidationError } from 'draversal';
import { isDict, isInt, isListOf, isStr, optional } from 'draversal/match';
import { expect, test } from 'vitest';
import { FIELDS, house, item } from './trees.js';

function faultOf(...args) {
  try {
    return validateData(...args);
  } catch (error) {
    if (error instanceof ValidationError) return error;
    throw error;
  }
}

test('a good outline passes, also with one object in two places', () => {
  const shared = item('a', item('b'));
  expect(faultOf(house(), 'kids', 'name')).toBeUndefined();
  expect(faultOf({ name: 'alone' }, FIELDS)).toBeUndefined();
  expect(faultOf(item('top', shared, item('c', shared)), 'kids')).toBeUndefined();
});

test.each([
  [null, undefined, [], 'at the root: an item must be an object, not null'],
  [[], undefined, [], 'at the root: an item must be an object, not an array'],
  [{}, undefined, [], 'at the root: an item must have at least one field'],
  [{ name: 'a' }, undefined, [], 'at the root: the root has no children field "kids"'],
  [{ kids: [] }, 'name', [], 'at the root: the item has no label field "name"'],
  [{ kids: [] }, 'constructor', [], 'at the root: the item has no label field "constructor"'],
  [item('a', item('b', { id: 1 }), {}), 'name', [0, 0], 'at [0, 0]: the item has no label field "name"'],
  [item('a', item('b'), 'c'), 'name', [1], 'at [1]: an item must be an object, not a string'],
  [
    item('a', { kids: {} }),
    undefined,
    [0],
    'at [0]: the children field "kids" must be an array, not an object',
  ],
])('%j with label %s', (data, labelField, path, message) => {
  expect(faultOf(data, 'kids', labelField)).toMatchObject({ path, message });
});

test('a cycle is reported where it first closes', () => {
  const data = house();
  data.kids[1].kids[1].kids.push(data.kids[1]);
  expect(faultOf(data, FIELDS)).toMatchObject({ path: [1, 1, 1], reason: expect.stringContaining('cycle') });
});

test('a shape of fields holds for every item and leaves other fields free', () => {
  const options = { ...FIELDS, shape: { name: isStr, sizes: optional(isListOf(isInt)) } };
  const data = { ...house(), extra: true };
  expect(faultOf(data, options)).toBeUndefined();
  data.kids[2].kids[0].sizes = [1, 'two'];
  expect(faultOf(data, options)).toMatchObject({
    path: [2, 0],
    fieldPath: ['sizes', 1],
    message: 'at [2, 0], field "sizes.1": expected isInt, got "two"',
  });
  expect(faultOf(house(), { ...FIELDS, shape: { id: isInt } })).toMatchObject({ fieldPath: ['id'] });
});

test('a matcher as the shape sees each item without its children', () => {
  const options = { ...FIELDS, shape: isDict({ name: isStr }) };
  const data = house();
  expect(faultOf(data, options)).toBeUndefined();
  data.kids[0].extra = 1;
  expect(faultOf(data, options).path).toEqual([0]);
});

test.each([[undefined], [null], [{ labelField: 'name' }], [{ ...FIELDS, shape: 1 }], [{ children: 'kids' }]])(
  'the options %j are refused',
  (options) => expect(() => validateData(house(), options)).toThrow(ArgumentError),
);
