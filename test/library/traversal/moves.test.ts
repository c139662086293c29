import { inspect } from 'node:util';
import { demo } from 'draversal';
import { describe, expect, test } from 'vitest';
import { at, hits, house, item, names, traverse } from './trees.js';

const ORDER = 'house attic floor bath study desk yard shed';
const BACKWARDS = ORDER.split(' ').reverse().join(' ');
const siblingOnly = true;

describe('moves', () => {
  test.each([
    ['desk', 'root', undefined, 'house'],
    ['desk', 'first', undefined, 'attic'],
    ['house', 'last', undefined, 'shed'],
    ['floor', 'last', undefined, 'desk'],
    ['bath', 'last', undefined, 'bath'],
    ['floor', 'moveToNextItem', undefined, 'bath'],
    ['shed', 'moveToNextItem', undefined, 'house'],
    ['floor', 'moveToNextItem', { siblingOnly }, 'yard'],
    ['desk', 'moveToNextItem', { siblingOnly }, 'yard'],
    ['yard', 'moveToNextItem', { siblingOnly }, 'house'],
    ['house', 'moveToNextItem', { siblingOnly }, 'attic'],
    ['yard', 'moveToPrevItem', undefined, 'desk'],
    ['house', 'moveToPrevItem', undefined, 'shed'],
    ['yard', 'moveToPrevItem', { siblingOnly }, 'floor'],
    ['bath', 'moveToPrevItem', { siblingOnly }, 'floor'],
    ['house', 'moveToPrevItem', { siblingOnly }, 'yard'],
    ['floor', 'setLastItemAsCurrent', undefined, 'desk'],
    ['floor', 'setLastItemAsCurrent', { siblingOnly }, 'study'],
    ['desk', 'setParentItemAsCurrent', undefined, 'study'],
    ['house', 'setParentItemAsCurrent', undefined, 'house'],
    ['shed', 'setPathAsCurrent', [1, 0], 'bath'],
    ['shed', 'setPathAsCurrent', [-2, -1], 'study'],
    ['shed', 'setPathAsCurrent', [], 'house'],
  ])('from %s, %s(%j) goes to %s', (from, move, argument, to) => {
    const t = at(from);
    expect(t[move](argument)).toBe(t);
    expect([t.current.name, t.path]).toEqual([to, at(to).path]);
  });

  test('next and prev stay at the ends', () => {
    const [end, start] = [at('shed'), at('house')];
    expect([end.next(), end.current.name]).toEqual([undefined, 'shed']);
    expect([start.prev(), start.current.name]).toEqual([undefined, 'house']);
    expect([end.prev().name, start.next().name]).toEqual(['yard', 'attic']);
  });

  test.each([{ name: 'x' }, { name: 'x', kids: [] }, { name: 'x', kids: null }, { name: 'x', kids: 'ab' }])(
    'the childless root %j is where every move ends',
    (data) => {
      const t = traverse(data);
      t.first().last().moveToNextItem().moveToPrevItem().setLastItemAsCurrent({ siblingOnly });
      t.moveToNextItem({ siblingOnly }).moveToPrevItem({ siblingOnly });
      expect([t.current, t.peekNext(3), t.peekPrev(), t.getLastItem()]).toEqual([data, data, data, data]);
      expect([t.path, t.children(), t.countChildren(), t.maxDepth()]).toEqual([[], [], 0, 0]);
    },
  );

  test('a path that was handed out or in is not the cursor', () => {
    const given = [1, 0];
    const t = at('house').setPathAsCurrent(given);
    given.pop();
    t.path.pop();
    expect(t.path).toEqual([1, 0]);
  });
});

