import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { finished } from '../../../src/document/steps.js';
import { keysOf } from '../../../src/document/value.js';
import { JSON_NOTATION } from '../../../src/formats/json/typed-text.js';
import { parseAssignment } from '../../../src/outline/edits/fields.js';
import {
  addItem,
  addLabelled,
  clipOf,
  duplicateOf,
  moveItem,
  pasteItem,
  removeItem,
} from '../../../src/outline/edits/items.js';
import { labelSource } from '../../../src/outline/edits/relabel.js';
import { sortChildren } from '../../../src/outline/edits/sort.js';
import { Refusal } from '../../../src/text/refusal.js';
import { Walk } from '../../../src/tree/walk.js';
import { modelOf, routesOf, runs } from '../../formats/json/texts.js';
import { item, open, RAW, rows, saved } from '../outlines.js';

const NESTED = { children: ['c.a'] };
const BY_LEVEL = { label: ['t', 's'] };

describe('addLabelled', () => {
  it.each([
    ['{"t":"r"}', '.', {}, '{"t":"r","c":[{"t":"N"}]}'],
    ['{"c":null,"t":"r"}', '.', {}, '{"c":[{"t":"N"}],"t":"r"}'],
    ['{"t":"r","c":[]}', '.', {}, '{"t":"r","c":[{"t":"N"}]}'],
    ['{"t":"r","c":["a"]}', '.', {}, '{"t":"r","c":["N","a"]}'],
    ['{"t":"r","c":{"k":{}}}', '.', {}, '{"t":"r","c":{"N":{},"k":{}}}'],
    ['{"t":"r","c":{"k":{}}}', '0', {}, '{"t":"r","c":{"k":{"c":{"N":{}}}}}'],
    ['{"t":"r","c":{"k":{"t":"k"}}}', '.', {}, '{"t":"r","c":{"N":{"t":"N"},"k":{"t":"k"}}}'],
    ['{"t":"r","c":{"k":"1.0"}}', '.', {}, '{"t":"r","c":{"N":"","k":"1.0"}}'],
    ['{"g":[{"t":"a","c":[]}]}', '.', {}, '{"N":[],"g":[{"t":"a","c":[]}]}'],
    ['{"x":{"t":"a","c":[]},"y":{"t":"b"}}', '1', {}, '{"x":{"t":"a","c":[]},"y":{"t":"b","c":[{"t":"N"}]}}'],
    ['{"t":"a"}\n{"t":"b"}\n', '.', {}, '{"t":"N"}\n{"t":"a"}\n{"t":"b"}\n'],
    ['{"t":"r"}', '.', NESTED, '{"t":"r","c":{"a":[{"t":"N"}]}}'],
    ['{"t":"r","c":null}', '.', NESTED, '{"t":"r","c":{"a":[{"t":"N"}]}}'],
    ['{"t":"r","c":{"b":1}}', '.', NESTED, '{"t":"r","c":{"b":1,"a":[{"t":"N"}]}}'],
    ['{"t":"r","c.a":[{}]}', '0', NESTED, '{"t":"r","c.a":[{"c.a":[{"t":"N"}]}]}'],
    ['[{"t":"page"}]', '0', BY_LEVEL, '[{"t":"page","c":[{"s":"N"}]}]'],
    ['{"t":"r","c":[{"t":"a"}]}', '0', BY_LEVEL, '{"t":"r","c":[{"t":"a","c":[{"t":"N"}]}]}'],
    ['[{"i":{"t":"a"}}]', '.', { label: ['i.t'] }, '[{"i":{"t":"N"}},{"i":{"t":"a"}}]'],
    ['{"a":[1,2]}', '0', RAW, '{"a":["N",1,2]}'],
    ['{"a":[1,2]}', '.', RAW, '{"N":"","a":[1,2]}'],
  ])('to %s at %s, and removal undoes it', (before, address, layout, after) => {
    const outline = open(before, layout);
    const added = addLabelled(outline, item(outline, address), 0, 'N');
    expect(saved(added)).toBe(after);
    expect(saved(removeItem(added.outline, added.outline.at(added.path)))).toBe(before);
  });

  it.each([
    ['["a"]', '0', 0, 'cannot have children'],
    ['{"t":"r","c":"none"}', '.', 0, 'holds something else'],
    ['{"t":"r","c":{"N":{}}}', '.', 0, 'already there'],
    ['[1]', '.', 2, 'give 0 to 1'],
    ['[1]', '.', -1, 'give 0 to 1'],
  ])('refuses in %s at %s, index %i', (text, address, index, reason) => {
    const outline = open(text);
    expect(() => addLabelled(outline, item(outline, address), index, 'N')).toThrow(reason);
  });
});

