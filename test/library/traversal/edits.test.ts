import { ArgumentError, CycleError, DictTraversal, DraversalError, PathError, QueryError } from 'draversal';
import { describe, expect, test } from 'vitest';
import { at, FIELDS, house, item, names, traverse } from './trees.js';

const X = () => item('X');
const sketch = ({ name, kids }) => (kids ? `${name}(${kids.map(sketch).join(' ')})` : name);

describe('edits count from the current item', () => {
  test.each([
    ['addChild', [X()], 'floor(bath study(desk) X)'],
    ['addChild', [X(), 0], 'floor(bath(X) study(desk))'],
    ['addChild', [X(), [-1, 0]], 'floor(bath study(desk(X)))'],
    ['insertChild', [0, X()], 'floor(X bath study(desk))'],
    ['insertChild', [-1, X()], 'floor(bath X study(desk))'],
    ['insertChild', [9, X()], 'floor(bath study(desk) X)'],
    ['insertChild', [[0, 0], X()], 'floor(bath(X) study(desk))'],
    ['replaceChild', [-1, X()], 'floor(bath X)'],
    ['replaceChild', [[1, 0], X()], 'floor(bath study(X))'],
    ['delete', [0], 'floor(study(desk))'],
    ['delete', [[1, -1]], 'floor(bath study())'],
    ['delete', ['kids'], 'floor'],
    ['deleteSlice', [1], 'floor(bath)'],
    ['deleteSlice', [0, -1], 'floor(study(desk))'],
    ['deleteSlice', [], 'floor()'],
    ['deleteSlice', [2, 1], 'floor(bath study(desk))'],
    ['modify', ['name', 'level'], 'level(bath study(desk))'],
    ['modify', [{ name: 'level', kids: [X()] }], 'level(X)'],
  ])('%s(...%j) gives %s', (edit, args, after) => {
    const t = at('floor');
    expect(t[edit](...args)).toBe(t);
    expect(sketch(t.data)).toBe(`house(attic ${after} yard(shed))`);
    expect(t.current).toBe(t.data.kids[1]);
  });

  test('the data and the item are the very objects given', () => {
    const [data, child] = [{ kids: null }, X()];
    expect(traverse(data).addChild(child).data).toBe(data);
    expect(data.kids[0]).toBe(child);
  });
});

describe('the cursor on study, after an edit from elsewhere', () => {
  test.each([
    ['a sibling is put before it', (t) => t.insertChild([1, 0], X()), 'study', [1, 2]],
    ['an ancestor shifts', (t) => t.delete(0), 'study', [0, 1]],
    ['it is deleted', (t) => t.delete([1, 1]), 'floor', [1]],
    ['an ancestor is replaced', (t) => t.replaceChild(1, X()), 'house', []],
    ['the children field is set', (t) => t.modify({ kids: [X()] }), 'house', []],
    ['the children field is deleted', (t) => t.delete('kids'), 'house', []],
    ['its list is reversed by hand', (t) => t.data.kids[1].kids.reverse(), 'study', [1, 0]],
    ['an ancestor is removed by hand', (t) => t.data.kids.splice(1, 1), 'house', []],
  ])('%s', (_, edit, name, path) => {
    const t = at('study');
    edit(traverse(t.data));
    expect([t.current.name, t.path]).toEqual([name, path]);
  });

  test.each([(t) => t.delete(1), (t) => t.modify('kids', []), (t) => t.delete('kids')])(
    'a step does not go on in a subtree that was removed by %s',
    (edit) => {
      const t = at('study');
      edit(traverse(t.data));
      expect(t.next()).toBe(t.data.kids?.[0]);
    },
  );
});

