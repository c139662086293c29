import { isUtf8 } from 'node:buffer';
import { binaryKind } from '../../document/binary.js';
import type { Document, Format, Parser } from '../../document/document.js';
import { ParseFault } from '../../document/parse-fault.js';
import { grouped } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { chooseEncoding, type Encoding, EVIDENCE_BYTES, UTF8 } from '../encoding.js';
import { type IncomingBytes, fullyRead, type ReadControl } from './read.js';
import { pacer, SMALL_BYTES } from '../slices.js';
import { canEncode, hexOf, placeOf, toUtf8 } from '../transcode.js';

export interface LoadOptions extends ReadControl {
  /** The name of the text's format, which overrules the file's name. */
  readonly from?: string | undefined;
  /** The encoding of a file that is not Unicode, such as `windows-1252`. */
  readonly encoding?: string | undefined;
  /** Whether to install no signal handler while a save that was cut off is undone. */
  readonly leavesSignals?: boolean | undefined;
  /** Whether a file that is missing or empty opens as a new one, which the first save writes. */
  readonly mayBeNew?: boolean | undefined;
}

export interface Parsed {
  readonly document: Document;
  readonly encoding: Encoding;
  /** Set if saving would write some character with other bytes than it has now. It names the first. */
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

/** The first byte from `start` on that is not UTF-8. Text that the format keeps as invalid may hold any bytes. */
function firstInvalidFrom({ original, invalid }: Document, start: number): number | undefined {
  for (const next of [...invalid, { start: original.length, end: original.length }]) {
    if (start < next.start && !isUtf8(original.subarray(start, next.start))) {
      return firstInvalid(original, start, next.start);
    }
    start = Math.max(start, next.end);
  }
  return undefined;
}

/** Whether to report the parse error in preference to the byte at `invalid`, which is not UTF-8. */
function prefersParseFault({ offset }: ParseFault, bytes: Buffer, invalid: number): boolean {
  // A text that was cut off may end in half a character.
  return offset === bytes.length ? invalid >= characterStart(bytes, offset - 1) : offset < invalid;
}

/** Checks and parses UTF-8 text while the rest of it is still being read. */
async function parseArriving(
  text: IncomingBytes,
  parser: Parser,
  { onProgress, signal }: ReadControl,
): Promise<Document> {
  const { bytes } = text;
  const pause = pacer(signal);
  let invalid: number | undefined;
  let document: Document;
  try {
    for (let filled = 0, checked = 0; filled < bytes.length; await pause()) {
      filled = Math.min(bytes.length, filled + SMALL_BYTES);
      await text.reach(filled);
      const end = filled === bytes.length ? filled : characterStart(bytes, filled - 1);
      if (invalid === undefined && !isUtf8(bytes.subarray(checked, end)))
        invalid = firstInvalid(bytes, checked, end);
      checked = end;
      parser.advance(filled);
      onProgress?.(filled, bytes.length);
    }
    const steps = parser.finish();
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      // A parser that waits for the whole text does its work here, and so the progress starts over.
      if (step.value > 0) onProgress?.(Math.floor(step.value * bytes.length), bytes.length);
      await pause();
    }
    document = step.value;
  } catch (error) {
    if (!(error instanceof ParseFault) || invalid === undefined) throw error;
    throw binaryKind(bytes) || prefersParseFault(error, bytes, invalid) ? error : notUtf8(bytes, invalid);
  }
  invalid = invalid === undefined ? undefined : firstInvalidFrom(document, invalid);
  if (invalid !== undefined) throw notUtf8(bytes, invalid);
  return document;
}

/** How many of a file's first bytes may declare its encoding. */
const DECLARATION_BYTES = 1024;

/** Decodes and parses a file's bytes. A refusal says what is wrong and where, but not in which file. */
export async function parse(
  raw: IncomingBytes,
  format: Pick<Format, 'parser' | 'declaredEncoding'>,
  options: LoadOptions,
): Promise<Parsed> {
  const { bytes } = raw;
  await raw.reach(Math.min(bytes.length, DECLARATION_BYTES));
  const declared = format.declaredEncoding?.(bytes.subarray(0, DECLARATION_BYTES));
  const encoding = await chooseEncoding(bytes.subarray(0, EVIDENCE_BYTES), options.encoding, declared);
  const parserFor = (text: Buffer): Parser =>
    format.parser(text, false, (typed) => canEncode(typed, encoding));
  if (encoding === UTF8) {
    return { document: await parseArriving(raw, parserFor(bytes), options), encoding, respelled: undefined };
  }
  options.onProgress?.(0, bytes.length);
  await raw.reach(bytes.length);
  const { text, respelled } = await toUtf8(bytes, encoding, options.signal);
  return { document: await parseArriving(fullyRead(text), parserFor(text), options), encoding, respelled };
}
