// Whole processes, timed from start to exit: the baselines, the commands and jq.
import { spawnSync } from 'node:child_process';
import { closeSync, copyFileSync, fsyncSync, openSync, rmSync } from 'node:fs';
import { DRAVERSAL } from '../scripts/pseudo-terminal.js';

export function isInstalled(program) {
  return spawnSync(program, ['--version']).status === 0;
}

export function timeProcess([program, ...args], stdout = 'pipe') {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { stdio: ['ignore', stdout, 'pipe'] });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${stderr}`);
  return performance.now() - start;
}

export const timeNode = () => timeProcess([process.execPath, '-e', '0']);

export function timeParse({ path }) {
  return timeProcess([process.execPath, '-e', 'JSON.parse(fs.readFileSync(process.argv[1], "utf8"))', path]);
}

/** Times `write` on a new file beside `path`, then lets the disk settle and removes that file. */
function timeScratchFile(path, write) {
  const scratch = `${path}.scratch`;
  const fd = openSync(scratch, 'w');
  const start = performance.now();
  write(scratch, fd);
  const ms = performance.now() - start;
  fsyncSync(fd);
  closeSync(fd);
  rmSync(scratch);
  return ms;
}

export function timeFlushedCopy({ path }) {
  return timeScratchFile(path, (copy, fd) => {
    copyFileSync(path, copy);
    fsyncSync(fd);
  });
}

// Each change differs from the last, since draversal does not write a file that would stay the same.
let changes = 0;

export function timeSet({ path }) {
  return timeProcess([...DRAVERSAL, 'set', path, '2', `title=change ${++changes}`]);
}

/** jq's time leaves out the flush and the rename that `set` does. */
export function timeJqSet({ path }) {
  const command = ['jq', `.sections[2].title = "change ${++changes}"`, path];
  return timeScratchFile(path, (_, fd) => timeProcess(command, fd));
}
