import { expect, test } from 'vitest';
import { typeErrors } from '../match/compile.js';

test("a factory's types follow from its shape", () => {
  expect(typeErrors(new URL('types.check.ts', import.meta.url))).toEqual([]);
});
