import { copyFileSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { draversal, lines, output, program, read, refusal, useFolder, write } from './harness.js';

useFolder();

const COMPOSE = lines(
  'base: &base',
  '  image: &image app # pinned',
  '  limit: .inf',
  'web:',
  '  <<: *base',
  '  name: *image',
);

function handbook() {
  copyFileSync(new URL('../../examples/handbook.yml', import.meta.url), 'mkdocs.yml');
  return read('mkdocs.yml');
}

describe('the example', () => {
  test('opens with no options, and a rename changes one line', async () => {
    const before = handbook();
    await output('rename', 'mkdocs.yml', 'Your first year > Tools worth owning', 'Tools: a list');
    expect(read('mkdocs.yml')).toBe(before.replace('Tools worth owning', '"Tools: a list"'));
  });

  test('has its bytes again when an item has moved away and back', async () => {
    const before = handbook();
    await output('move', 'mkdocs.yml', 'Pests and diseases > Pigeons', 'Through the seasons > Spring');
    expect(read('mkdocs.yml')).toContain(
      '\n          # Rewrite this once the new netting is up.\n          - Pigeons:',
    );
    await output(
      'move',
      'mkdocs.yml',
      'Through the seasons > Spring > Pigeons',
      'Pests and diseases',
      '--index',
      '1',
    );
    expect(read('mkdocs.yml')).toBe(before);
  });
});

describe('get', () => {
  const get = (...rest: string[]) => output('get', write('c.yaml', COMPOSE), ...rest, '--raw');

  test("prints the file's own text", async () => {
    expect(await get('/base')).toBe(lines('&base', 'image: &image app # pinned', 'limit: .inf'));
    expect(await get('/web/name')).toBe('*image\n');
  });

  test('resolves aliases for --json, --raw-output and --gather', async () => {
    expect(await draversal('get', write('c.yaml', COMPOSE), '/web', '--raw', '--json')).toMatchObject({
      out: lines('{', '  "image": "app",', '  "limit": null,', '  "name": "app"', '}'),
      err: expect.stringContaining('could not keep "limit"'),
    });
    expect(await get('/web/name', '-r')).toBe('app\n');
    expect(await get('.', 'name', '--gather')).toBe('[\n  "app"\n]\n');
  });

  test('--json names the tags that it leaves out', async () => {
    write('tags.yaml', 'a: !Ref x\nb: [1]\n');
    const get = (item) => draversal('get', 'tags.yaml', item, '--raw', '--json');
    expect(await get('/a')).toMatchObject({ out: '"x"\n', err: expect.stringContaining('"!Ref"') });
    expect((await get('/b')).err).toBe('');
  });

  test('--json makes strict JSON of JSON with comments', async () => {
    write('loose.json', '[1.10, /* c */ "a",]');
    expect(await output('get', 'loose.json', '.', '--raw', '--json')).toBe('[\n  1.10,\n  "a"\n]\n');
  });
});

test('an edit that orphans an alias writes nothing', async () => {
  expect(await refusal('remove', write('c.yaml', COMPOSE), '/base', '--raw')).toMatch(
    /alias \*base .* anchor &base/,
  );
  expect(read('c.yaml')).toBe(COMPOSE);
});

test('a schema sees what aliases stand for, and a fault has the line of the alias', async () => {
  write('toc.yml', lines('- &a {title: a, pages: &n 1}', '- {<<: *a, title: b}', '- {title: *n, pages: *n}'));
  write(
    'schema.yml',
    lines('required: [pages]', 'properties: {title: {type: string}, pages: {type: number}}'),
  );
  const { out } = await draversal(
    'validate',
    'toc.yml',
    '--schema',
    'schema.yml',
    '--label',
    'title',
    '--children',
    'c',
  );
  expect(out).toMatch(/^toc.yml:3:11: .*field "title" must be of type string\n$/);
});

test('UTF-16 stays UTF-16', async () => {
  write('toc.yml', Buffer.from('\ufeff- name: é\r\n', 'utf16le'));
  await output('add', 'toc.yml', '.', '--named', 'no');
  expect(Buffer.from('\ufeff- name: é\r\n- name: "no"\r\n', 'utf16le').equals(readFileSync('toc.yml'))).toBe(
    true,
  );
});

describe('piped text', () => {
  const piped = (input: string, ...flags: string[]) =>
    program(['get', '-', '.', '--raw', '--json', ...flags], { input });

  test.each([
    ['# c\nkind: List\n', [], { kind: 'List' }],
    ['1\n2\n', [], [1, 2]],
    ['<?xml version="1.0"?><opml><body><outline text="a"/></body></opml>', [], { children: [{ text: 'a' }] }],
    ['[a, b]', ['--from', 'yaml'], ['a', 'b']],
  ])('%j opens', (input, flags, data) => {
    expect(JSON.parse(piped(input, ...flags).stdout)).toEqual(data);
  });

  test.each([
    ['{"a": b}', /line 1, column 7/],
    ['<html>\n<p>Not found</p>', /HTML or XML, not JSON/],
    ['a:\n\t- b\n', /line 2, .*a tab/],
  ])('%j is refused', (input, message) => {
    expect(piped(input)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test.each(['', '# To do\n'])(
  'the text %j is an empty outline, whose items can have children',
  async (text) => {
    await output('add', write('a.yml', text), '.', '--named', 'A');
    await output('add', 'a.yml', 'A', '--named', 'B');
    expect(read('a.yml').slice(text.length).trimStart()).toBe('- title: A\n  children:\n    - title: B\n');
  },
);

test('a new item starts on the line of its dash, though an anchor keeps its neighbour from that', async () => {
  await output('add', write('a.yml', '- name: a\n- &b\n  name: b\n'), '.', '--named', 'c');
  expect(read('a.yml')).toBe('- name: a\n- &b\n  name: b\n- name: c\n');
});
