import { ArgumentError, CycleError, DictSearchQuery, PathError, QueryError } from 'draversal';
import { isPartialDict, isStr } from 'draversal/match';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyTree, at, chain, hits, house, item, names, preorder, SEEDED, traverse } from './trees.js';

const shape = ({ name, kids }) => (kids?.length ? `${name}(${kids.map(shape).join(' ')})` : name);
const HOUSE = 'house(attic floor(bath study(desk)) yard(shed))';
const byName = (a, b) => a.name.localeCompare(b.name);

describe('move', () => {
  test.each([
    [[0], [1], undefined, 'house(floor(bath study(desk) attic) yard(shed))'],
    [[0], [2, 0], 0, 'house(floor(bath study(desk)) yard(shed(attic)))'],
    [[0], [], 1, 'house(floor(bath study(desk)) attic yard(shed))'],
    [[0], [], undefined, 'house(floor(bath study(desk)) yard(shed) attic)'],
    [[-1, 0], [], -2, 'house(attic floor(bath study(desk)) shed yard)'],
  ])('%j to %j at %j', (from, to, index, expected) => {
    expect(shape(at('desk').move(from, to, index).data)).toBe(expected);
  });

  test('the cursor goes with its item', () => {
    const t = at('desk').move([1], [2]);
    expect([t.current.name, t.path]).toEqual(['desk', [1, 1, 1, 0]]);
    expect(t.move([0], [1, 0]).path).toEqual([0, 1, 1, 0]);
  });

  test.each([
    [[1], [1, 1], 0, CycleError],
    [[0], [0], 0, CycleError],
    [[], [0], 0, PathError],
    [[0], [9], 0, PathError],
    [[0], [], 3, PathError],
    [[0], [2], 0.5, PathError],
    [undefined, [], 0, PathError],
  ])('%j to %j at %j is refused, and nothing changes', (from, to, index, error) => {
    const t = at('shed');
    expect(() => t.move(from, to, index)).toThrow(error);
    expect([shape(t.data), t.path]).toEqual([HOUSE, [2, 0]]);
  });

  test('agrees with moving the object by hand', () => {
    const property = fc.property(anyTree, fc.nat(), fc.nat(), fc.nat(), (data, a, b, c) => {
      const all = preorder(data);
      const [from, to, cursor] = [a, b, c].map((n) => all[n % all.length]);
      fc.pre(!preorder(from.item).some(({ item }) => item === to.item));
      const t = traverse(data).setPathAsCurrent(cursor.path).move(from.path, to.path);
      expect(to.item.kids.at(-1)).toBe(from.item);
      expect(preorder(data)).toHaveLength(all.length);
      expect(t.getItemByPath(t.path)).toBe(cursor.item);
    });
    fc.assert(property, SEEDED);
  });
});

describe('remove', () => {
  test('takes paths in any order, nested or repeated, or one alone', () => {
    const t = at('desk').remove([[0], [1, 1, 0], [2], [1, 1], [0]]);
    expect([shape(t.data), t.current.name]).toEqual(['house(floor(bath))', 'floor']);
    expect(shape(t.remove([]).remove([0, 0]).data)).toBe('house(floor)');
  });

  test('a hit stands for its item after others have shifted it', () => {
    const t = traverse(item('top', item('x'), item('x'), item('keep'), item('x')));
    const found = t.where({ name: 'x' });
    for (const hit of found) t.remove(hit);
    expect(shape(t.data)).toBe('top(keep)');
    expect(() => t.remove(found[0])).toThrow('the hit {"name": "x"}, once at [0], is not in this outline');
  });

  test('a deep hit counts only in its own outline', () => {
    const [t, other] = [traverse(chain(80)), traverse(chain(80))];
    const hit = t.find({ name: '70' });
    expect(() => other.remove(hit)).toThrow(PathError);
    t.move(t.find({ name: '60' }), []);
    expect(t.ancestors(hit)).toHaveLength(11);
    expect(t.remove(hit).countChildren()).toBe(69);
  });

  test('removes exactly the hits', () => {
    const pruned = (item) => ({ ...item, kids: item.kids?.filter(({ name }) => name !== 'a').map(pruned) });
    const property = fc.property(anyTree, (data) => {
      const [expected, t] = [pruned(data), traverse(data)];
      expect(t.remove(t.where({ name: 'a' })).data).toEqual(expected);
    });
    fc.assert(property, SEEDED);
  });
});

