import { closeSync, openSync, readdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../text/refusal.js';
import { isInUse, isTagged, newTag, patience, PULSE_MS, touch } from '../owner.js';
import { nextTurn } from '../slices.js';
import { attempt } from '../system-error.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface ScratchFile {
  readonly path: string;
  readonly fd: number;
}

/** How the names of a file's temporary files start. A long name is cut to leave room for the rest. */
export function scratchPrefix(name: string): string {
  return `.${[...name].slice(0, 40).join('')}.draversal-`;
}

function taggedFilesIn(folder: string, prefix: string): string[] {
  const names = attempt(() => readdirSync(folder)) ?? [];
  return names.filter((name) => name.startsWith(prefix) && isTagged(name)).map((name) => join(folder, name));
}

/** Removes the files with this prefix and extension whose processes no longer run. */
export function sweep(folder: string, prefix: string, extension: string): void {
  for (const path of taggedFilesIn(folder, prefix)) {
    if (path.endsWith(extension) && !isInUse(path)) attempt(() => unlinkSync(path));
  }
}

/** The temporary files of one save. They are removed however it ends, short of `kill -9`. */
export class Scratch {
  /** Undoes a half-made write. It runs before the files are removed, and may `keep` one. */
  rollBack: (() => void) | undefined;
  private readonly paths = new Set<string>();
  private readonly descriptors: number[] = [];
  private readonly interruption = new AbortController();

  /** Aborted when the process is told to end. Check it after every wait: the files are gone by then. */
  get signal(): AbortSignal {
    return this.interruption.signal;
  }

  /**
   * Runs `work`, and cleans up when it ends, when the process exits, or when a signal tells it to. A library
   * `leavesSignals` to its program: then the next save or open cleans up after one, as after `kill -9`.
   */
  static async use<Result>(
    work: (scratch: Scratch) => Promise<Result>,
    leavesSignals = false,
  ): Promise<Result> {
    const scratch = new Scratch();
    const onExit = (): void => scratch.clear();
    const onSignal = (signal: NodeJS.Signals): void => {
      scratch.interruption.abort(new Refusal('the save was interrupted'));
      scratch.clear();
      stopListening();
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    };
    const stopListening = (): void => {
      process.off('exit', onExit);
      for (const signal of SIGNALS) process.off(signal, onSignal);
    };
    process.on('exit', onExit);
    // Other listeners may end the process only if they are the last one. This one runs first and removes
    // itself, so that they do not count it.
    if (!leavesSignals) for (const signal of SIGNALS) process.prependListener(signal, onSignal);
    const heartbeat = setInterval(() => scratch.paths.forEach(touch), PULSE_MS);
    try {
      return await work(scratch);
    } finally {
      clearInterval(heartbeat);
      scratch.clear();
      for (const fd of scratch.descriptors) attempt(() => closeSync(fd));
      // A signal caught during synchronous work would be lost unless the event loop polls once more.
      await nextTurn().then(nextTurn);
      stopListening();
    }
  }

  /** Opens a file until the save is over. */
  open(path: string, flags: string, mode?: number): number {
    const fd = openSync(path, flags, mode);
    this.descriptors.push(fd);
    return fd;
  }

  create(folder: string, prefix: string, extension: string, mode = 0o600): ScratchFile {
    const path = join(folder, prefix + newTag() + extension);
    const fd = this.open(path, 'wx+', mode);
    this.paths.add(path);
    return { path, fd };
  }

  /**
   * Makes a temporary file that is also a lock: it returns once no running process has another with
   * this prefix. Every process creates its file before it looks for others, so when two start at once, at
   * least one of them sees the other.
   */
  async claim(folder: string, prefix: string, mode?: number): Promise<ScratchFile> {
    const wait = patience(this.signal);
    const othersThan = (mine?: ScratchFile): string[] =>
      taggedFilesIn(folder, prefix).filter((path) => path.endsWith('.tmp') && path !== mine?.path);
    for (;;) {
      const mine = this.create(folder, prefix, '.tmp', mode);
      for (; ; await wait()) {
        const others = othersThan(mine);
        const rivals = others.filter(isInUse);
        if (rivals.length === 0) {
          for (const leftover of others) this.remove(leftover);
          return mine;
        }
        // To avoid a deadlock, the process whose file name sorts first keeps its file. The others remove
        // theirs and start again when it is done.
        if (rivals.some((path) => path < mine.path)) break;
      }
      this.remove(mine.path);
      while (othersThan().some(isInUse)) await wait();
    }
  }

  /** Exempts a file from the clean-up. */
  keep(path: string): void {
    this.paths.delete(path);
  }

  private remove(path: string): void {
    attempt(() => unlinkSync(path));
    this.paths.delete(path);
  }

  private clear(): void {
    const { rollBack } = this;
    this.rollBack = undefined;
    rollBack?.();
    for (const path of this.paths) this.remove(path);
  }
}
