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
import { matchAttributes } from './attributes.js';
import { writeInPlace, type Writing } from './in-place.js';
import { type ScratchFile, scratchPrefix } from './scratch.js';
import { delay, lengthOf, SMALL_BYTES } from '../slices.js';
import { attempt, codeOf } from '../system-error.js';
import { flushFolder, writeFlushed } from './write.js';

/** On Windows a rename fails with these while a virus scanner or an indexer has either file open. */
const WINDOWS_IN_USE_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const RENAME_RETRY_DELAYS_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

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

/**
 * Gives the temporary file the target's owner, mode, ACL and extended attributes. Returns false if it cannot.
 */
async function copyAccess(target: string, old: BigIntStats, temporary: ScratchFile): Promise<boolean> {
  const { fd } = temporary;
  const isOwned = (): boolean => {
    const { uid, gid } = fstatSync(fd, { bigint: true });
    return uid === old.uid && gid === old.gid;
  };
  if (!isOwned()) attempt(() => fchownSync(fd, Number(old.uid), Number(old.gid)));
  // The ACL goes first: without it, the same mode may give the file's group more than it had.
  if (!isOwned() || !(await matchAttributes(target, temporary))) return false;
  // File systems that have no modes refuse this.
  attempt(() => fchmodSync(fd, Number(old.mode) & 0o7777));
  return true;
}

function renameOver(path: string, target: string, old: BigIntStats | undefined): void {
  // The system takes long to free a large file, and does so only once nobody has it open. Holding the old
  // file open moves that work from the rename to `close`, which runs off the main thread.
  const isSlowToFree = old && old.size > SMALL_BYTES && process.platform !== 'win32';
  const held = isSlowToFree ? attempt(() => openSync(target, 'r')) : undefined;
  try {
    renameSync(path, target);
  } finally {
    if (held !== undefined) close(held, () => {});
  }
}

/** Renames the temporary file to the target. On Windows it tries again for a while if either is in use. */
async function renameWithRetries(
  path: string,
  { scratch, target, verify }: Writing,
  old: BigIntStats | undefined,
): Promise<void> {
  for (let failures = 0; ; failures++) {
    verify();
    try {
      return renameOver(path, target, old);
    } catch (error) {
      const isBusy = process.platform === 'win32' && WINDOWS_IN_USE_CODES.includes(codeOf(error) ?? '');
      if (!isBusy || failures === RENAME_RETRY_DELAYS_MS.length) throw error;
    }
    await delay(RENAME_RETRY_DELAYS_MS[failures]!);
    scratch.signal.throwIfAborted();
  }
}

/**
 * Gives the target its new content, whole or not at all, and returns its new `stats`. It renames a temporary
 * file over the target where that changes nothing but the content, and otherwise writes in place.
 */
export async function replaceContent(
  writing: Writing,
  modeIfNew: () => Promise<number>,
): Promise<BigIntStats> {
  const { scratch, target, chunks, onProgress } = writing;
  const folder = dirname(target);
  const oldStats = (): BigIntStats | undefined => statSync(target, { bigint: true, throwIfNoEntry: false });
  const mode = oldStats() ? 0o600 : await modeIfNew();
  scratch.signal.throwIfAborted();
  let temporary: ScratchFile;
  try {
    temporary = await scratch.claim(folder, scratchPrefix(basename(target)), mode);
  } catch (error) {
    if (!['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error) ?? '') || !oldStats()) throw error;
    return writeInPlace(writing, false);
  }
  const old = oldStats();
  const canRename = !old || (old.nlink <= 1 && (await copyAccess(target, old, temporary)));
  scratch.signal.throwIfAborted();
  if (!canRename) return writeInPlace(writing, true);

  const length = lengthOf(chunks);
  await writeFlushed(temporary.fd, chunks, 0, scratch.signal, (end) => onProgress?.(end, length));
  try {
    await renameWithRetries(temporary.path, writing, old);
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
