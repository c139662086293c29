import { inspect } from 'node:util';
import { ArgumentError, CycleError, PathError } from 'draversal';
import { Section } from 'draversal/sections';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chain, FIELDS, house, item, names, SEEDED, traverse } from '../traversal/trees.js';

const view = (data = house(), options = {}) => new Section(data, { ...FIELDS, ...options });

describe('reading', () => {
  test('a child is reached by name or index, and is the same section each time', () => {
    const top = view();
    expect(top.get('floor')).toBe(top.get(1));
    expect(top.at('floor', -1, 'desk').data).toBe(top.data.kids[1].kids[1].kids[0]);
    expect([top.get('cellar'), top.get(3, 'none'), top.get(-4)]).toEqual([undefined, 'none', undefined]);
    expect([top.has('yard'), top.has('shed'), top.has('constructor'), top.size]).toEqual([
      true,
      false,
      false,
      3,
    ]);
  });

  test('keys, values, entries and iteration are in order; a nameless child is known by its index', () => {
    const top = view(item('top', item('b'), { id: 1 }, item(7), 'bare'));
    expect([...top.keys()]).toEqual(['b', 1, '7', 'bare']);
    expect([...top.values()].map(({ data }) => data)).toEqual(top.data.kids);
    expect([...top].map(({ key }) => key)).toEqual([...top.keys()]);
    for (const [key, child] of top.entries()) expect(top.get(key).data).toBe(child.data);
  });

  test('a section knows its place', () => {
    const top = view();
    const place = ({ isRoot, isChild, isParent, isLeaf, parent }) => [
      isRoot,
      isChild,
      isParent,
      isLeaf,
      parent?.name,
    ];
    expect(place(top)).toEqual([true, false, true, false, undefined]);
    expect(place(top.at('yard'))).toEqual([false, true, true, false, 'house']);
    expect(place(top.at('yard', 'shed'))).toEqual([false, true, false, true, 'yard']);
  });

  test('children, leaves and descendants, as lists and one at a time', () => {
    const top = view();
    expect(names(top.children)).toBe('attic floor yard');
    expect([names(top.leaves), names(top.at('attic').leaves)]).toEqual(['attic bath desk shed', 'attic']);
    expect(names(top.at('floor').descendants)).toBe('floor bath study desk');
    expect(top.walk().next().value).toBe(top);
    expect(names(top.walk({ breadthFirst: true, leavesOnly: true }))).toBe('attic bath shed desk');
  });

  test('it prints alone, depth first and breadth first', () => {
    const top = view(item('top', { name: 'a', size: 2, kids: [item('b')] }, { size: 3 }));
    expect([String(top.at('a')), inspect(top)]).toEqual(['a {"size": 2}', 'Section top']);
    expect(top.prettyPrint()).toBe('top\n  a {"size": 2}\n    b\n  {"size": 3}');
    expect(top.prettyPrint({ breadthFirst: true })).toBe('0 top\n1 a {"size": 2}\n1 {"size": 3}\n2 b');
    expect(JSON.stringify(top)).toBe(JSON.stringify(top.data));
  });

  test('the view is live both ways', () => {
    const top = view();
    const [yard, cursor] = [top.at('yard'), traverse(top.data).setPathAsCurrent([1, 0])];
    top.pop('attic');
    expect(cursor.path).toEqual([0, 0]);
    yard.data.name = 'garden';
    expect(top.get('garden')).toBe(yard);
    cursor.root().delete(-1);
    expect([yard.isRoot, names(top)]).toEqual([true, 'floor']);
  });

  test('every section of a subclass is of that subclass', () => {
    class Room extends Section {}
    const top = new Room(house(), FIELDS).set('porch', view(item('x')).data);
    expect([...top.descendants, top.copy()].every((each) => each instanceof Room)).toBe(true);
  });
});