describe('addItem', () => {
  const add = (text, ...words) => {
    const outline = open(text);
    return saved(
      addItem(
        outline,
        outline.root,
        'last',
        words.map((word) => parseAssignment(word, JSON_NOTATION)),
      ),
    );
  };

  it('gives each key once, and nests fields as the siblings do', () => {
    expect(add('[{"m":{"x":0}}]', 't=a', 'm.x:=1', 'm.y:=2', 't=b')).toBe(
      '[{"m":{"x":0}},{"t":"b","m":{"x":1,"y":2}}]',
    );
    expect(add('[{"m":{"x":0}}]', 'm.x:=1', 'm:=2')).toBe('[{"m":{"x":0}},{"m":2}]');
  });

  it('needs a label among keyed children', () => {
    expect(() => add('{"t":"r","c":{}}', 't:=[]')).toThrow('named by keys');
  });
});

describe('removeItem', () => {
  it.each([
    ['0', [0]],
    ['1', [0]],
    ['1.0', [1]],
  ])('at %s goes to the nearest item', (address, path) => {
    const outline = open('["a",{"c":["b"]}]');
    expect(removeItem(outline, item(outline, address)).path).toEqual(path);
  });
});

describe('moveItem', () => {
  const move = (text, from, to, index, layout) => {
    const outline = open(text, layout);
    return moveItem(outline, item(outline, from), item(outline, to), index);
  };

  it.each([
    ['["a","b","c"]', '0', '.', undefined, '["b","c","a"]', [2]],
    ['["a","b","c"]', '2', '.', 1, '["a","c","b"]', [1]],
    ['["a",{"t":"b"}]', '0', '1', 0, '[{"t":"b","c":["a"]}]', [0, 0]],
    ['[{"c":["a"]},"b"]', '0.0', '.', 1, '[{"c":[]},"a","b"]', [1]],
    ['[{"c":{}},{"t":"a"}]', '1', '0', 0, '[{"c":{"a":{"t":"a"}}}]', [0, 0]],
    ['[{"c":{"k":{"v":1}}},0]', '0.0', '.', 2, '[{"c":{}},0,{"v":1,"t":"k"}]', [2]],
    ['{"t":"a"}\n{"t":"b"}\n', '1', '0', 0, '{"t":"a","c":[{"t":"b"}]}\n', [0, 0]],
  ])('in %s from %s to %s', (before, from, to, index, after, path) => {
    const change = move(before, from, to, index);
    expect([saved(change), change.path]).toEqual([after, path]);
  });

  it('goes far among keyed siblings, and back', () => {
    const text = JSON.stringify(
      { t: 'r', c: Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`k${n}`, {}])) },
      null,
      2,
    );
    const there = move(text, '0', '.');
    expect(rows(there.outline).slice(-2)).toEqual(['.k199', '.k0']);
    expect(saved(move(saved(there), '199', '.', 0))).toBe(text);
  });

  it('takes away the list that it made when the item moves out again', () => {
    const text = '[\n  {\n    "t": "a"\n  },\n  // about b\n  {\n    "t": "b"\n  }\n]';
    const { outline, path } = move(text, '1', '0');
    expect(saved(moveItem(outline, outline.at(path), outline.root))).toBe(text);
  });

  it.each([
    ['[{"c":[{}]}]', '0', '0.0', {}, 'its own subtree'],
    ['[{}]', '.', '0', {}, 'the root cannot be moved'],
    ['[{"c":{"k":{}}},{"c":{"k":{}}}]', '0.0', '1', {}, 'already there'],
    ['[{"c":{"k":{"t":"other"}}}]', '0.0', '.', {}, 'would lose its key'],
    ['[{"c":{"k":{"t":[1]}}}]', '0.0', '.', {}, 'would lose its key'],
    ['[{"c":{"k":1}}]', '0.0', '.', {}, 'would lose its key'],
    ['[{"c":{}},{"x":1}]', '1', '0', {}, 'named by keys'],
    ['{"g":[{"c":{}}],"h":[]}', '1', '0.0', {}, 'is a list, not an item'],
    ['[{"1":[2]}]', '0.0', '.', RAW, 'would lose its key'],
  ])('refuses in %s from %s to %s', (text, from, to, layout, reason) => {
    expect(() => move(text, from, to, undefined, layout)).toThrow(reason);
  });
});

