import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { applyPatch } from 'diff';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lineChanges } from '../../src/cli/diff/changes.js';
import { hunkLines } from '../../src/cli/diff/hunks.js';
import { lineCount } from '../../src/cli/diff/lines.js';
import { rounds } from '../rounds.js';
import { BOOK, draversal, isInstalled, lines, output, read, runWith, useFolder, write } from './harness.js';

useFolder();

const LONG = JSON.stringify(
  {
    title: 'top',
    sections: Array.from({ length: 3000 }, (_, n) => ({ title: `item ${n}`, sections: [{ title: 'leaf' }] })),
  },
  null,
  2,
);
const changed = (diff) =>
  diff
    .split('\n')
    .slice(2)
    .filter((line) => /^[-+]/.test(line));

test('prints a unified diff and changes nothing', async () => {
  expect(await output('set', 'book.json', '0', 'title=One', '--dry-run')).toBe(
    lines(
      '--- a/book.json',
      '+++ b/book.json',
      '@@ -2,7 +2,7 @@',
      '   "title": "Book",',
      '   "sections": [',
      '     {',
      '-      "title": "Part 1",',
      '+      "title": "One",',
      '       "sections": [',
      '         { "title": "Chapter 1", "pages": 9, "done": true }',
      '       ]',
    ),
  );
  expect(read()).toBe(BOOK);
});

test('prints nothing for no change', async () => {
  expect(await output('set', 'book.json', '1.0', 'pages:=12', '--dry-run')).toBe('');
});

test('a move across a long file is two small hunks', async () => {
  const diff = await output('move', write('long.json', LONG), '1', '.', '--index', '2998', '--dry-run');
  expect(diff.match(/^@@/gm)).toHaveLength(2);
  expect(changed(diff)).toHaveLength(16);
});

test('is coloured and harmless on a terminal', async () => {
  write('a.json', '{"title": "\x9b"}\r\n');
  expect((await runWith({ terminal: true }, 'set', 'a.json', '.', 'title=b', '--dry-run')).out).toContain(
    '\x1b[31m-{"title": "\\u009b"}\x1b[39m\n\x1b[32m+{"title": "b"}\x1b[39m\n',
  );
});

test('shows a UTF-16 file as readable text', async () => {
  write('a.json', Buffer.from(`\ufeff${BOOK}`, 'utf16le'));
  expect(changed(await output('set', 'a.json', '.', 'title=é', '--dry-run'))).toEqual([
    '-  "title": "Book",',
    '+  "title": "é",',
  ]);
});

describe.each([
  ['patch', ['-p1', '--fuzz=0']],
  ['git', ['apply', '--whitespace=nowarn']],
])('%s', (tool, options) => {
  const rename = ['set', '1.0', 'title=é'];

  test.skipIf(!isInstalled(tool)).each([
    ['an addition', BOOK, ['add', '1', 'title=x']],
    ['a removal', BOOK, ['remove', '0']],
    ['a move', BOOK, ['move', '1', '0.0']],
    ['a long move', LONG, ['move', '2999', '0']],
    ['CRLF', BOOK.replaceAll('\n', '\r\n'), rename],
    ['CR', BOOK.replaceAll('\n', '\r'), rename],
    ['a byte-order mark', `\ufeff${BOOK}`, ['set', '.', 'title=x']],
    ['no final newline', BOOK.trim(), ['remove', '1']],
    ['one long line', JSON.stringify(JSON.parse(LONG)), rename],
    ['JSON Lines', '{"title":"a"}\n{"title":"b"}', ['add', '.', 'title=c']],
    ['a code page', Buffer.from(BOOK.replace('Part 2', 'ü'), 'latin1'), [...rename, '--encoding', 'latin1']],
    ['a name with a space', BOOK, rename, 'my books/a b.json'],
    ['a name with controls', BOOK, rename, 'a\x1b"é.json'],
  ])('makes the same edit from the diff: %s', async (_, content, [command, ...words], path = 'a.json') => {
    const { bytes } = await draversal(command, write(path, content), ...words, '--dry-run');
    execFileSync(tool, options, { input: bytes });
    await output(command, write('real.json', content), ...words);
    expect(readFileSync(path, 'latin1')).toBe(readFileSync('real.json', 'latin1'));
  });
});

test('the header names the target of a link, and a file outside the working folder from the top', async () => {
  const header = async (path) => (await output('remove', path, '0', '--dry-run')).split('\n')[0];
  const top = process.cwd();
  symlinkSync(write('inner/a.json', BOOK), 'link.json');
  expect(await header(`${top}/link.json`)).toBe('--- a/inner/a.json');
  process.chdir('inner');
  expect(await header('../book.json')).toBe(`--- a${top}/book.json`);
});

test('any mix of old ranges and new text gives a diff that applies', async () => {
  const line = fc.constantFrom('a\n', 'b\n', '\n', 'ab', `${'c'.repeat(1500)}\n`);
  const text = fc.array(line, { minLength: 1, maxLength: 60, size: 'max' }).map((parts) => parts.join(''));
  const share = fc.nat(100);
  const pieces = fc.array(fc.oneof(line, fc.tuple(share, share)), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(text, pieces, async (before, parts) => {
      const old = Buffer.from(before);
      const offset = (percent) => Math.floor((percent * old.length) / 100);
      const chunks = parts.map((part) =>
        typeof part === 'string'
          ? Buffer.from(part)
          : old.subarray(offset(Math.min(...part)), offset(Math.max(...part))),
      );
      const after = Buffer.concat(chunks).toString();
      fc.pre(after !== '');
      const rows = [...hunkLines(old, await lineChanges(old, chunks))];
      const diff = rows.map(({ mark, text }) => `${mark}${text}`.replace(/(?<!\n)$/, '\n')).join('');
      expect(diff ? applyPatch(before, diff) : before).toBe(after);
    }),
    { seed: 7, numRuns: rounds(500) },
  );
});

test('lines are counted at every alignment, whatever bytes lie beside a line feed', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0x0a, 0x0b, 0x8a, 0x09, 0x00, 0xff), { maxLength: 20 }), (bytes) => {
      const count = bytes.filter((byte, at) => byte === 0x0a || at === bytes.length - 1).length;
      expect(lineCount(Buffer.from([0x0a, ...bytes]).subarray(1))).toBe(count);
    }),
    { seed: 7, numRuns: rounds(300) },
  );
});
