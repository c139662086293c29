import { closeSync, fsync, ftruncateSync, openSync, readdirSync, renameSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isInUse, newTag, PULSE_MS, touch } from '../owner.js';
import { shortHash } from '../short-hash.js';
import { slicesOf } from '../slices.js';
import { makeStateFolder, stateFolder } from '../state-folder.js';
import { attempt } from '../system-error.js';
import { writeAt } from '../saving/write.js';

const OPEN = '.journal';
const CLOSED = '.closed.journal';

function prefixFor(realPath: string): string {
  const name = basename(realPath).replace(/[^\w.-]+/g, '_');
  return `${name.slice(0, 40)}.${shortHash(realPath)}.`;
}

function newPath(realPath: string): string {
  return join(makeStateFolder(), prefixFor(realPath) + newTag() + OPEN);
}

/** The journals for a file that no running process writes to. */
export function abandonedJournals(realPath: string): string[] {
  const prefix = prefixFor(realPath);
  return (attempt(() => readdirSync(stateFolder())) ?? [])
    .filter((name) => name.startsWith(prefix) && name.endsWith(OPEN))
    .map((name) => join(stateFolder(), name))
    .filter((path) => path.endsWith(CLOSED) || !isInUse(path));
}

/** A journal on disk that this process writes to. */
export class JournalFile {
  private readonly pulse = setInterval(() => this.beat(), PULSE_MS).unref();
  private flushedLength = 0;

  private constructor(
    private readonly path: string,
    private readonly fd: number,
    private length: number,
  ) {}

  static create(realPath: string): JournalFile {
    const path = newPath(realPath);
    return new JournalFile(path, openSync(path, 'wx', 0o600), 0);
  }

  /**
   * Continues an abandoned journal after its first `length` bytes. It is renamed first, so that only one
   * process can take it over.
   */
  static takeOver(left: string, realPath: string, length: number): JournalFile {
    const path = newPath(realPath);
    renameSync(left, path);
    const file = new JournalFile(path, openSync(path, 'r+'), length);
    attempt(() => ftruncateSync(file.fd, length));
    return file;
  }

  append(chunks: readonly Buffer[]): void {
    for (const slice of slicesOf(chunks)) {
      writeAt(this.fd, slice, this.length);
      this.length += slice.length;
    }
  }

  /** Leaves the journal for the next run. */
  close(): void {
    this.release();
    attempt(() => renameSync(this.path, this.path.slice(0, -OPEN.length) + CLOSED));
  }

  remove(): void {
    this.release();
    attempt(() => unlinkSync(this.path));
  }

  private release(): void {
    clearInterval(this.pulse);
    attempt(() => closeSync(this.fd));
  }

  private beat(): void {
    touch(this.path);
    if (this.flushedLength === this.length) return;
    this.flushedLength = this.length;
    // Only a power cut needs this flush, and nothing better can be done if it fails.
    fsync(this.fd, () => {});
  }
}
