import { describe, expect, test } from 'vitest';
import {
  draversal,
  KEYED,
  KEYED_LAYOUT,
  lines,
  output,
  refusal,
  runWith,
  useFolder,
  write,
} from './harness.js';

useFolder();

const flat = (...titles) =>
  write('flat.json', { title: 'top', sections: titles.map((title) => ({ title })) });

describe('show', () => {
  test('prints the box tree, with no mark', async () => {
    expect(await output('show', 'book.json')).toBe(
      lines(
        'Book',
        '├── Part 1',
        '│   └── Chapter 1',
        '└── Part 2',
        '    ├── Chapter 2',
        '    └── Chapter 3',
      ),
    );
  });

  test.each(['1', '/sections/1', 'Part 2', '> Part 2', 'Book > Part 2'])('starts at %s', async (item) => {
    expect(await output('show', 'book.json', item)).toBe(lines('Part 2', '├── Chapter 2', '└── Chapter 3'));
  });

  test('--depth counts from the item', async () => {
    expect(await output('show', 'book.json', '--depth', '1')).toBe(lines('Book', '├── Part 1', '└── Part 2'));
    expect(await output('show', 'book.json', '1', '--depth=0')).toBe(lines('Part 2'));
  });

  test('--format indent and markdown', async () => {
    expect(await output('show', 'book.json', '0', '--format', 'indent')).toBe(lines('Part 1', '  Chapter 1'));
    expect(await output('show', 'book.json', '0', '--format', 'markdown')).toBe(
      lines('- Part 1', '  - Chapter 1'),
    );
  });

  test('--format json nests labels and addresses', async () => {
    const item = (label, address, ...children) => ({ label, address, childCount: children.length, children });
    const json = async (...words) =>
      JSON.parse(await output('show', 'book.json', '--format', 'json', ...words));
    const part2 = item('Part 2', '1', item('Chapter 2', '1.0'), item('Chapter 3', '1.1'));
    expect(await json()).toEqual(item('Book', '.', item('Part 1', '0', item('Chapter 1', '0.0')), part2));
    expect(await json('1')).toEqual(part2);
    expect(await json('1', '--depth', '0')).toEqual({ ...part2, children: [] });
  });

  test.each([
    ['*a* _b_ `c` ~d~', '\\*a\\* \\_b\\_ \\`c\\` \\~d\\~'],
    ['![x](y) <b> &amp; a|b $1', '!\\[x\\](y) \\<b\\> \\&amp; a\\|b \\$1'],
    ['# one', '\\# one'],
    ['---', '\\---'],
    ['+ one', '\\+ one'],
    ['> one', '\\> one'],
    ['12. one', '12\\. one'],
    ['1)', '1\\)'],
    ['    code  ', '&#32;   code &#32;'],
    ['a\n# b\\', 'a\\\\n# b\\\\'],
    ['1.5 is well-known (C#)!', '1.5 is well-known (C#)!'],
  ])('the label %j stays text in Markdown', async (label, escaped) => {
    expect(await output('show', flat(label), '0', '--format', 'markdown')).toBe(lines(`- ${escaped}`));
  });

  test.each(['tree', 'indent', 'markdown', 'json'])('%s escapes control characters', async (format) => {
    const text = await output('show', flat('a\x1b[2J\x9b\u202e\nb'), '0', '--format', format);
    expect(text).toMatch(/^[ -~]*u001b[ -~]*u009b\\+u202e\\+nb[ -~]*\n$/);
  });

  test('takes the layout options', async () => {
    write('wrap.json', { data: { id: 'r', kids: [{ id: 'a', alias: 'A' }, { id: 'b' }] } });
    expect(
      await output('show', 'wrap.json', '--at', '/data', '--children', 'sub,kids', '--label', 'alias,id'),
    ).toBe(lines('r', '├── A', '└── b'));
    expect(await output('show', 'book.json', '/sections/0/sections/0', '--raw')).toBe(
      lines('0', '├── title: "Chapter 1"', '├── pages: 9', '└── done: true'),
    );
  });

  test('--encoding reads a legacy file, and the refusal without it names the option', async () => {
    write('old.json', Buffer.from('{"title": "café"}', 'latin1'));
    expect(await output('show', 'old.json', '--encoding', 'windows-1252')).toBe('café\n');
    expect(await refusal('show', 'old.json')).toContain('--encoding');
  });

  test("--from overrules the file's name", async () => {
    write('log.txt', '{"title": "one"}\n{"title": \n{"title": "three"}\n');
    expect(await refusal('show', 'log.txt')).toContain('line');
    expect((await draversal('show', 'log.txt', '--from', 'jsonl')).out).toContain('three');
    expect(await refusal('show', 'log.txt', '--from', 'toml')).toContain('jsonl');
  });

  test('is what browse does with no terminal', async () => {
    const shown = await output('show', 'book.json', '--depth', '1');
    expect(await output('browse', 'book.json', '--depth', '1', '--read-only', '--no-mouse')).toBe(shown);
    expect(await output('--depth', '1', '--autosave', 'book.json')).toBe(shown);
  });
});

