import { describe, expect, test } from 'vitest';
import { opened } from './opened.js';

/** Field names that hint at nothing, so that only the structure can decide. */
const item = (nom, ...zweige) => ({ nom, ...(zweige.length > 0 && { zweige }) });
const oak = item('Oak', item('Bough', item('Twig'), item('Acorn')), item('Bark'));
const elm = item('Elm', item('Limb', item('Leaf')));
const OAK = 'Oak(Bough(Twig, Acorn), Bark)';
const ELM = 'Elm(Limb(Leaf))';

function cases(table) {
  test.each(table)('%s', (_, data, layout, outline) => {
    expect(opened(data)).toEqual([layout, outline]);
  });
}

describe('the root', () => {
  cases([
    ['is an item', oak, '| zweige | nom', OAK],
    ['is a list', [oak, elm], '| zweige | nom', `file(${OAK}, ${ELM})`],
    ['is a list of one', [oak], '| zweige | nom', `file(${OAK})`],
    [
      'is several documents',
      `${JSON.stringify(oak)}\n${JSON.stringify(elm)}\n`,
      '| zweige | nom',
      `file(${OAK}, ${ELM})`,
    ],
    ['is wrapped in objects', { ok: true, reply: { 'a/b': oak } }, '/reply/a~1b | zweige | nom', OAK],
    ['is wrapped in an array of one', [{ took: 3, result: oak }], '/0/result | zweige | nom', OAK],
    ['is a wrapped list', { total: 2, wood: [oak, elm] }, '/wood | zweige | nom', `file(${OAK}, ${ELM})`],
    [
      'names a wrapped list',
      { title: 'Wood', wood: [oak, elm] },
      '| wood,zweige | title,nom',
      `Wood(${OAK}, ${ELM})`,
    ],
    [
      'holds trees side by side',
      { sum: 'f00', all: { a: oak, b: elm } },
      '/all | zweige | nom',
      'file(Oak(Bough(Twig, Acorn), Bark), Elm(Limb(Leaf)))',
    ],
    [
      'holds lists side by side',
      { old: [oak], young: [elm], seeds: ['Ash'] },
      '| zweige | nom',
      `file(old(${OAK}), young(${ELM}), seeds(Ash))`,
    ],
    [
      'holds unlike wrappers side by side',
      { north: { v: 1, top: oak }, south: { top: elm, x: 1, y: 2, z: 3 } },
      '| top.zweige,zweige | nom',
      'file(north(Bough(Twig, Acorn), Bark), south(Limb(Leaf)))',
    ],
    [
      'is the tree, and not a longer flat list',
      {
        version: 1,
        files: Array.from({ length: 12 }, (_, n) => ({ path: `${n}.png`, size: n })),
        toc: [oak, elm],
      },
      '/toc | zweige | nom',
      `file(${OAK}, ${ELM})`,
    ],
  ]);
});

