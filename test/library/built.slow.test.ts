import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildLibrary } from '../../scripts/library.js';

const MANIFEST = new URL('../../package.json', import.meta.url);
const ENTRIES = Object.values(JSON.parse(readFileSync(MANIFEST, 'utf8')).exports).flatMap(
  (target) => target.default ?? [],
);

// A copy of the package with no node_modules beside it.
let folder;
beforeAll(async () => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'draversal-library-')));
  copyFileSync(MANIFEST, join(folder, 'package.json'));
  await buildLibrary(join(folder, 'dist/modules'));
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each(ENTRIES)('%s loads no package and no node: module', async (entry) => {
  const { metafile } = await build({
    entryPoints: [join(folder, entry)],
    bundle: true,
    packages: 'external',
    platform: 'node',
    metafile: true,
    write: false,
  });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(({ external }) => external).map(({ path }) => path)).toEqual([]);
});

test('the package that is copied in works, and its licence is included', () => {
  const input = `import { isInt } from 'draversal/match';
    try { isInt({ tg: 1 }); } catch (error) { console.log(error.message); }`;
  const output = execFileSync(process.execPath, ['--input-type=module'], {
    cwd: folder,
    input,
    encoding: 'utf8',
  });
  expect(output).toBe('isInt: unknown option "tg"; did you mean "gt"?\n');
  expect(readFileSync(join(folder, 'dist/modules/LICENSES.txt'), 'utf8')).toMatch(/^damerau-levenshtein /m);
});
