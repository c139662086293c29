// Opens a scratch copy of an example in the browser: `npm run demo`, or `npm run demo -- plan`.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const [wanted = 'book', ...options] = process.argv.slice(2);
const examples = readdirSync(inProject('examples')).filter((name) => /\.jsonc?$/.test(name));
const example = examples.find((name) => name.replace(/\.jsonc?$/, '') === wanted);

if (example) {
  const copy = join(mkdtempSync(join(tmpdir(), 'draversal-demo-')), basename(example));
  copyFileSync(inProject(`examples/${example}`), copy);
  const command = [inProject('bin/draversal.js'), 'browse', copy, ...options];
  process.exitCode = spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 2;
  console.log(`The scratch copy is ${copy}`);
} else {
  console.error(`No example "${wanted}"; the examples are ${examples.join(', ')}`);
  process.exitCode = 2;
}
