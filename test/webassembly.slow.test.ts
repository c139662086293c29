import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { compiledModule, KERNELS } from '../scripts/webassembly.js';

it.each(Object.entries(KERNELS))('the compiled form of %s is current', async (source, target) => {
  const committed = readFileSync(new URL(`../${target}`, import.meta.url), 'utf8');
  expect(committed, 'run `node scripts/webassembly.js`').toBe(await compiledModule(source));
});
