// Runs and type-checks every ```ts block of the pages below. examples.ts says how a block states its outcomes.
import { beforeAll, describe, expect, test } from 'vitest';
import { useFolder } from '../cli/harness.js';
import { compile } from '../compiler.js';
import { blocksOf, run } from './examples.js';

const PAGES = [
  'README.md',
  'docs/library.md',
  'docs/library-file.md',
  'docs/match.md',
  'docs/sections.md',
  'docs/factory.md',
];

describe.each(PAGES)('%s', (page) => {
  useFolder();

  test('its examples do what they say', async () => {
    const failures = [];
    for (const { place, code } of blocksOf(page)) {
      await run(code).catch((error) =>
        failures.push(Object.assign(error, { message: `${place}: ${error.message}` })),
      );
    }
    if (failures.length > 0) throw new AggregateError(failures, `${failures.length} examples failed`);
  });
});

describe('the compiler', () => {
  const wrong = { place: 'page', code: "\nconst n: number = 'one';\n" };
  const fileOf = ({ place }) => `example-${place.replace(/\W/g, '-')}.ts`;
  const errorsIn = (block) => compiled.errorsIn(fileOf(block)).map((error) => `${block.place}, ${error}`);
  let compiled;
  beforeAll(() => {
    const blocks = [...PAGES.flatMap(blocksOf), wrong];
    const texts = Object.fromEntries(blocks.map((block) => [fileOf(block), `${block.code}export {};`]));
    compiled = compile(Object.keys(texts), texts);
  });

  test.each(PAGES)('accepts the examples of %s', (page) => {
    expect(blocksOf(page).flatMap(errorsIn)).toEqual([]);
  });

  test('reports a type error with its line', () => {
    expect(errorsIn(wrong)).toEqual([expect.stringContaining('page, line 2')]);
  });
});

describe('the harness', () => {
  test.each([
    '1 + 1; // => 2',
    '[1, 2];\n// => [\n//   1, 2]\n// A remark.',
    "'a\\n  b';\n// =>\n// a\n//   b",
    "await Promise.reject(new RangeError('too far')); // throws RangeError: far",
  ])('accepts %j', async (code) => {
    await expect(run(code)).resolves.toBeUndefined();
  });

  test.each([
    '1 + 1; // => 3',
    'const two = 2; // => 2',
    'if (false) {\n  1; // => 1\n}',
    '1; // throws TypeError',
    "JSON.parse('?'); // throws SyntaxError: other words",
  ])('rejects %j', async (code) => {
    await expect(run(code)).rejects.toThrow(/expected/);
  });
});
