// Installs the build's tools if they are missing, so that `npm test` and `npm run demo` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

if (!existsSync(new URL('../node_modules/rolldown', import.meta.url))) {
  // `npm install --global` of a git URL hands its own settings down to this script; the flags undo them.
  const flags = '--global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund';
  execSync(`npm ci ${flags}`, { cwd: root, stdio: 'inherit' });
}
