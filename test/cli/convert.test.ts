import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { newString } from '../../src/document/new-values.js';
import { parseYaml } from '../../src/formats/yaml/format.js';
import { readStrictly } from '../formats/opml/texts.js';
import {
  BOOK,
  chain,
  draversal,
  KEYED,
  KEYED_LAYOUT,
  lines,
  output,
  read,
  refusal,
  useFolder,
  write,
} from './harness.js';

useFolder();

const converted = (content, to: string, ...flags: string[]) =>
  draversal('convert', write('in.json', content), '-', '--to', to, ...flags);

const item = (fields: object, ...children: object[]) => ({ fields, children });

const LAYOUT = ['--children', 'children', '--label', 'title'];

test('the extension or --to chooses the format', async () => {
  await output('convert', 'book.json', 'book.OPML');
  expect(read('book.OPML')).toBe(
    lines(
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<opml version="2.0">',
      '  <head>',
      '    <title>Book</title>',
      '  </head>',
      '  <body>',
      '    <outline text="Part 1">',
      '      <outline text="Chapter 1" pages="9" done="true"/>',
      '    </outline>',
      '    <outline text="Part 2">',
      '      <outline text="Chapter 2" pages="12" done="false"/>',
      '      <outline text="Chapter 3" pages="1.10" done="false" note="a storm"/>',
      '    </outline>',
      '  </body>',
      '</opml>',
    ),
  );
  await output('convert', 'book.json', 'book.xml', '--to', 'opml');
  expect(read('book.xml')).toBe(read('book.OPML'));
  expect(JSON.parse(await output('convert', 'book.json', '-'))).toEqual(JSON.parse(BOOK));
  expect(await refusal('convert', 'book.json', 'book.txt')).toContain('book.txt: its name tells no format');
  expect(existsSync('book.txt')).toBe(false);
});

