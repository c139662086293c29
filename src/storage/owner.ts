// The name of a temporary file or journal has a "tag" that identifies the process that made it. From the
// tag, another process can tell a file that is in use from one that a crash left behind.
import { readFileSync, readlinkSync, statSync, utimesSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { Refusal } from '../text/refusal.js';
import { shortHash } from './short-hash.js';
import { delay } from './slices.js';
import { attempt, codeOf } from './system-error.js';

/** How often a process touches its files, as a sign of life for other machines and containers. */
export const PULSE_MS = 4000;

/** A process on another machine or in another container counts as dead once its file is this old. */
const SILENCE_MS = 20_000;

/**
 * How long to wait for another process's save. It is longer than `SILENCE_MS`, so a dead one is noticed
 * first.
 */
const PATIENCE_MS = 25_000;
const POLL_MS = 10;

/** Machine, process id, the process's start time (0 where unknown), and a serial number. */
const TAG = /([\da-f]{8})-([1-9]\d{0,8})-(\d+)-\d+\.[a-z]+$/;

let machine: string | undefined;
let serial = 0;

/** Identifies the machine or container within which process ids are unique. */
function thisMachine(): string {
  return (machine ??= shortHash(hostname() + (attempt(() => readlinkSync('/proc/self/ns/pid')) ?? '')));
}

/**
 * A process's state, on Linux only. The start time distinguishes it from a later process with the same id.
 */
function statusOf(pid: number): { isZombie: boolean; started: string } | undefined {
  const status = attempt(() => readFileSync(`/proc/${pid}/stat`, 'latin1'));
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields && { isZombie: fields[0] === 'Z', started: fields[19] ?? '0' };
}

/** A tag for a new file of this process, different on each call. It goes just before the extension. */
export function newTag(): string {
  return [thisMachine(), process.pid, statusOf(process.pid)?.started ?? 0, ++serial].join('-');
}

export function touch(path: string): void {
  const now = new Date();
  attempt(() => utimesSync(path, now, now));
}

/**
 * Returns a function to await between checks on another process's save. It throws once the wait is too long.
 */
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
  // A file from before the last boot belongs to an earlier process that had the same id.
  return age < uptime() * 1000;
}
