import { describe, expect, it } from 'vitest';
import { newNumber } from '../../../src/document/new-values.js';
import { setField } from '../../../src/outline/edits/fields.js';
import {
  addItem,
  addLabelled,
  clipOf,
  duplicateOf,
  moveItem,
  pasteItem,
  removeItem,
} from '../../../src/outline/edits/items.js';
import type { Place } from '../../../src/outline/outline.js';
import { item, open, saved } from '../outlines.js';

const outlineOf = (data, layout = {}) => open(JSON.stringify(data), layout);
const dataOf = (change) => JSON.parse(saved(change));
const move = (outline, from, to, index?) => moveItem(outline, item(outline, from), item(outline, to), index);
const add = (outline, parent, place: Place = 'last') =>
  addLabelled(outline, item(outline, parent), place, 'new');
const copy = (outline, from, to) =>
  pasteItem(outline, item(outline, to), 'last', duplicateOf(clipOf(outline, item(outline, from))));

/** One parent for each list, whose children have these values in `field`. */
const lists = (field, ...all) =>
  all.map((values, parent) => ({
    t: `p${parent}`,
    c: values.map((value, index) => ({ t: `${parent}${index}`, [field]: value })),
  }));
const valuesIn = (change, field) => dataOf(change).map(({ c }) => c.map((child) => child[field]));

describe('positions', () => {
  // The first child of the first list goes to the second place of the last.
  it.each([
    [
      'index',
      [
        [0, 1, 2],
        [0, 1],
      ],
      [
        [0, 1],
        [0, 1, 2],
      ],
    ],
    [
      'step',
      [
        [1, 2, 3],
        [1, 2],
      ],
      [
        [1, 2],
        [1, 2, 3],
      ],
    ],
    [
      'seq',
      [
        ['1', '2'],
        ['1', '2'],
      ],
      [['1'], ['1', '2', '3']],
    ],
    [
      'order',
      [
        [10, 20, 30],
        [10, 20],
      ],
      [
        [20, 30],
        [10, 15, 20],
      ],
    ],
    [
      'weight',
      [
        [1, 5, 9],
        [1, 2, 4],
      ],
      [
        [5, 9],
        [1, 2, 3, 4],
      ],
    ],
    [
      'seq',
      [
        [1, 2],
        [1, 2],
        [7, 3],
      ],
      [[1], [1, 2], [7, 1, 3]],
    ],
    [
      'seq',
      [
        [1, 5, 6],
        [1, 2],
        [1, 2],
      ],
      [
        [5, 6],
        [1, 2],
        [1, 2, 3],
      ],
    ],
    [
      'year',
      [
        [1990, 1991, 1995],
        [1990, 2001, 2002],
      ],
      [
        [1991, 1995],
        [1990, 1990, 2001, 2002],
      ],
    ],
    [
      'orderNumber',
      [
        [101, 102, 107],
        [104, 110],
      ],
      [
        [102, 107],
        [104, 101, 110],
      ],
    ],
    [
      'pages',
      [
        [1, 2, 3],
        [9, 4],
      ],
      [
        [2, 3],
        [9, 1, 4],
      ],
    ],
  ])('%s in %j', (field, before, after) => {
    expect(
      valuesIn(move(outlineOf(lists(field, ...before)), '0.0', `${before.length - 1}`, 1), field),
    ).toEqual(after);
  });

  it('takes one list for a rule only if the name tells', () => {
    const moved = (field) => move(outlineOf(lists(field, [1, 2, 3])), '0.0', '0');
    expect([valuesIn(moved('pages'), 'pages'), moved('pages').notes]).toEqual([[[2, 3, 1]], []]);
    expect([valuesIn(moved('order'), 'order'), moved('order').notes]).toEqual([
      [[1, 2, 3]],
      ['Also updated "order"'],
    ]);
  });

  it('says when a list is left alone', () => {
    expect(move(outlineOf(lists('seq', [7, 3], [1, 2], [1, 2])), '0.0', '0').notes).toEqual([
      'Left "seq" alone: this list was not numbered in order',
    ]);
  });

  it('counts only the siblings that have the field, and goes on in the steps of the file', () => {
    expect(valuesIn(move(outlineOf(lists('seq', [1, undefined, 2])), '0.0', '0'), 'seq')).toEqual([
      [undefined, 1, 2],
    ]);
    expect(valuesIn(add(outlineOf(lists('order', [10, 20], [10])), '1'), 'order')[1]).toEqual([10, 20]);
  });

  it('numbers each of several lists by itself, where the file does', () => {
    const [c, f] = lists('index', [0, 1], [0, 1]).map((parent) => parent.c);
    const change = add(outlineOf({ t: 'r', c, f }, { also: ['f'] }), '.', { beside: 2, offset: 0 });
    expect(dataOf(change)).toMatchObject({ c, f: [{ t: 'new', index: 0 }, { index: 1 }, { index: 2 }] });
  });

  it('closes the gap in the field that sorts linked rows', () => {
    const rows = [2, 0, 1].map((rank, id) => ({ id: id + 1, up: null, t: `r${rank}`, rank }));
    const outline = outlineOf(rows, { children: [], id: 'id', parent: 'up', order: 'rank' });
    const change = move(outline, '0', '2');
    expect(
      dataOf(change)
        .map(({ t, rank }) => t + rank)
        .sort(),
    ).toEqual(['r00', 'r10', 'r21']);
    expect(change.notes).toEqual(['Also updated "rank"']);
  });

  it('looks only near the change in a long list', () => {
    const count = 500;
    const outline = outlineOf(
      lists(
        'index',
        Array.from({ length: count }, (_, index) => index),
      ),
    );
    for (const change of [move(outline, '0.300', '0', 301), add(outline, '0', 250), add(outline, '0')])
      expect(valuesIn(change, 'index')[0].every((number, index) => number === index)).toBe(true);
  });
});

