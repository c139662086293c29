// Writing into a file itself, for when a rename would cut its other names or change its owner.
//
// The old content is copied to a backup first. Until the rest of the new content is on disk, the file
// starts with a mark that names that backup. So a half-written file never passes for JSON, with any
// program and under any of its names, and whoever opens it next knows where the old content is.
import { type BigIntStats, fstatSync, ftruncateSync, lstatSync, readSync, unlinkSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { printable } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { wideForm } from './encoding.js';
import { isInUse, isTagged, patience } from './owner.js';
import { Scratch, type ScratchFile, sweep } from './scratch.js';
import { lengthOf } from './slices.js';
import { makeStateFolder } from './state-folder.js';
import type { Progress } from './stored-file.js';
import { attempt, causeOf } from './system-error.js';
import { chunksAt, flushFolder, flushNow, writeAt, writeFlushed } from './write.js';

const MARK = '\0\0\0\0draversal: unfinished save; the old content is in ';
const LONGEST_MARK_BYTES = 8192;

/** Files with several names are known by their number. */
function inodePrefix(stats: BigIntStats): string {
  return `.${stats.ino}.draversal-`;
}

function markFor(backup: string): Buffer {
  const mark = Buffer.from(`${MARK}${backup}\0`);
  // A whole number of characters in any encoding, since spaces may take its place.
  return Buffer.concat([mark], Math.ceil(mark.length / 4) * 4);
}

function headOf(fd: number, length: number): Buffer {
  const head = Buffer.alloc(length);
  return head.subarray(0, readSync(fd, head, 0, length, 0));
}

/** The backup that a file's mark names. */
function markedBackup(fd: number): string | undefined {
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

/** The last step: one short write puts the content's own first bytes in the place of the mark. */
function unmark(fd: number, head: Buffer, markLength: number, length: number): void {
  ftruncateSync(fd, Math.max(length, markLength));
  flushNow(fd);
  writeAt(fd, Buffer.concat([head, Buffer.alloc(markLength - head.length, spaceFor(head))]), 0);
  ftruncateSync(fd, length);
  flushNow(fd);
}

function restore(fd: number, backup: ScratchFile): void {
  const mark = markFor(backup.path);
  const { size } = fstatSync(backup.fd);
  writeAt(fd, mark, 0);
  // This gives back the space that a longer text took, which a full disk needs.
  ftruncateSync(fd, Math.max(size, mark.length));
  let position = mark.length;
  for (const chunk of chunksAt(backup.fd, position)) {
    writeAt(fd, chunk, position);
    position += chunk.length;
  }
  unmark(fd, headOf(backup.fd, mark.length), mark.length, size);
}

function* without(count: number, chunks: readonly Buffer[]): Generator<Buffer, void> {
  for (const chunk of chunks) {
    yield chunk.subarray(count);
    count = Math.max(0, count - chunk.length);
  }
}

/** Shuts out saves under the file's other names. Gives the state folder, if it could be used for that. */
async function claimInode(scratch: Scratch, stats: BigIntStats): Promise<string | undefined> {
  try {
    const folder = makeStateFolder();
    await scratch.claim(folder, inodePrefix(stats));
    return folder;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return undefined;
  }
}

export interface Writing {
  readonly scratch: Scratch;
  /** The file's real path. */
  readonly target: string;
  readonly chunks: readonly Buffer[];
  /** Throws if the file may no longer be replaced. */
  readonly verify: () => void;
  readonly onProgress: Progress | undefined;
  /** Told that a failed write was undone: the file has its old content, but new time stamps. */
  readonly onRestored: (before: BigIntStats, after: BigIntStats) => void;
}

/** Replaces the content of an existing file and keeps its identity. Gives its new `stats`. */
export async function writeInPlace(writing: Writing, folderIsWritable: boolean): Promise<BigIntStats> {
  const { scratch, target, chunks, verify, onProgress } = writing;
  const fd = scratch.open(target, 'r+');
  const stats = fstatSync(fd, { bigint: true });
  const stateFolder = await claimInode(scratch, stats);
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
  let damage: Refusal | undefined;
  const rollBack = (): void => {
    scratch.rollBack = undefined;
    try {
      restore(fd, backup);
      writing.onRestored(stats, fstatSync(fd, { bigint: true }));
    } catch (error) {
      scratch.keep(backup.path);
      damage = new Refusal(
        `${causeOf(error)}, and the file is half written; its old content is in ${printable(backup.path)}`,
      );
    }
  };
  scratch.rollBack = rollBack;
  try {
    writeAt(fd, mark, 0);
    flushNow(fd);
    await writeFlushed(fd, without(mark.length, chunks), mark.length, scratch.signal, (end) =>
      onProgress?.(oldLength + end, oldLength + length),
    );
    unmark(fd, Buffer.concat(chunks, Math.min(length, mark.length)), mark.length, length);
  } catch (error) {
    scratch.rollBack?.();
    throw damage ?? error;
  }
  scratch.rollBack = undefined;
  sweep(folder, inodePrefix(stats), '.backup');
  return fstatSync(fd, { bigint: true });
}

export function isUnfinished(fd: number): boolean {
  return markedBackup(fd) !== undefined;
}

/** Anyone can write a mark, so only a backup that was made for this very file is believed. */
function isBackupOf(backup: string, stats: BigIntStats): boolean {
  const name = basename(backup);
  if (!name.startsWith(inodePrefix(stats)) || !name.endsWith('.backup') || !isTagged(name)) return false;
  return attempt(() => lstatSync(backup).isFile()) ?? false;
}

/** For a marked file: waits for the save that is under way, or puts back the content from before one that died. */
export async function settleUnfinished(path: string, fd: number, signal?: AbortSignal): Promise<void> {
  const wait = patience(signal);
  const backup = markedBackup(fd);
  if (backup === undefined) return;
  while (markedBackup(fd) === backup && isInUse(backup)) await wait();
  const stats = fstatSync(fd, { bigint: true });
  try {
    await Scratch.use(async (scratch) => {
      await claimInode(scratch, stats);
      if (markedBackup(fd) !== backup) return;
      if (!isBackupOf(backup, stats)) throw new Refusal('the backup is gone, or was made for another file');
      restore(scratch.open(path, 'r+'), { path: backup, fd: scratch.open(backup, 'r') });
      attempt(() => unlinkSync(backup));
    });
  } catch (error) {
    throw new Refusal(
      `a save was cut off, and the old content could not be put back from ${printable(backup)}: ${causeOf(error)}`,
    );
  }
}
