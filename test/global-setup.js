import { execFileSync } from 'node:child_process';

/** Tests of the built program must see the present source. `DRAVERSAL_BUILT=1` skips the build. */
export function setup() {
  if (process.env.DRAVERSAL_BUILT) return;
  execFileSync(process.execPath, ['scripts/build.js', '--command'], { stdio: 'inherit' });
}