describe('ids', () => {
  it.each([
    [[3, 9, 4], /^10$/],
    [['3', '9', '4'], /^"10"$/],
    [['task-08', 'task-09'], /^"task-10"$/],
    [[1, 'home', 2], /^3$/],
    [
      ['5790a342-a467-4e72-bfa5-0784e1b88755', 'cb74c62c-e8a5-4fa1-aca7-7da22c5f7db0'],
      /^"[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}"$/,
    ],
    [['s1.1', 's2_stm', 'x3'], /^"[a-z].{3}"$/],
    [['1fb9723a', 'b9aa22de'], /^"[\da-f]{8}"$/],
  ])('after %j', (ids, fresh) => {
    const change = add(outlineOf(lists('id', ids)), '0');
    const now = valuesIn(change, 'id')[0];
    expect(JSON.stringify(now.pop())).toMatch(fresh);
    expect([now, change.notes]).toEqual([ids, ['Set a fresh "id"']]);
  });

  it('leaves alone what refers to something else', () => {
    expect(valuesIn(copy(outlineOf(lists('userId', [4, 5])), '0.0', '0'), 'userId')).toEqual([[4, 5, 4]]);
    expect(valuesIn(copy(outlineOf(lists('id', [7, 4], [4, 7])), '0.0', '0'), 'id')[0]).toEqual([7, 4, 7]);
  });

  const plan = () =>
    outlineOf([
      {
        id: 1,
        pid: 0,
        t: 'a',
        c: [
          { id: 2, pid: 1, t: 'b', hours: 3 },
          { id: 3, pid: 1, t: 'c', dependsOn: [2, 4] },
        ],
      },
      { id: 4, pid: 0, t: 'd' },
    ]);

  it('renews every id of a copy, and the links within it', () => {
    const change = copy(plan(), '0', '1');
    expect(dataOf(change)[1].c).toEqual([
      {
        id: 5,
        pid: 4,
        t: 'a',
        c: [
          { id: 6, pid: 5, t: 'b', hours: 3 },
          { id: 7, pid: 5, t: 'c', dependsOn: [6, 4] },
        ],
      },
    ]);
    expect(change.notes).toEqual(['Set a fresh "id"', 'Also updated "dependsOn", "pid"']);
  });

  it('keeps the id of a cut item free until it is pasted', () => {
    const start = plan();
    const { outline } = add(removeItem(start, item(start, '1')).outline, '.');
    const pasted = pasteItem(outline, outline.root, 'last', clipOf(start, item(start, '1')));
    expect(dataOf(pasted).map(({ id }) => id)).toEqual([1, 5, 4]);
  });

  it('puts new fields where the others have them, and lets an assigned value win', () => {
    expect(saved(add(plan(), '.'))).toContain('{"id":5,"pid":0,"t":"new"}');
    const outline = plan();
    const assigned = addItem(outline, outline.root, 'last', [{ field: 'id', value: newNumber(40) }]);
    expect([dataOf(assigned)[2], assigned.notes]).toEqual([{ id: 40, pid: 0 }, ['Also updated "pid"']]);
  });

  it('sees the ids that were given or typed since it read a large outline', () => {
    let outline = add(
      outlineOf(
        lists(
          'id',
          Array.from({ length: 5100 }, (_, index) => index),
        ),
      ),
      '0',
    ).outline;
    outline = add(outline, '0').outline;
    outline = setField(outline, item(outline, '0.0'), { field: 'id', value: newNumber(9000) });
    expect(valuesIn(add(outline, '0'), 'id')[0].slice(-3)).toEqual([5100, 5101, 9001]);
  });
});

