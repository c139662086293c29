import { expect, test } from 'vitest';
import { declare, typeErrors } from './compile.js';

test('matches narrows, and shapes give their types', () => {
  expect(typeErrors(new URL('types.check.ts', import.meta.url))).toEqual([]);
});

test('the types that the library gives can be named through the entry points alone', () => {
  expect(declare(new URL('exported.check.ts', import.meta.url))).toEqual({
    errors: [],
    modules: ['factory/', '', 'match/', 'sections/'].map((folder) => `../../src/${folder}index.js`),
  });
});
