import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { parseValue } from '../../../src/formats/json/editing/clip.js';
import { Span } from '../../../src/formats/json/reading/span.js';
import { detectLayout } from '../../../src/outline/detection/detect.js';
import {
  fieldListText,
  layoutArguments,
  parseFieldList,
  parseLayoutArguments,
  rawLayout,
} from '../../../src/outline/layout.js';
import { detectOutline } from '../../../src/outline/open.js';
import { Refusal } from '../../../src/text/refusal.js';
import { rounds } from '../../rounds.js';
import { documentOf, layoutOf, opened } from './opened.js';

const book = {
  title: 'Book',
  code: 'bk',
  sections: [{ title: 'One', code: 'on', sections: [{ title: 'Two', code: 'tw' }] }],
};

describe('given parts', () => {
  const two = {
    menu: [{ text: 'File', entries: [{ text: 'Open', entries: [{ text: 'Recent' }, { text: 'Other' }] }] }],
    staff: { person: 'Ann', team: [{ person: 'Bob' }] },
  };

  test.each([
    [{ children: ['team'] }, '/staff | team | person', 'Ann(Bob)'],
    [{ label: ['person'] }, '/staff | team | person', 'Ann(Bob)'],
    [{ at: '/staff' }, '/staff | team | person', 'Ann(Bob)'],
    [{ children: ['entries'] }, '/menu | entries | text', 'file(File(Open(Recent, Other)))'],
    [{ at: '/menu/0/entries/0' }, '/menu/0/entries/0 | entries | text', 'Open(Recent, Other)'],
  ])('%j choose among the trees', (given, layout, outline) => {
    expect(opened(two, given)).toEqual([layout, outline]);
  });

  test('a label is kept where another would be chosen', () => {
    expect(opened(book, { label: ['code'] })).toEqual(['| sections | code', 'bk(on(tw))']);
  });

  test('a root above the tree is kept, and the fields lead down from it', () => {
    expect(opened({ book }, { at: '' })).toEqual([
      '| book.sections,sections | book.title,title',
      'Book(One(Two))',
    ]);
  });

  test.each([
    [{ title: 'x' }, { children: ['sections'] }, '| sections | title', 'x'],
    [{ heading: 'x', time: 'noon' }, { label: ['title'] }, '| children | title', 'file'],
    [[], { children: ['sections'] }, '| sections | title', 'file'],
    [{}, { label: ['nom'] }, '| children | nom', 'file'],
    [book, { children: ['sections', 'section'] }, '| sections,section | title', 'Book(One(Two))'],
  ])('%j takes the absent field %j', (data, given, layout, outline) => {
    expect(opened(data, given)).toEqual([layout, outline]);
  });

  test('raw, or a root that is a plain value, gives the raw view', () => {
    expect(layoutOf(book, { raw: true, at: '/sections' })).toEqual(rawLayout('/sections'));
    expect(layoutOf(book, { at: '/title', children: ['sections'] })).toEqual(rawLayout('/title'));
  });

  test.each([
    [{ children: ['sectons'] }, '--children: no item has a field "sectons"; did you mean "sections"?'],
    [{ children: ['Sections'] }, 'did you mean "sections"?'],
    [{ children: ['parts', 'section'] }, 'did you mean "sections"?'],
    [{ label: ['titel'] }, '--label: no item has a field "titel"; did you mean "title"?'],
    [{ also: ['sectons'] }, '--also: no item has a field "sectons"; did you mean "sections"?'],
    [{ id: 'cdoe', parent: 'up' }, 'did you mean "code"?'],
    [{ at: '/sectons' }, 'did you mean "sections"?'],
  ])('%j is refused', (given, message) => {
    expect(() => layoutOf(book, given)).toThrow(Refusal);
    expect(() => layoutOf(book, given)).toThrow(message);
  });

  test('a slip is found under a wrapper and in a dotted name', () => {
    const data = { reply: { title: 'A', below: { kept: [{ title: 'B' }] } } };
    expect(() => layoutOf(data, { children: ['below.kpet'] })).toThrow('did you mean "below.kept"?');
  });

  test('a field that the sample missed is not taken for a slip', () => {
    const rows = Array.from({ length: 5000 }, (_, n) => ({ [n === 2345 ? 'nome' : 'nom']: `Row ${n}` }));
    expect(layoutOf(rows, { label: ['nome'] }).label).toEqual(['nome']);
  });
});

