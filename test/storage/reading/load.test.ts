import { execFileSync } from 'node:child_process';
import { appendFileSync, chmodSync, symlinkSync, truncateSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { textOf } from '../../../src/document/rope.js';
import { loadFile } from '../../../src/storage/reading/load.js';
import { Refusal } from '../../../src/text/refusal.js';
import { bigOutline, outline, pathTo, put, useSandbox } from '../sandbox.js';

useSandbox();

async function refusal(path: string) {
  const error = await loadFile(path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Refusal);
  expect(error.message.startsWith(`${path}: `)).toBe(true);
  return error.message.slice(path.length + 2);
}

test('a file opens with its path, name and text', async () => {
  const { file, document } = await loadFile(put(outline('x')));
  expect(file).toMatchObject({ path: pathTo('a.json'), name: 'a.json', isStdin: false, readOnly: undefined });
  expect(textOf(document.text)).toBe(outline('x'));
});

test.each([
  ['a.json', 'object'],
  ['a.jsonl', 'stream'],
  ['a.NDJSON', 'stream'],
])('one document in %s is an %s', async (name, kind) => {
  expect((await loadFile(put('{}\n', name))).document.root.kind).toBe(kind);
});

test('a file without write permission opens read-only', async () => {
  chmodSync(put('{}'), 0o444);
  expect((await loadFile(pathTo('a.json'))).file.readOnly).toBe('no write permission');
});

describe('refusals', () => {
  test('of paths that lead to no file', async () => {
    symlinkSync('loop', pathTo('loop'));
    expect(await refusal(pathTo('gone.json'))).toBe('no such file');
    expect(await refusal(pathTo())).toMatch(/is a folder/);
    expect(await refusal(pathTo('loop'))).toMatch(/loop/);
    expect(await refusal(`${put('{}')}/b.json`)).toMatch(/not a folder/);
  });

  test('show control characters in the path as escapes', async () => {
    await expect(loadFile(pathTo('\x1b[2J.json'))).rejects.toThrow('\\u001b[2J.json: no such file');
  });

  test.each([
    ['an empty file', '', /empty/],
    ['white space', ' \n', /no JSON value/],
    ['broken JSON', '{\n  "a": 1 "b"\n}', /^line 2, column 10/],
    ['an archive', gzipSync('{}'), /binary file \(a gzip archive\)/],
    ['a video, which starts like UTF-32', Buffer.from('\0\0\0 ftypisom\0\0\x02\0'), /binary/],
    ['a text cut inside a character', Buffer.from('["a€').subarray(0, -1), /ends too early/],
    ['Latin-1', Buffer.from('[\n"café"]', 'latin1'), /^line 2, column 5: .*0xE9 at offset 6.*--encoding/],
    ['Latin-1 in a comment', Buffer.from('[] // é', 'latin1'), /not UTF-8/],
    ['an encoded surrogate', Buffer.from('"\xed\xa0\x80"', 'latin1'), /0xED at offset 1/],
    ['a fault that comes before a bad byte', Buffer.from('[1 2, "é"]', 'latin1'), /^line 1, column 4/],
    ['Shift_JIS that looks like an escape', Buffer.from('["\x95\x5c"]', 'latin1'), /--encoding/],
    ['too much nesting', '['.repeat(20_001), /20,000/],
  ])('of %s', async (_, content, message) => {
    expect(await refusal(put(content))).toMatch(message);
  });

  test('of a file over 2 GiB, unread', async () => {
    truncateSync(put('{}'), 2 ** 31);
    expect(await refusal(pathTo('a.json'))).toMatch(/limit of 2 GiB/);
  });
});

describe('a large file', () => {
  test.each(['', 'x', 'xx', 'xxx'])('is whole wherever its characters are cut (%j)', async (title) => {
    const text = bigOutline(title, 5);
    const steps: number[] = [];
    const { document } = await loadFile(put(text), { onProgress: (done, total) => steps.push(done / total) });
    expect(document.original.equals(Buffer.from(text))).toBe(true);
    expect(steps.length).toBeGreaterThan(2);
    expect(steps).toEqual(steps.toSorted((a, b) => a - b));
    expect(steps.at(-1)).toBe(1);
  });

  test('has a bad byte found far in', async () => {
    const bytes = Buffer.from(bigOutline('x'));
    const offset = bytes.indexOf('aé', 1_500_000);
    bytes[offset] = 0xff;
    expect(await refusal(put(bytes))).toContain(`0xFF at offset ${offset.toLocaleString('en')}`);
  });

  test('stops loading at an abort', async () => {
    const control = new AbortController();
    const reason = new Error('enough');
    let steps = 0;
    const onProgress = () => control.abort(++steps && reason);
    await expect(loadFile(put(bigOutline('x')), { signal: control.signal, onProgress })).rejects.toBe(reason);
    expect(steps).toBe(1);
  });

  test('is read again if it is written meanwhile', async () => {
    const path = put(bigOutline('x'));
    let steps = 0;
    const { document } = await loadFile(path, { onProgress: () => steps++ === 0 && put(outline('new')) });
    expect(textOf(document.text)).toBe(outline('new'));
  });

  test('is refused if it never stops changing', async () => {
    const path = put(bigOutline('x', 1));
    await expect(loadFile(path, { onProgress: () => appendFileSync(path, ' ') })).rejects.toThrow(
      /keeps changing/,
    );
  });
});

describe('a named pipe', () => {
  test('opens read-only', async () => {
    execFileSync('mkfifo', [pathTo('pipe')]);
    const [{ file, document }] = await Promise.all([
      loadFile(pathTo('pipe')),
      writeFile(pathTo('pipe'), '[1]'),
    ]);
    expect(textOf(document.text)).toBe('[1]');
    expect(file).toMatchObject({ isStdin: false, readOnly: 'it was read from a pipe' });
  });

  test.runIf(process.platform === 'linux')('that nobody writes to can be given up', async () => {
    execFileSync('mkfifo', [pathTo('pipe')]);
    const signal = AbortSignal.timeout(20);
    await expect(loadFile(pathTo('pipe'), { signal })).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});
