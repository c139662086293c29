// Compiles the library, one file for each source file, with its types.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'rolldown';
import { licenceNotices } from './licence-notices.js';
import { yamlPatch } from './yaml-patch.js';

const IMPORTS_PACKAGE = /^import .* from '[^.]/m;

/** Copies into a compiled file the packages that it imports, and returns the paths of what was copied. */
async function inlinePackages(file) {
  const { output } = await build({
    input: file,
    write: false,
    platform: 'neutral',
    plugins: [yamlPatch],
    external: (path, importer) => importer === file && path.startsWith('.'),
    makeAbsoluteExternalsRelative: false,
    resolve: {
      mainFields: ['module', 'main'],
      modules: ['node_modules', join(process.cwd(), 'node_modules')],
    },
    experimental: { attachDebugInfo: 'none' },
  });
  writeFileSync(file, output[0].code);
  return output[0].moduleIds;
}

/** The result imports no package, so that the library installs with no dependencies. `folder` is absolute. */
export async function buildLibrary(folder) {
  rmSync(folder, { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.library.json', '--outDir', folder], {
    stdio: 'inherit',
  });

  const usingPackages = readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((file) => file.endsWith('.js') && IMPORTS_PACKAGE.test(readFileSync(file, 'utf8')));
  const inlined = await Promise.all(usingPackages.map(inlinePackages));
  writeFileSync(join(folder, 'LICENSES.txt'), licenceNotices(inlined.flat()));
}
