import { it } from 'vitest';
import { flat, stage } from './stage.js';

it('moves over a label of 10 MB, and edits its end', async () => {
  const terminal = await stage(flat(['long '.repeat(2 << 20), 'after'])).browse();
  await terminal.press('j', /── long long .*…\* +│/);
  await terminal.press('eend', /Label: ….*long end$/m);
  await terminal.press('\rj', 'after*');
});
