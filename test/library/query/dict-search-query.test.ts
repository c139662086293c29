import { ArgumentError, CycleError, DictSearchQuery, flattenDict, QueryError, translate } from 'draversal';
import { isInt, isListOf, isPartialDict, isStr } from 'draversal/match';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rounds } from '../../rounds.js';
import { SEEDED } from '../traversal/trees.js';

const SHOP = {
  name: 'Corner',
  open: true,
  fax: null,
  since: new Date(1000),
  tags: ['tea', 'jam'],
  site: { city: 'Oulu', floor: 0 },
  goods: [
    { name: 'tea', price: 4.5 },
    { name: 'jam', price: 3, code: '10' },
  ],
};
const keys = (query, options, data = SHOP) =>
  Object.keys(new DictSearchQuery(query, options).execute(data)).join(' ');

describe('operators', () => {
  test.each([
    [{ name: 'Corner' }, 'name'],
    [{ site$eq: { floor: 0, city: 'Oulu' } }, 'site'],
    [{ tags: ['jam', 'tea'] }, ''],
    [{ 'site.floor': false }, ''],
    [{ '*.name$ne': 'tea' }, 'goods#1.name'],
    [{ absent$ne: 1 }, ''],
    [{ '*$gt': 3 }, 'goods#0.price'],
    [{ '*$ge': 3 }, 'goods#0.price goods#1.price'],
    [{ '*$lt': 3 }, 'site.floor'],
    [{ '*$le': 3 }, 'site.floor goods#1.price'],
    [{ '*$lt': 'D' }, 'name goods#1.code'],
    [{ '*$gt': new Date(0) }, 'since'],
    [{ '*$contains': 'tea' }, 'tags goods#0.name'],
    [{ site$contains: 'city' }, 'site'],
    [{ '*$contains': 1 }, ''],
    [{ '*$in': [3, null, ['tea', 'jam']] }, 'fax tags goods#1.price'],
    [{ '*$in': new Set(['Oulu']) }, 'site.city'],
    [{ '*$in': 'teapot' }, 'goods#0.name'],
    [{ tags$is: SHOP.tags }, 'tags'],
    [{ tags$is: [...SHOP.tags] }, ''],
    [{ fax$exists: true }, 'fax'],
    [{ name$exists: true, absent$exists: false }, 'name'],
    [{ name$exists: true, fax$exists: false }, ''],
    [{ '*$regex': 'o' }, ''],
    [{ '*$regex': '(?i)o' }, 'site.city'],
    [{ '*$regex': /[tj]/g }, 'goods#0.name goods#1.name'],
    [{ '*.price$func': (flat, key) => flat[key] > flat['goods#1.price'] }, 'goods#0.price'],
  ])('%j matches "%s"', (query, found) => expect(keys(query)).toBe(found));

  test.each([
    ['string str', 'name site.city goods#0.name goods#1.name goods#1.code'],
    ['number', 'site.floor goods#0.price goods#1.price'],
    ['integer int', 'site.floor goods#1.price'],
    ['float', 'goods#0.price'],
    ['boolean bool', 'open'],
    ['null NoneType', 'fax'],
    ['array list', 'tags goods'],
    ['object dict', 'site goods#0 goods#1'],
  ])('the types %s', (types, found) => {
    for (const type of types.split(' ')) expect(keys({ '*$type': type })).toBe(found);
  });

  test.each([
    [{ '*.price': isInt }, 'goods#1.price'],
    [{ '*.price$ne': isInt }, 'goods#0.price'],
    [{ '*.price$in': [isInt, 4.5] }, 'goods#0.price goods#1.price'],
    [{ '*': isListOf(isStr) }, 'tags'],
    [{ 'goods#?': isPartialDict({ code: isStr }) }, 'goods#1'],
    [{ goods$contains: { name: isStr, price: 4.5 } }, 'goods'],
  ])('matchers are values: %#', (query, found) => expect(keys(query)).toBe(found));
});

