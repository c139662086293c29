// What only a real process shows: standard input, pipes, exit statuses and the files that are loaded on demand.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { BIN, BOOK, output, program, useFolder, write } from './harness.js';

useFolder();

const manyItems = () =>
  write('many.json', {
    title: 'top',
    sections: Array.from({ length: 50_000 }, (_, n) => ({ title: `item ${n}` })),
  });

test('--version is the version of the package', () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(program(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(program(['show', '-V'])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test('with no words it shows what is piped in, or else the help', async () => {
  expect(program([], { input: BOOK })).toMatchObject({
    status: 0,
    stdout: await output('show', 'book.json'),
  });
  expect(program([], { stdio: ['ignore', 'pipe', 'pipe'] }).stdout).toContain('Usage:');
});

test('an edit of - goes to standard output, and nothing else does', () => {
  const { status, stdout } = program(['add', '-', '.', 'title=b'], {
    input: '{"title":"a","items":[{"title":"c"}]}',
  });
  expect({ status, stdout }).toEqual({
    status: 0,
    stdout: '{"title":"a","items":[{"title":"c"},{"title":"b"}]}',
  });
  expect(program(['set', '-', '.', 'title=Book'], { input: BOOK }).stdout).toBe(BOOK);
  expect(program(['set', '-', '9', 'a=b'], { input: BOOK })).toMatchObject({ status: 2, stdout: '' });
});

test('an edit of - keeps its encoding', () => {
  const utf16 = (content) => Buffer.from(`\ufeff${content}`, 'utf16le');
  const { stdout } = program(['set', '-', '.', 'title=é'], { input: utf16(BOOK), encoding: 'buffer' });
  expect(stdout).toEqual(utf16(BOOK.replace('Book', 'é')));
});

test('the diff and the schema check are found in the build', () => {
  expect(program(['move', '-', '1.0', '0', '--dry-run'], { input: BOOK }).stdout).toMatch(
    /^--- a\/stdin\n\+\+\+ b\/stdin\n@@/,
  );
  write('s.json', { properties: { pages: { type: 'integer' } } });
  expect(program(['validate', '-', '--schema', 's.json'], { input: BOOK })).toMatchObject({
    status: 1,
    stdout: 'stdin:14:42: 1.1: field "pages" must be of type integer\n',
    stderr: '',
  });
});

test('output is plain in a pipe, even with FORCE_COLOR', () => {
  const env = { ...process.env, FORCE_COLOR: '1' };
  expect(program(['search', 'book.json', 'book'], { env }).stdout).toBe('.\tBook\n');
});

test('ends quietly when the reader stops early', async () => {
  const child = spawn(process.execPath, [BIN, 'show', manyItems()]);
  child.stdout.once('data', () => child.stdout.destroy());
  const [errors, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect({ errors, status }).toEqual({ errors: '', status: 0 });
});

test('loses nothing in a pipe that does not block', async () => {
  // Opening Node's stream for a pipe makes the descriptor non-blocking, as a parent process may have left it.
  write('unblock.cjs', 'process.stdout._handle.setBlocking(false);');
  const child = spawn(process.execPath, ['--require', './unblock.cjs', BIN, 'get', manyItems(), '.']);
  expect(await text(child.stdout)).toBe(readFileSync('many.json', 'utf8'));
});

test.skipIf(process.platform === 'win32')('an edit of a pipe by its name points to -', () => {
  const { status, stderr } = program(['remove', '/dev/stdin', '0'], { input: BOOK });
  expect(status).toBe(2);
  expect(stderr).toContain('give - as the file');
});
