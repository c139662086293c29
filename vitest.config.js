import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    // Examples from the docs import the package by its name.
    alias: [
      { find: /^draversal$/, replacement: source('index.ts') },
      { find: /^draversal\/(\w+)$/, replacement: source('$1/index.ts') },
    ],
  },
  test: {
    globalSetup: 'test/global-setup.js',
    include: ['test/**/*.test.{ts,tsx}'],
    // Many tests wait for a process, so no core is kept free.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