test('a file is overwritten only with --force', async () => {
  expect(await refusal('convert', 'book.json', write('old.jsonl', 'old'))).toContain('--force overwrites it');
  expect(read('old.jsonl')).toBe('old');
  await output('convert', 'book.json', 'old.jsonl', '--force', '--at', '/sections');
  expect(
    read('old.jsonl')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(JSON.parse(BOOK).sections);
});

const FORMATS = ['json', 'yaml', 'md', 'opml'];

test.each(FORMATS.flatMap((from) => FORMATS.map((to) => [from, to])))(
  'labels and order go from %s to %s',
  async (from, to) => {
    const labels = ['# x', '- y', '1. z', 'no', '*a*: [b] <c> & "d"', '007'];
    const children = labels.map((title) => ({ title, children: [{ title: `${title} é` }] }));
    await output('convert', write('in.json', children), `first.${from}`);
    await output('convert', `first.${from}`, `second.${to}`);
    const below = async (file: string) =>
      (await output('show', file, '--format', 'indent')).split('\n').slice(1);
    expect(await below(`second.${to}`)).toEqual(await below('in.json'));
  },
);

test('between JSON and YAML the whole document carries over, with aliases resolved', async () => {
  const yaml = 'base: &b { n: 1, s: "no" }\nnav:\n  - { <<: *b, title: A, list: [null, 1.5, {}] }\n';
  const data = { base: { n: 1, s: 'no' }, nav: [{ n: 1, s: 'no', title: 'A', list: [null, 1.5, {}] }] };
  await output('convert', write('a.yml', yaml), 'b.json');
  await output('convert', 'b.json', 'c.yml');
  expect([read('b.json'), await output('convert', 'c.yml', '-')].map((text) => JSON.parse(text))).toEqual([
    data,
    data,
  ]);
  const opml = await draversal('convert', 'a.yml', '-', '--to', 'opml', '--at', '/nav', ...LAYOUT);
  expect(readStrictly(opml.out).items).toEqual([item({ text: 'A', n: '1', s: 'no' })]);
});

test('task boxes, links and prose go from Markdown to OPML and back', async () => {
  const markdown = lines('- [x] a', '  - [ ] [b](b.md)', '- c', '', '  Some prose.');
  await output('convert', write('a.md', markdown), 'a.opml');
  expect(await output('convert', 'a.opml', '-', '--to', 'markdown')).toBe(markdown);
});

describe('to OPML', () => {
  test('any text stays text', async () => {
    const title = ` <a href="x">&amp;'</a>\r\n\t]]> 😀 `;
    const { out, err } = await converted({ title, children: [{ title, note: title }] }, 'opml', ...LAYOUT);
    expect([readStrictly(out).items, err]).toEqual([[item({ text: title, note: title })], '']);
    expect(await output('get', write('a.opml', out), '.', 'title', '-r')).toBe(`${title}\n`);
  });

  test('the fields that it cannot hold are named, with the reason', async () => {
    const items = [
      { title: 'a\x07', tags: [1], text: 'other', 'a b': 1, children: null },
      { title: 'b', tags: {}, due: null },
    ];
    const { status, out, err } = await converted({ items, more: [1] }, 'opml', ...LAYOUT, '--at', '/items');
    expect([status, readStrictly(out).items]).toEqual([0, [item({ text: 'a\ufffd' }), item({ text: 'b' })]]);
    expect(err.split('\n').map((line) => /keep (.*?): /.exec(line)?.[1])).toEqual([
      'the text of 1 item',
      '"tags" (2 times)',
      '"text"',
      '"a b"',
      '"due"',
      undefined,
    ]);
  });

  test('what lies around the outline goes in the head, and fields beside a nested label keep their place', async () => {
    const toc = ['a', 'b'].map((title) => ({ meta: { title, icon: 'i' }, children: [{ meta: { title } }] }));
    const { out, err } = await converted({ site: 'S', docs: { year: 1, toc } }, 'opml');
    expect([out, err]).toEqual([expect.stringContaining('<site>S</site>\n    <docs.year>1</docs.year>'), '']);
    expect(readStrictly(out).items[0]).toEqual(item({ text: 'a', 'meta.icon': 'i' }, item({ text: 'a' })));
  });

  test('keys are labels', async () => {
    expect(readStrictly((await converted(KEYED, 'opml', ...KEYED_LAYOUT)).out).items[1]).toEqual(
      item({ text: 'right', version: '3.0.0' }),
    );
    const nav = [{ Home: 'index.md' }, { Guide: [{ Use: 'use.md' }, 'plain.md'] }];
    expect(readStrictly((await converted(nav, 'opml', '--keyed')).out).items).toEqual([
      item({ text: 'Home', value: 'index.md' }),
      item({ text: 'Guide' }, item({ text: 'Use', value: 'use.md' }), item({ text: 'plain.md' })),
    ]);
  });

  test('a deep outline goes there and back', async () => {
    await output('convert', write('deep.json', chain(4000)), 'deep.opml');
    await output('convert', 'deep.opml', 'back.json');
    expect(JSON.parse(await output('stats', 'back.json', '--json')).items).toBe(4000);
  });
});

describe('to JSON', () => {
  test('numbers keep their digits, and what JSON lacks is named', async () => {
    const { out, err } = await converted(
      '{"a": [12345678901234567890, 1.10, {}], /* c */ "b": [NaN],}',
      'jsonl',
    );
    expect(out).toBe('{"a":[12345678901234567890,1.10,{}],"b":[null]}\n');
    expect(err).toBe('draversal: could not keep "b": JSON has no NaN or Infinity, so they became null\n');
  });

  test('a broken line is left out, with a word', async () => {
    const { out, err } = await converted('{"a":\n{"a":1}\n', 'json', '--from', 'jsonl');
    expect([JSON.parse(out), err]).toEqual([
      [{ a: 1 }],
      expect.stringContaining('could not keep the text of 1 item'),
    ]);
  });

  const NESTED = [{ id: 'a', name: 'A', children: [{ id: 'b', name: 'B' }] }];

  test.each([
    [
      [
        { id: 'b', up: 'a', name: 'B' },
        { id: 'a', up: null, name: 'A' },
      ],
      ['--id', 'id', '--parent', 'up'],
    ],
    [{ a: { name: 'A', kids: ['b'] }, b: { name: 'B', kids: [] } }, ['--id', '#', '--children', 'kids']],
  ])('linked rows come out nested: %j', async (rows, layout) => {
    const { out, err } = await converted(rows, 'json', ...layout, '--label', 'name');
    expect([JSON.parse(out), err]).toEqual([NESTED, '']);
  });

  test('the rest of a document with linked rows stays', async () => {
    const rows = ['a', 'b', 'c', 'd'].map((id, index) => ({
      id,
      parentId: index > 0 ? 'a' : null,
      name: id,
    }));
    const children = ['b', 'c', 'd'].map((id) => ({ id, name: id }));
    expect(JSON.parse((await converted({ version: 1, rows }, 'json')).out)).toEqual({
      version: 1,
      rows: [{ id: 'a', name: 'a', children }],
    });
  });
});

describe('Markdown to Markdown', () => {
  const section = ['## B', '', '1. [one][x]', '2. two'];
  const text = lines('# A', '', '<!-- c -->', '', ...section, '', '## C [y]', '', '[x]: x.md', '[y]: y.md');

  test('is the text as it is', async () => {
    expect(await output('convert', write('a.md', text), '-', '--to', 'markdown')).toBe(text);
  });

  test('gives a subtree the definitions that it uses', async () => {
    await output('convert', write('a.md', text), 'b.md', '--at', '/children/0/children/0');
    expect(read('b.md')).toBe(lines(...section, '', '[x]: x.md'));
  });
});

describe('structure that does not carry over is named', () => {
  test.each(['opml', 'markdown'])('several lists, in %s', async (to) => {
    const disk = { name: 'r', folders: [{ name: 'A', files: [{ name: 'a' }] }], files: [{ name: 'b' }] };
    expect((await converted(disk, to, '--children', 'folders', '--also', 'files')).err).toBe(
      'draversal: could not keep "files" (2 times): the items are there, but in one list with their siblings\n',
    );
    const schema = { properties: { a: {} }, definitions: { b: {} } };
    expect((await converted(schema, to, '--keyed', '--children', 'properties,definitions')).err).toContain(
      '"properties", "definitions": the items are there',
    );
  });

  test.each(['json', 'opml'])("an orphan's link, in %s", async (to) => {
    const rows = [null, 'a', 'gone'].map((up, index) => ({ id: 'abc'[index], up, name: 'ABC'[index] }));
    expect((await converted(rows, to, '--id', 'id', '--parent', 'up')).err).toMatch(/"up": .*\[orphan\]/);
  });

  test('indexes into rows that are nested now, which open as they did', async () => {
    const scene = {
      scene: 0,
      asset: { version: '2.0' },
      scenes: [{ nodes: [2] }],
      accessors: Array.from({ length: 20 }, (_, view) => ({ view, count: 3, max: [1, 2, 3] })),
      nodes: [{ name: 'a' }, { name: 'b' }, { name: 'top', children: [0, 1] }],
    };
    const { err } = await draversal('convert', write('in.json', scene), 'out.json');
    expect(err).toMatch(/"\/nodes": .* by its index is now stale/);
    expect(await output('show', 'out.json', '--format', 'indent')).toBe(
      lines('out.json', '  top', '    a', '    b'),
    );
  });
});

describe('from YAML', () => {
  const red = ['# warm', 'red:', '  value: !Hex f00 # full', '  tint: &t { value: 1 }', '  shade: *t'];
  const blue = ['blue:', '  value: !Hex 00f', '  name: !!str 1', '  shade: *t'];
  const text = lines('site: !ENV [A, b]', 'color:', ...[...red, ...blue].map((line) => `  ${line}`));
  const convert = (to: string, ...flags: string[]) =>
    draversal('convert', write('a.yml', text), '-', '--to', to, ...flags);

  test('to YAML the text is copied', async () => {
    expect(await convert('yaml')).toMatchObject({ out: text, err: '' });
    expect(await convert('yaml', '--at', '/color')).toMatchObject({ out: lines(...red, ...blue), err: '' });
  });

  test('a subtree takes along the key that names it', () => {
    expect(parseYaml(text).textAsFile!([1, 0], 'red')).toBe(lines(...red));
  });

  test('a subtree with an alias of something outside it is resolved', async () => {
    const { out, err } = await convert('yaml', '--at', '/color/blue');
    expect(out).toBe(lines('value: 00f', 'name: "1"', 'shade:', '  value: 1'));
    expect(err).toContain('"!Hex"');
  });

  test('tags that are left out are named', async () => {
    expect((await convert('json')).err).toBe(
      'draversal: could not keep "!ENV", "!Hex" (2 times): the values lose their YAML tags\n',
    );
  });

  test('so are those of edited values', () => {
    const document = parseYaml('a: !A x\nb: !B\n  - !C y\n  - !D z\n').replace([1, 0], newString('w'));
    expect([...document.tags!([])]).toEqual(['!A', '!B', '!C', '!D']);
  });

  test('a short list that the layout leaves out has a sign, as in JSON', async () => {
    write('a.yml', 'name: r\nfolders:\n- name: A\n  files:\n  - name: a\n');
    expect(await output('stats', 'a.yml', '--children', 'folders')).toContain('try --also files');
  });
});

test('other elements in an OPML item are named as left out', async () => {
  write('a.opml', '<opml><body><outline text="A"><note>n</note></outline></body></opml>');
  expect((await draversal('convert', 'a.opml', 'b.opml')).err).toBe(
    'draversal: could not keep "#content": text and other elements within an item are not copied\n',
  );
});
