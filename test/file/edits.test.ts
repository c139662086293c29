import { ArgumentError, CycleError, DraversalError, QueryError } from 'draversal';
import { AddressError, EditError, OpenError, openOutline, parseOutline } from 'draversal/file';
import { describe, expect, test } from 'vitest';
import { BOOK, draversal, KEYED, read, useFolder, write } from '../cli/harness.js';

useFolder();

const labels = (items) => Array.from(items, ({ label }) => label);
const RANKED = `// The menu
[
  { "id": 1, "title": "Soup", "position": 0, "children": [
    { "id": 2, "title": "Leek", "parentId": 1, "position": 0 }, // in season
    { "id": 3, "title": "Fish", "parentId": 1, "position": 1 },
    { "id": 4, "title": "Pea", "parentId": 1, "position": 2 }
  ] },
  { "id": 5, "title": "Bread", "position": 1, "children": [
    { "id": 6, "title": "Rye", "parentId": 5, "position": 0 }
  ] }
]
`;

describe('an edit gives the bytes and the notes that the command gives', () => {
  test.each([
    [BOOK, ['rename', 'Part 2 > Chapter 2', 'Calm'], (o) => o.rename('Part 2 > Chapter 2', 'Calm')],
    [
      BOOK,
      ['set', '1.1', 'pages:=[1,{"a":null}]', '--unset', 'note'],
      (o) => o.set([1, 1], { pages: [1, { a: null }], note: undefined }),
    ],
    [
      BOOK,
      ['set', '/sections/0', '--value', '{"title":"X"}'],
      (o) => o.replace('/sections/0', { title: 'X' }),
    ],
    [BOOK, ['add', '0', 'title=New', '--index', '0'], (o) => o.add('0', { title: 'New' }, { index: 0 })],
    [KEYED, ['add', '.', 'version=1', '--key', 'up'], (o) => o.add('.', { version: '1' }, { key: 'up' })],
    [
      RANKED,
      ['add', 'Soup', '--named', 'Bean', 'price:=4'],
      (o) => o.add('Soup', 'Bean', { fields: { price: 4 } }),
    ],
    [RANKED, ['remove', '0.0'], (o) => o.remove([0, 0])],
    [RANKED, ['move', 'Soup > Leek', 'Bread', '--index', '0'], (o) => o.move('Soup > Leek', 'Bread', 0)],
    [RANKED, ['move', '0.0', '1', '--no-upkeep'], (o) => o.move('0.0', '1'), { upkeep: false }],
  ])('case %$', async (text, [command, ...words], edit, options) => {
    const { status, err } = await draversal(command, write('theirs.jsonc', text), ...words);
    const outline = await openOutline(write('ours.jsonc', text), options);
    edit(outline);
    await outline.save();
    expect([status, read('ours.jsonc')]).toEqual([0, read('theirs.jsonc')]);
    expect(read('ours.jsonc')).not.toBe(text);
    expect(outline.notes.map((note) => `draversal: ${note}\n`).join('')).toBe(err);
  });
});

test('an item is read', async () => {
  const outline = await parseOutline(BOOK);
  const item = outline.get('Part 2 > Chapter 3');
  expect([item.address, item.path, item.pointer, item.depth]).toEqual([
    '1.1',
    [1, 1],
    '/sections/1/sections/1',
    2,
  ]);
  expect([item.get('pages'), item.get('none'), item.parent.fields]).toEqual([
    1.1,
    undefined,
    { title: 'Part 2' },
  ]);
  expect(JSON.parse(JSON.stringify(outline.root))).toEqual(JSON.parse(BOOK));
  expect(labels(outline)).toEqual(['Book', 'Part 1', 'Chapter 1', 'Part 2', 'Chapter 2', 'Chapter 3']);
  expect(outline.layout).toEqual({ children: ['sections'], label: ['title'], at: '' });
  expect(labels(await parseOutline(BOOK, outline.layout))).toEqual(labels(outline));
  expect(labels(await parseOutline(BOOK, { at: '/sections/1/sections', label: 'pages' }))).toEqual([
    '12',
    '1.10',
  ]);
});

test('a long whole number is read and written exactly', async () => {
  const outline = await parseOutline('[{"title": "a", "ref": 12345678901234567891}]');
  outline.set('a', 'copy', outline.get('a').get('ref'));
  expect(String(outline)).toContain('"copy": 12345678901234567891');
});

test.each([
  [['chapter'], ['Chapter 1', 'Chapter 2', 'Chapter 3']],
  [[/^chapter/], []],
  [
    [/[23]$/g, { within: 'Part 2' }],
    ['Part 2', 'Chapter 2', 'Chapter 3'],
  ],
  [['storm', { allFields: true }], ['Chapter 3']],
  [[{ where: 'done=false pages>2' }], ['Chapter 2']],
])('search(%o)', async (request, expected) => {
  expect(labels((await parseOutline(BOOK)).search(...request))).toEqual(expected);
});

