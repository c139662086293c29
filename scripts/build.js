// Builds the command into dist/command and the library beside it. `--command` builds only the first.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundleCommand } from './bundle.js';
import { buildLibrary } from './library.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

await bundleCommand('dist/command');

if (!process.argv.includes('--command')) await buildLibrary(resolve('dist'));
