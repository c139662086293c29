// How our Ink differs from the published one. The bundle and the tests both use this plugin, and Ink's
// version is pinned because of it. docs/architecture.md tells what each change saves.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Ink, and the packages that it lays out, measures and cuts text with. */
export const INK_PACKAGES =
  /node_modules[\\/](ink|widest-line|wrap-ansi|cli-truncate|slice-ansi|yoga-layout)[\\/]/;

const ours = (name) => fileURLToPath(new URL(`../src/ui/view/ink/${name}`, import.meta.url));

/** Imports of those packages that get a module of ours instead. Each of the modules says why. */
const REPLACED = {
  './output.js': ours('output.ts'),
  'string-width': ours('string-width.ts'),
  'signal-exit': ours('signal-exit.ts'),
  'yoga-layout': ours('yoga.ts'),
};

/** For a file, the pieces of its source to change and what they become. */
const EDITED = {
  // These two caches keep every text that was ever drawn.
  'ink/build/measure-text.js': { 'cache.set(text, dimensions);': '' },
  'ink/build/wrap-text.js': { 'cache[cacheKey] = wrappedText;': '' },
  // DEV=true must not load developer tools, and CommonJS cannot hold the top-level awaits that do so.
  'ink/build/reconciler.js': {
    'isDev()': 'false',
    "await import('./devtools.js');": '',
    'await loadPackageJson()': '{}',
  },
  'ink/build/ink.js': { 'isDev()': 'false' },
  // Yoga would decode its own code by fetching a data URL, which loads the whole of Node's HTTP client.
  'yoga-layout/dist/binaries/yoga-wasm-base64-esm.js': { '"function"!=typeof fetch': 'true' },
  // Making the first segmenter is slow, so it waits until a text is cut.
  'slice-ansi/tokenize-ansi.js': {
    "const GRAPHEME_SEGMENTER = new Intl.Segmenter(undefined, {granularity: 'grapheme'});": 'let segmenter;',
    'GRAPHEME_SEGMENTER.': '(segmenter ??= new Intl.Segmenter()).',
  },
};

export const inkPatches = {
  name: 'ink-patches',
  enforce: 'pre',
  resolveId: (path, importer = '') =>
    INK_PACKAGES.test(importer) && Object.hasOwn(REPLACED, path) ? REPLACED[path] : null,
  load(id) {
    if (!INK_PACKAGES.test(id) || !id.endsWith('.js')) return null;
    const file = id.replaceAll('\\', '/').split('node_modules/').at(-1);
    // Ink's source maps name files that it does not ship, and vitest would warn of each.
    let code = readFileSync(id, 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
    for (const [before, after] of Object.entries(EDITED[file] ?? {})) {
      if (!code.includes(before)) throw new Error(`${file} no longer has the code to change: ${before}`);
      code = code.replaceAll(before, after);
    }
    return code;
  },
};