describe('keys', () => {
  test.each([
    [{ 'tags#1': 'jam' }, {}, 'tags#1'],
    [{ 'tags#*$ne': 'jam' }, {}, 'tags#0'],
    [{ 'goods#[!0].name$exists': true }, {}, 'goods#1.name'],
    [{ 'goods#?.name$exists': true }, { supportWildcards: false }, ''],
    [{ '/s.te/$exists': true }, {}, 'site.city site.floor'],
    [{ '/city/$exists': true }, {}, ''],
    [{ '/.*city$/': 'Oulu' }, {}, 'site.city'],
    [{ '/site/$exists': true }, { supportRegex: false }, ''],
    [
      { 'goods[1]/price__lt': 4 },
      { fieldSeparator: '/', listIndexIndicator: '[%s]', operatorSeparator: '__' },
      'goods[1]/price',
    ],
    [{ name: 'Corner', open: false }, {}, ''],
    [{}, {}, ''],
  ])('%j with %j matches "%s"', (query, options, found) => expect(keys(query, options)).toBe(found));

  test('names may hold the special characters', () => {
    const data = { $id: 1, a: { $ref: 1 }, us$: 1, '*': 1, '/x/': 1 };
    expect(keys({ $id: 1, 'a.$ref': 1, us$$eq: 1, '[*]': 1 }, {}, data)).toBe('$id a.$ref us$ *');
    expect(keys({ '*': 1, '/x/': 1 }, { supportWildcards: false, supportRegex: false }, data)).toBe('* /x/');
  });

  test('execute takes separators for one call, and reconstructItem uses those of the query', () => {
    const query = new DictSearchQuery({ '*city': 'Oulu' }, { fieldSeparator: ':' });
    expect(query.execute(SHOP, { fieldSeparator: '/' })).toEqual({ 'site/city': 'Oulu' });
    expect(query.execute(SHOP)).toEqual({ 'site:city': 'Oulu' });
    expect(query.reconstructItem('site:city', SHOP)).toEqual({ city: 'Oulu' });
  });

  test('inherited names are absent, and own ones are data', () => {
    expect(keys({ constructor$exists: true })).toBe('');
    expect(keys({ '*': 1 }, {}, JSON.parse('{"__proto__": 1}'))).toBe('__proto__');
  });

  test('a wildcard picks the flat keys that its translation does', () => {
    const pattern = fc.string({ unit: fc.constantFrom(...'ab.**?[]!-'), maxLength: 5 });
    const name = fc.constantFrom('a', 'b', 'ab', '-', '!');
    const data = fc.dictionary(name, fc.oneof(fc.nat(), fc.dictionary(name, fc.nat())));
    fc.assert(
      fc.property(pattern, data, (pattern, data) => {
        const wanted = Object.keys(flattenDict(data)).filter((key) => translate(`?${pattern}`).test(key));
        expect(keys({ [`?${pattern}$exists`]: true }, {}, data)).toBe(wanted.join(' '));
      }),
      { ...SEEDED, numRuns: rounds(1000) },
    );
  });

  test.each([
    ['a*', 'a.b\nc', 'ba'],
    ['a?', 'a😀', 'a'],
    ['[a-c]', 'b', '-'],
    ['[!a-c]', '-', 'b'],
    ['[]]', ']', '[]]'],
    ['a.(b[', 'a.(b[', 'ax(b['],
  ])('translate(%j) takes %j and not %j', (pattern, yes, no) => {
    expect([translate(pattern).test(yes), translate(pattern).test(no)]).toEqual([true, false]);
  });

  test('many stars do not backtrack', () => {
    expect(keys({ [`${'*a'.repeat(40)}b`]: 1 }, {}, { ['a'.repeat(500)]: 1 })).toBe('');
  });
});

describe('bad input', () => {
  test.each([
    [{ a$gte: 1 }, 'in the query key "a$gte": unknown operator "gte"'],
    [{ a$constructor: 1 }, 'unknown operator "constructor"'],
    [{ a$type: 'strnig' }, 'did you mean "string"?'],
    [{ a$gt: null }, 'takes a number, a string or a Date, not null'],
    [{ a$in: 3 }, 'not 3'],
    [{ a$exists: 'yes' }, 'true or false'],
    [{ a$func: 1 }, 'a function'],
    [{ a$regex: '(' }, 'Invalid regular expression'],
    [{ '/(/': 1 }, 'in the query key "/(/"'],
  ])('%j is refused at once', (query, words) => {
    expect(() => new DictSearchQuery(query)).toThrow(QueryError);
    expect(() => new DictSearchQuery(query)).toThrow(words);
  });

  test.each([
    () => new DictSearchQuery('a'),
    () => new DictSearchQuery({}, { wildcards: false }),
    () => new DictSearchQuery({}, { operatorSeparator: '' }),
    () => new DictSearchQuery({}, { listIndexIndicator: '#' }),
    () => new DictSearchQuery().execute(null),
    () => translate(1),
  ])('%s is refused', (call) => expect(call).toThrow(ArgumentError));

  test('a cycle is an error only for a key that would go round it', () => {
    const data = { n: 1 };
    data.self = data;
    expect(keys({ n: 1 }, {}, data)).toBe('n');
    expect(() => keys({ '*': 1 }, {}, data)).toThrow(CycleError);
  });
});

test('a caller adds operators, or replaces one, for that query alone', () => {
  const operators = { divides: (value, operand) => operand % value === 0, eq: (a, b) => String(a) === b };
  const data = { a: 4, b: { c: 5, d: 6 } };
  expect(new DictSearchQuery({ '*$divides': 12 }, { operators }).execute(data)).toEqual({ a: 4, 'b.d': 6 });
  expect(new DictSearchQuery({ 'b/c': '5' }, { operators }).execute(data, { fieldSeparator: '/' })).toEqual({
    'b/c': 5,
  });
  expect(() => new DictSearchQuery({ a$divide: 1 }, { operators })).toThrow('did you mean "divides"?');
  expect(() => new DictSearchQuery({ a$divides: 1 })).toThrow('unknown operator');
  expect(() => new DictSearchQuery({}, { operators: { a: 1 } })).toThrow('an object of functions');
});
