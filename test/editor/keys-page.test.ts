import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { KEYS_PAGE, keysPage } from '../../scripts/keys-page.js';

it('has docs/keys.md as the keymap makes it', async () => {
  expect(readFileSync(KEYS_PAGE, 'utf8'), 'run: node scripts/keys-page.js').toBe(await keysPage());
});
