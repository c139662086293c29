// How the bundled Ink differs from the published one. Ink's version is pinned because of this file.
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

const STUB = '\0ink-stub:';

export const inkPatches = {
  name: 'ink-patches',
  resolveId(path, importer = '') {
    if (!/node_modules[\\/]ink[\\/]/.test(importer)) return null;
    if (Object.hasOwn(REPLACED, path)) return resolve('src/ui/view/ink', REPLACED[path]);
    return Object.hasOwn(UNUSED, path) ? STUB + path : null;
  },
  load: (id) => (id.startsWith(STUB) ? UNUSED[id.slice(STUB.length)] : null),
  transform(code, id) {
    // DEV=true must not load developer tools, and the code that does so has a top-level await.
    if (/ink[\\/]build[\\/](reconciler|ink)\.js$/.test(id))
      return code
        .replaceAll('isDev()', 'false')
        .replace("await import('./devtools.js')", '')
        .replace('await loadPackageJson()', '{}');
    // Yoga asks for its own URL, but its WebAssembly is inline.
    return id.endsWith('yoga-wasm-base64-esm.js') ? code.replaceAll('import.meta.url', '""') : null;
  },
};
