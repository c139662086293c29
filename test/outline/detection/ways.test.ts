import { describe, expect, test } from 'vitest';
import { layoutOf, openedWith } from './opened.js';

function cases(table) {
  test.each(table)('%s', (_, data, ...expected) => expect(openedWith(data)).toEqual(expected));
}

const named = (...names) => names.map((name) => ({ name }));
const disk = {
  name: 'r',
  folders: [{ name: 'A', folders: [], files: named('a.txt') }],
  files: named('r.txt'),
};
const rows = [
  { id: 1, parent: 0, name: 'A' },
  { id: 2, parent: 1, name: 'B' },
  { id: 3, parent: 0, name: 'C' },
];
const ROWS = ['--id id --parent parent --label name', 'file(A(B), C)'];
const tokens = { color: { red: { value: '#f00', type: 'color' }, blue: { value: '#00f', type: 'color' } } };

describe('several lists', () => {
  cases([
    ['folders and files', disk, '--children folders --also files --label name', 'r(A(a.txt), r.txt)'],
    [
      'suites whose tests stand beside an empty list',
      {
        stats: { n: 2 },
        results: [
          {
            title: 'All',
            tests: [],
            suites: [
              {
                title: 'Sums',
                tests: [
                  { title: 'adds', ms: 1 },
                  { title: 'takes', ms: 2 },
                ],
                suites: [],
              },
            ],
          },
        ],
      },
      '--children suites --also tests --label title --at /results',
      'file(All(Sums(adds, takes)))',
    ],
    [
      'but not settings, nor a list that only the root has',
      {
        name: 'r',
        stages: named('live'),
        items: [{ name: 'A', headers: [{ name: 'Accept', value: '*' }], items: named('a') }],
      },
      '--children items --label name',
      'r(A(a))',
    ],
    [
      'with a full name in place of a short one that repeats',
      {
        parts: [{ path: 'main', name: 'main' }],
        units: ['a', 'b'].map((path) => ({
          path,
          units: [],
          parts: [{ path: `${path}.main`, name: 'main' }],
        })),
      },
      '--children units --also parts --label path',
      'file(a(a.main), b(b.main), main)',
    ],
  ]);
});

