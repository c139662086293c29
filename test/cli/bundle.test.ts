import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { BIN, output, useFolder, write } from './harness.js';

const BUNDLE = fileURLToPath(new URL('../../dist/command', import.meta.url));

useFolder();

function node(...args) {
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

test('V8 accepts the bytecode of the build', () => {
  write(
    'watch.cjs',
    `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(...args) {
        super(...args);
        console.error('rejected:', this.cachedDataRejected);
      }
    };`,
  );
  expect(node('--require', './watch.cjs', BIN, '--version').stderr).toBe('rejected: false\n');
});

test.each([
  ['is missing', (path) => rmSync(path)],
  ['is something else', (path) => writeFileSync(path, 'no bytecode at all')],
  ['is empty', (path) => writeFileSync(path, '')],
])('the command runs from its source if the bytecode %s', async (_, spoil) => {
  cpSync(BUNDLE, 'bundle', { recursive: true });
  const names = readdirSync('bundle').filter((name) => name.endsWith('.bytecode'));
  expect(names).not.toEqual([]);
  for (const name of names) spoil(`bundle/${name}`);
  expect(node('-e', 'require("./bundle/main.cjs").main(["show", "book.json"])')).toMatchObject({
    status: 0,
    stdout: await output('show', 'book.json'),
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
