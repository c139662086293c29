// The library's types are tested by compiling the *.check.ts files, which are never run.
import { beforeAll, expect, test } from 'vitest';
import { compile } from './compiler.js';

const CHECKS = {
  "the item's type flows through, and a wrong field name does not compile":
    'test/library/traversal/types.check.ts',
  'matches narrows, and shapes give their types': 'test/library/match/types.check.ts',
  "a factory's types follow from its shape": 'test/library/factory/types.check.ts',
};
const EXPORTED = 'test/library/match/exported.check.ts';

let compiled;
beforeAll(() => {
  compiled = compile([...Object.values(CHECKS), EXPORTED]);
});

test.each(Object.entries(CHECKS))('%s', (_, file) => {
  expect(compiled.errorsIn(file)).toEqual([]);
});

test('the types that the library gives can be named through the entry points alone', () => {
  expect(compiled.errorsIn(EXPORTED)).toEqual([]);
  expect(compiled.declare(EXPORTED)).toEqual({
    errors: [],
    modules: ['draversal', 'draversal/factory', 'draversal/match', 'draversal/sections'],
  });
});
