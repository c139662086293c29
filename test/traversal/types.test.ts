import { expect, test } from 'vitest';
import { typeErrors } from '../match/compile.js';

test("the item's type flows through, and a wrong field name does not compile", () => {
  expect(typeErrors(new URL('types.check.ts', import.meta.url))).toEqual([]);
});