describe('children', () => {
  cases([
    [
      'change field by level',
      [
        { name: 'Peru', regions: [{ name: 'Cusco', towns: [{ name: 'Pisac', people: 9 }] }] },
        { name: 'Chile', regions: [{ name: 'Maule', towns: [{ name: 'Talca', people: 7 }] }] },
      ],
      '| regions,towns | name',
      'file(Peru(Cusco(Pisac)), Chile(Maule(Talca)))',
    ],
    [
      'are in a map',
      {
        name: 'app',
        needs: { left: { version: '1', needs: { pad: { version: '2' } } }, right: { version: '3' } },
      },
      '| needs | name',
      'app(left(pad), right)',
    ],
    [
      'are in a map, under a root whose only text they have too',
      { version: 'one', needs: { left: { version: 'two', needs: { pad: { version: 'six' } } } } },
      '| needs | title',
      'file(left(pad))',
    ],
    [
      'are in a map with numbers for keys',
      { nom: 'Top', zweige: { 1: { nom: 'First', zweige: { 1: { nom: 'Inner' } } }, 2: { nom: 'Second' } } },
      '| zweige | nom',
      'Top(First(Inner), Second)',
    ],
    [
      'lie further inside',
      { nom: 'Top', below: { kept: [{ nom: 'Middle', below: { kept: [{ nom: 'End' }] } }] } },
      '| below.kept | nom',
      'Top(Middle(End))',
    ],
    [
      'are each in an envelope',
      [{ Part: { nom: 'One', rest: [{ Part: { nom: 'Two', rest: [] } }] } }, 'Rule'],
      '| Part.rest | Part.nom',
      'file(One(Two), Rule)',
    ],
    [
      'are strings among objects',
      item('Oak', 'Moss', item('Bough', 'Twig')),
      '| zweige | nom',
      'Oak(Moss, Bough(Twig))',
    ],
    [
      'are all strings',
      [
        { land: 'Peru', towns: ['Lima', 'Pisac'] },
        { land: 'Chile', towns: ['Talca'] },
      ],
      '| towns | land',
      'file(Peru(Lima, Pisac), Chile(Talca))',
    ],
    [
      'are null on leaves',
      { size: 2, nom: 'Top', zweige: [{ nom: 'End', zweige: null, a: 1, b: 2, c: 3 }] },
      '| zweige | nom',
      'Top(End)',
    ],
    [
      'give way to another list on the last level',
      {
        name: 'disk',
        folders: [
          {
            name: 'home',
            folders: [
              { name: 'ann', files: [{ name: 'cv' }] },
              { name: 'bob', files: [{ name: 'log' }] },
            ],
          },
        ],
      },
      '| folders,files | name',
      'disk(home(ann(cv), bob(log)))',
    ],
    [
      'have a comma or a dot in their name',
      { nom: 'Top', 'a,b.c': [{ nom: 'Middle', 'a,b.c': [{ nom: 'End' }] }] },
      '| a\\,b.c | nom',
      'Top(Middle(End))',
    ],
  ]);
});

describe('decoys', () => {
  const workers = [1, 2, 3].map((n) => ({ worker: n, rows: n * 10, loops: 1 }));
  cases([
    [
      'a larger array of objects on every item',
      { nom: 'Sort', workers, zweige: [{ nom: 'Join', workers, zweige: [{ nom: 'Scan', workers }] }] },
      '| zweige | nom',
      'Sort(Join(Scan))',
    ],
    [
      'an array of named objects on leaves of another kind',
      {
        name: 'Api',
        item: [
          {
            name: 'Users',
            item: [
              { name: 'List', call: { verb: 'GET' }, replies: [{ name: 'Fine', status: 200, size: 1 }] },
            ],
          },
        ],
      },
      '| item | name',
      'Api(Users(List))',
    ],
    [
      'strings that repeat from item to item',
      [
        { task: 'Sweep', rooms: ['hall', 'attic'] },
        { task: 'Paint', rooms: ['hall', 'attic'] },
      ],
      '| children | task',
      'file(Sweep, Paint)',
    ],
    [
      'pairs whose names repeat from item to item',
      ['Saw', 'Axe', 'Awl', 'Adze'].map((nom, id) => ({
        nom,
        id,
        sold: true,
        year: 1990,
        facts: ['maker', 'origin', 'finish'].map((what) => ({ what, is: `the ${what} of the ${nom}` })),
      })),
      '| children | nom',
      'file(Saw, Axe, Awl, Adze)',
    ],
    [
      'identifiers of items that are kept elsewhere',
      [
        { text: 'Parent', children: ['9f3a77c1', '0be412aa'] },
        { text: 'Other', children: [] },
      ],
      '| items | text',
      'file(Parent, Other)',
    ],
    [
      'properties under a usual name',
      '{"nom":"left","children":{"Version":"1"}}{"nom":"right","children":{"Version":"2"}}',
      '| items | nom',
      'file(left, right)',
    ],
  ]);
});

