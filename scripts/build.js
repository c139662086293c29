// Builds the command into dist/command and the library into dist/lib. `--command` builds only the first.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { inkPatches } from './ink-patches.js';
import { licenceNotices } from './licence-notices.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const commandOnly = process.argv.includes('--command');
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

const common = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  minify: true,
  metafile: true,
  legalComments: 'none',
  logLevel: 'warning',
  supported: { 'dynamic-import': false },
  define: { 'process.env.NODE_ENV': '"production"', DRAVERSAL_VERSION: JSON.stringify(version) },
};

// What is large and seldom needed gets a file of its own, which Node reads only when it is imported.
const SEPARATE = [
  { name: 'view', filter: /\/view\/mount\.js$/ },
  { name: 'schema', filter: /\/schema-validator\.js$/ },
  { name: 'iconv', filter: /^iconv-lite$/ },
  { name: 'diff', filter: /^diff$/ },
];
const results = [];

const separateFiles = {
  name: 'separate-files',
  setup(main) {
    for (const { name, filter } of SEPARATE) {
      let built;
      main.onResolve({ filter }, async ({ path, resolveDir }) => {
        const stdin = { contents: `module.exports = require(${JSON.stringify(path)});`, resolveDir };
        built ??= build({ ...common, stdin, outfile: `dist/command/${name}.cjs`, plugins: [inkPatches] });
        results.push(await built);
        return { path: `./${name}.cjs`, external: true };
      });
    }
  },
};

if (!commandOnly) rmSync('dist', { recursive: true, force: true });
const entryPoints = ['src/cli/main.ts'];
results.push(
  await build({ ...common, entryPoints, outfile: 'dist/command/main.cjs', plugins: [separateFiles] }),
);
writeFileSync(
  'dist/command/LICENSES.txt',
  licenceNotices(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

if (!commandOnly) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.library.json'], { stdio: 'inherit' });
}
