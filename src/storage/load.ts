import { closeSync, fstatSync, openSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { type JsonDocument, openDocument } from '../json/document.js';
import { printable } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { stampOf, versionOf, writeBarrier } from './disk-state.js';
import { isUnfinished, settleUnfinished } from './in-place.js';
import { type LoadOptions, parse, type Parsed } from './parse.js';
import { arrived, readRegular, readSpecial, readStdin } from './read.js';
import { delay } from './slices.js';
import type { StoredFile } from './stored-file.js';
import { causeOf, codeOf } from './system-error.js';

type Read = Parsed & Pick<StoredFile, 'readOnly' | 'disk'>;

const READ_ATTEMPTS = 4;
const RETRY_MS = 50;

async function fromPipe(bytes: Buffer, options: LoadOptions): Promise<Read> {
  const parsed = await parse(arrived(bytes), options);
  return { ...parsed, readOnly: 'it was read from a pipe', disk: undefined };
}

/** Gives `undefined` if the file was written meanwhile: neither its text nor its faults can be trusted then. */
async function fromDescriptor(path: string, fd: number, options: LoadOptions): Promise<Read | undefined> {
  const stats = fstatSync(fd, { bigint: true });
  const raw = readRegular(fd, Number(stats.size));
  const wasWritten = (): boolean => {
    const now = fstatSync(fd, { bigint: true });
    return now.nlink > 0 && stampOf(now) !== stampOf(stats);
  };
  try {
    const parsed = await parse(raw, options);
    if (wasWritten()) return undefined;
    const readOnly = writeBarrier(path, stats) ?? parsed.respelled;
    return { ...parsed, readOnly, disk: versionOf(stats, [raw.bytes]) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (isUnfinished(fd)) await settleUnfinished(path, fd, options.signal);
    else if (!wasWritten()) throw error;
    return undefined;
  } finally {
    await raw.stop();
  }
}

async function fromPath(path: string, options: LoadOptions): Promise<Read> {
  const stats = statSync(path);
  if (stats.isDirectory()) throw new Refusal('it is a folder; name a JSON file in it');
  // Standard input may be a socket, which cannot be opened by its name.
  if (path === '/dev/stdin') return fromPipe(await readStdin(options), options);
  if (!stats.isFile()) return fromPipe(await readSpecial(path, stats.isFIFO(), options), options);
  for (let attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
    if (attempt > 0) await delay(RETRY_MS * attempt);
    const fd = openSync(path, 'r');
    const read = await fromDescriptor(path, fd, options).finally(() => closeSync(fd));
    if (read) return read;
  }
  throw new Refusal('it keeps changing while it is read; try again when its writer is done, or open a copy');
}

/**
 * Reads and checks a file, a pipe, or for `-`, standard input. Every failure is a `Refusal` that starts
 * with the path; after an abort it is the signal's reason.
 */
export async function loadFile(
  path: string,
  options: LoadOptions = {},
): Promise<{ document: JsonDocument; file: StoredFile }> {
  const isStdin = path === '-';
  try {
    options.signal?.throwIfAborted();
    const { source, ...read } = await (isStdin
      ? fromPipe(await readStdin(options), options)
      : fromPath(path, options));
    const document = openDocument(source, /\.(jsonl|ndjson)$/i.test(path));
    return { document, file: { ...read, path, name: isStdin ? 'stdin' : basename(path), isStdin } };
  } catch (error) {
    options.signal?.throwIfAborted();
    const cause = codeOf(error) === 'ENOENT' ? 'no such file' : causeOf(error);
    throw new Refusal(`${isStdin ? 'stdin' : printable(path)}: ${cause}`);
  }
}