describe('labels', () => {
  const words = ['Alder', 'Birch', 'Cedar', 'Dogwood', 'Elder', 'Fir'];
  const WORDS = `file(${words.join(', ')})`;
  const list = (fields) => words.map((nom, index) => ({ ...fields(index), nom }));
  cases([
    [
      'are not a label that is mostly null',
      list((n) => ({ label: n === 2 ? 'Boot' : null })),
      '| children | nom',
      WORDS,
    ],
    [
      'are not a name that is mostly empty',
      list((n) => ({ name: n === 2 ? 'Boot' : '' })),
      '| children | nom',
      WORDS,
    ],
    ['are not the same throughout', list(() => ({ sort: 'tree' })), '| children | nom', WORDS],
    [
      'are not codes',
      list((n) => ({ ref: `a${n}f9c0${n}e`, token: `xK${n}pQ7rT${n}` })),
      '| children | nom',
      WORDS,
    ],
    [
      'are not dates or addresses',
      list((n) => ({ on: `2020-01-0${n + 1}T10:00Z`, to: `https://a.test/${n}` })),
      '| children | nom',
      WORDS,
    ],
    [
      'are not long texts',
      list((n) => ({ about: `${n} ${'and so on '.repeat(30)}` })),
      '| children | nom',
      WORDS,
    ],
    [
      'are not the name of something else',
      list((n) => ({ owner: { name: `Ann ${n}` }, a: 1, b: 2 })),
      '| children | nom',
      WORDS,
    ],
    [
      'are one form of a name',
      words.map((common, n) => ({ name: { common }, zone: `Zone ${n % 4}`, a: 1, b: 2 })),
      '| children | name.common',
      WORDS,
    ],
    ['lie further inside', words.map((nom, id) => ({ id, data: { nom } })), '| children | data.nom', WORDS],
    [
      'change field by level',
      [
        {
          uid: 'a7Bk2Lm9x',
          title: 'Page',
          children: [
            { uid: 'q1Wz8Rt3p', line: 'First line' },
            { uid: 'm4Nc6Vd0s', line: 'Second line' },
          ],
        },
      ],
      '| children | title,line',
      'file(Page(First line, Second line))',
    ],
    [
      'are the text where there is one, and else the kind',
      {
        type: 'doc',
        content: words
          .slice(0, 3)
          .map((text) => ({ type: 'row', content: [{ type: 'cell', content: [{ type: 'run', text }] }] })),
      },
      '| content | text,type',
      'doc(row(cell(Alder)), row(cell(Birch)), row(cell(Cedar)))',
    ],
    [
      'stay empty where they are yet to be written',
      [
        { title: 'One', sort: 'page' },
        { title: 'Two', sort: 'page' },
        { title: '', sort: 'note' },
      ],
      '| children | title',
      'file(One, Two, )',
    ],
    [
      'are a title among the details rather than a name from code',
      [
        { name: 'sysUser', path: '/user', hidden: false, meta: { title: 'User accounts' } },
        { name: 'home', path: '/', hidden: false, meta: { title: 'Start' } },
      ],
      '| children | meta.title',
      'file(User accounts, Start)',
    ],
    [
      'are the first line of a text rather than its kind',
      [
        { cell_type: 'markdown', source: ['# Results\n', 'Below.'] },
        { cell_type: 'code', source: ['import os\n', 'os.sep'] },
        { cell_type: 'code', source: ['plot()'] },
      ],
      '| children | source',
      'file(# Results, import os, plot())',
    ],
    [
      'are an address rather than an id that all share',
      ['a', 'b', 'c'].map((page, n) => ({
        pageref: 'page_1',
        time: 10 + n,
        request: { method: 'GET', url: `https://x.test/${page}` },
        response: { status: 200, size: n, type: 'text/html' },
      })),
      '| children | request.url',
      'file(https://x.test/a, https://x.test/b, https://x.test/c)',
    ],
    [
      'are not a time where the name is empty',
      ['Inbox', '', 'Sent'].map((name, n) => ({ added: `1331254000${n}`, name })),
      '| children | name',
      'file(Inbox, , Sent)',
    ],
    [
      'are numbers if nothing else is there',
      { n: 1, zweige: [{ n: 2, zweige: [{ n: 3 }] }] },
      '| zweige | n',
      '1(2(3))',
    ],
  ]);
});

