// The library as a user gets it: built, packed, and installed in a project outside the checkout.
import { execFileSync, execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildLibrary } from '../../scripts/library.js';
import { blocksOf, run } from '../docs/examples.js';
import { TEXTS } from '../file/texts.js';

const MANIFEST = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const NAMES = Object.keys(MANIFEST.exports)
  .filter((path) => MANIFEST.exports[path].default)
  .map((path) => path.replace('.', 'draversal'));

const home = process.cwd();
let folder;
beforeAll(async () => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'draversal-library-')));
  await buildLibrary(join(folder, 'package/dist'));
  writeFileSync(join(folder, 'package/package.json'), JSON.stringify({ ...MANIFEST, scripts: {}, bin: {} }));
  mkdirSync(join(folder, 'project'));
  process.chdir(join(folder, 'project'));
  writeFileSync('package.json', '{}');
  const tarball = execSync('npm pack --silent ../package', { encoding: 'utf8' }).trim();
  execSync(`npm install --silent --offline --no-audit --no-fund ./${tarball}`);
});
afterAll(() => {
  process.chdir(home);
  rmSync(folder, { recursive: true });
});

/** What an ES module prints, in which `require` works too. */
function printed(code, ...flags) {
  const input = `import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    ${code}`;
  return execFileSync(process.execPath, ['--input-type=module', ...flags], { input, encoding: 'utf8' });
}

test('it runs the examples of the docs, the five jobs among them', async () => {
  const blocks = ['docs/library.md', 'docs/library-file.md'].flatMap(blocksOf);
  expect(blocks.length).toBeGreaterThan(5);
  for (const { code } of blocks) await run(code, createRequire(join(process.cwd(), 'main.js')));
});

test('import and require give the very same exports, and errors share one base', () => {
  const code = `for (const name of ${JSON.stringify(NAMES)}) {
      const [imported, required] = [await import(name), require(name)];
      const keys = [...Object.keys(imported), ...Object.keys(required)];
      console.log(keys.length > 0 && keys.every((key) => imported[key] === required[key]));
    }
    console.log(new (require('draversal/file').EditError)() instanceof (await import('draversal')).DraversalError);`;
  expect(printed(code)).toBe('true\n'.repeat(NAMES.length + 1));
});

test.each(NAMES.filter((name) => name !== 'draversal/file'))(
  '%s loads no package and no node: module',
  async (name) => {
    const { module, node } = MANIFEST.exports[name.replace('draversal', '.')];
    const { metafile } = await build({
      entryPoints: [module, node].map((path) => join(folder, 'package', path)),
      outdir: 'unused',
      bundle: true,
      packages: 'external',
      platform: 'node',
      metafile: true,
      write: false,
    });
    const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter(({ external }) => external).map(({ path }) => path)).toEqual([]);
  },
);

test.each([[[]], [['--conditions=module']]])(
  'every format and encoding loads, with the flags %j',
  (flags) => {
    writeFileSync('latin.json', '[{"title": "é"}]', 'latin1');
    const code = `import { openOutline, parseOutline } from 'draversal/file';
    for (const [, text, options] of ${JSON.stringify(TEXTS)}) {
      process.stdout.write((await parseOutline(text, options)).rename('m > x', 'w').label);
    }
    console.log((await openOutline('latin.json', { encoding: 'windows-1252' })).get('0').label);`;
    expect(printed(code, ...flags)).toBe(`${'w'.repeat(TEXTS.length)}é\n`);
  },
);

test('a JSON text loads no further part, another format does, and none holds Ink', () => {
  const code = `const { parseOutline } = require('draversal/file');
    const loaded = () => Object.keys(require.cache).length;
    const atFirst = loaded();
    await parseOutline('[]');
    console.log(loaded() === atFirst);
    await parseOutline('- a', { from: 'markdown' });
    console.log(loaded() > atFirst);`;
  expect(printed(code)).toBe('true\ntrue\n');
  const licences = readFileSync('node_modules/draversal/dist/node/LICENSES.txt', 'utf8');
  expect(licences).toMatch(/^damerau-levenshtein /m);
  expect(licences).not.toMatch(/^(ink|react) /m);
});

test('the types are the same for an importer and a requirer, and need no other package', () => {
  writeFileSync('made.cts', "import { demo } from 'draversal';\nexport const made = demo();\n");
  const uses = NAMES.map((name, index) => `export * as entry${index} from '${name}';`);
  writeFileSync(
    'used.mts',
    `import type { DemoItem, DictTraversal } from 'draversal';
    import { made } from './made.cjs';
    export const used: DictTraversal<DemoItem> = made;
    ${uses.join('\n')}`,
  );
  const options = { module: ts.ModuleKind.Node16, strict: true, types: [], skipDefaultLibCheck: true };
  const errors = ts.getPreEmitDiagnostics(ts.createProgram([join(process.cwd(), 'used.mts')], options));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});