describe('editing', () => {
  test.each([
    [(s) => s.set('porch', {}), 'attic floor yard porch', 1],
    [(s) => s.set('floor', item('old name')), 'attic floor yard', 1],
    [(s) => s.set('loft', s.at('attic')), 'loft floor yard', 1],
    [(s) => s.set('yard', s.at('attic')), 'floor yard', 1],
    [(s) => s.insert(1, item('porch')), 'attic porch floor yard', 1],
    [(s) => s.insert(-2, item('porch')), 'attic floor yard porch', 1],
    [(s) => s.insert(0, {}, 'yard'), 'yard attic floor', 1],
    [(s) => s.setDefault('porch', {}), 'attic floor yard porch', 1],
    [(s) => s.setDefault('attic', {}), 'attic floor yard', 0],
    [(s) => s.update(view(item('x', item('porch'), item('attic')))), 'attic floor yard porch', 1],
    [(s) => s.update([]), 'attic floor yard', 0],
    [(s) => s.pop('floor'), 'attic yard', 1],
    [(s) => s.pop(0), 'floor yard', 1],
    [(s) => s.popItem(), 'attic floor', 1],
    [(s) => s.popItem({ last: false }), 'floor yard', 1],
    [(s) => s.moveToEnd('attic'), 'floor yard attic', 1],
    [(s) => s.moveToEnd('yard', { last: false }), 'yard attic floor', 1],
    [(s) => s.moveToEnd('yard'), 'attic floor yard', 0],
    [(s) => s.clear().clear(), '', 1],
    [(s) => s.assign('size', 1), 'attic floor yard', 0],
  ])('%s leaves "%s"', (edit, after, hookCalls) => {
    const seen = [];
    const top = view(house(), { onStructureChange: (section) => seen.push(names(section)) });
    edit(top);
    expect(names(top.data.kids)).toBe(after);
    expect(seen).toEqual(new Array(hookCalls).fill(after));
  });

  test('what is removed is given back as a root', () => {
    const top = view();
    const [key, yard] = top.popItem();
    expect([key, yard.isRoot, names(yard), top.pop(0).name]).toEqual(['yard', true, 'shed', 'attic']);
  });

  test('setDefault gives the child of that name, wherever it ends up', () => {
    const top = view();
    expect(top.setDefault('attic', { size: 1 }).data).toEqual(item('attic'));
    expect(top.setDefault('loft', top.at('attic')).name).toBe('loft');
  });

  test('of two namesakes in an update the last counts', () => {
    const top = view();
    const old = top.data.kids[0];
    expect(top.update([item('attic'), old]).data.kids[0]).toBe(old);
  });

  test('a root is adopted with all below it, and a section with a parent is copied', () => {
    const changed = [];
    const top = view(house(), { onStructureChange: ({ name }) => changed.push(name) });
    const barn = view(item('x', item('stall')));
    const stall = barn.at('stall');
    top.set('barn', barn);
    expect([barn.name, barn.parent === top, top.at('barn', 'stall') === stall]).toEqual(['barn', true, true]);
    top.set('hut', top.at('yard', 'shed'));
    expect(names(top.leaves)).toBe('attic bath desk shed stall hut');
    expect(changed).toEqual(['house', 'house']);
  });

  test('a section held from before an adoption reports to its new outline', () => {
    const changed = [];
    const stall = view(item('barn', item('stall'))).at('stall');
    view(house(), { onStructureChange: ({ name }) => changed.push(name) }).insert(0, stall.parent);
    stall.set('hay', {});
    expect(changed).toEqual(['house', 'stall']);
  });

  test('a copy has its own list of the same items', () => {
    const top = view();
    const copy = top.copy();
    copy.pop('attic');
    expect([top.data, copy.at('yard').data === top.at('yard').data]).toEqual([house(), true]);
    expect(top.withoutChildren().data).toStrictEqual(item('house'));
  });

  test('set, pop and moveToEnd keep the order that a Map would', () => {
    const step = fc.tuple(
      fc.constantFrom('set', 'pop', 'moveToEnd'),
      fc.constantFrom('a', 'b', '1', '__proto__'),
    );
    fc.assert(
      fc.property(fc.array(step, { size: 'medium' }), (steps) => {
        const [top, model] = [view({}), new Map()];
        for (const [id, [edit, name]] of steps.entries()) {
          if (edit !== 'set' && !model.has(name)) continue;
          const kept = edit === 'set' ? id : model.get(name);
          if (edit === 'set') top.set(name, { id });
          else if (model.delete(name)) top[edit](name);
          if (edit !== 'pop') model.set(name, kept);
        }
        expect([...top.entries()].map(([key, { data }]) => [key, data.id])).toEqual([...model]);
      }),
      SEEDED,
    );
  });

  test.each([
    [(s) => s.at('floor', 'cellar'), PathError, '"floor" has no child "cellar"'],
    [(s) => s.pop(3), PathError, 'no child 3'],
    [(s) => s.at('attic').popItem(), PathError, '"attic" has no child'],
    [(s) => s.moveToEnd('attic', { first: true }), ArgumentError, '"first"'],
    [(s) => s.get(0.5), ArgumentError, '0.5'],
    [(s) => s.set(1, {}), ArgumentError, 'name must be a string'],
    [(s) => s.set('attic', Object.freeze({})), ArgumentError, 'frozen'],
    [(s) => s.insert('0', {}), ArgumentError, 'index must be an integer'],
    [(s) => s.update([item('porch'), 3]), ArgumentError, 'not 3'],
    [(s) => s.at('yard').set('loop', s), CycleError, 'below itself'],
    [(s) => s.set('a', view({}, { labelField: 'id' })), ArgumentError, 'another childrenField or labelField'],
    [() => Section.list(3), ArgumentError, 'sections must be an array'],
    [() => view([]), ArgumentError, 'data must be an object'],
    [() => view({}, { labelField: 'kids' }), ArgumentError, 'must differ'],
    [() => new Section({}, { childrenField: 'kids' }), ArgumentError, 'labelField'],
  ])('%s is refused and changes nothing', (call, kind, words) => {
    const top = view();
    expect(() => call(top)).toThrow(kind);
    expect(() => call(top)).toThrow(words);
    expect(top.data).toStrictEqual(house());
  });
});

describe('limits', () => {
  test.each([
    (s) => s.leaves,
    (s) => s.gather('size'),
    (s) => s.prettyPrint(),
    (s) => s.prettyPrint({ breadthFirst: true }),
    (s) => [...s.walk({ breadthFirst: true })],
  ])('a cycle through each of many leaves ends %s', (walk) => {
    const data = chain(3);
    traverse(data).last().current.kids = Array.from({ length: 20_000 }, () => item('link', data));
    expect(() => walk(view(data))).toThrow(CycleError);
  });
});