describe('parent ids and depths', () => {
  it('drops and restores a parent id that the top level lacks', () => {
    const outline = outlineOf([
      {
        id: 1,
        t: 'a',
        c: [
          { id: 2, parentId: 1, t: 'b' },
          { id: 3, parentId: 1, t: 'c' },
        ],
      },
    ]);
    const out = move(outline, '0.1', '.');
    expect(dataOf(out)[1]).toEqual({ id: 3, t: 'c' });
    expect(saved(move(out.outline, '1', '0'))).toBe(saved(outline));
  });

  it('follows names and nested fields', () => {
    const node = (t, parent, level, c = []) => ({ t, meta: { parent, level }, c });
    const outline = outlineOf(
      node('r', null, 1, [node('a', 'r', 2, [node('x', 'a', 3), node('y', 'a', 9)]), node('b', 'r', 2)]),
    );
    expect(dataOf(move(outline, '0', '1')).c).toEqual([
      node('b', 'r', 2, [node('a', 'b', 3, [node('x', 'a', 4), node('y', 'a', 9)])]),
    ]);
  });

  it('does not take a sort of item for a depth', () => {
    const menu = (t) => ({ t, type: 0, c: [{ t: 'page', type: 1, c: [{ t: 'button', type: 2 }] }] });
    expect(move(outlineOf([menu('a'), menu('b')]), '0.0', '.').notes).toEqual([]);
  });
});

describe('rules that are not kept', () => {
  const tree = (a, x, y, b) =>
    outlineOf([
      {
        t: 'a',
        ...a,
        c: [
          { t: 'x', ...x },
          { t: 'y', ...y },
        ],
      },
      { t: 'b', ...b },
    ]);
  const paths = (...all) => tree(...(all.map((path) => ({ path })) as [object, object, object, object]));

  it('names a path when its item gets another parent', () => {
    const outline = paths('/a', '/a/x', '/a/y', '/b');
    expect(move(outline, '0.0', '1').notes).toEqual(['Now stale: "path"']);
    expect(move(outline, '0.0', '0').notes).toEqual([]);
    expect(move(paths('1', '1.1', '1.2', '2'), '0.0', '0').notes).toEqual(['Now stale: "path"']);
  });

  it('names nested sets after any edit', () => {
    const outline = tree({ lft: 1, rght: 6 }, { lft: 2, rght: 3 }, { lft: 4, rght: 5 }, { lft: 7, rght: 8 });
    for (const change of [
      move(outline, '0.0', '0'),
      add(outline, '1'),
      removeItem(outline, item(outline, '1')),
    ])
      expect(change.notes).toEqual(['Now stale: "lft", "rght"']);
  });

  it('names no counts that nest by chance', () => {
    const outline = tree(
      { hits: 0, calls: 1 },
      { hits: 0, calls: 1 },
      { hits: 1, calls: 1 },
      { hits: 0, calls: 0 },
    );
    expect(move(outline, '0.0', '0').notes).toEqual([]);
  });

  it('names a mark of leaves, and links to neighbours', () => {
    const leaves = tree({ isLeaf: false }, { isLeaf: true }, { isLeaf: true }, { isLeaf: true });
    expect([add(leaves, '1').notes, add(leaves, '0').notes]).toEqual([['Now stale: "isLeaf"'], []]);
    const chain = tree({ id: 1, next: 4 }, { id: 2, next: 3 }, { id: 3, next: null }, { id: 4, next: null });
    expect(move(chain, '0', '.').notes).toEqual(['Now stale: "next"']);
  });
});