describe('looks that leave the cursor', () => {
  test.each([
    ['peekNext', [], 'bath'],
    ['peekNext', [6], 'house'],
    ['peekNext', [8e12 + 2], 'study'],
    ['peekPrev', [], 'attic'],
    ['peekPrev', [3], 'shed'],
    ['getItemByPath', [[2, 0]], 'shed'],
    ['getItemByPath', [[2, 1]], undefined],
    ['getLastItem', [], 'desk'],
    ['getLastItem', [{ siblingOnly }], 'study'],
    ['get', [0], 'bath'],
    ['get', [-1], 'study'],
    ['get', [[1, 0]], 'desk'],
    ['get', [2], undefined],
    ['get', [-3], undefined],
  ])('on floor, %s(...%j) is %s', (look, args, name) => {
    const t = at('floor');
    expect(t[look](...args)?.name).toBe(name);
    expect(t.current).toBe(t.data.kids[1]);
  });

  test.each([
    ['getNextItemAndPath', undefined, 'bath@1.0'],
    ['getNextItemAndPath', { siblingOnly }, 'yard@2'],
    ['getPreviousItemAndPath', undefined, 'attic@0'],
    ['getPreviousItemAndPath', { siblingOnly }, 'attic@0'],
    ['getLastItemAndPath', undefined, 'desk@1.1.0'],
    ['getLastItemAndPath', { siblingOnly }, 'study@1.1'],
    ['getParentItemAndPath', undefined, 'house@'],
  ])('on floor, %s(%j) is %s', (look, options, hit) => {
    const t = at('floor');
    expect(hits([t[look](options)])).toBe(hit);
    expect(t.path).toEqual([1]);
  });

  test('paths count from the root', () => {
    expect([at('floor').getLastPath(), at('desk').getParentPath()]).toEqual([
      [1, 1, 0],
      [1, 1],
    ]);
  });

  test('the parent comes without its children unless they are asked for', () => {
    const t = at('shed');
    expect(t.getParentItem()).toStrictEqual({ name: 'yard' });
    expect(t.getParentItemAndPath({ withChildren: true }).item).toBe(t.data.kids[2]);
    expect(t.root().getParentItemAndPath()).toStrictEqual({ item: undefined, path: [] });
  });

  test('get falls back for what is absent or null, and not for what is falsy', () => {
    const t = traverse({ none: null, zero: 0 });
    expect(['none', 'zero', 'other', 3].map((key) => t.get(key, '-'))).toEqual(['-', 0, '-', '-']);
  });

  test('children, slices and sizes are those of the current item', () => {
    const t = at('house');
    expect([t.slice(), t.slice(1), t.slice(-2, -1), t.slice(2, 1)].map(names)).toEqual([
      'attic floor yard',
      'floor yard',
      'floor',
      '',
    ]);
    t.setPathAsCurrent([1]).children().pop();
    expect(t.children()).toEqual([item('bath'), item('study', item('desk'))]);
    expect(t.children({ siblingOnly })).toStrictEqual([item('bath'), item('study')]);
    expect([t.countChildren(), t.countChildren({ siblingOnly }), t.maxDepth()]).toEqual([3, 2, 2]);
  });
});

describe('iteration', () => {
  test('covers the whole tree in either order, wherever the cursor is', () => {
    const t = at('study');
    expect([names(t), names(t.reversed())]).toEqual([ORDER, BACKWARDS]);
    expect(hits([...t.entries()].slice(0, 4))).toBe('house@ attic@0 floor@1 bath@1.0');
    expect(t.current.name).toBe('study');
  });

  test('loops can nest', () => {
    const t = at('house');
    expect([...t].flatMap(() => [...t])).toHaveLength(64);
  });

  test('passes over children that the loop removes from the item in hand', () => {
    const seen = [];
    for (const each of at('house')) {
      seen.push(each);
      if (each.name === 'floor') delete each.kids;
    }
    expect(names(seen)).toBe('house attic floor yard shed');
  });

  test('takes a child that is no object for a leaf', () => {
    const t = traverse({ name: 'top', kids: ['text', null, 0] });
    expect([...t].slice(1)).toEqual(['text', null, 0]);
    expect([t.next(), t.next(), t.next(), t.path]).toEqual(['text', null, 0, [2]]);
  });
});