test.each([
  ['move', (t) => t.move([0], [2])],
  ['remove', (t) => t.remove([[0], [2, 0]])],
  ['remove with the root', (t) => t.remove([[0], []])],
  ['sort', (t) => t.sort((a, b) => byName(b, a))],
])('%s is whole or not at all', (_, edit) => {
  const t = traverse(house()).addChild(item('well'), [2]);
  Object.freeze(t.get(2).kids);
  expect(() => edit(t)).toThrow(/frozen|the root/);
  expect(shape(t.data)).toBe('house(attic floor(bath study(desk)) yard(shed well))');
});

test('sort orders every list, or one, and the cursor stays on its item', () => {
  const t = at('desk').sort((a, b) => byName(b, a));
  expect([shape(t.data), t.path]).toEqual(['house(yard(shed) floor(study(desk) bath) attic)', [1, 0, 0]]);
  expect(shape(t.sort(byName, []).data)).toBe('house(attic floor(study(desk) bath) yard(shed))');
  expect(() => t.sort((a, b) => a.name > b.name)).toThrow('compare must return a number');
});

describe('where and find', () => {
  test.each([
    [({ name }, { depth }) => depth > 1 && name.startsWith('s'), 'study@1.1 shed@2.0'],
    [(_, { parent, index }) => parent?.name === 'floor' && index === 0, 'bath@1.0'],
    [{ name: /^S/gi }, 'study@1.1 shed@2.0'],
    [{ name$ne: /[ao]/ }, 'study@1.1 desk@1.1.0 shed@2.0'],
    [{ name$contains: /tt/ }, 'attic@0'],
    [{ name$in: [/tt/, 'yard'] }, 'attic@0 yard@2'],
    [isPartialDict({ name: isStr({ regex: 'd.*' }) }), 'desk@1.1.0'],
  ])('%o', (selection, expected) => {
    expect(hits(at('house').where(selection))).toBe(expected);
    expect(hits([at('house').find(selection)])).toBe(expected.split(' ')[0]);
  });

  test('find starts at the current item, and stops at the first hit', () => {
    const seen = [];
    at('floor').find((item) => seen.push(item) === 2);
    expect(names(seen)).toBe('floor bath');
    expect(at('yard').find({ name: 'attic' })).toBeUndefined();
  });

  test.each([
    [{ name: (name) => name === 'attic' }, QueryError],
    [{ name$ne: String }, QueryError],
    [{ name: { $regex: 'a' } }, QueryError],
    [{ name: { gte: 'a' } }, QueryError],
    [{ $or: [{ name: 'attic' }] }, QueryError],
    [{ owner: { name: /a/ } }, QueryError],
    [{ size$gt: NaN }, QueryError],
    [async () => false, ArgumentError],
    [/attic/, ArgumentError],
    [new DictSearchQuery({ name: 'attic' }), ArgumentError],
  ])('%o cannot be meant', (selection, error) => {
    for (const method of ['where', 'find', 'filter'])
      expect(() => at('house')[method](selection)).toThrow(error);
  });

  test('such values are compared where the data holds their like', () => {
    const t = traverse({ name: 'a', run: String, token: { $type: 'color' }, rule: /x/, $or: 1 });
    expect(t.where({ run: String, token: { $type: 'color' }, rule: /x/, $or: 1 })).toHaveLength(1);
    expect([t.where({ run: Number }), t.where({ token: { $type: 'font' } })]).toEqual([[], []]);
  });
});