describe.each([
  [
    'mixed children',
    {
      t: 'r',
      c: [
        { t: 'a', c: { k: { v: 1 }, l: 'x', m: { t: 'b', c: null } } },
        'leaf',
        [1],
        { c: [{ t: 1 }, null] },
      ],
    },
    {},
  ],
  ['groups', { g: [{ t: 'a', c: ['b'] }, 'c'], h: [], i: { t: 'd', c: {} } }, {}],
  [
    'nested fields',
    { i: { t: 'r' }, c: { a: [{ i: { t: 'a' }, c: null }, { i: 1, c: { b: [] } }, {}] } },
    { ...NESTED, label: ['i.t'] },
  ],
  ['the raw view', { a: [1, { b: 'a' }, []], b: { a: null }, c: 'b' }, RAW],
])('any edit of %s', (_, data, layout) => {
  const EDITS = [
    (outline, at, other, index, text) => addLabelled(outline, at, index, text),
    (outline, at) => removeItem(outline, at),
    (outline, at, other, index) => pasteItem(outline, other, index, duplicateOf(clipOf(outline, at))),
    (outline, at, other, index, text) => ({ outline: labelSource(outline, at)?.replace(text) ?? outline }),
    (outline, at) => finished(sortChildren(outline, at)),
    (outline, at, other, index) => {
      const change = moveItem(outline, at, other, index);
      expect(change.outline.at(change.path).node.value.id).toBe(at.node.value.id);
      expect(rows(change.outline).length).toBeGreaterThanOrEqual(rows(outline).length);
      return change;
    },
  ];
  const step = fc.tuple(
    fc.constantFrom(...EDITS, EDITS.at(-1)),
    fc.nat(),
    fc.nat(),
    fc.nat(1),
    fc.constantFrom('a', 'k', 'c', ''),
  );

  it('works or is refused, makes no duplicate key, and keeps the indentation', () => {
    const property = fc.property(fc.array(step, { minLength: 8, maxLength: 16 }), (steps) => {
      let outline = open(JSON.stringify(data, null, 2), layout);
      for (const [edit, first, second, index, text] of steps) {
        const all = [...new Walk(outline, outline.root)];
        try {
          const change = edit(outline, all[first % all.length], all[second % all.length], index, text);
          outline = change.outline;
          expect(outline.at(change.path ?? [])).toBeDefined();
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      }
      for (const { value } of routesOf(outline.document))
        expect([...new Set(keysOf(value))]).toEqual(keysOf(value));
      expect(modelOf(open(saved(outline), RAW).document.root)).toEqual(modelOf(outline.document.root));
      const indents = (text) => text.match(/^ */gm);
      expect(indents(saved(outline))).toEqual(
        indents(JSON.stringify(JSON.parse(saved(outline).replace(/"(\d+)":/g, '"n$1":')), null, 2)),
      );
    });
    fc.assert(property, runs(60));
  });
});
