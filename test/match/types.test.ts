import { expect, test } from 'vitest';
import { typeErrors } from './compile.js';

test('matches narrows, and shapes give their types', () => {
  expect(typeErrors(new URL('types.check.ts', import.meta.url))).toEqual([]);
});