describe('stats', () => {
  test('prints counts and layout', async () => {
    expect(await output('stats', 'book.json')).toBe(
      lines(
        'items     6',
        'leaves    3',
        'depth     2',
        'root      an item',
        'children  sections',
        'label     title',
        'at        (the whole document)',
      ),
    );
  });

  test('--json gives a layout that can be given back', async () => {
    write('wrap.json', { data: { 'a,b': 'r', kids: [{ 'a,b': 'x' }] } });
    const layout = { children: 'kids', label: 'a\\,b', at: '/data' };
    const options = Object.entries(layout).map(([name, value]) => `--${name}=${value}`);
    expect(JSON.parse(await output('stats', 'wrap.json', '--json', ...options))).toEqual({
      ...{ items: 2, leaves: 1, depth: 1, root: 'item', raw: false },
      ...layout,
      options: ['--children', 'kids', '--label', 'a\\,b', '--at', '/data'],
    });
  });

  test.each([
    ['[{"title":"a"},{"title":"b"}]', 2],
    ['{"title":"a"}\n{"title":"b"}\n{"title":"c"}\n', 3],
    ['[]', 0],
  ])('does not count the list root of %j', async (text, items) => {
    const facts = JSON.parse(await output('stats', write('list.json', text), '--json'));
    expect(facts).toMatchObject({ items, leaves: items, root: 'list' });
  });

  test('names the raw view', async () => {
    expect(await output('stats', 'book.json', '--raw')).toMatch(/^view +raw/m);
  });
});

describe('search', () => {
  test.each([
    [['chapter'], ['0.0\tChapter 1', '1.0\tChapter 2', '1.1\tChapter 3']],
    [['book'], ['.\tBook']],
    [['--regex', '^p.* [2-9]$'], ['1\tPart 2']],
    [['storm', '--all-fields'], ['1.1\tChapter 3']],
    [['--where', 'done=false', '--where', 'pages>2'], ['1.0\tChapter 2']],
    [['3', '--where', 'done=false note?'], ['1.1\tChapter 3']],
  ])('%j', async (words, hits) => {
    expect(await output('search', 'book.json', ...words)).toBe(lines(...hits));
  });

  test('lists every item when given nothing to match', async () => {
    expect((await output('search', 'book.json')).match(/^\S+/gm)).toEqual([
      '.',
      '0',
      '0.0',
      '1',
      '1.0',
      '1.1',
    ]);
  });

  test.each([['CHAPTER'], ['storm'], ['C.*'], ['--', '--help']])('%s has no hit', async (...words) => {
    expect(await draversal('search', 'book.json', ...words)).toMatchObject({ status: 1, out: '', err: '' });
  });

  test('--json gives addresses, pointers and labels', async () => {
    write('keyed.json', KEYED.replace('"pad"', '"@a/pad"'));
    expect(JSON.parse(await output('search', 'keyed.json', 'pad', '--json', ...KEYED_LAYOUT))).toEqual([
      { address: '0.0', pointer: '/dependencies/left/dependencies/@a~1pad', label: '@a/pad' },
    ]);
    expect(await draversal('search', 'book.json', 'none', '--json')).toMatchObject({
      status: 1,
      out: '[]\n',
    });
  });

  test('a hit stays one line with one tab', async () => {
    expect(await output('search', flat('a\tb\nc'), 'b')).toBe('0\ta\\tb\\nc\n');
  });

  test('marks the match on a terminal, unless NO_COLOR is set', async () => {
    const words = ['search', flat('\x07ring'), 'ri'];
    expect((await runWith({ terminal: true }, ...words)).out).toBe(
      '\x1b[36m0\x1b[39m\t\\u0007\x1b[1m\x1b[31mri\x1b[39m\x1b[22mng\n',
    );
    expect((await runWith({ terminal: true, env: { NO_COLOR: '1' } }, ...words)).out).toBe(
      '0\t\\u0007ring\n',
    );
  });

  test.each([
    [['--where', 'done'], 'bad condition "done"'],
    [['--regex', '('], 'bad regular expression "("'],
    [['--regex'], '--regex needs text'],
    [['--all-fields'], '--all-fields needs text'],
  ])('refuses %j', async (words, message) => {
    expect(await refusal('search', 'book.json', ...words)).toContain(message);
  });
});

