import { ArgumentError, CycleError, PathError } from 'draversal';
import { buildSections, Section } from 'draversal/sections';
import { describe, expect, test } from 'vitest';
import { nameForms } from '../../../src/library/sections/inflection.js';
import { FIELDS } from '../traversal/trees.js';

const band = (options) =>
  new Section(
    {
      name: 'band',
      city: 'Tartu',
      kids: [
        { name: 'brass', fee: 30, kids: [{ name: 'horn', fee: 10, city: 'Riga' }] },
        {
          name: 'strings',
          kids: [{ name: 'viola', fees: 8 }, { name: 'cello', fee: null }, { name: 'harp' }],
        },
      ],
    },
    { ...FIELDS, ...options },
  );

describe('gather', () => {
  test("takes the item's own value, else those of the nearest descendants, in either number", () => {
    expect([band().gather('city'), band().gather('cities')]).toEqual(['Tartu', 'Tartu']);
    expect(band().gather('fee')).toEqual([30, 8, null]);
    expect(band().gather('fees')).toEqual([30, 8, null]);
  });

  test('prefers the very name, and never takes the children for a value', () => {
    const top = new Section({ tag: 1, tags: 2, kids: [{ kid: 3 }] }, FIELDS);
    expect([top.gather('tag'), top.gather('tags'), top.gather('kids')]).toEqual([1, 2, 3]);
  });

  test('gives the form that is asked for', () => {
    const top = band();
    expect(top.gather('city', { as: 'list' })).toEqual(['Tartu']);
    const fees = top.gather('fee', { as: 'iterator' });
    expect([fees.next().value, [...fees]]).toEqual([30, [8, null]]);
    expect(Object.fromEntries(top.gather('fee', { as: 'byName' }))).toEqual({
      brass: 30,
      viola: 8,
      cello: null,
    });
    expect(top.gather('fee', { as: 'bySection' }).get(top.at('strings', 'viola'))).toBe(8);
    expect(top.at('brass').gather('fees', { as: 'self' })).toBe(30);
  });

  test('the outline can make a list the usual form', () => {
    const brass = band({ gatherAs: 'list' }).at('brass');
    expect([brass.gather('fee'), brass.gather('fee', { as: 'auto' })]).toEqual([[30], 30]);
  });

  test('with no value gives the default or throws', () => {
    expect(band().gather('fee', { as: 'self', default: 0 })).toBe(0);
    expect(band().gather('age', { default: undefined })).toBeUndefined();
    expect(() => band().withoutChildren().gather('fee')).toThrow(PathError);
    expect(() => band().gather('constructor')).toThrow('found no field "constructor"');
  });

  test('works from children, leaves, descendants and any list', () => {
    const top = band();
    expect(top.children.gather('city')).toBe('Riga');
    expect(top.children.gather('names')).toEqual(['brass', 'strings']);
    expect(top.leaves.gather('fee')).toEqual([10, 8, null]);
    expect(top.descendants.gather('fee')).toEqual([30, 10, 8, null]);
    expect(Section.list([top.at('strings'), top.at('brass')]).gather('fee')).toEqual([8, null, 30]);
  });

  test('refuses an unknown form, and a map that would lose a value', () => {
    expect(() => band().gather('fee', { as: 'dict' })).toThrow('as must be one of');
    expect(() => buildSections(['a', 'a'], { n: [1, 2] }).gather('n', { as: 'byName' })).toThrow('bySection');
  });

  test.each([
    'price prices',
    'box boxes',
    'city cities',
    'day days',
    'status statuses',
    'person people',
    'leaf leaves',
    'analysis analyses',
    'dueDate dueDates',
    'sub_index sub_indices',
    'userID userIDs',
    'URL URLS',
  ])('%s are one field', (pair) => {
    const [one, many] = pair.split(' ');
    expect(nameForms(one)).toContain(many);
    expect(nameForms(many)).toContain(one);
  });

  test('lookalikes are not', () => {
    expect([nameForms('news'), nameForms('42'), nameForms('')]).toEqual([['news'], ['42'], ['']]);
    expect(nameForms('http')).not.toContain('https');
  });
});