describe('inverted', () => {
  test('turns round steps, peeks, ends and loops, but not the wrapping moves', () => {
    const inside = (look) => at('floor').inverted(look);
    expect(names([inside((t) => t.next()), inside((t) => t.prev())])).toBe('attic bath');
    expect(names([inside((t) => t.peekNext()), inside((t) => t.peekPrev())])).toBe('attic bath');
    expect(names([inside((t) => t.first().current), inside((t) => t.last().current)])).toBe('shed attic');
    expect([inside(names), inside((t) => names(t.reversed()))]).toEqual([BACKWARDS, ORDER]);
    expect(inside((t) => t.moveToNextItem().current.name)).toBe('bath');
  });

  test('nests, keeps moves, and ends with the call', () => {
    const t = at('yard');
    t.inverted(() => [t.inverted(() => t.next()), t.next()]);
    expect([t.current.name, names(t)]).toEqual(['study', ORDER]);
  });

  test('restores direction and cursor after a throw', () => {
    const t = at('yard');
    expect(() => t.inverted(() => t.root().delete(9))).toThrow('no item at [9]');
    expect([t.current.name, names(t)]).toEqual(['yard', ORDER]);
  });
});

describe('newRoot', () => {
  test('works on a copy rooted at the current item', () => {
    const t = at('floor');
    const seen = t.newRoot((inner) => names(inner.modify('name', 'level').last().addChild(item('pen'))));
    expect(seen).toBe('level bath study desk pen');
    expect([t.data, t.path]).toEqual([house(), [1]]);
  });

  test('the copy shares no container, and keeps inner references', () => {
    const data = { on: new Date(5), tags: new Set([[1]]), map: new Map([['k', {}]]), kids: [{}] };
    data.kids[0].owner = data;
    const copy = traverse(data).newRoot((inner) => inner.data);
    expect(copy).toEqual(data);
    for (const key of Object.keys(data)) expect(copy[key]).not.toBe(data[key]);
    expect(copy.kids[0].owner).toBe(copy);
  });

  test('with merge edits the items themselves, in the same direction', () => {
    const t = at('floor');
    const merged = (inner) => names(inner.delete(0));
    expect(t.inverted(() => t.newRoot(merged, { merge: true }))).toBe('desk study floor');
    expect([names(t), t.path]).toEqual(['house attic floor study desk yard shed', [1]]);
  });

  test('puts the cursor back after a throw', () => {
    const t = at('floor');
    expect(() => t.newRoot(() => t.root().delete(9))).toThrow('no item at [9]');
    expect(t.path).toEqual([1]);
  });
});

describe('as text', () => {
  test('visualize stars the current item alone, even if the same object stands twice', () => {
    const twin = item('twin');
    const t = traverse(item('top', item('a', twin), item('b', twin))).last();
    expect(t.visualize({ fromRoot: true })).toBe('top\n├── a\n│   └── twin\n└── b\n    └── twin*');
    expect(t.setParentItemAsCurrent().visualize()).toBe('b*\n└── twin');
  });

  test('odd labels take one safe line each', () => {
    const t = traverse(item('a\nb', item(7), item(['x']), { id: 1, kids: [] }, 'bare', item('\x1b[2J')));
    expect(t.prettyPrint()).toBe('a\\nb\n  7\n  ["x"]\n  {"id": 1}\n  bare\n  \\u001b[2J');
  });

  test('another label field can be named', () => {
    const t = traverse({ name: 'a', id: 1, kids: [{ name: 'b', id: 2 }] });
    expect(t.prettyPrint({ labelField: 'id' })).toBe('1\n  2');
    expect(t.visualize({ labelField: 'id' })).toBe('1*\n└── 2');
  });

  test('toString, toJSON and console.log', () => {
    const t = at('study');
    expect(`${t}`).toBe('{"name": "study"}');
    expect(JSON.stringify(t)).toBe(JSON.stringify(house()));
    expect(inspect(t)).toBe('DictTraversal at [1, 1] {"name": "study"}');
  });

  test('demo is fresh each time', () => {
    demo().delete(1);
    expect([demo().countChildren(), demo().maxDepth()]).toEqual([6, 3]);
  });
});
