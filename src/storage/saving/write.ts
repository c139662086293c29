import { closeSync, fsync, fsyncSync, openSync, readSync, writeSync } from 'node:fs';
import { pacer, slicesOf, SMALL_BYTES } from '../slices.js';
import { attempt, codeOf } from '../system-error.js';

/**
 * A flush is started in the background after this many bytes, so that the disk works while more are copied.
 */
const FLUSH_BYTES = 32 << 20;

export function writeAt(fd: number, bytes: Buffer, position: number): void {
  for (let at = 0; at < bytes.length;) at += writeSync(fd, bytes, at, bytes.length - at, position + at);
}

/** A file's bytes from `position` on. */
export function* chunksAt(fd: number, position: number): Generator<Buffer, void> {
  for (;;) {
    const chunk = Buffer.allocUnsafe(SMALL_BYTES);
    const count = readSync(fd, chunk, 0, chunk.length, position);
    if (count === 0) return;
    position += count;
    yield chunk.subarray(0, count);
  }
}

/** Some network and user-space file systems have no flush. */
function lacksFlush(error: unknown): boolean {
  return ['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error) ?? '');
}

export function flushNow(fd: number): void {
  try {
    fsyncSync(fd);
  } catch (error) {
    if (!lacksFlush(error)) throw error;
  }
}

/** Flushes a folder, so that a file created or renamed in it survives a power cut. Not every system can. */
export function flushFolder(folder: string): void {
  const fd = attempt(() => openSync(folder, 'r'));
  if (fd === undefined) return;
  attempt(() => fsyncSync(fd));
  closeSync(fd);
}

/**
 * Writes and flushes. The writes are short and synchronous, so none is under way
 * when a signal's listener runs, and none follows once `signal` is aborted.
 */
export async function writeFlushed(
  fd: number,
  chunks: Iterable<Buffer>,
  start: number,
  signal: AbortSignal,
  onWritten?: (end: number) => void,
): Promise<void> {
  const pause = pacer(signal);
  let position = start;
  let flushedTo = start;
  let flushing: Promise<void> | undefined;
  let failure: Error | undefined;
  const flush = (): Promise<void> =>
    new Promise((resolve) => {
      flushedTo = position;
      fsync(fd, (error) => {
        if (error && !lacksFlush(error)) failure ??= error;
        flushing = undefined;
        resolve();
      });
    });
  try {
    for (const slice of slicesOf(chunks)) {
      writeAt(fd, slice, position);
      position += slice.length;
      onWritten?.(position);
      if (position - flushedTo >= FLUSH_BYTES) flushing ??= flush();
      await pause();
    }
  } finally {
    await flushing;
  }
  if (position <= SMALL_BYTES) flushNow(fd);
  else await flush();
  if (failure) throw failure;
  signal.throwIfAborted();
}
