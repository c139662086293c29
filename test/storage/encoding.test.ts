import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { textOf } from '../../src/document/rope.js';
import { loadFile } from '../../src/storage/reading/load.js';
import { encodedChunks, saveAs, saveFile } from '../../src/storage/saving/save.js';
import { bigOutline, listing, outline, pathTo, put, retitled, useSandbox } from './sandbox.js';

useSandbox();

const bytes = (latin1: string) => Buffer.from(latin1, 'latin1');

/** Loads `before`, changes its title from "old" to `title`, and expects just that change on disk. */
async function expectRoundTrip(before: string, title: string, encoding: string, asked?: string) {
  const path = put(iconv.encode(before, encoding));
  const { file, document } = await loadFile(path, { encoding: asked });
  expect(textOf(document.text) === before).toBe(true);
  const edited = retitled(document, title);
  const after = iconv.encode(before.replace('old', title), encoding);
  expect(Buffer.concat([...(await encodedChunks(file, edited))]).equals(after)).toBe(true);
  await saveFile(file, edited);
  expect(readFileSync(path).equals(after)).toBe(true);
}

test.each([
  ['CRLF', '{\r\n"title": "old"\r\n}\r\n'],
  ['CR', '{\r"title": "old"\r}\r'],
  ['mixed line ends', '{\r\n"title": "old",\r"a": 1\n}\r\n'],
  ['no final newline', '{"title": "old"}'],
  ['a byte-order mark', '\ufeff{"title": "old"}'],
])('%s is saved the way it came', (_, text) => expectRoundTrip(text, 'é', 'utf8'));

describe.each(['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s', (encoding) => {
  const text = '{"title": "old", "note": "\ufffd 😀 \ufeff"}\r\n';

  test('with a byte-order mark', () => expectRoundTrip(`\ufeff${text}`, '日本😀', encoding));
  test('without one', () => expectRoundTrip(text, '日本😀', encoding));
  test('is believed over --encoding', () => expectRoundTrip(text, '日本', encoding, 'windows-1252'));

  test.each(['1', '[]', '"日"'])('as short as %s', async (short) => {
    expect(textOf((await loadFile(put(iconv.encode(short, encoding)))).document.text)).toBe(short);
  });
});

test('UTF-16 of many slices', () => expectRoundTrip(bigOutline('old', 1), 'x', 'utf-16be'));

test.each([
  ['windows-1252', '€ “é”'],
  ['GBK', '中文'],
  ['gb18030', '中文😀\ufffd'],
  ['Shift_JIS', '表示ソ'],
  ['euc-kr', '한글'],
  ['big5', '許功蓋'],
  ['koi8-r', 'Привет'],
  ['cesu8', 'é😀\ufffd'],
])('%s opens and saves with --encoding', (encoding, text) =>
  expectRoundTrip(`{"title": "old", "note": "${text}"}`, text, encoding, encoding),
);

test.each([0, 3])('CESU-8 keeps a surrogate pair that lies across two slices (%i)', (shift) =>
  expectRoundTrip(
    `{"title": "old", "note": "${'a'.repeat(shift)}${'😀'.repeat(50_000)}"}`,
    'x',
    'cesu8',
    'cesu8',
  ),
);

test('every name that iconv-lite knows either opens a file or is refused with a reason', async () => {
  const path = put('["a"]');
  iconv.encodingExists('gbk'); // This loads the table of names.
  const names = Object.keys(iconv.encodings);
  expect(names).toContain('cesu8');
  for (const encoding of names) {
    const outcome = await loadFile(path, { encoding }).then(
      ({ document }) => textOf(document.text),
      (error) => error.name,
    );
    expect(['["a"]', 'Refusal'], encoding).toContain(outcome);
  }
});

test('Shift_JIS of many slices', () =>
  expectRoundTrip(`{"title": "old", "note": "${'表a'.repeat(200_000)}"}`, 'ソ', 'sjis', 'sjis'));

test.each([
  [
    'an unpaired surrogate',
    Buffer.from('\ufeff["a\ud800"]', 'utf16le'),
    undefined,
    /column 4: not valid UTF-16LE/,
  ],
  ['half a code unit', Buffer.from('[1] ', 'utf16le').subarray(0, -1), undefined, /not valid UTF-16LE/],
  ['an undefined byte', bytes('["a\x81"]'), 'windows-1252', /column 4: .*0x81 at offset 3/],
  ['the last undefined byte', bytes('["a\x9d"]'), 'windows-1252', /column 4: .*0x9D at offset 3/],
  ['a lone lead byte', bytes('[\n"\x95"]'), 'shift_jis', /line 2, column 2: not valid shift_jis/],
  ['a lead byte at the end', bytes('[] //\x95'), 'shift_jis', /not valid shift_jis/],
  ['half a pair in CESU-8', bytes('["a\xed\xa0\xbd"]'), 'cesu8', /column 4: not valid cesu8/],
  ['a cut character in CESU-8', bytes('[] //\xe2\x82'), 'cesu8', /not valid cesu8/],
  ['an unknown name', bytes('[]'), 'klingon', /unknown encoding "klingon"/],
  ['a name that every object has', bytes('[]'), 'constructor', /unknown encoding/],
  ['a name that is no character set', bytes('[]'), 'base64', /unknown encoding/],
])('%s is refused', async (_, content, encoding, message) => {
  await expect(loadFile(put(content), { encoding })).rejects.toThrow(message);
});

test.each([
  ['windows-1252', 'a日', '"日" (U+65E5)'],
  ['windows-1252', '\ufffd', '(U+FFFD)'],
  ['gbk', '😀', '(U+1F600)'],
  // Its byte would come back as a backslash.
  ['shift_jis', '¥', '(U+00A5)'],
])('%s refuses to save %s', async (encoding, title, named) => {
  const { file, document } = await loadFile(put(outline('old')), { encoding });
  await expect(saveFile(file, retitled(document, title))).rejects.toThrow(named);
  await expect(encodedChunks(file, retitled(document, title))).rejects.toThrow(`${encoding} cannot hold`);
  expect(readFileSync(file.path, 'utf8')).toBe(outline('old'));
  expect(listing()).toEqual(['a.json']);
});

test('a second spelling of a character is changed only by force, and only in a copy', async () => {
  const { file, document } = await loadFile(put(bytes('["a", "\x87\x90"]')), { encoding: 'shift_jis' });
  expect(textOf(document.text)).toBe('["a", "≒"]');
  expect(file.readOnly).toMatch(/"≒" \(U\+2252\) at line 1, column 8 with other bytes/);
  await expect(saveFile(file, document, { force: true })).rejects.toThrow('other bytes');
  await expect(encodedChunks(file, document)).rejects.toThrow('other bytes');
  await expect(saveAs(pathTo('b.json'), file, document)).rejects.toThrow('other bytes');
  await saveAs(pathTo('b.json'), file, document, { force: true });
  expect(readFileSync(pathTo('b.json'))).toEqual(bytes('["a", "\x81\xe0"]'));
});