describe('linked rows', () => {
  const withTop = (top) => rows.map((row) => ({ ...row, parent: row.parent || top }));
  cases([
    ...[0, -1, null, undefined, '', '#'].map((top) => [
      `with ${JSON.stringify(top)} for the top`,
      withTop(top),
      ...ROWS,
    ]),
    ['in JSON Lines', rows.map((row) => JSON.stringify(row)).join('\n'), ...ROWS],
    ['with children first', [rows[1], rows[0], rows[2]], ...ROWS],
    ['that are all at the top', [rows[0], rows[2]], ROWS[0], 'file(A, C)'],
    ['with an orphan', [...rows, { id: 4, parent: 9, name: 'D' }], ROWS[0], 'file(A(B), C, D)'],
    ['with a repeated id', [...rows, { id: 1, parent: 3, name: 'D' }], ROWS[0], 'file(A(B), C(D))'],
    ['in a cycle', [{ ...rows[0], parent: 2 }, rows[1]], ROWS[0], 'file(A(B))'],
    [
      'by a short name',
      rows.map(({ parent, ...row }) => ({ ...row, pId: parent })),
      '--id id --parent pId --label name',
      ROWS[1],
    ],
    ['in a wrapper', { ok: true, data: rows }, `${ROWS[0]} --at /data`, ROWS[1]],
    [
      'by nested fields',
      rows.map(({ id, parent, name }) => ({ sys: { id }, parent: parent ? { id: parent } : null, name })),
      '--id sys.id --parent parent.id --label name',
      ROWS[1],
    ],
    [
      'in a map, by its keys',
      { a: { parent: null, name: 'A' }, b: { parent: 'a', name: 'B' }, c: { parent: null, name: 'C' } },
      '--id # --parent parent --label name',
      ROWS[1],
    ],
    [
      'in a map, by what they inherit from',
      { Node: { inherits: null }, Text: { inherits: 'Node' }, Event: { inherits: null } },
      '--id # --parent inherits',
      'file(Node(Text), Event)',
    ],
    [
      'by lists of ids',
      [
        { id: 'a', name: 'A', children: ['b'] },
        { id: 'b', name: 'B' },
        { id: 'c', name: 'C', children: [] },
      ],
      '--id id --children children --label name',
      ROWS[1],
    ],
    [
      'both ways',
      rows.map((row) => ({ ...row, childIds: row.id === 1 ? [2] : [] })),
      '--id id --parent parent --children childIds --label name',
      ROWS[1],
    ],
    [
      'by indexes, although another field counts up too, and in a small part of the file',
      {
        buffers: Array.from({ length: 30 }, (_, n) => ({ offset: n, length: 4 })),
        nodes: [
          { mesh: 0, name: 'B' },
          { mesh: 1, name: 'C' },
          { mesh: 2, name: 'A', children: [0, 1] },
        ],
      },
      '--id # --children children --label name --at /nodes',
      'file(A(B, C))',
    ],
    [
      'with a field that sorts them',
      rows.map((row) => ({ ...row, sort: 40 - row.id * 10 })),
      '--id id --parent parent --order sort --label name',
      'file(C, A(B))',
    ],
    [
      'by fields whose names say nothing',
      [['Ann'], ['Bob', 'Ann'], ['Cy', 'Ann'], ['Di', 'Bob']].map(([nom, chef]) => ({ nom, chef })),
      '--id nom --parent chef --label nom',
      'file(Ann(Bob(Di), Cy))',
    ],
  ]);

  const many = (fields, length = 40) =>
    Array.from({ length }, (_, n) => ({ id: n + 1, name: `Row ${n}`, ...fields(n) }));
  test.each([
    ['a key into another table', many((n) => ({ userId: 1 + (n >> 3) }))],
    ['a count', many((n) => ({ likes: n >> 2 }))],
    ['a sequence', many((n) => ({ follows: n > 0 ? `k${n - 1}` : null, key: `k${n}` }))],
    [
      'what each row depends on',
      many((n) => ({ key: `k${n}`, depends: n < 19 ? [`k${2 * n + 1}`, `k${2 * n + 2}`] : [] })),
    ],
    ['a parent in another table', many((n) => ({ parentId: 900 + (n % 7) }))],
    ['a short form of some id', many((n) => ({ id: `X-${n}`, parent: n % 2 ? `${n}` : null }))],
    ['a code that looks like an index', many((n) => ({ id: undefined, parent: `${10 + (n % 7)}` }))],
    [
      'the parent id of nested items',
      [{ id: 1, parentId: 0, name: 'A', children: [{ id: 2, parentId: 1, name: 'B' }] }],
    ],
  ])('%s is no link', (_, data) => expect(layoutOf(data).id).toBeUndefined());

  test('are found in a long list whose first rows all have their parents far below', () => {
    const data = many((n) => ({ id: `r${n}x`, parent: n < 1500 ? `r${1500 + (n % 500)}x` : null }), 2000);
    expect(layoutOf(data)).toMatchObject({ id: 'id', parent: 'parent' });
    expect(layoutOf(data.slice(0, 1500)).id).toBeUndefined();
  });
});

