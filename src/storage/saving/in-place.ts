// Overwrites a file instead of replacing it, for when a rename would break its hard links, or change its
// owner, access control list or extended attributes.
//
// The old content is copied to a backup first. Until the rest of the new content is on disk, the file
// starts with a "mark": a short text that names that backup. So no program can take a half-written file
// for a valid one, under any of its names, and whoever opens it next knows where the old content is.
import { type BigIntStats, fstatSync, ftruncateSync, lstatSync, readSync, unlinkSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { wideForm } from '../encoding.js';
import { isInUse, isTagged, patience } from '../owner.js';
import { Scratch, type ScratchFile, sweep } from './scratch.js';
import { lengthOf } from '../slices.js';
import { makeStateFolder } from '../state-folder.js';
import type { Progress } from '../stored-file.js';
import { attempt, causeOf } from '../system-error.js';
import { chunksAt, flushFolder, flushNow, writeAt, writeFlushed } from './write.js';

const MARK = '\0\0\0\0draversal: unfinished save; the old content is in ';
const LONGEST_MARK_BYTES = 8192;

/** How the names of a file's backups and locks start. The inode number is the same for all its hard links. */
function inodePrefix(stats: BigIntStats): string {
  return `.${stats.ino}.draversal-`;
}

function markFor(backup: string): Buffer {
  const mark = Buffer.from(`${MARK}${backup}\0`);
  // `removeMark` may overwrite it with spaces of up to four bytes each, so it is padded to a multiple of
  // four.
  return Buffer.concat([mark], Math.ceil(mark.length / 4) * 4);
}

function headOf(fd: number, length: number): Buffer {
  const head = Buffer.alloc(length);
  return head.subarray(0, readSync(fd, head, 0, length, 0));
}

/** The backup that a file's mark names. */
function backupNamedInMark(fd: number): string | undefined {
  const head = headOf(fd, LONGEST_MARK_BYTES).toString();
  return head.startsWith(MARK) ? head.slice(MARK.length).split('\0')[0] : undefined;
}

/** A space in the encoding of the text that starts with `head`. */
function spaceFor(head: Buffer): Buffer {
  const { unitBytes = 1, isBigEndian = false } = wideForm(head) ?? {};
  const space = Buffer.alloc(unitBytes);
  space.write(' ', isBigEndian ? unitBytes - 1 : 0);
  return space;
}

/**
 * Finishes a write: replaces the mark with `head`, the content's own first bytes, in one short write.
 * Content shorter than the mark is padded with spaces until it is cut to `length`, so it is valid throughout.
 */
function removeMark(fd: number, head: Buffer, markLength: number, length: number): void {
  ftruncateSync(fd, Math.max(length, markLength));
  flushNow(fd);
  writeAt(fd, Buffer.concat([head, Buffer.alloc(markLength - head.length, spaceFor(head))]), 0);
  ftruncateSync(fd, length);
  flushNow(fd);
}

/** Copies the backup into the file. The file is marked meanwhile, so this too may safely be cut off. */
function restore(fd: number, backup: ScratchFile): void {
  const mark = markFor(backup.path);
  const { size } = fstatSync(backup.fd);
  writeAt(fd, mark, 0);
  // Truncating first frees the space that longer new content took, in case the disk is full.
  ftruncateSync(fd, Math.max(size, mark.length));
  let position = mark.length;
  for (const chunk of chunksAt(backup.fd, position)) {
    writeAt(fd, chunk, position);
    position += chunk.length;
  }
  removeMark(fd, headOf(backup.fd, mark.length), mark.length, size);
}

function* skipBytes(count: number, chunks: readonly Buffer[]): Generator<Buffer, void> {
  for (const chunk of chunks) {
    yield chunk.subarray(count);
    count = Math.max(0, count - chunk.length);
  }
}

/**
 * Takes a lock in the state folder against saves through the file's other hard links. Returns that folder,
 * or `undefined` if it cannot be used, in which case the save goes on without this lock.
 */
async function lockInode(scratch: Scratch, stats: BigIntStats): Promise<string | undefined> {
  try {
    const folder = makeStateFolder();
    await scratch.claim(folder, inodePrefix(stats));
    return folder;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return undefined;
  }
}

/** One request to give a file new content. */
export interface Writing {
  readonly scratch: Scratch;
  /** The file's real path. */
  readonly target: string;
  readonly chunks: readonly Buffer[];
  /** Throws if the file may no longer be replaced. */
  readonly verify: () => void;
  readonly onProgress: Progress | undefined;
  /** Called when a failed write was undone: the file has its old content, but new time stamps. */
  readonly onRestored: (before: BigIntStats, after: BigIntStats) => void;
}

/** Replaces the content of an existing file and keeps its inode. Returns its new `stats`. */
export async function writeInPlace(writing: Writing, folderIsWritable: boolean): Promise<BigIntStats> {
  const { scratch, target, chunks, verify, onProgress } = writing;
  const fd = scratch.open(target, 'r+');
  const stats = fstatSync(fd, { bigint: true });
  const stateFolder = await lockInode(scratch, stats);
  const folder = folderIsWritable ? dirname(target) : stateFolder;
  if (folder === undefined) throw new Refusal('neither its folder nor the state folder can take a backup');
  verify();

  const length = lengthOf(chunks);
  const oldLength = Number(stats.size);
  const backup = scratch.create(folder, inodePrefix(stats), '.backup');
  await writeFlushed(backup.fd, chunksAt(fd, 0), 0, scratch.signal, (end) =>
    onProgress?.(Math.min(end, oldLength), oldLength + length),
  );
  flushFolder(folder);
  verify();

  const mark = markFor(backup.path);
  let failedRollBack: Refusal | undefined;
  const rollBack = (): void => {
    scratch.rollBack = undefined;
    try {
      restore(fd, backup);
      writing.onRestored(stats, fstatSync(fd, { bigint: true }));
    } catch (error) {
      scratch.keep(backup.path);
      failedRollBack = new Refusal(
        `${causeOf(error)}, and the file is half written; its old content is in ${printable(backup.path)}`,
      );
    }
  };
  scratch.rollBack = rollBack;
  try {
    writeAt(fd, mark, 0);
    flushNow(fd);
    await writeFlushed(fd, skipBytes(mark.length, chunks), mark.length, scratch.signal, (end) =>
      onProgress?.(oldLength + end, oldLength + length),
    );
    removeMark(fd, Buffer.concat(chunks, Math.min(length, mark.length)), mark.length, length);
  } catch (error) {
    scratch.rollBack?.();
    throw failedRollBack ?? error;
  }
  scratch.rollBack = undefined;
  sweep(folder, inodePrefix(stats), '.backup');
  return fstatSync(fd, { bigint: true });
}

/** Whether the file starts with the mark of a write in place that has not finished. */
export function isUnfinished(fd: number): boolean {
  return backupNamedInMark(fd) !== undefined;
}

/**
 * Anyone can write a mark that names any path, so a backup is used only if its name shows that it is this
 * file's.
 */
function isBackupOf(backup: string, stats: BigIntStats): boolean {
  const name = basename(backup);
  if (!name.startsWith(inodePrefix(stats)) || !name.endsWith('.backup') || !isTagged(name)) return false;
  return attempt(() => lstatSync(backup).isFile()) ?? false;
}

/**
 * If the file has a mark, waits for the save to finish. If the saving process has died, restores the backup.
 */
export async function settleUnfinished(
  path: string,
  fd: number,
  {
    signal,
    leavesSignals,
  }: { readonly signal?: AbortSignal | undefined; readonly leavesSignals?: boolean | undefined },
): Promise<void> {
  const wait = patience(signal);
  const backup = backupNamedInMark(fd);
  if (backup === undefined) return;
  while (backupNamedInMark(fd) === backup && isInUse(backup)) await wait();
  const stats = fstatSync(fd, { bigint: true });
  try {
    await Scratch.use(async (scratch) => {
      await lockInode(scratch, stats);
      if (backupNamedInMark(fd) !== backup) return;
      if (!isBackupOf(backup, stats)) throw new Refusal('the backup is gone, or was made for another file');
      restore(scratch.open(path, 'r+'), { path: backup, fd: scratch.open(backup, 'r') });
      attempt(() => unlinkSync(backup));
    }, leavesSignals);
  } catch (error) {
    throw new Refusal(
      `a save was cut off, and the old content could not be put back from ${printable(backup)}: ${causeOf(error)}`,
    );
  }
}
