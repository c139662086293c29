import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addressOf } from '../../src/outline/address.js';
import { finished } from '../../src/document/steps.js';
import { aliasesOf, needleFor } from '../../src/formats/json/reading/needle.js';
import { addLabelled, moveItem } from '../../src/outline/edits/items.js';
import { labelOf } from '../../src/outline/label.js';
import { detectOutline } from '../../src/outline/open.js';
import { compileSearch } from '../../src/outline/search.js';
import { sortChildren } from '../../src/outline/edits/sort.js';
import { loadText } from '../../src/storage/reading/load.js';
import { Walk } from '../../src/tree/walk.js';
import { runs } from '../formats/json/texts.js';
import { open, RAW } from './outlines.js';

const hitsOf = (search, outline, walk) => [...walk].filter((at) => search.isHit(outline, at)).map(addressOf);

function hits(outline, request) {
  const search = compileSearch(request);
  return hitsOf(search, outline, search.walk(outline));
}

describe('compileSearch', () => {
  const outline = open(`[
    {"t": "Caf\\u00e9 (a.b)", "n": 2, "tags": ["red", "blue"]},
    {"t": "cafe\u0301", "n": 10, "c": [{"t": "axb", "meta": {"note": "red"}}]},
    "a\\/b"
  ]`);

  it.each([
    [{ text: 'café' }, ['0', '1']],
    [{ text: 'Cafe\u0301' }, ['0']],
    [{ text: 'a.b' }, ['0']],
    [{ text: 'a/b' }, ['2']],
    [{ text: 'file' }, []],
    [{ text: '^a.b$', regex: true }, ['1.0', '2']],
    [{ text: 'red' }, []],
    [{ text: 'red', allFields: true }, ['0', '1.0']],
    [{ where: ['n>2'] }, ['1']],
    [{ where: ['tags=blue', 'n?'] }, ['0']],
    [{ where: ['meta.note~^r'] }, ['1.0']],
    [{ text: 'caf', where: ['n!=2'] }, ['1']],
  ])('finds %j', (request, expected) => expect(hits(outline, request)).toEqual(expected));

  it('refuses a bad pattern', () => {
    expect(() => compileSearch({ text: '(', regex: true })).toThrow('bad regular expression');
  });
});

