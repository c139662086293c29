// Temporary files and journals carry their process in their name, so that a later one can tell
// what is in use from what a crash left behind. No lock is held that could go stale.
import { readFileSync, readlinkSync, statSync, utimesSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { Refusal } from '../text/refusal.js';
import { shortHash } from './short-hash.js';
import { delay } from './slices.js';
import { attempt, codeOf } from './system-error.js';

/** How often a process touches its files, as a sign of life for other machines and containers. */
export const PULSE_MS = 4000;

/** A process that cannot be seen from here counts as gone once its file is this old. */
const SILENCE_MS = 20_000;

/** How long to wait for another process's save: longer than it takes to give a silent one up. */
const PATIENCE_MS = 25_000;
const POLL_MS = 10;

/** Machine, process id, the process's start time (0 where unknown), and a serial number. */
const TAG = /([\da-f]{8})-([1-9]\d{0,8})-(\d+)-\d+\.[a-z]+$/;

let machine: string | undefined;
let serial = 0;

function thisMachine(): string {
  return (machine ??= shortHash(hostname() + (attempt(() => readlinkSync('/proc/self/ns/pid')) ?? '')));
}

/** What Linux tells of a process. Its start time tells it from a later one with the same id. */
function statusOf(pid: number): { isZombie: boolean; started: string } | undefined {
  const status = attempt(() => readFileSync(`/proc/${pid}/stat`, 'latin1'));
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields && { isZombie: fields[0] === 'Z', started: fields[19] ?? '0' };
}

/** The end of a file name, before its extension, that is this process's alone and new each time. */
export function newTag(): string {
  return [thisMachine(), process.pid, statusOf(process.pid)?.started ?? 0, ++serial].join('-');
}

export function touch(path: string): void {
  const now = new Date();
  attempt(() => utimesSync(path, now, now));
}

/** Gives a function to await between looks at another process's save. In the end it refuses. */
export function patience(signal: AbortSignal | undefined): () => Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  return async () => {
    if (Date.now() > deadline) throw new Refusal('another draversal is still saving it; try again later');
    await delay(POLL_MS);
    signal?.throwIfAborted();
  };
}

export function isTagged(name: string): boolean {
  return TAG.test(name);
}

/** Whether the file exists and the process whose tag it has still runs. */
export function isInUse(path: string): boolean {
  const [, place, id, started] = TAG.exec(path) ?? [];
  const stats = attempt(() => statSync(path));
  if (!stats || id === undefined) return false;
  const age = Date.now() - stats.mtimeMs;
  if (place !== thisMachine()) return age < SILENCE_MS;
  const status = statusOf(Number(id));
  if (status) return !status.isZombie && status.started === started;
  try {
    process.kill(Number(id), 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return false;
  }
  return age < uptime() * 1000;
}
