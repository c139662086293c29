import { isUtf8 } from 'node:buffer';
import { binaryKind, describeFault } from '../json/diagnosis.js';
import { ScanFault } from '../json/fault.js';
import { Scanner } from '../json/scanner.js';
import type { Source } from '../json/source.js';
import { grouped } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { chooseEncoding, type Encoding, EVIDENCE_BYTES, UTF8 } from './encoding.js';
import { type Arrival, arrived, type Watch } from './read.js';
import { pacer, SMALL_BYTES } from './slices.js';
import { hexOf, placeOf, toUtf8 } from './transcode.js';

export interface LoadOptions extends Watch {
  /** The encoding of a file that is not Unicode, such as `windows-1252`. */
  readonly encoding?: string | undefined;
}

export interface Parsed {
  readonly source: Source;
  readonly encoding: Encoding;
  readonly respelled: string | undefined;
}

/** The start of the character that holds the byte at `offset`. */
function characterStart(bytes: Buffer, offset: number): number {
  let start = offset;
  while (start > 0 && start > offset - 3 && (bytes[start]! & 0xc0) === 0x80) start--;
  return start;
}

/** The first byte of `[start, end)` that is no part of a UTF-8 character, given that there is one. */
function firstInvalid(bytes: Buffer, start: number, end: number): number {
  let at = start;
  while (at < end) {
    const lead = bytes[at]!;
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length > 1 && !isUtf8(bytes.subarray(at, Math.min(end, at + length)))) break;
    at += length;
  }
  return at;
}

function notUtf8(bytes: Buffer, offset: number): Refusal {
  const byte = hexOf(bytes.subarray(offset, offset + 1));
  return new Refusal(
    `${placeOf(bytes, offset)}: not UTF-8 (byte ${byte} at offset ${grouped(offset)}); ` +
      "name the file's encoding with --encoding, such as --encoding windows-1252",
  );
}

/** Whether a fault of the grammar explains more than the bad byte at `invalid`. */
function outranks(fault: ScanFault, bytes: Buffer, invalid: number): boolean {
  // A text that was cut off may end in half a character.
  return fault.kind === 'truncated'
    ? invalid >= characterStart(bytes, bytes.length - 1)
    : fault.offset < invalid;
}

/** Checks and scans UTF-8 text on the heels of its read. */
async function scanArriving(text: Arrival, { onProgress, signal }: LoadOptions): Promise<Source> {
  const { bytes } = text;
  const scanner = new Scanner(bytes);
  const pause = pacer(signal);
  let checked = 0;
  let filled = 0;
  let invalid: number | undefined;
  try {
    while (invalid === undefined) {
      filled = Math.min(bytes.length, filled + SMALL_BYTES);
      await text.reach(filled);
      const isLast = filled === bytes.length;
      const end = isLast ? filled : characterStart(bytes, filled - 1);
      if (!isUtf8(bytes.subarray(checked, end))) invalid = firstInvalid(bytes, checked, end);
      checked = end;
      const source = isLast ? scanner.finish() : void scanner.advance(filled);
      onProgress?.(filled, bytes.length);
      if (source && invalid === undefined) return source;
      await pause();
    }
  } catch (error) {
    if (!(error instanceof ScanFault)) throw error;
    if (invalid === undefined || binaryKind(bytes) || outranks(error, bytes, invalid)) {
      // The diagnosis quotes text that follows the fault.
      filled = Math.min(bytes.length, filled + SMALL_BYTES);
      await text.reach(filled);
      throw new Refusal(describeFault(bytes.subarray(0, filled), error));
    }
  }
  throw notUtf8(bytes, invalid);
}

/** Decodes and scans a file's bytes. A refusal says what is wrong and where, but not in which file. */
export async function parse(raw: Arrival, options: LoadOptions): Promise<Parsed> {
  const { bytes } = raw;
  if (bytes.length === 0) throw new Refusal('it is empty; the least that opens is {} or []');
  await raw.reach(Math.min(bytes.length, EVIDENCE_BYTES));
  const encoding = await chooseEncoding(bytes.subarray(0, EVIDENCE_BYTES), options.encoding);
  if (encoding === UTF8) return { source: await scanArriving(raw, options), encoding, respelled: undefined };
  options.onProgress?.(0, bytes.length);
  await raw.reach(bytes.length);
  const { text, respelled } = await toUtf8(bytes, encoding, options.signal);
  return { source: await scanArriving(arrived(text), options), encoding, respelled };
}
