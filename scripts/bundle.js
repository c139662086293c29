// Bundles the command, with bytecode for the Node that runs this. src/cli/bundle-loader.ts reads the result.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ofEveryFunction, ofUsualCommands } from './bytecode.js';
import { inkPatches } from './ink-patches.js';
import { licenceNotices } from './licence-notices.js';

/** The files of the bundle, by the import that leads to each. A file is read when it is first imported. */
const PARTS = [
  { name: 'command', entry: './src/cli/main.ts', bytecode: ofUsualCommands },
  { name: 'browser', entry: './src/ui/browse.ts', filter: /\/ui\/browse\.js$/, bytecode: ofEveryFunction },
  { name: 'view', entry: './src/ui/view/mount.tsx', filter: /\/view\/mount\.js$/, bytecode: ofEveryFunction },
  { name: 'schema', entry: './src/cli/validation/schema-validator.ts', filter: /\/schema-validator\.js$/ },
  { name: 'iconv', entry: 'iconv-lite', filter: /^iconv-lite$/ },
  { name: 'diff', entry: 'diff', filter: /^diff$/ },
];

const THIS_NODE = `${process.version}-${process.platform}-${process.arch}`;

const otherParts = {
  name: 'other-parts',
  setup({ onResolve }) {
    for (const { name, filter } of PARTS.filter((part) => part.filter)) {
      onResolve({ filter }, ({ kind }) =>
        kind === 'entry-point' ? undefined : { path: `./${name}.js`, external: true },
      );
    }
  },
};

// Commander imports this for commands that are programs of their own. We have none, and it is slow to load.
const commanderPatch = {
  name: 'commander-patch',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /node_modules[\\/]commander[\\/]/.test(importer) ? { path, namespace: 'empty' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

async function bundle(entry) {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { outputFiles, metafile } = await build({
    absWorkingDir: process.cwd(),
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    minify: true,
    metafile: true,
    legalComments: 'none',
    logLevel: 'warning',
    supported: { 'dynamic-import': false },
    define: { 'process.env.NODE_ENV': '"production"', DRAVERSAL_VERSION: JSON.stringify(version) },
    plugins: [otherParts, commanderPatch, inkPatches],
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** esbuild leaves regular expressions as they are, and one wide character slows the reading of a whole file. */
function inAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Replaces what the folder holds, so that a command that starts meanwhile finds no file half written. */
function replaceFiles(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) {
    if (name.endsWith('.bytecode') || !files.has(name)) rmSync(join(folder, name), { force: true });
  }
  for (const [name, content] of files) {
    const temporary = `${folder}.${process.pid}.tmp`;
    writeFileSync(temporary, content);
    renameSync(temporary, join(folder, name));
  }
}

export async function bundleCommand(folder) {
  const launcher = await bundle('./src/cli/launch.ts');
  const parts = await Promise.all(PARTS.map(async (part) => ({ ...part, ...(await bundle(part.entry)) })));
  const files = new Map([['main.cjs', launcher.code]]);
  for (const { name, code, bytecode } of parts) {
    const wrapped = `(function(exports,require,module){${inAscii(code)}})`;
    files.set(`${name}.js`, wrapped);
    if (bytecode) files.set(`${name}.js.${THIS_NODE}.bytecode`, bytecode(wrapped));
  }
  files.set('LICENSES.txt', licenceNotices(parts.flatMap(({ inputs }) => inputs)));
  replaceFiles(folder, files);
}