describe('get', () => {
  test('prints an item as it is spelled, at the left margin', async () => {
    expect(await output('get', 'book.json', '0')).toBe(
      lines(
        '{',
        '  "title": "Part 1",',
        '  "sections": [',
        '    { "title": "Chapter 1", "pages": 9, "done": true }',
        '  ]',
        '}',
      ),
    );
  });

  test.each([
    ['id', '9223372036854775807'],
    ['price', '1.10'],
    ['title', '"caf\\u00e9"'],
    ['meta.tags', '[1,  2]'],
  ])('prints the field %s as it is spelled', async (field, text) => {
    write(
      'a.json',
      '\ufeff{"title":"caf\\u00e9","id":9223372036854775807,"price":1.10,"meta":{"tags":[1,  2]}}',
    );
    expect(await output('get', 'a.json', '.', field, '--label', 'title', '--children', 'kids')).toBe(
      `${text}\n`,
    );
  });

  test.each([
    ['"caf\\u00e9 \\"x\\"\\n\\u001b\\r"', 'café "x"\n\x1b\r'],
    ['""', ''],
    ['1.10', '1.10'],
    ['null', 'null'],
    ['["a",  "b"]', '["a",  "b"]'],
  ])('-r prints %s as jq does', async (json, text) => {
    write('a.json', `{"title": "t", "v": ${json}}`);
    expect(await output('get', 'a.json', '.', 'v', '-r')).toBe(`${text}\n`);
    expect(await output('--raw-output', 'get', 'a.json', '/v', '--raw')).toBe(`${text}\n`);
  });

  test('-r escapes controls for a terminal, and refuses what UTF-8 cannot hold', async () => {
    write('a.json', '{"a": "x\\n\\u001b[2J", "b": "\\ud800"}');
    expect((await runWith({ terminal: true }, 'get', 'a.json', '.', 'a', '-r')).out).toBe('x\n\\u001b[2J\n');
    expect(await refusal('get', 'a.json', '.', 'b', '-r')).toContain('half of a surrogate pair');
  });

  test('-r with --gather prints one value a line', async () => {
    expect(await output('get', 'book.json', '.', 'note', '--gather', '-r')).toBe('a storm\n');
    expect(await output('get', 'book.json', '.', 'pages', '--gather', '-r')).toBe('9\n12\n1.10\n');
    expect(await runWith({}, 'get', 'book.json', '.', 'x', '--gather', '-r')).toMatchObject({
      status: 1,
      out: '',
    });
  });

  test('the root of several documents is all of them', async () => {
    const text = '{"title":"a"}\n{"title":"b"}';
    expect(await output('get', write('a.jsonl', `\ufeff${text}`), '.')).toBe(`${text}\n`);
    expect(await output('get', write('a.jsonl', `${text}\n`), '.')).toBe(`${text}\n`);
    expect(await output('get', 'a.jsonl', '1')).toBe('{"title":"b"}\n');
  });

  test('the label field of a plain value is the value', async () => {
    const layout = ['--children', 'items', '--label', 'title'];
    write('a.json', { title: 'top', items: ['leaf'] });
    expect(await output('get', 'a.json', '0', 'title', ...layout)).toBe('"leaf"\n');
    expect(await refusal('get', 'a.json', '0', 'size', ...layout)).toContain('plain value');
  });

  test('keeps controls for a pipe, and escapes them for a terminal', async () => {
    const text = '{\r\n\t"title": "a\x9bb" /* \x1b[2J */\r\n}';
    write('a.json', text);
    expect(await output('get', 'a.json', '.')).toBe(`${text}\n`);
    expect((await runWith({ terminal: true }, 'get', 'a.json', '.')).out).toBe(
      '{\n\t"title": "a\\u009bb" /* \\u001b[2J */\n}\n',
    );
  });

  test('--gather collects from the nearest items that have the field, in either number', async () => {
    expect(await output('get', 'book.json', '.', 'page', '--gather')).toBe('[\n  9,\n  12,\n  1.10\n]\n');
    expect(JSON.parse(await output('get', 'book.json', '1', 'titles', '--gather'))).toEqual(['Part 2']);
  });

  test('--gather passes over a list root, and gives plain JSON', async () => {
    write('a.json', '{"tags": {"title": "a", "kids": [{"title": "b", "tags": [1, /* x */ 2,]}]}}');
    const layout = ['--children', 'kids', '--label', 'title', '--at', ''];
    expect(JSON.parse(await output('get', 'a.json', '.', 'tags', '--gather', ...layout))).toEqual([[1, 2]]);
  });

  test.each(['weight', 'section'])('--gather finds no %s', async (field) => {
    expect(await draversal('get', 'book.json', '.', field, '--gather')).toMatchObject({
      status: 1,
      out: '[]\n',
    });
  });

  test.each([
    [['1', 'titel'], 'did you mean "title"?'],
    [['7'], 'no item 7'],
    [['.', '--gather'], '--gather needs a field'],
    [['.', 'sections', '--gather'], 'holds the children'],
  ])('refuses %j', async (words, message) => {
    expect(await refusal('get', 'book.json', ...words)).toContain(message);
  });
});
