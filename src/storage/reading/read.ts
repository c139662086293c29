import { constants, createReadStream, fstatSync, openSync, read, readFileSync, readSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { MAX_BYTES } from '../../document/bytes.js';
import { Refusal } from '../../text/refusal.js';
import { pacer, SMALL_BYTES } from '../slices.js';
import type { Progress } from '../stored-file.js';
import { joined, tooLarge } from '../transcode.js';

/** How a caller follows a read, and cancels it. */
export interface ReadControl {
  readonly onProgress?: Progress | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** A buffer that is still being filled from its start, so that parsing can begin before the read ends. */
export interface IncomingBytes {
  readonly bytes: Buffer;
  /** Resolves once the first `length` bytes are there. */
  reach(length: number): Promise<void>;
  /** Starts no more reads, and resolves when none is under way. */
  stop(): Promise<void>;
}

/** Wraps bytes that are all there already. */
export function fullyRead(bytes: Buffer): IncomingBytes {
  return { bytes, reach: () => Promise.resolve(), stop: () => Promise.resolve() };
}

/**
 * Only a few reads run at once, to leave CPU time for the parser. Each is long, so that the disk has work
 * while the main thread is busy.
 */
const READS_AHEAD = 2;
const LONGEST_READ_BYTES = 32 << 20;

/** Fills a buffer on the thread pool. That takes page faults, most of a read's cost, off the main thread. */
class ReadAhead implements IncomingBytes {
  readonly bytes: Buffer;
  private readonly reads: { start: number; done: Promise<void> }[] = [];
  private requested = 0;
  private stopped = false;
  private failure: Error | undefined;

  constructor(
    private readonly fd: number,
    size: number,
  ) {
    this.bytes = Buffer.allocUnsafeSlow(size);
    for (let count = 0; count < READS_AHEAD; count++) this.request();
  }

  async reach(length: number): Promise<void> {
    while (this.reads[0] && this.reads[0].start < length) {
      await this.reads[0].done;
      this.reads.shift();
    }
    if (this.failure) throw this.failure;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all(this.reads.map(({ done }) => done));
  }

  private request(): void {
    const start = this.requested;
    if (this.stopped || this.failure || start === this.bytes.length) return;
    // The first read is short, so that the scan can begin.
    const end = Math.min(this.bytes.length, start + (start === 0 ? 4 * SMALL_BYTES : LONGEST_READ_BYTES));
    this.requested = end;
    const done = new Promise<void>((resolve) => {
      const readFrom = (at: number): void =>
        read(this.fd, this.bytes, at, end - at, at, (error, count) => {
          if (error || count === 0) this.failure ??= error ?? new Refusal('it shrank while it was read');
          else if (at + count < end) return readFrom(at + count);
          this.request();
          resolve();
        });
      readFrom(start);
    });
    this.reads.push({ start, done });
  }
}

/** Starts to read a regular file of this size. */
export function readRegular(fd: number, size: number): IncomingBytes {
  if (size > MAX_BYTES) throw tooLarge();
  return size <= SMALL_BYTES ? fullyRead(readFileSync(fd)) : new ReadAhead(fd, size);
}

async function openStream(path: string, isPipe: boolean): Promise<Readable> {
  if (!isPipe || process.platform !== 'linux') return createReadStream(path);
  // A read that waits on the thread pool cannot be cancelled, and would keep the process from ending.
  const { Socket } = await import('node:net');
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return new Socket({ fd, readable: true, writable: false });
}

async function readStream(stream: Readable, { signal, onProgress }: ReadControl): Promise<Buffer> {
  const parts: Buffer[] = [];
  let length = 0;
  const cancel = (): void => void stream.destroy();
  signal?.addEventListener('abort', cancel);
  try {
    signal?.throwIfAborted();
    for await (const part of stream as AsyncIterable<Buffer>) {
      if ((length += part.length) > MAX_BYTES) throw tooLarge();
      parts.push(part);
      onProgress?.(length);
    }
  } finally {
    signal?.removeEventListener('abort', cancel);
    stream.destroy();
  }
  return joined(parts, signal);
}

/** Reads a pipe or a device to its end. */
export async function readSpecial(path: string, isPipe: boolean, watch: ReadControl): Promise<Buffer> {
  return readStream(await openStream(path, isPipe), watch);
}

export async function readStdin(watch: ReadControl): Promise<Buffer> {
  const stats = fstatSync(0);
  if (!stats.isFile() || stats.size === 0) return readStream(process.stdin, watch);
  // A redirected file tells its size, so it need not be held twice. It may have been read in part already.
  if (stats.size > MAX_BYTES) throw tooLarge();
  const bytes = Buffer.allocUnsafeSlow(stats.size);
  const pause = pacer(watch.signal);
  for (let length = 0; ; await pause()) {
    const count = readSync(0, bytes, length, Math.min(SMALL_BYTES, bytes.length - length), null);
    if (count === 0) return bytes.subarray(0, length);
    length += count;
  }
}