describe('filter and map', () => {
  test('filter keeps matches and their ancestors, and its edits stay its own', () => {
    const t = at('shed');
    const kept = t.filter(({ name }) => /^(study|yard)$/.test(name));
    expect(shape(kept.data)).toBe('house(floor(study) yard)');
    kept.last().modify('name', 'lawn').addChild(item('tree'));
    expect(t.data).toEqual(house());
    expect(t.filter(() => false).data).toEqual({ name: 'house', kids: [] });
    expect(t.filter(() => true).data).toStrictEqual(house());
  });

  test('map keeps the shape, also when it is given back the same items', () => {
    const t = at('shed');
    const mapped = t.map(({ name }, { path }) => ({ name: name[0] + path.join('') }));
    expect(shape(mapped.data)).toBe('h(a0 f1(b10 s11(d110)) y2(s20))');
    t.map((same) => same).remove([1, 0]);
    expect(t.data).toEqual(house());
    expect(() => t.map(({ name }) => name)).toThrow('must be an object, not "house"');
  });

  test('map can name other fields', () => {
    const options = { childrenField: 'parts', labelField: 'n' };
    const mapped = traverse(item('a', item('b'))).map((old) => ({ ...old, n: old.name.length }), options);
    expect(mapped.data).toStrictEqual({ name: 'a', n: 1, parts: [{ name: 'b', n: 1 }] });
    expect(mapped.prettyPrint()).toBe('1\n  1');
  });
});

test('fold goes from the leaves up, and ancestors from the parent up', () => {
  const t = at('desk');
  expect(t.fold(({ name }, below) => (below.length > 0 ? `${name}(${below.join(' ')})` : name))).toBe(HOUSE);
  expect([t.ancestors(), t.ancestors([0]), t.ancestors([])].map(names)).toEqual([
    'study floor house',
    'house',
    '',
  ]);
});

test.each([
  [
    {},
    '+house +attic -attic +floor +bath -bath +study +desk -desk -study -floor +yard +shed -shed -yard -house',
  ],
  [{ '+floor': 'skip' }, '+house +attic -attic +floor -floor +yard +shed -shed -yard -house'],
  [{ '+floor': 'stop' }, '+house +attic -attic +floor'],
  [{ '-attic': 'stop' }, '+house +attic -attic'],
])('visit with the answers %j', (answers, expected) => {
  const calls = [];
  const noting = (sign) => (item) => (calls.push(sign + item.name), answers[sign + item.name]);
  at('shed').visit({ enter: noting('+'), leave: noting('-') });
  expect(calls.join(' ')).toBe(expected);
});

test('a visitor may remove the item that it is at', () => {
  const t = traverse(item('top', item('x'), item('x'), item('a', item('x')), item('x')));
  t.visit({ leave: ({ name }, place) => name === 'x' && t.remove(place) });
  expect(shape(t.data)).toBe('top(a)');
});

test('a visitor is told the place, and a misspelt one is refused', () => {
  const places = [];
  at('house').visit({
    leave: (_, { item, parent, depth, path }) => places.push([item.name, parent?.name, depth, path]),
  });
  expect([places[2], places.at(-1)]).toEqual([
    ['desk', 'study', 3, [1, 1, 0]],
    ['house', undefined, 0, []],
  ]);
  expect(() => at('house').visit({ entr() {} })).toThrow('did you mean "enter"?');
  expect(() => at('house').visit(() => {})).toThrow(ArgumentError);
});

test('a cycle ends every one of them', () => {
  const t = traverse(house());
  t.get([1, 1]).kids.push(t.data);
  for (const call of ['filter', 'map', 'fold', 'where'])
    expect(() => t[call](() => ({}))).toThrow(CycleError);
  expect(() => t.visit({})).toThrow(CycleError);
  expect(() => t.sort(byName)).toThrow(CycleError);
});
