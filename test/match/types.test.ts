import { expect, test } from 'vitest';
import { declare, typeErrors } from './compile.js';

test('matches narrows, and shapes give their types', () => {
  expect(typeErrors(new URL('types.check.ts', import.meta.url))).toEqual([]);
});

test('the types of shapes and factories can be named through the entry points alone', () => {
  expect(declare(new URL('exported.check.ts', import.meta.url))).toEqual({
    errors: [],
    modules: ['../../src/factory/index.js', '../../src/match/index.js'],
  });
});
