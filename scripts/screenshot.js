// Makes docs/screenshot.svg, or the file given, from the built program at work on a copy of an example.
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DRAVERSAL, PseudoTerminal } from './pseudo-terminal.js';
import { screenPicture } from './screen-picture.js';

const EXAMPLE = 'plan.json';
const COLUMNS = 'done,sum(hours),min(due)';
const THEME = {
  background: '#171b22',
  foreground: '#dfe5ec',
  faint: '#848e9c',
  palette: ['#3d444d', '#f4766d', '#86d08f', '#e6bf5c', '#6cb0f5', '#d9a0f5', '#62cad6', '#dfe5ec'],
};

const folder = mkdtempSync(join(tmpdir(), 'draversal-'));
copyFileSync(new URL(`../examples/${EXAMPLE}`, import.meta.url), join(folder, EXAMPLE));
const options = { columns: 116, rows: 24, cwd: folder, env: { XDG_STATE_HOME: folder } };
const terminal = new PseudoTerminal([...DRAVERSAL, EXAMPLE, '--columns', COLUMNS], options);
try {
  await terminal.until('workshop*');
  await terminal.press('jJjJvjj', /floor\*.*3 .*selected/s);
  const picture = screenPicture(terminal.cells, `draversal ${EXAMPLE}`, THEME);
  writeFileSync(process.argv[2] ?? new URL('../docs/screenshot.svg', import.meta.url), picture);
} finally {
  await terminal.close();
  rmSync(folder, { recursive: true });
}
