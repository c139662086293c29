import { DictSearchQuery } from 'draversal';
import { contains, isInt, isPartialDict, isPositive, isStr } from 'draversal/match';
import { describe, expect, test } from 'vitest';
import { at, hits, item, traverse } from './trees.js';

const chores = () =>
  traverse({
    kids: [
      { name: 'wash', done: true, rank: 3, tags: ['wet'], who: { name: 'Ida', age: 9 } },
      { name: 'cook', done: false, rank: 2, kids: [{ name: 'peel', done: false, rank: '9' }] },
    ],
    name: 'week',
    done: false,
  });

describe('search by label', () => {
  test.each([
    ['house', 'S', 'study@1.1 desk@1.1.0 shed@2.0'],
    ['study', 's', 'desk@1.1.0'],
    ['house', '.', ''],
    ['house', /^s/, 'study@1.1 shed@2.0'],
    ['house', /d/g, 'study@1.1 desk@1.1.0 yard@2 shed@2.0'],
    ['house', /S/, ''],
  ])('below %s, %s finds "%s"', (from, query, found) => {
    expect(hits(at(from).search(query))).toBe(found);
  });

  test('reads a number as text, and passes over a missing label', () => {
    expect(hits(chores().search('2', 'rank'))).toBe('cook@1');
    expect(traverse(item('top', {}, item(null))).search('')).toEqual([]);
  });
});

describe('search by query', () => {
  test.each([
    [{ '*done': false }, 'week@ cook@1 peel@1.0'],
    [{ done: false }, 'week@'],
    [{ '*.who.age$lt': 10 }, 'wash@0'],
    [{ '*name$regex': 'w|I' }, 'week@ wash@0'],
    [{ '*rank': 3, '*name': 'peel' }, 'wash@0 peel@1.0'],
    [{ '*rank': 3, '*name': 'none' }, ''],
    [{ '*rank': isPositive.and(isInt) }, 'wash@0 cook@1'],
  ])('%j finds "%s"', (query, found) => {
    expect(hits(chores().search(new DictSearchQuery(query)))).toBe(found);
  });

  test('starts at the current item, with the separators of the query', () => {
    const query = new DictSearchQuery(
      { 'kids<0>/rank': '9' },
      { fieldSeparator: '/', listIndexIndicator: '<%s>' },
    );
    expect(hits(chores().setPathAsCurrent([1]).search(query))).toBe('peel@1.0');
  });
});

describe('where', () => {
  test.each([
    [{ done: false }, 'week@ cook@1 peel@1.0'],
    [{ done: false, rank$ge: 2 }, 'cook@1'],
    [{ done: true, name: 'cook' }, ''],
    [{ rank$exists: false }, 'week@'],
    [{ kids$exists: true }, 'week@ cook@1'],
    [{ 'who.name': 'Ida' }, 'wash@0'],
    [{ '*': 'peel' }, 'peel@1.0'],
    [{ done: true, 'tags#0': 'wet' }, 'wash@0'],
    [{ done: false, 'tags#0': 'wet' }, ''],
    [{ constructor$exists: true }, ''],
    [{ rank$func: (flat: Record<string, unknown>) => flat['who.age'] === 9 }, 'wash@0'],
    [{}, 'week@ wash@0 cook@1 peel@1.0'],
    [{ rank: isStr }, 'peel@1.0'],
    [{ rank$ne: isStr }, 'wash@0 cook@1'],
    [{ tags: contains('wet'), who: isPartialDict({ age: isInt }) }, 'wash@0'],
    [{ who: { name: isStr, age: 9 } }, 'wash@0'],
  ])('%j finds "%s"', (conditions, found) => {
    expect(hits(chores().where(conditions))).toBe(found);
  });

  test('looks at the current item and below', () => {
    expect(hits(chores().setPathAsCurrent([1]).where({ done: false }))).toBe('cook@1 peel@1.0');
  });

  test('is not troubled by a link back to the parent', () => {
    const t = chores();
    t.data.kids[0].up = t.data;
    expect(hits(t.where({ 'up.name': 'week' }))).toBe('wash@0');
  });
});

describe('findPaths', () => {
  test('follows every branch when labels repeat', () => {
    const t = traverse(item('top', item('a', item('x')), item('b'), item('a', item('x'), item('x'))));
    expect(hits(t.findPaths('name', ['a', 'x']))).toBe('x@0.0 x@2.0 x@2.1');
  });

  test('takes whole labels, one a level, from the current item', () => {
    const t = at('floor');
    const found = ['study', 'stud', 'desk', []].map((labels) => hits(t.findPaths('name', labels)));
    expect(found).toEqual(['study@1.1', '', '', '']);
  });
});
