import { closeSync, existsSync, fstatSync, openSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Document, Format } from '../../document/document.js';
import { formatNamed, formatOfFile } from '../../formats/registry.js';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { absentVersion, stampOf, versionOf, writeBarrier } from '../disk-state.js';
import { EVIDENCE_BYTES, UTF8 } from '../encoding.js';
import { isUnfinished, settleUnfinished } from '../saving/in-place.js';
import { type LoadOptions, parse, type Parsed } from './parse.js';
import { parsePiped } from './piped.js';
import { type IncomingBytes, fullyRead, readRegular, readSpecial, readStdin } from './read.js';
import { delay } from '../slices.js';
import type { StoredFile } from '../stored-file.js';
import { causeOf, codeOf } from '../system-error.js';

type Loaded = Parsed & Pick<StoredFile, 'readOnly' | 'disk' | 'isNew'>;

/** The options, with the format that the file is read in. */
type OptionsWithFormat = LoadOptions & { readonly format: Format };

const READ_ATTEMPTS = 4;
const RETRY_MS = 50;

function parseAs(raw: IncomingBytes, options: OptionsWithFormat): Promise<Parsed> {
  return parse(raw, options.format, options);
}

/** The empty list that a new file starts as. */
function parseEmptyText(options: OptionsWithFormat): Promise<Parsed> {
  return parseAs(fullyRead(Buffer.from(options.format.emptyText)), options);
}

async function fromPipe(bytes: Buffer, options: OptionsWithFormat): Promise<Loaded> {
  const parseIn = (format: Format): Promise<Parsed> => parseAs(fullyRead(bytes), { ...options, format });
  const isUnknown = options.from === undefined && options.format === (await formatNamed('json'));
  const parsed = await (isUnknown ? parsePiped(bytes, parseIn) : parseIn(options.format));
  return { ...parsed, readOnly: 'it was read from a pipe', disk: undefined, isNew: false };
}

/** An empty file, or one with only a byte-order mark and a line end, as editors leave it. */
function isBlank(bytes: Buffer): boolean {
  return bytes.length < EVIDENCE_BYTES && bytes.toString().trim() === '';
}

/**
 * Reads an open file. Gives `undefined` if another program wrote to it meanwhile, since the text and any
 * parse error may then come from a mix of two versions.
 */
async function fromDescriptor(
  path: string,
  fd: number,
  options: OptionsWithFormat,
): Promise<Loaded | undefined> {
  const stats = fstatSync(fd, { bigint: true });
  const raw = readRegular(fd, Number(stats.size));
  const wasWritten = (): boolean => {
    const now = fstatSync(fd, { bigint: true });
    return now.nlink > 0 && stampOf(now) !== stampOf(stats);
  };
  try {
    const isNew = options.mayBeNew === true && isBlank(raw.bytes);
    const parsed = await (isNew ? parseEmptyText(options) : parseAs(raw, options));
    if (wasWritten()) return undefined;
    const readOnly = writeBarrier(path, stats) ?? parsed.respelled;
    return { ...parsed, readOnly, disk: versionOf(stats, [raw.bytes]), isNew };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (isUnfinished(fd)) await settleUnfinished(path, fd, options);
    else if (!wasWritten()) throw error;
    return undefined;
  } finally {
    await raw.stop();
  }
}

async function fromPath(path: string, options: OptionsWithFormat): Promise<Loaded> {
  if (options.mayBeNew && !existsSync(path) && existsSync(dirname(path)) && !/[\\/]$/.test(path)) {
    return { ...(await parseEmptyText(options)), readOnly: undefined, disk: absentVersion(), isNew: true };
  }
  const stats = statSync(path);
  if (stats.isDirectory()) throw new Refusal('it is a folder; name a file in it');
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
): Promise<{ document: Document; file: StoredFile }> {
  const isStdin = path === '-';
  try {
    options.signal?.throwIfAborted();
    const format = await (options.from === undefined ? formatOfFile(path) : formatNamed(options.from));
    const reading = { ...options, format };
    const { document, ...read } = await (isStdin
      ? fromPipe(await readStdin(options), reading)
      : fromPath(path, reading));
    return { document, file: { ...read, path, name: isStdin ? 'stdin' : basename(path), isStdin } };
  } catch (error) {
    options.signal?.throwIfAborted();
    const cause = codeOf(error) === 'ENOENT' ? 'no such file' : causeOf(error);
    throw new Refusal(`${isStdin ? 'stdin' : printable(path)}: ${cause}`);
  }
}

/** Parses a text that is in memory, whatever encoding it declares. `from` names its format. */
export async function loadText(text: string, from = 'json'): Promise<Document> {
  const options = { format: await formatNamed(from), encoding: UTF8.name };
  return (await parseAs(fullyRead(Buffer.from(text)), options)).document;
}
