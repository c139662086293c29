// Runs every ```ts block of the pages. examples.ts says how a block states its outcomes.
import { describe, expect, test } from 'vitest';
import { useFolder } from '../cli/harness.js';
import { blocksOf, PAGES, run } from './examples.js';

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
