import { accessSync, type BigIntStats, constants, readFileSync, statSync } from 'node:fs';
import { lengthOf, SMALL_BYTES } from './slices.js';
import type { DiskVersion, StoredFile } from './stored-file.js';
import { attempt, codeOf } from './system-error.js';

/** A file's identity, size and times as one string, which changes whenever the file is written. */
export function stampOf(stats: BigIntStats): string {
  return [stats.dev, stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join(':');
}

/** The version of a file that has these `stats` and holds these `chunks`. */
export function versionOf(stats: BigIntStats, chunks: readonly Buffer[]): DiskVersion {
  const content = lengthOf(chunks) <= SMALL_BYTES ? Buffer.concat(chunks) : undefined;
  return { stamp: stampOf(stats), mode: Number(stats.mode), content };
}

const ABSENT = 'absent';

/** The version of a file that does not exist yet. */
export function absentVersion(): DiskVersion {
  return { stamp: ABSENT, mode: 0o666, content: undefined };
}

/** Why an existing file may not be written, if so. One without any write bit is refused even to root. */
export function writeBarrier(path: string, stats: BigIntStats): string | undefined {
  try {
    accessSync(path, constants.W_OK);
    if (stats.mode & 0o222n) return undefined;
  } catch (error) {
    if (codeOf(error) === 'EROFS') return 'its file system is read-only';
  }
  return 'no write permission';
}

/** Whether the file still holds `version`. A small one is read, since time stamps are coarse. */
export function holdsVersion(path: string, stats: BigIntStats | undefined, version: DiskVersion): boolean {
  if (!stats) return version.stamp === ABSENT;
  const { content } = version;
  if (!content) return stampOf(stats) === version.stamp;
  if (!stats.isFile() || Number(stats.size) !== content.length) return false;
  return attempt(() => readFileSync(path).equals(content)) ?? false;
}

/** How the file on disk compares with what was last read or saved. While nothing happens it costs one `stat`. */
export function diskState(file: StoredFile): 'same' | 'changed' | 'missing' {
  const { path, disk } = file;
  if (!disk) return 'same';
  const stats = attempt(() => statSync(path, { bigint: true }));
  if (!stats) return disk.stamp === ABSENT ? 'same' : 'missing';
  return stampOf(stats) === disk.stamp || holdsVersion(path, stats, disk) ? 'same' : 'changed';
}
