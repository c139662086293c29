import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect } from 'vitest';
import { run } from '../../src/cli/run.js';

export const BIN = fileURLToPath(new URL('../../bin/draversal.js', import.meta.url));

export const BOOK = `{
  "title": "Book",
  "sections": [
    {
      "title": "Part 1",
      "sections": [
        { "title": "Chapter 1", "pages": 9, "done": true }
      ]
    },
    {
      "title": "Part 2",
      "sections": [
        { "title": "Chapter 2", "pages": 12, "done": false },
        { "title": "Chapter 3", "pages": 1.10, "done": false, "note": "a storm" }
      ]
    }
  ]
}
`;

export const KEYED = `{
  "name": "app",
  "dependencies": {
    "left": { "version": "1.0.0", "dependencies": { "pad": { "version": "2.0.0" } } },
    "right": { "version": "3.0.0" }
  }
}
`;
export const KEYED_LAYOUT = ['--children', 'dependencies', '--label', 'name'];

/** Gives each test a working folder of its own, which holds book.json. */
export function useFolder() {
  const home = process.cwd();
  let folder;
  beforeEach(() => {
    process.chdir((folder = realpathSync(mkdtempSync(join(tmpdir(), 'draversal-cli-')))));
    write('book.json', BOOK);
  });
  afterEach(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
}

/** Anything but a string or bytes is written as JSON. Gives the path back. */
export function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  const isText = typeof content === 'string' || Buffer.isBuffer(content);
  writeFileSync(path, isText ? content : JSON.stringify(content, null, 2) + '\n');
  return path;
}

export const read = (path = 'book.json') => readFileSync(path, 'utf8');

export const lines = (...rows) => rows.map((row) => `${row}\n`).join('');

export function memorySink(isTerminal = false) {
  const chunks = [];
  return {
    isTerminal,
    write: async (bytes) => void chunks.push(Buffer.from(bytes)),
    bytes: () => Buffer.concat(chunks),
  };
}

/** Runs a command line in this process. `io` replaces parts of the usual one: two pipes and no input. */
export async function runWith(io, ...argv) {
  const [stdout, stderr] = [memorySink(io.terminal), memorySink()];
  const status = await run(argv, { stdout, stderr, hasInput: false, env: {}, ...io });
  return { status, out: stdout.bytes().toString(), err: stderr.bytes().toString(), bytes: stdout.bytes() };
}

export const draversal = (...argv) => runWith({}, ...argv);

/** The output of a command that must succeed and have nothing to report. */
export async function output(...argv) {
  const { status, out, err } = await draversal(...argv);
  expect({ status, err }).toEqual({ status: 0, err: '' });
  return out;
}

/** The message of a command that must fail with one line, print nothing else, and leave book.json alone. */
export async function refusal(...argv) {
  const before = read();
  const { status, out, err } = await draversal(...argv);
  expect({ status, out }).toEqual({ status: 2, out: '' });
  expect(err).toMatch(/^draversal: (?!internal error)[^\n]+\n$/);
  expect(read()).toBe(before);
  return err.slice('draversal: '.length, -1);
}

/** Runs the built program. */
export function program(argv, options = {}) {
  return spawnSync(process.execPath, [BIN, ...argv], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}

export const isInstalled = (name) => !spawnSync(name, ['--version']).error;

/** An outline that is one chain of `count` items. It nests JSON `2 * count - 1` deep. */
export function chain(count) {
  const open = Array.from({ length: count - 1 }, (_, level) => `{"title":"n${level}","sections":[\n`);
  return `${open.join('')}{"title":"last","pages":1}\n${']}\n'.repeat(count - 1)}`;
}
