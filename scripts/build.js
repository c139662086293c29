// Builds the command into dist/command and the library into dist/modules. `--command` builds only the first.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { bundleCommand } from './bundle.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

await bundleCommand('dist/command');

if (!process.argv.includes('--command')) {
  rmSync('dist/modules', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.library.json'], { stdio: 'inherit' });
}
