// How the bundled Ink differs from the published one. Ink's version is pinned because of this file.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Imports of Ink's that get a module of src/ui/view/ink instead. Each of those says why. */
const REPLACED = {
  './output.js': 'output.ts',
  './measure-text.js': 'measure-text.ts',
  './wrap-text.js': 'unchanged-text.ts',
  './sanitize-ansi.js': 'unchanged-text.ts',
  'widest-line': 'widest-line.ts',
  'yoga-layout': 'yoga.ts',
};

/** Imports that serve only features which the browser leaves off, and which cost start-up time. */
const UNUSED = {
  'is-in-ci': 'export default false',
  'signal-exit': 'export default () => () => {}',
  'cli-cursor': 'export default { hide() {}, show() {} }',
  'patch-console': 'export default undefined',
  'terminal-size': 'export default undefined',
  'wrap-ansi': 'export default undefined',
  'ansi-escapes': 'export default {}',
  'es-toolkit/compat': 'export const throttle = undefined',
  './ErrorOverview.js': 'export default () => null',
};

export const inkPatches = {
  name: 'ink-patches',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path, importer }) => {
      if (!/node_modules[\\/]ink[\\/]/.test(importer)) return undefined;
      if (Object.hasOwn(REPLACED, path)) return { path: resolve('src/ui/view/ink', REPLACED[path]) };
      return Object.hasOwn(UNUSED, path) ? { path, namespace: 'unused' } : undefined;
    });
    build.onLoad({ filter: /./, namespace: 'unused' }, ({ path }) => ({ contents: UNUSED[path] }));
    // DEV=true must not load developer tools, and the code that does so has a top-level await.
    build.onLoad({ filter: /ink[\\/]build[\\/](reconciler|ink)\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('isDev()', 'false'),
    }));
    // Yoga asks for its own URL, but its WebAssembly is inline.
    build.onLoad({ filter: /yoga-wasm-base64-esm\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', '""'),
    }));
  },
};