describe('bad input names itself and changes nothing', () => {
  test.each([
    [(t) => t.setPathAsCurrent([1, 5]), PathError, 'no item at [1, 5] from the root'],
    [(t) => t.setPathAsCurrent('1.0'), PathError, '"1.0"'],
    [(t) => t.getItemByPath([0.5]), PathError, '[0.5]'],
    [(t) => t.get(NaN), PathError, 'NaN'],
    [(t) => t.get(), PathError, 'undefined'],
    [(t) => t.slice('1'), PathError, '"1"'],
    [(t) => t.deleteSlice(0, 1n), PathError, '1n'],
    [(t) => t.delete(2), PathError, '[2] from the current item'],
    [(t) => t.delete([]), PathError, 'the path []'],
    [(t) => t.delete('toString'), PathError, 'no field "toString"'],
    [(t) => t.addChild(X(), [0, 0]), PathError, '[0, 0]'],
    [(t) => t.insertChild([4, 0], X()), PathError, '[4]'],
    [(t) => t.replaceChild(-3, X()), PathError, '[-3]'],
    [(t) => t.addChild('X'), ArgumentError, 'an item must be an object, not "X"'],
    [(t) => t.replaceChild(0, [X()]), ArgumentError, 'an item must be an object'],
    [(t) => t.addChild(t.current), CycleError, 'below itself'],
    [(t) => t.insertChild([1, 0], item('wrap', t.data)), CycleError, 'below itself'],
    [(t) => t.modify({ name: 'new', kids: [t.data] }), CycleError, 'below itself'],
    [(t) => t.modify({ name: 'new', kids: 3 }), ArgumentError, '"kids" must be an array, not 3'],
    [(t) => t.modify(null), ArgumentError, 'not null'],
    [(t) => t.peekNext(0), ArgumentError, 'steps must be a positive integer, not 0'],
    [(t) => t.peekPrev(Infinity), ArgumentError, 'Infinity'],
    [(t) => t.moveToNextItem(true), ArgumentError, '{ siblingOnly }, not true'],
    [(t) => t.moveToPrevItem({ sibling_only: true }), ArgumentError, 'did you mean "siblingOnly"?'],
    [(t) => t.countChildren({ siblingOnly: 1 }), ArgumentError, 'siblingOnly must be true or false'],
    [(t) => t.visualize('name'), ArgumentError, '{ labelField, fromRoot }'],
    [(t) => t.inverted(), ArgumentError, 'fn must be a function'],
    [(t) => t.newRoot(() => 1, { merged: true }), ArgumentError, '"merged"'],
    [(t) => t.search({ name: 'bath' }), ArgumentError, 'a DictSearchQuery'],
    [(t) => t.findPaths('name', [null]), ArgumentError, 'a label'],
    [(t) => t.where('name'), ArgumentError, 'conditions'],
    [(t) => t.where({ name$like: 'b' }), QueryError, 'unknown operator "like"'],
    [() => new DictTraversal([], FIELDS), ArgumentError, 'data must be an object'],
    [() => new DictTraversal({}), ArgumentError, 'childrenField must be a string'],
    [() => new DictTraversal({}, { childrenField: 'kids' }).search('a'), ArgumentError, 'labelField'],
  ])('%s', (call, kind, words) => {
    const t = at('floor');
    expect(() => call(t)).toThrow(kind);
    expect(() => call(t)).toThrow(DraversalError);
    expect(() => call(t)).toThrow(words);
    expect([t.data, t.path]).toStrictEqual([house(), [1]]);
  });

  test('frozen data can be read and not edited', () => {
    const t = traverse(Object.freeze({ name: 'top', kids: Object.freeze([Object.freeze(X())]) }));
    expect(names(t)).toBe('top X');
    for (const edit of [() => t.addChild(X()), () => t.addChild(X(), 0), () => t.delete('name')]) {
      expect(edit).toThrow(/frozen/);
    }
  });

  test('modify sets all fields or none', () => {
    const t = traverse(Object.seal({ name: 'top' }));
    expect(() => t.modify({ name: 'new', extra: 1 })).toThrow('"extra" cannot be changed');
    expect(t.data).toEqual({ name: 'top' });
  });

  test('a children field that holds something else is not overwritten', () => {
    expect(() => traverse({ kids: 'none' }).addChild(X())).toThrow('must be an array, not "none"');
  });
});

describe.each(['__proto__', 'constructor', 'toString'])('%s is ordinary data', (key) => {
  const json = (text) => text.replaceAll('KEY', key);

  test('as a field', () => {
    const t = traverse({ kids: [{}] });
    expect([t.get(key), t.where({ [`${key}$exists`]: true })]).toEqual([undefined, []]);
    t.modify(key, { polluted: 1 });
    expect(JSON.stringify(t)).toBe(json('{"kids":[{}],"KEY":{"polluted":1}}'));
    expect(t.newRoot(JSON.stringify)).toBe(JSON.stringify(t));
    expect(t.where({ [`${key}.polluted`]: 1 })).toHaveLength(1);
    expect(JSON.stringify(t.first().getParentItem())).toBe(json('{"KEY":{"polluted":1}}'));
    expect([t.data.polluted, {}.polluted]).toEqual([undefined, undefined]);
    expect(JSON.stringify(t.root().delete(key))).toBe('{"kids":[{}]}');
  });

  test('as the children field', () => {
    const t = new DictTraversal({}, { childrenField: key }).addChild({ n: 1 });
    expect([JSON.stringify(t), t.countChildren()]).toEqual([json('{"KEY":[{"n":1}]}'), 1]);
  });

  test('as the label field', () => {
    const t = traverse(JSON.parse(json('{"KEY":"top","kids":[{}]}')));
    expect(t.prettyPrint({ labelField: key })).toBe('top\n  {}');
  });
});