describe('the shortcut through the bytes', () => {
  const CHARS = [
    ...'aabkKsS01 ;`:,{["\\/\n\x01éÉßΣς日豈क🔑…ſ',
    'e\u0301',
    '\u212a',
    '\u037e',
    '\u1fef',
    '\uf900',
    '\u0958',
  ];
  const text = fc.string({ unit: fc.constantFrom(...CHARS), maxLength: 6 });
  const { item } = fc.letrec((tie) => ({
    item: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.nat(20),
      fc.record(
        {
          t: text,
          x: fc.oneof(text, fc.dictionary(text, text, { maxKeys: 2 })),
          c: fc.oneof(
            fc.array(tie('item'), { maxLength: 3 }),
            fc.dictionary(text, tie('item'), { maxKeys: 3 }),
          ),
        },
        { requiredKeys: [] },
      ),
    ),
  }));
  const escape = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const SPELLINGS = [
    (json) => json,
    (json) => json.replaceAll('/', '\\/'),
    (json) => json.replace(/[ak\x7f-\uffff]/g, escape),
  ];
  const EDITS = [
    (outline) => outline,
    (outline, label) => addLabelled(outline, outline.root, 1, label).outline,
    (outline) => moveItem(outline, outline.at([1]), outline.root, 0).outline,
    (outline) => finished(sortChildren(outline, outline.root)).outline,
  ];

  it('misses no hit', () => {
    const scene = fc.record({
      items: fc.array(item, { minLength: 2, maxLength: 5 }),
      spell: fc.constantFrom(...SPELLINGS),
      edit: fc.constantFrom(...EDITS),
      layout: fc.constantFrom({}, {}, RAW),
      label: text,
      cuts: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1, max: 5 }), fc.boolean()), {
        minLength: 6,
      }),
      allFields: fc.boolean(),
    });
    const property = fc.property(scene, ({ items, spell, edit, layout, label, cuts, allFields }) => {
      const outline = edit(open(spell(JSON.stringify(items, null, 1)), layout), label);
      const all = [...new Walk(outline, outline.root)];
      for (const [which, start, length, fold] of cuts) {
        const chars = [...labelOf(outline, all[which % all.length]).normalize()];
        const part = chars
          .slice(start % chars.length)
          .slice(0, length)
          .join('');
        const search = compileSearch({ text: fold ? part.toUpperCase().toLowerCase() : part, allFields });
        expect(hitsOf(search, outline, search.walk(outline))).toEqual(hitsOf(search, outline, all));
      }
    });
    fc.assert(property, runs(400));
  });

  it('misses no item whose field equals a text', () => {
    const scalar = fc.oneof(text, fc.constantFrom(true, null, 1, '1', 'true'));
    const record = fc.record({ x: fc.oneof(scalar, fc.array(scalar, { maxLength: 2 })) });
    const records = fc.array(record, { minLength: 1, maxLength: 6 });
    const property = fc.property(records, fc.constantFrom(...SPELLINGS), (items, spell) => {
      const outline = open(spell(JSON.stringify([{ c: items }, ...items])));
      const all = [...new Walk(outline, outline.root)];
      for (const wanted of items.flatMap(({ x }) => x)) {
        const search = compileSearch({ where: [`x=${JSON.stringify(wanted)}`] });
        const expected = hitsOf(search, outline, all);
        expect(expected).not.toEqual([]);
        expect(hitsOf(search, outline, search.walk(outline))).toEqual(expected);
      }
    });
    fc.assert(property, runs(400));
  });

  it.each([
    ['json', '[{"n": 1e1}, {"n": 2}]', 'n=10'],
    ['yaml', '- {n: ~}\n- {n: 2}\n', 'n=null'],
    ['yaml', '- {n: }\n- {n: 2}\n', 'n=null'],
    ['yaml', '- {n: True}\n- {n: 2}\n', 'n=true'],
    ['yaml', '- {n: .nan}\n- {n: 2}\n', 'n=NaN'],
    ['yaml', '- n: a\n    b\n- n: 2\n', 'n=a b'],
    ['markdown', '- [x] a\n- [ ] b\n', 'done=true'],
    ['opml', '<opml><body><outline n="&#97;&amp;b"/><outline n="c"/></body></opml>', 'n=a&b'],
  ])('finds a value that %s spells in another way: %j', async (format, source, condition) => {
    const outline = detectOutline(await loadText(source, format), 'file', {});
    expect(hits(outline, { where: [condition] })).toEqual(['0']);
  });

  it('passes over the items that lack the text of a condition', () => {
    const outline = open('[{"s": "open"}, {"s": "closed"}, {"s": "closed"}]');
    expect([...compileSearch({ where: ['s? s=open'] }).walk(outline)].map(addressOf)).toEqual(['.', '0']);
  });

  it('knows every character that composing turns into part of an needle', () => {
    const missed = [];
    for (let code = 0x80; code < 0x30000; code++) {
      const char = String.fromCodePoint(code);
      const needle = char.normalize() === char ? '' : needleFor(char);
      if (needle !== '' && !aliasesOf(needle).includes(char)) missed.push(code);
    }
    expect(missed).toEqual([]);
  });

  it('passes over what cannot match, and finds a match that straddles two windows', () => {
    const count = 42_000;
    const labels = Array.from({ length: count }, () => 'x'.repeat(97));
    // Each member takes 100 bytes, so one of these crosses the 4 MiB mark, where a window ends.
    labels.fill(`xNeedle${'y'.repeat(90)}`, 41_942, 41_945);
    const outline = open(JSON.stringify(labels));
    const search = compileSearch({ text: `needle${'y'.repeat(90)}` });
    expect([...search.walk(outline)].length).toBeLessThan(10);
    expect(hitsOf(search, outline, search.walk(outline))).toEqual(['41942', '41943', '41944']);
  });
});

it('finds the index that labels an array within an array, among keys', () => {
  const outline = open('{"grid": [["a"], ["b"]]}', { keyed: true, label: [], children: [] });
  expect(hits(outline, { text: '1' })).toEqual(['0.1']);
});