describe('assign', () => {
  test("spreads lists level by level, in each item's own spelling", () => {
    const top = band().assign('fees', [1, [2, undefined, [3, 4]]]);
    expect(top.descendants.gather('fee')).toEqual([1, 10, 2, null, [3, 4]]);
    expect(top.at('strings').data.kids.map(Object.keys).join(' ')).toBe('name,fees name,fee name,fee');
  });

  test('sets anything else, or a list that is not to be spread, on the item itself', () => {
    const top = band().assign('year', 1999).assign('tags', ['a', 'b'], { spread: false });
    expect(top.data).toMatchObject({ year: 1999, tags: ['a', 'b'] });
  });

  test('keeps __proto__ as data', () => {
    const top = buildSections(['a']).assign('__proto__', [{ x: 1 }]);
    expect(JSON.stringify(top.at('a'))).toBe('{"name":"a","__proto__":{"x":1}}');
  });

  test('sets nothing if a list is of the wrong length', () => {
    const top = band();
    expect(() => top.assign('fee', [1, [2]])).toThrow(
      'cannot spread 1 value of "fee" over 3 children at [1]',
    );
    expect(() => top.assign('kids', [])).toThrow(ArgumentError);
    expect(top.data).toEqual(band().data);
  });
});

describe('buildSections', () => {
  test('makes plain objects from names and parallel lists', () => {
    const top = buildSections(
      { week: [{ work: ['mon', 'tue'] }, 'sun'] },
      { hours: [[8, 6], 0], year: 2030 },
    );
    expect(top.data).toStrictEqual({
      name: 'week',
      year: 2030,
      children: [
        {
          name: 'work',
          children: [
            { name: 'mon', hours: 8 },
            { name: 'tue', hours: 6 },
          ],
        },
        { name: 'sun', hours: 0 },
      ],
    });
  });

  test('a bare list has no name, and the fields can be chosen', () => {
    const top = buildSections([['a']], {}, { childrenField: 'parts', labelField: 'id' });
    expect(top.data).toStrictEqual({ parts: [{ parts: [{ id: 'a' }] }] });
  });

  test('names what it cannot read', () => {
    const loop = [];
    loop.push(loop);
    expect(() => buildSections(['a', { b: [], c: [] }])).toThrow('the names at [1]');
    expect(() => buildSections(loop)).toThrow(CycleError);
  });
});

test('plurals can be turned off, for one call or for the outline', () => {
  const FIELDS = { childrenField: 'kids', labelField: 'name' };
  const once = new Section({ tag: 'li' }, FIELDS);
  expect(once.gather('tags', { plurals: false, default: 0 })).toBe(0);
  expect(once.assign('tags', ['a'], { plurals: false }).data).toEqual({ tag: 'li', tags: ['a'] });
  const always = new Section({ tag: 'li' }, { ...FIELDS, plurals: false });
  expect(() => always.gather('tags')).toThrow('found no field "tags"; pass a default');
  expect(always.gather('tags', { plurals: true })).toBe('li');
  expect(always.assign('tags', ['a']).data).toEqual({ tag: 'li', tags: ['a'] });
});

test('byName can be the usual form', () => {
  const pair = buildSections(['a', 'b'], { x: [1, 2] }, { gatherAs: 'byName' });
  expect(Object.fromEntries(pair.gather('x'))).toEqual({ a: 1, b: 2 });
});

test('with no names, the lists give the shape', () => {
  expect(buildSections(null, { x: [1, 2], y: [[3, 4], 5], z: 6 }).data).toStrictEqual({
    z: 6,
    children: [
      { x: 1, children: [{ y: 3 }, { y: 4 }] },
      { x: 2, y: 5 },
    ],
  });
  expect(buildSections([], { x: [1, 2] }).data).toEqual({ children: [], x: [1, 2] });
  expect(() => buildSections(null, { x: [1, 2], y: [1] })).toThrow('cannot spread 1 value of "y" over 2');
  const loop = [];
  loop.push(loop);
  expect(() => buildSections(null, { loop })).toThrow('the lists contain themselves');
});