describe('keys as names', () => {
  const node = (type, more) => ({ type, ...more, loc: { start: { line: 1 } } });
  const name = node('Identifier', { name: 'x' });
  cases([
    ['tokens', tokens, '--keyed', 'file(color(red, blue))'],
    [
      'tokens whose values are objects',
      { $schema: 'x', space: { $type: 'size', s: { $value: { px: 1 } }, l: { $value: { px: 4 } } } },
      '--keyed --fields $value',
      'file(space(s, l))',
    ],
    [
      'a taxonomy',
      { Oak: { Bough: { Twig: {} } }, Elm: { Limb: {} } },
      '--keyed',
      'file(Oak(Bough(Twig)), Elm(Limb))',
    ],
    [
      'a taxonomy that ends in lists',
      { Trees: { Broad: ['Oak', 'Elm'], Needle: ['Fir'] } },
      '--keyed',
      'file(Trees(Broad(Oak, Elm), Needle(Fir)))',
    ],
    [
      'one-member objects',
      [{ Home: 'index.md' }, { Usage: [{ Install: 'i.md' }] }],
      '--keyed',
      'file(Home, Usage(Install))',
    ],
    [
      'the same among settings',
      { site: 'x', theme: { name: 'y', look: ['a', 'b', 'c'] }, nav: ['index.md', { Usage: ['i.md'] }] },
      '--keyed --at /nav',
      'file(index.md, Usage(i.md))',
    ],
    [
      'a tree whose items keep their data in one member',
      {
        css: {
          color: { __data: { since: 1 }, rgb: { __data: { since: 2 } } },
          gap: { __data: { since: 3 } },
        },
      },
      '--keyed --fields __data',
      'file(css(color(rgb), gap))',
    ],
    [
      'a schema',
      {
        type: 'object',
        required: ['id'],
        properties: { id: { type: 'string' }, tags: { type: 'array', items: { type: 'string' } } },
        definitions: { size: { type: 'object', properties: { px: { type: ['number', 'null'] } } } },
      },
      '--keyed --children properties,definitions',
      'file(id, tags(items), size(px))',
    ],
    [
      'a syntax tree',
      node('Program', {
        body: [node('If', { test: name, then: node('Call', { callee: name, args: [name] }) })],
        tokens: [node('Keyword')],
      }),
      '--keyed --fields tokens,loc --label type',
      'Program(If(Identifier, Call(Identifier, Identifier)))',
    ],
    [
      'a syntax tree that a list of its statements would cut short',
      {
        type: 'Program',
        body: ['This', 'Null'].map((type) => ({ type: 'Statement', expression: { type } })),
      },
      '--keyed --label type',
      'Program(Statement(This), Statement(Null))',
    ],
    [
      'a syntax tree whose statements could go by the names in them',
      {
        type: 'Program',
        body: ['a', 'b'].map((name) => ({ type: 'Statement', expression: { type: 'Word', name } })),
      },
      '--keyed --label type',
      'Program(Statement(Word), Statement(Word))',
    ],
    [
      'but not records that have a typed part',
      {
        type: 'FeatureCollection',
        features: ['Lima', 'Talca'].map((town) => ({
          type: 'Feature',
          geometry: { type: 'Point' },
          properties: { name: town },
        })),
      },
      '--children children --label properties.name --at /features',
      'file(Lima, Talca)',
    ],
    ['nor settings', { compilerOptions: { strict: true, paths: { a: ['b'] } }, include: ['src'] }, '--raw'],
    ['nor rules', { env: { node: true }, rules: { semi: ['error'], quotes: ['error'] } }, '--raw'],
    ['nor translations', { home: { title: 'Home', menu: { open: 'Open' } }, about: { text: 'Us' } }, '--raw'],
  ]);
});

describe('options that are given in part', () => {
  const odd = [
    { nr: 1, over: 0, name: 'A' },
    { nr: 2, over: 1, name: 'B' },
  ];
  test.each([
    ['--also files', disk, '--children folders --also files --label name'],
    ['--children folders --also files', disk, '--children folders --also files --label name'],
    ['--children folders', disk, '--children folders --label name'],
    ['--children folders,files', disk, '--children folders,files --label name'],
    ['--label name', disk, '--children folders --also files --label name'],
    ['--parent over', { data: odd }, '--id nr --parent over --label name --at /data'],
    ['--id nr --parent over', { data: odd }, '--id nr --parent over --label name --at /data'],
    ['--also files', [{}, null], '--children children --also files --label title'],
    ['--label name', [null], '--children children --label name'],
    [
      '--keyed',
      {
        type: 'Program',
        body: ['This', 'Null'].map((type) => ({ type: 'Statement', expression: { type } })),
      },
      '--keyed --label type',
    ],
    ['--id id', rows, ROWS[0]],
    ['--order name', rows, '--id id --parent parent --order name --label name'],
    ['--parent up', [], '--id id --parent up --label title'],
    ['--children children', rows, '--children children --label name'],
    ['--fields value', tokens, '--keyed --fields value'],
    ['--keyed', { name: 'app', scripts: { test: 'run' } }, '--keyed'],
  ])('%s', (line, data, options) => expect(openedWith(data, line)[0]).toBe(options));

  test.each([
    ['--id name', 'no field was found that links the rows; name it with --parent'],
    ['--parent name', 'no field holds the ids that "name" refers to; name it with --id'],
    ['--parent ovre', 'did you mean "over"?'],
  ])('%s is refused', (line, message) => expect(() => openedWith(odd, line)).toThrow(message));
});
