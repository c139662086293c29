// Bundles the command as CommonJS files, called parts. Every `import()` in the source starts a part that is
// read only when that import runs. A module that several parts need goes into a part of its own, so it
// exists once in a process.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { inkPatches } from './ink-patches.js';
import { licenceNotices } from './licence-notices.js';
import { yamlPatch } from './yaml-patch.js';

const EMPTY_MODULE = '\0empty';

// Commander imports this for commands that are programs of their own. We have none, and it is slow to load.
const commanderPatch = {
  name: 'commander-patch',
  resolveId: (path, importer = '') =>
    path === 'node:child_process' && /node_modules[\\/]commander[\\/]/.test(importer) ? EMPTY_MODULE : null,
  load: (id) => (id === EMPTY_MODULE ? '' : null),
};

/** Bundles `entry` into the file `name` and the parts that it leads to. Nothing is written yet. */
async function bundle(entry, name) {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { output } = await build({
    input: entry,
    write: false,
    platform: 'node',
    transform: {
      target: 'node20',
      define: { 'process.env.NODE_ENV': '"production"', DRAVERSAL_VERSION: JSON.stringify(version) },
    },
    plugins: [commanderPatch, inkPatches, yamlPatch],
    checks: { pluginTimings: false },
    output: {
      format: 'cjs',
      // A real `import()` would start Node's ES module loader, which takes longer than most commands.
      dynamicImportInCjs: false,
      entryFileNames: name,
      // With the hash, a browser that stays open during an upgrade cannot load a part of the other version.
      chunkFileNames: '[name]-[hash].cjs',
      minify: true,
      comments: false,
    },
  });
  return output;
}

/** Replaces what the folder holds, so that a command that starts meanwhile finds no file half written. */
function replaceFiles(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of files) {
    const temporary = `${folder}.${process.pid}.tmp`;
    writeFileSync(temporary, content);
    renameSync(temporary, join(folder, name));
  }
  for (const name of readdirSync(folder)) if (!files.has(name)) rmSync(join(folder, name), { force: true });
}

export async function bundleCommand(folder) {
  const parts = [
    // The entry comes last, so that the parts it names are in place before it.
    ...(await bundle('./src/cli/main.ts', 'command.cjs')).reverse(),
    ...(await bundle('./src/cli/startup/launch.ts', 'main.cjs')),
  ];
  const files = new Map(parts.map(({ fileName, code }) => [fileName, code]));
  files.set('LICENSES.txt', licenceNotices(parts.flatMap(({ moduleIds }) => moduleIds)));
  replaceFiles(folder, files);
}
