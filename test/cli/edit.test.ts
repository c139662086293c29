import { readdirSync, readFileSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { editFile } from '../../src/cli/edit.js';
import { removeItem } from '../../src/outline/edits/items.js';
import {
  BOOK,
  KEYED,
  KEYED_LAYOUT,
  lines,
  memorySink,
  output,
  read,
  refusal,
  useFolder,
  write,
} from './harness.js';

useFolder();

const outline = () => output('show', 'book.json', '--format', 'indent');

describe('set', () => {
  test.each(['1.0', '/sections/1/sections/0', 'Part 2 > Chapter 2'])(
    'changes only the value at %s',
    async (item) => {
      expect(await output('set', 'book.json', item, 'title=The storm')).toBe('');
      expect(read()).toBe(BOOK.replace('Chapter 2', 'The storm'));
      expect(readdirSync('.')).toEqual(['book.json']);
    },
  );

  test.each([
    [['pages=12'], '"pages": "12", "done": false }'],
    [['pages:=9223372036854775807', 'done:=null'], '"pages": 9223372036854775807, "done": null }'],
    [['pages='], '"pages": "", "done": false }'],
    [['url=a=b:="c"'], '"pages": 12, "done": false, "url": "a=b:=\\"c\\"" }'],
    [['--unset', 'pages'], '"done": false }'],
    [['--unset', 'pages', 'n:=1', '--unset', 'done', '--unset', 'done'], '"n": 1 }'],
  ])('%j', async (words, text) => {
    await output('set', 'book.json', '1.0', ...words);
    expect(read()).toBe(BOOK.replace('"pages": 12, "done": false }', text));
  });

  test('does not write when nothing changes', async () => {
    const { ino } = statSync('book.json');
    await output('set', 'book.json', '.', 'title=Book');
    expect(statSync('book.json').ino).toBe(ino);
  });

  test('--value replaces any value', async () => {
    await output('set', write('a.json', '42\n'), '.', '--value', '-1');
    expect(read('a.json')).toBe('-1\n');
    await output('set', write('a.json', '{"tags": [1, 2]}'), '/tags/1', '--value', '"two"', '--raw');
    expect(read('a.json')).toBe('{"tags": [1, "two"]}');
    expect(await refusal('set', write('a.jsonl', '1\n2\n'), '.', '--value', '3')).toContain(
      'list of documents',
    );
  });

  test('a plain value takes the label field, and else points to --value', async () => {
    const words = ['set', write('a.json', '{"title": "a", "items": ["b"]}'), '0', '--children', 'items'];
    expect(await refusal(...words, 'size=2')).toContain('replace it with --value');
    await output(...words, 'title=c');
    expect(read('a.json')).toBe('{"title": "a", "items": ["c"]}');
  });

  test('saves in the encoding that it read, and refuses what that cannot hold', async () => {
    const words = [
      'set',
      write('a.json', Buffer.from('{"title": "é"}', 'latin1')),
      '.',
      '--encoding',
      'windows-1252',
    ];
    await output(...words, 'title=ü');
    expect(await refusal(...words, 'title=日')).toContain('日');
    expect(await refusal(...words, 'title=日', '--dry-run')).toContain('日');
    expect(readFileSync('a.json', 'latin1')).toBe('{"title": "ü"}');
  });
});

describe('add', () => {
  test.each([
    [['.'], '2'],
    [['1', '--index', '0'], '1.0'],
    [['1', '--index', '2'], '1.2'],
  ])('%j prints the path, and remove takes it back', async (words, path) => {
    expect(await output('add', 'book.json', ...words, 'title=New', 'pages:=3')).toBe(`${path}\n`);
    expect(JSON.parse(await output('get', 'book.json', path))).toEqual({ title: 'New', pages: 3 });
    expect(await output('remove', 'book.json', path)).toBe('');
    expect(read()).toBe(BOOK);
  });

  test('grows a file that has only a title', async () => {
    write('book.json', '{"title": "x"}');
    expect(await output('add', 'book.json', '.', 'title=y')).toBe('0\n');
    expect(await output('add', 'book.json', 'y', 'title=z')).toBe('0.0\n');
    expect(await outline()).toBe(lines('x', '  y', '    z'));
  });

  test.each([[['--key', 'mid']], [['name=mid']]])('%j names a keyed child', async (words) => {
    write('book.json', KEYED);
    expect(
      await output('add', 'book.json', '.', 'version=4', ...words, '--index', '1', ...KEYED_LAYOUT),
    ).toBe('1\n');
    expect(read()).toBe(KEYED.replace('    "right"', '    "mid": { "version": "4" },\n    "right"'));
  });

  test('refuses a keyed child with no key, or with one that is taken', async () => {
    write('book.json', KEYED);
    expect(await refusal('add', 'book.json', '.', 'version=4', ...KEYED_LAYOUT)).toContain('--key');
    expect(await refusal('add', 'book.json', '.', '--key', 'left', ...KEYED_LAYOUT)).toContain(
      '"left" is already',
    );
  });

  test('--value adds a plain value', async () => {
    write('a.json', '{"tags": ["a", "b"], "n": 1}');
    expect(await output('add', 'a.json', '/tags', '--value', '"c"', '--raw')).toBe('0.2\n');
    expect(await output('add', 'a.json', '.', '--key', 'm', '--value', '2', '--raw')).toBe('2\n');
    expect(read('a.json')).toBe('{"tags": ["a", "b", "c"], "n": 1, "m": 2}');
  });
});

describe('remove', () => {
  test('takes the subtree', async () => {
    await output('remove', 'book.json', 'Part 2');
    expect(await outline()).toBe(lines('Book', '  Part 1', '    Chapter 1'));
  });
});

describe('move', () => {
  test.each([
    [['1.0', '0'], '0.1', ['  Part 1', '    Chapter 1', '    Chapter 2', '  Part 2', '    Chapter 3']],
    [
      ['1.1', '1', '--index', '0'],
      '1.0',
      ['  Part 1', '    Chapter 1', '  Part 2', '    Chapter 3', '    Chapter 2'],
    ],
    [
      ['0', '1.1'],
      '0.1.0',
      ['  Part 2', '    Chapter 2', '    Chapter 3', '      Part 1', '        Chapter 1'],
    ],
  ])('%j prints the new path', async (words, path, rows) => {
    expect(await output('move', 'book.json', ...words)).toBe(`${path}\n`);
    expect(await outline()).toBe(lines('Book', ...rows));
  });

  test('there and back gives the original bytes', async () => {
    await output('move', 'book.json', '1.0', '.');
    await output('move', 'book.json', '2', '1', '--index', '0');
    expect(read()).toBe(BOOK);
  });
});

test.each([
  [['set', '9', 'a=b'], 'no item 9'],
  [['set', 'Prat 2', 'a=b'], 'did you mean "Part 2"?'],
  [['set', '/title', 'a=b'], 'is not an item'],
  [['set', '', 'a=b'], 'the address is empty'],
  [['set', '0'], 'nothing to set'],
  [['set', '0', 'title'], 'is not an assignment'],
  [['set', '0', 'a=b', 'n:={'], 'not valid JSON'],
  [['set', '0', 'a=b', '--unset', 'nothing'], 'has no field "nothing"'],
  [['set', '0', 'a=b', '--unset', 'a'], 'both set and unset'],
  [['set', '0', '--value', 'text'], 'a string needs its quotes'],
  [['set', '0', 'a=b', '--value', '1'], 'give no assignment'],
  [['add', '0'], 'nothing to add'],
  [['add', '', 'title=x'], 'the address is empty'],
  [['add', '0', 'title=x', '--index', '2'], 'give 0 to 1'],
  [['add', '0', 'title=x', '--index', '-1'], 'whole number'],
  [['add', '0', 'title=x', '--key', 'k'], 'leave --key out'],
  [['add', '0', 'title=x', '--value', '1'], 'give no assignment'],
  [['remove', '.'], 'the root cannot be removed'],
  [['remove', '0', '1'], 'one argument too many'],
  [['move', '1', '1.0'], 'its own subtree'],
  [['move', '1', '1'], 'its own subtree'],
  [['move', '.', '1'], 'the root cannot be moved'],
  [['move', '1.0', ''], 'the address is empty'],
  [['move', '1.0', '1', '--index', '2'], 'give 0 to 1'],
])('%j is refused and changes nothing', async ([command, ...words], message) => {
  expect(await refusal(command, 'book.json', ...words)).toContain(message);
});

test('two items with one label are both listed', async () => {
  write('book.json', BOOK.replace('Chapter 3', 'Chapter 2'));
  expect(await refusal('remove', 'book.json', 'Part 2 > Chapter 2')).toContain('1.0, 1.1');
});

test('a file that changes during the edit is kept, and the message says what to do', async () => {
  const io = { stdout: memorySink(), stderr: memorySink(), env: {} };
  const edited = editFile(io, 'book.json', {}, (outline) => {
    write('book.json', '{"title": "theirs"}');
    return removeItem(outline, outline.at([0]));
  });
  await expect(edited).rejects.toThrow(/changed on disk.*; run the command again$/);
  expect(read()).toBe('{"title": "theirs"}');
});
