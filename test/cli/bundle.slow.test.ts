import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import nodeModule from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { BIN, output, useFolder, write } from './harness.js';

const BUNDLE = fileURLToPath(new URL('../../dist/command', import.meta.url));
const NODE_HAS_CACHE = 'enableCompileCache' in nodeModule;
const OUR_CACHE = 'cache/draversal/code';

useFolder();

function node(...args) {
  const env = { XDG_CACHE_HOME: resolve('cache') };
  return spawnSync(process.execPath, args, { encoding: 'utf8', env });
}

const pathsIn = (folder) => readdirSync(folder).map((name) => join(folder, name));
const partsWith = (text) => pathsIn(BUNDLE).filter((path) => readFileSync(path, 'utf8').includes(text));

/** Runs `show`, and tells for each part what V8 made of its cached code: used, rejected or none. */
async function showWatched(setUp = '', program = [BIN]) {
  write(
    'watch.cjs',
    `${setUp};
    const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(...args) {
        super(...args);
        console.error({ false: 'used', true: 'rejected', undefined: 'none' }[this.cachedDataRejected]);
      }
    };`,
  );
  const { status, stdout, stderr } = node('--require', './watch.cjs', ...program, 'show', 'book.json');
  expect({ status, stdout }).toEqual({ status: 0, stdout: await output('show', 'book.json') });
  return [...new Set(stderr.split('\n').filter(Boolean))].sort();
}

describe('the parts', () => {
  test('are source code alone', () => {
    expect(readdirSync(BUNDLE).filter((name) => !name.endsWith('.cjs'))).toEqual(['LICENSES.txt']);
  });

  test('hold a module once, however many of them use it', () => {
    const parts = pathsIn(BUNDLE).map((path) => readFileSync(path, 'utf8'));
    expect(parts.filter((code) => /name=.Refusal./.test(code))).toHaveLength(1);
  });

  test('are read only when they are needed', async () => {
    cpSync(BUNDLE, 'bundle', { recursive: true });
    const unneeded = ['ink-text', 'Encoding not recognized', 'must match pattern', 'bad indentation'].map(
      partsWith,
    );
    expect(unneeded.map((parts) => parts.length)).toEqual([1, 1, 1, 1]);
    for (const [path] of unneeded) writeFileSync(path.replace(BUNDLE, 'bundle'), 'throw new Error("read")');
    expect(node('-e', 'require("./bundle/main.cjs").main(["show", "book.json"])')).toMatchObject({
      status: 0,
      stdout: await output('show', 'book.json'),
    });
  });
});

test.runIf(NODE_HAS_CACHE)("Node's own compile cache is used, and ours is not", async () => {
  expect(await showWatched()).toEqual([]);
  expect(readdirSync('cache/draversal')).toEqual(['node']);
  expect(readdirSync(pathsIn('cache/draversal/node')[0]).length).toBeGreaterThan(5);
});

test.skipIf(process.platform === 'win32')('a cache folder that others may write to is not used', async () => {
  mkdirSync('cache/draversal', { recursive: true });
  chmodSync('cache/draversal', 0o777);
  await showWatched();
  expect(readdirSync('cache/draversal')).toEqual([]);
});

test('a command runs where no cache folder can be made', async () => {
  write('cache', 'a file is in the way');
  expect(await showWatched()).toEqual([]);
});

describe.skipIf(NODE_HAS_CACHE)('our cache of compiled code', () => {
  test('is written by one run and used by the next', async () => {
    expect([await showWatched(), await showWatched()]).toEqual([['none'], ['used']]);
  });

  test.each([
    ['has a changed byte', (bytes) => bytes.with(bytes.length >> 1, ~bytes[bytes.length >> 1])],
    ['is cut short', (bytes) => bytes.subarray(0, -8)],
    ['is empty', () => ''],
  ])('never reaches V8 if it %s, and is written again', async (_, spoil) => {
    await showWatched();
    for (const path of pathsIn(OUR_CACHE)) writeFileSync(path, spoil(readFileSync(path)));
    expect([await showWatched(), await showWatched()]).toEqual([['none'], ['used']]);
  });

  test('is not shared between two builds of one Node version', async () => {
    await showWatched();
    const asOtherNode = 'process.execPath = require("node:path").resolve("other-node")';
    write('other-node', 'one build');
    expect([await showWatched(asOtherNode), await showWatched(asOtherNode)]).toEqual([['none'], ['used']]);
    write('other-node', 'another build in the same place');
    expect(await showWatched(asOtherNode)).toEqual(['none']);
  });

  test('is not used for another source of the same name and length', async () => {
    cpSync(BUNDLE, 'bundle', { recursive: true });
    write('start.cjs', 'require("./bundle/main.cjs").main(process.argv.slice(2))');
    await showWatched('', ['start.cjs']);
    const source = readFileSync('bundle/command.cjs', 'utf8');
    write('bundle/command.cjs', source.replace('internal error', 'INTERNAL ERROR'));
    expect(await showWatched('', ['start.cjs'])).toEqual(['none', 'used']);
  });

  test('drops its oldest files to stay small', async () => {
    mkdirSync(OUR_CACHE, { recursive: true, mode: 0o700 });
    for (let age = 1; age <= 6; age++) {
      writeFileSync(`${OUR_CACHE}/old-${age}`, Buffer.alloc(2 ** 20));
      utimesSync(`${OUR_CACHE}/old-${age}`, 1000 - age, 1000 - age);
    }
    await showWatched();
    const paths = pathsIn(OUR_CACHE);
    expect(paths.reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThanOrEqual(4 * 2 ** 20);
    expect(paths).toContain(join(OUR_CACHE, 'old-1'));
    expect(await showWatched()).toEqual(['used']);
  });
});

test('patterns with wide characters still match in the bundle', () => {
  write('curly.json', '{“title”: 1}');
  expect(node(BIN, 'show', 'curly.json').stderr).toContain('curly quote');
});

test('the notices name the bundled libraries', () => {
  const notices = readFileSync(`${BUNDLE}/LICENSES.txt`, 'utf8');
  for (const name of ['ink', 'react', 'commander', 'chalk', 'ajv', 'iconv-lite', 'diff']) {
    expect(notices).toMatch(new RegExp(`^${name}[ @]`, 'm'));
  }
});
