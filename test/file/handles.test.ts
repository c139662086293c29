import { AddressError, EditError, parseOutline } from 'draversal/file';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rounds } from '../rounds.js';
import { sketch, TEXTS } from './texts.js';

const step = fc.record({
  kind: fc.constantFrom('add', 'remove', 'move', 'move', 'sort', 'rename', 'set', 'undo', 'undo', 'redo'),
  item: fc.nat(),
  target: fc.nat(),
  checks: fc.boolean(),
});

describe.each(TEXTS)('%s', (way, text, options) => {
  // Labels are unique, and a new one keeps the part of the old one before the dash.
  const nameOf = ({ label }) => label.split('-')[0];

  test('a handle stands for its item through random edits, and undoing all gives the text back', async () => {
    const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 14 }), async (steps) => {
      const outline = await parseOutline(text, options);
      const below = () => [...outline].filter(({ depth }) => depth > 0);
      const handles = below().map((handle) => [nameOf(handle), handle]);
      const check = () => {
        const addresses = new Map(below().map((item) => [nameOf(item), item.address]));
        for (const [name, handle] of handles) {
          expect(handle.exists ? handle.address : undefined, name).toBe(addresses.get(name));
        }
      };
      for (const [turn, { kind, item, target, checks }] of steps.entries()) {
        const [name, handle] = handles[item % handles.length];
        const parent = handles[target % (handles.length + 1)]?.[1] ?? outline.root;
        const edits = {
          add: () => handles.push([`n${turn}`, outline.add(parent, `n${turn}`, { index: 0 })]),
          remove: () => outline.remove(handle),
          move: () => outline.move(handle, parent, 0),
          sort: () => outline.sort(parent),
          rename: () => outline.rename(handle, `${name}-${turn}`),
          // A wrapper with a second member is no wrapper.
          set: () => way === 'wrappers' || outline.set(handle, 'note', `${turn}`),
          undo: () => outline.undo(),
          redo: () => outline.redo(),
        };
        const before = String(outline);
        try {
          edits[kind]();
        } catch (error) {
          if (!(error instanceof EditError || error instanceof AddressError)) throw error;
          expect(String(outline)).toBe(before);
        }
        if (checks) check();
      }
      check();
      while (outline.undo());
      check();
      expect([String(outline), outline.isModified]).toEqual([text, false]);
    });
    await fc.assert(property, { seed: 16, numRuns: rounds(30) });
  });

  test('edits by address, and what is printed opens as the same outline', async () => {
    const outline = await parseOutline(text, options);
    outline.rename('m > x', 'w');
    outline.move('m > w', 'd', 1);
    outline.add('m', 'a');
    outline.sort('m');
    outline.remove(['k', 'd > z']);
    expect(sketch(outline.root)).toBe('m(a()b()c())d(w(q())y())');
    expect(sketch((await parseOutline(String(outline), options)).root)).toBe(sketch(outline.root));
  });
});

test('items are removed one by one, or while iterating, with no wrong one hit', async () => {
  const items = Array.from({ length: 300 }, (_, n) => ({
    title: `${n % 3 ? 'drop' : 'keep'} ${n}`,
    children: [{ title: 'in' }],
  }));
  const outline = await parseOutline(JSON.stringify(items));
  const hits = outline.search('drop');
  outline.sort('.', { descending: true });
  for (const hit of hits) outline.remove(hit);
  expect(outline.root.children.map(({ label }) => label)).toEqual(
    items
      .map(({ title }) => title)
      .filter((title) => title.startsWith('keep'))
      .reverse(),
  );
  let met = 0;
  for (const item of outline) {
    outline.remove(item);
    met++;
  }
  expect([met, String(outline)]).toEqual([100, '[]']);
});

test('a plain value keeps its handles when it is replaced', async () => {
  const outline = await parseOutline('{"title": "List", "children": ["a", "a", "b"]}');
  const [first, second] = outline.root.children;
  const renamed = outline.rename('1', 'c');
  outline.move(outline.replace(renamed, { title: 'd' }), '.', 0);
  expect([first.address, second.address, second.label]).toEqual(['1', '0', 'd']);
  expect([second.equals(renamed), second.equals(first), first.parent.equals(outline.root)]).toEqual([
    true,
    false,
    true,
  ]);
});

test('a handle of a removed item, or of another outline, is refused', async () => {
  const [outline, other] = await Promise.all(
    [0, 1].map(() => parseOutline('[{"title": "a"}, {"title": "b"}]')),
  );
  const item = outline.get('a');
  expect(() => other.remove(item)).toThrow('the handle belongs to another outline');
  outline.remove(item);
  outline.add('.', 'c', { index: 0 });
  expect(() => outline.rename(item, 'x')).toThrow(new AddressError('"a" is no longer in the outline'));
  expect(outline.has(item)).toBe(false);
});
