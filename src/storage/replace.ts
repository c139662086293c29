import {
  type BigIntStats,
  close,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { writeInPlace, type Writing } from './in-place.js';
import { type ScratchFile, scratchPrefix } from './scratch.js';
import { lengthOf, SMALL_BYTES } from './slices.js';
import { attempt, codeOf } from './system-error.js';
import { flushFolder, writeFlushed } from './write.js';

/** The path with its symbolic links followed, also when the file that they lead to does not exist yet. */
export function realTarget(path: string): string {
  for (;;) {
    try {
      return realpathSync.native(path);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT' || path.endsWith('/')) throw error;
    }
    const folder = realpathSync.native(dirname(path));
    const link = attempt(() => readlinkSync(path));
    if (link === undefined) return join(folder, basename(path));
    path = resolve(folder, link);
  }
}

/** Gives a new file the owner and mode of the old one. False if the owner is not ours to give. */
function inherit(fd: number, old: BigIntStats): boolean {
  const isOwned = (): boolean => {
    const { uid, gid } = fstatSync(fd, { bigint: true });
    return uid === old.uid && gid === old.gid;
  };
  if (!isOwned()) attempt(() => fchownSync(fd, Number(old.uid), Number(old.gid)));
  if (!isOwned()) return false;
  // File systems that have no modes refuse this.
  attempt(() => fchmodSync(fd, Number(old.mode) & 0o7777));
  return true;
}

function renameOver(path: string, target: string, old: BigIntStats | undefined): void {
  // Freeing a large file takes long. While it is open that is put off, and closing it can leave the main thread.
  const holds = old && old.size > SMALL_BYTES && process.platform !== 'win32';
  const held = holds ? attempt(() => openSync(target, 'r')) : undefined;
  try {
    renameSync(path, target);
  } finally {
    if (held !== undefined) close(held, () => {});
  }
}

/** Gives the target its new content, whole or not at all, and returns its new `stats`. */
export async function replaceContent(writing: Writing, modeIfNew: number): Promise<BigIntStats> {
  const { scratch, target, chunks, verify, onProgress } = writing;
  const folder = dirname(target);
  const oldStats = (): BigIntStats | undefined => statSync(target, { bigint: true, throwIfNoEntry: false });
  let temporary: ScratchFile;
  try {
    temporary = await scratch.claim(folder, scratchPrefix(basename(target)), oldStats() ? 0o600 : modeIfNew);
  } catch (error) {
    if (!['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error) ?? '') || !oldStats()) throw error;
    return writeInPlace(writing, false);
  }
  const old = oldStats();
  if (old && (old.nlink > 1 || !inherit(temporary.fd, old))) return writeInPlace(writing, true);

  const length = lengthOf(chunks);
  await writeFlushed(temporary.fd, chunks, 0, scratch.signal, (end) => onProgress?.(end, length));
  verify();
  try {
    renameOver(temporary.path, target, old);
  } catch (error) {
    // A file that is a mount point cannot be replaced.
    if (codeOf(error) !== 'EBUSY' || !old) throw error;
    ftruncateSync(temporary.fd);
    return writeInPlace(writing, true);
  }
  scratch.keep(temporary.path);
  const stats = fstatSync(temporary.fd, { bigint: true });
  flushFolder(folder);
  return stats;
}