describe('flat lists', () => {
  cases([
    [
      'in an array',
      [
        { id: 1, task: 'Sweep' },
        { id: 2, task: 'Paint' },
      ],
      '| children | task',
      'file(Sweep, Paint)',
    ],
    [
      'in JSON Lines',
      '{"level":"info","said":"Started up"}\n{"level":"info","said":"Shut down"}\n',
      '| children | said',
      'file(Started up, Shut down)',
    ],
    [
      'in a wrapper',
      {
        total: 2,
        hits: [
          { id: 1, nom: 'Oak' },
          { id: 2, nom: 'Elm' },
        ],
      },
      '/hits | children | nom',
      'file(Oak, Elm)',
    ],
    ['in a map', { pe: { name: 'Peru' }, cl: { name: 'Chile' } }, '| children | name', 'file(Peru, Chile)'],
    [
      'side by side',
      { open: [{ title: 'Sweep' }], late: [], done: [{ title: 'Paint' }] },
      '| children | title',
      'file(open(Sweep), late, done(Paint))',
    ],
  ]);
});

describe('a new outline', () => {
  cases([
    ['with a title alone', { title: 'x' }, '| children | title', 'x'],
    ['with a name alone', { name: 'x' }, '| children | name', 'x'],
    ['with more fields', { title: 'x', done: false, tags: ['a'] }, '| children | title', 'x'],
    ['with an empty list', { title: 'x', zweige: [] }, '| zweige | title', 'x'],
    ['with a null list', { name: 'x', year: 1, sections: null }, '| sections | name', 'x'],
    [
      'with settings beside its list',
      { name: 'x', look: { dark: true }, a: 1, b: 2, sections: [{}] },
      '| sections | name',
      'x({})',
    ],
    [
      'with its first child',
      { title: 'x', by: 'me', year: 1, tags: ['a', 'b'], children: [{ title: 'y' }] },
      '| children | title',
      'x(y)',
    ],
  ]);
});

test.each([
  ['a number', '42'],
  ['a string', '"text"'],
  ['an empty array', []],
  ['an empty object', {}],
  ['plain values', [1, 'two', null]],
  [
    'a matrix',
    [
      [1, 2],
      [3, 4],
    ],
  ],
  ['a bare package', { name: 'app', version: '1.0.0', files: ['dist'] }],
  [
    'a package with lists and maps',
    {
      name: 'app',
      version: '1.0.0',
      contributors: [
        { name: 'Ann', url: 'a' },
        { name: 'Bob', url: 'b' },
      ],
      exports: { '.': { types: 'a', default: 'b' }, './x': { types: 'c', default: 'd' } },
      scripts: { test: 'run' },
      dependencies: { left: '^1', right: '^2' },
    },
  ],
  ['compiler settings', { files: [], references: [{ path: './a' }, { path: './b' }] }],
  ['a small list deep in settings', { options: { plugins: [{ name: 'one' }] } }],
  [
    'records with nothing in common',
    [
      { a: 1, b: 2 },
      { c: 3, d: [4] },
      { e: 5, f: 6 },
    ],
  ],
  [
    'nesting that runs through arrays in arrays',
    [{ t: 'List', c: [[{ t: 'Row', c: [{ t: 'Word' }] }], [{ t: 'Row', c: [] }]] }],
  ],
])('%s is shown raw', (_, data) => {
  expect(opened(data)).toEqual(['raw']);
});
