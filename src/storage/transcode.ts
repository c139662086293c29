// Documents are UTF-8 in memory. These functions convert from and to a file's own encoding.
import { MAX_BYTES } from '../document/bytes.js';
import { LineCounter } from '../document/line-column.js';
import { grouped, quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { type Encoding, UTF8 } from './encoding.js';
import { lengthOf, pacer, slicesOf } from './slices.js';

const SLICE_BYTES = 256 * 1024;
const REPLACEMENT = '\ufffd';

export function tooLarge(): Refusal {
  return new Refusal('it is larger than the limit of 2 GiB');
}

export function hexOf(bytes: Buffer): string {
  return Array.from(bytes, (byte) => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`).join(' ');
}

export function placeOf(text: Buffer, offset: number): string {
  const { line, column } = new LineCounter(text).locate(offset);
  return `line ${line}, column ${column}`;
}

function describeCharacter(character: string): string {
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  return `${quoted(character)} (U+${code})`;
}

function* decodedSlices(chunks: Iterable<Buffer>, encoding: Encoding): Generator<string, void> {
  const decoder = encoding.decoder();
  for (const slice of slicesOf(chunks, SLICE_BYTES)) yield decoder.write(slice);
  yield decoder.end() ?? '';
}

/** The first character of `text` that `encoding` does not write the way that `raw` has it. */
function firstMismatch(text: string, raw: Buffer, encoding: Encoding): { index: number; offset: number } {
  let index = 0;
  let offset = 0;
  for (const character of text) {
    const bytes = encoding.encode(character);
    if (!bytes.equals(raw.subarray(offset, offset + bytes.length))) break;
    index += character.length;
    offset += bytes.length;
  }
  return { index, offset };
}

/** Whether the encoding has U+FFFD. If not, that character can only be the decoder's mark for bad bytes. */
function canEncodeReplacement(encoding: Encoding): boolean {
  return encoding.encode(REPLACEMENT).length > 1;
}

/**
 * A file's text as UTF-8; bytes that are not valid are refused. Some code pages have two spellings
 * for one character and write only one: `respelled` then tells of the first that a save would change.
 */
export async function toUtf8(
  raw: Buffer,
  encoding: Encoding,
  signal: AbortSignal | undefined,
): Promise<{ text: Buffer; respelled: string | undefined }> {
  const pause = pacer(signal);
  const parts: Buffer[] = [];
  let respelled: string | undefined;
  let offset = 0;
  for (const slice of decodedSlices([raw], encoding)) {
    const placeAt = (index: number): string => {
      const before = Buffer.concat([...parts, Buffer.from(slice.slice(0, index))]);
      return placeOf(before, before.length);
    };
    const invalid = (index: number, detail: string): Refusal =>
      new Refusal(
        `${placeAt(index)}: not valid ${encoding.name}${detail}; ` +
          'the file is damaged, or needs another --encoding',
      );
    const byteAt = (at: number): string =>
      ` (byte ${hexOf(raw.subarray(at, at + 1))} at offset ${grouped(at)})`;
    const bytes = encoding.encode(slice);
    const replaced = slice.indexOf(REPLACEMENT);
    if (respelled === undefined && !bytes.equals(raw.subarray(offset, offset + bytes.length))) {
      const mismatch = firstMismatch(slice, raw.subarray(offset), encoding);
      if (slice[mismatch.index] === REPLACEMENT)
        throw invalid(mismatch.index, byteAt(offset + mismatch.offset));
      const [character = ' '] = slice.slice(mismatch.index, mismatch.index + 2);
      respelled = `${encoding.name} would write ${describeCharacter(character)} at ${placeAt(mismatch.index)} with other bytes`;
    }
    if (replaced >= 0 && respelled !== undefined) throw invalid(replaced, '');
    if (replaced >= 0 && !canEncodeReplacement(encoding)) {
      throw invalid(replaced, byteAt(offset + encoding.encode(slice.slice(0, replaced)).length));
    }
    offset += bytes.length;
    parts.push(Buffer.from(slice));
    await pause();
  }
  if (respelled === undefined && offset !== raw.length) {
    throw new Refusal(`it ends in the middle of a character of ${encoding.name}`);
  }
  return { text: await joined(parts, signal), respelled };
}

/** `Buffer.concat` in slices, within the size limit. Empties `parts`, to free them as it goes. */
export async function joined(parts: Buffer[], signal: AbortSignal | undefined): Promise<Buffer> {
  const pause = pacer(signal);
  let end = lengthOf(parts);
  if (end > MAX_BYTES) throw tooLarge();
  const whole = Buffer.allocUnsafeSlow(end);
  for (let part = parts.pop(); part; part = parts.pop()) {
    whole.set(part, (end -= part.length));
    await pause();
  }
  return whole;
}

function roundTrips(text: string, bytes: Buffer, encoding: Encoding): boolean {
  if (text.includes(REPLACEMENT) && !canEncodeReplacement(encoding)) return false;
  return [...decodedSlices([bytes], encoding)].join('') === text;
}

export function canEncode(text: string, encoding: Encoding): boolean {
  return encoding === UTF8 || roundTrips(text, encoding.encode(text), encoding);
}

/** UTF-8 text in a file's own encoding. A character that the encoding cannot hold is refused. */
export async function fromUtf8(chunks: Buffer[], encoding: Encoding): Promise<Buffer[]> {
  if (encoding === UTF8) return chunks;
  const pause = pacer();
  const parts: Buffer[] = [];
  for (const slice of decodedSlices(chunks, UTF8)) {
    const bytes = encoding.encode(slice);
    if (!roundTrips(slice, bytes, encoding)) {
      const lost = [...new Set(slice)].find((each) => !canEncode(each, encoding));
      const what = lost === undefined ? 'this text' : describeCharacter(lost);
      throw new Refusal(`${encoding.name} cannot hold ${what}; remove it, or convert the file to UTF-8`);
    }
    parts.push(bytes);
    await pause();
  }
  return parts;
}