describe('sampling', () => {
  const grown = (depth, width) => ({
    nom: `Level ${depth}`,
    zweige: depth === 0 ? [] : Array(width).fill(grown(depth - 1, width)),
  });

  function valuesRead(data, given = {}) {
    const document = documentOf(data);
    const spy = vi.spyOn(Span.prototype, 'valueAt');
    detectLayout(document, given);
    const { length } = spy.mock.calls;
    spy.mockRestore();
    return length;
  }

  test.each([
    ['a wide tree', (size) => grown(2, Math.round(Math.sqrt(size)))],
    ['a long list', (size) => Array.from({ length: size }, (_, n) => ({ nom: `Row ${n}` }))],
    [
      'a large map',
      (size) => Object.fromEntries(Array.from({ length: size }, (_, n) => [`k${n}`, { name: 'x' }])),
    ],
    [
      'linked rows',
      (size) => Array.from({ length: size }, (_, n) => ({ id: n + 1, parent: n >> 2, nom: `Row ${n}` })),
    ],
    ['many settings', (size) => Object.fromEntries(Array.from({ length: size }, (_, n) => [`k${n}`, [n]]))],
  ])('reads no more of %s that is 20 times as large', (_, make) => {
    expect(valuesRead(make(40_000))).toBeLessThan(valuesRead(make(2000)) * 1.2);
  });

  test('reads little of a plain tree, and next to nothing if its fields are given', () => {
    const named = JSON.stringify(grown(3, 12)).replaceAll('"nom"', '"name"');
    expect(valuesRead(named)).toBeLessThan(valuesRead(grown(3, 12)) / 3);
    expect(valuesRead(named, { children: ['zweige'], label: ['name'] })).toBeLessThan(5);
  });

  test('finds the one item with children in a long list', () => {
    const rows = Array.from({ length: 3000 }, (_, n) => (n === 1777 ? grown(2, 3) : { nom: `Row ${n}` }));
    expect(
      layoutOf(rows.map((row) => JSON.stringify(row).replaceAll('zweige', 'kids')).join('\n')).children,
    ).toEqual(['kids']);
  });

  test('copes with the deepest nesting', () => {
    const deep = (open, close, levels) => open.repeat(levels) + '1' + close.repeat(levels);
    expect(layoutOf(deep('{"nom":"Deep","zweige":[', ']}', 10_000))).toMatchObject({
      children: ['zweige'],
      label: ['nom'],
    });
    expect(layoutOf(deep('[', ']', 20_000)).raw).toBe(true);
    expect(layoutOf(deep('{"a":', '}', 20_000), { label: ['a'] }).label).toEqual(['a']);
  });

  test('reads an edited document', () => {
    const edited = documentOf({ title: 'x', parts: 1 }).replace([1], parseValue(JSON.stringify([book])));
    expect(detectLayout(edited, {}).children).toEqual(['parts', 'sections']);
  });
});

describe('any document', () => {
  const key = fc.constantFrom(
    'title',
    'name',
    'children',
    'items',
    'item',
    'a',
    'b',
    'a.b',
    'x,y',
    '',
    '0',
    'id',
    'parent',
    'type',
    'value',
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 6, depthSize: 'xlarge' },
      fc.constantFrom(null, true, 7, '', 'Oak', 'Elm tree'),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(key, tie('value'), { maxKeys: 4 }),
      fc.dictionary(key, tie('value'), { maxKeys: 3 }),
    ),
  }));

  test('opens, alike however it is spaced, and takes its layout back as options', () => {
    fc.assert(
      fc.property(value, (data) => {
        const text = JSON.stringify(data);
        const { layout } = detectOutline(documentOf(text), 'file');
        expect(layoutOf(JSON.stringify(data, null, 4))).toEqual(layout);
        if (layout.raw) return;
        const given = parseLayoutArguments(layoutArguments(layout));
        expect(layoutOf(text, given)).toEqual(layout);
        expect(layoutOf(text, { ...given, at: layout.at || undefined })).toEqual(layout);
      }),
      { seed: 4, numRuns: rounds(1000) },
    );
  });
});

describe('field lists', () => {
  test.each([
    ['title', ['title']],
    ['Node Type, b', ['Node Type', ' b']],
    ['a\\,b,c\\\\,d\\e', ['a,b', 'c\\', 'd\\e']],
  ])('%s', (text, names) => {
    expect(parseFieldList(text)).toEqual(names);
  });

  test.each(['', ',', 'a,', 'a,,b'])('%j is refused', (text) => {
    expect(() => parseFieldList(text)).toThrow(Refusal);
  });

  test('are read as they were written', () => {
    const name = fc.string({ unit: fc.constantFrom('a', ',', '\\', ' ', '\n', '🌳'), minLength: 1 });
    fc.assert(
      fc.property(fc.array(name, { minLength: 1 }), (names) => {
        expect(parseFieldList(fieldListText(names))).toEqual(names);
      }),
      { seed: 4 },
    );
  });
});
