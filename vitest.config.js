import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { INK_PACKAGES, inkPatches } from './scripts/ink-patches.js';

const ROOT = fileURLToPath(new URL('.', import.meta.url));

const testFiles = readdirSync(join(ROOT, 'test'), { recursive: true })
  .filter((path) => /\.test\.tsx?$/.test(path))
  .map((path) => `test/${path.replaceAll(sep, '/')}`);
const filesWith = (pattern) =>
  testFiles.filter((path) => pattern.test(readFileSync(join(ROOT, path), 'utf8')));

// These names, from the harnesses of test/cli and test/ui, are the ways to start the built program.
const runBuiltProgram = filesWith(/\b(BIN|DRAVERSAL)\b|\b(program|stage)\(/);
const mockModules = filesWith(/\bvi\.(mock|doMock|resetModules)\(/);

const slow = testFiles.filter((path) => path.includes('.slow.test.'));
const haveProperties = filesWith(/from 'fast-check'/);

/** The files that `npm test` and `npm run test:slow` leave out. With no mode, any file can be run. */
const LEFT_OUT = {
  quick: slow,
  slow: testFiles.filter((path) => !slow.includes(path) && !haveProperties.includes(path)),
};

function projectsFor(mode) {
  // Every start of the built program shares one cache of compiled code, and leaves the user's own alone.
  const env = { SUITE: mode, XDG_CACHE_HOME: join(ROOT, 'node_modules/.cache') };
  const project = (name, { exclude = [], ...options }) => ({
    extends: true,
    test: { name, exclude: [...exclude, ...(LEFT_OUT[mode] ?? [])], env, ...options },
  });
  // Starting a process and loading the source takes longer than most files' tests, so files share both.
  const sharing = { isolate: false, setupFiles: 'test/restore-globals.js' };
  const bundling = { ...sharing, globalSetup: 'test/global-setup.js' };
  // A mock cannot replace a module that an earlier file has loaded, so each of these gets its own process.
  const mocked = project('mocked', { include: mockModules });
  const include = ['test/**/*.test.{ts,tsx}'];
  if (mode in LEFT_OUT) return [project('all', { include, exclude: mockModules, ...bundling }), mocked];
  // In a run of chosen files, the command is bundled only if one of them starts it.
  return [
    project('source', { include, exclude: [...runBuiltProgram, ...mockModules], ...sharing }),
    project('built', { include: runBuiltProgram, ...bundling }),
    mocked,
  ];
}

export default defineConfig(({ mode }) => ({
  plugins: [inkPatches],
  resolve: {
    // Examples from the docs import the package by its name.
    alias: [
      { find: /^draversal$/, replacement: join(ROOT, 'src/library/index.ts') },
      { find: /^draversal\/file$/, replacement: join(ROOT, 'src/file/index.ts') },
      { find: /^draversal\/(\w+)$/, replacement: join(ROOT, 'src/library/$1/index.ts') },
    ],
  },
  test: {
    // Plugins see only the packages that are listed here, and the tests must run the Ink that ships.
    server: { deps: { inline: [INK_PACKAGES] } },
    // Many tests wait for a process, so no core is kept free.
    maxWorkers: '100%',
    // V8's optimising compiler would take the cores from the workers, for code that most tests run only briefly.
    execArgv: mode === 'quick' && process.version.startsWith('v20.') ? ['--interrupt-budget=1000000'] : [],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: projectsFor(mode),
  },
}));