test('sorting goes by a field or a function, and is one step to undo', async () => {
  const outline = await parseOutline(RANKED);
  expect(labels(outline.sort('Soup', { by: 'id', descending: true }).children)).toEqual([
    'Pea',
    'Fish',
    'Leek',
  ]);
  const sorted = outline.sort('Soup', (a, b) => a.label.charCodeAt(1) - b.label.charCodeAt(1));
  expect(sorted.children.map((item) => [item.label, item.get('position')])).toEqual([
    ['Pea', 0],
    ['Leek', 1],
    ['Fish', 2],
  ]);
  expect([outline.undo(), outline.undo(), outline.undo(), String(outline)]).toEqual([
    true,
    true,
    false,
    RANKED,
  ]);
});

const loop = { title: 'a' };
loop.self = loop;

test.each([
  [(o) => o.rename('Part 3', 'x'), AddressError, 'did you mean "Part 1"?'],
  [(o) => o.rename('', 'x'), AddressError, 'the address is empty'],
  [(o) => o.remove(['0', [7]]), AddressError, 'there is no item at [7]'],
  [(o) => o.remove(['0', '.']), EditError, 'the root cannot be removed'],
  [(o) => o.move('1', '1.0'), EditError, 'into its own subtree'],
  [(o) => o.add('0', 'x', { index: 5 }), EditError, 'index 5 is too large'],
  [(o) => o.add('0', { title: 'x' }, { key: 'k' }), EditError, 'have no keys'],
  [(o) => o.get(1), ArgumentError, 'a handle, a string or child indexes, not 1'],
  [(o) => o.rename('0', 7), ArgumentError, 'label must be a string'],
  [(o) => o.set('0', 'title'), ArgumentError, 'a field and its value'],
  [(o) => o.set('0', { a: 1, b: [NaN] }), ArgumentError, 'a file cannot hold NaN'],
  [(o) => o.set('0', 'a', new Set([1])), ArgumentError, 'a file cannot hold [object Set]'],
  [(o) => o.add('0', loop), CycleError, 'contains itself'],
  [(o) => o.add('0', 'x', { idnex: 0 }), ArgumentError, 'did you mean "index"?'],
  [(o) => o.sort('1', (a, b) => a.label < b.label), ArgumentError, 'must return a number'],
  [(o) => o.search({ where: 'pages' }), QueryError, 'bad condition'],
])('%s is refused, and changes nothing', async (edit, Kind, message) => {
  const outline = await parseOutline(BOOK);
  for (const expected of [Kind, DraversalError, message]) expect(() => edit(outline)).toThrow(expected);
  expect([String(outline), outline.undo()]).toEqual([BOOK, false]);
});

test.each([
  [() => openOutline('none.json'), OpenError, 'none.json: no such file'],
  [() => openOutline('-'), OpenError, 'no such file'],
  [() => parseOutline('{"a": }'), OpenError, 'line 1, column 7'],
  [() => parseOutline('[]', { from: 'toml' }), OpenError, 'is not a format'],
  [() => parseOutline(BOOK, { at: '/parts' }), OpenError, 'parts'],
  [() => parseOutline(BOOK, { raw: true, label: 'title' }), ArgumentError, 'does not go with'],
  [() => parseOutline(BOOK, { labelField: 'title' }), ArgumentError, 'unknown option "labelField"'],
  [() => parseOutline('["\ud800"]'), ArgumentError, 'surrogate'],
])('%s does not open', async (open, Kind, message) => {
  for (const expected of [Kind, message]) await expect(open()).rejects.toThrow(expected);
});

test('lines that do not parse are told of, and kept', async () => {
  const outline = await parseOutline('{"title": "a"}\n{oops\n{"title": "b"}\n', { from: 'jsonl' });
  outline.remove('a');
  expect([outline.warnings, String(outline)]).toEqual([
    [expect.stringContaining('line 2 is not valid')],
    '{oops\n{"title": "b"}\n',
  ]);
});

test('a root that only holds the items is neither met nor found', async () => {
  const outline = await parseOutline('- text', { from: 'markdown' });
  expect([[...outline], outline.search('text')].map((items) => items.map(({ address }) => address))).toEqual([
    ['0'],
    ['0'],
  ]);
});

test('the raw layout can be given back', async () => {
  expect((await parseOutline(BOOK, { raw: true })).layout).toEqual({ raw: true, at: '' });
});

test('aliases and merge keys are read as what they stand for', async () => {
  const text =
    '- name: a\n  size: &size { cm: 2 }\n- name: b\n  <<: *size\n  like: *size\n  items:\n    - name: c\n';
  const item = (await parseOutline(text, { from: 'yaml' })).get('b');
  expect(item.fields).toEqual({ name: 'b', cm: 2, like: { cm: 2 } });
  expect([item.get('like'), item.get('cm'), item.toJSON().items]).toEqual([{ cm: 2 }, 2, [{ name: 'c' }]]);
});
