import { MAX_BYTES } from '../../document/bytes.js';
import { chunksOf, type Piece } from '../../document/rope.js';
import { Refusal } from '../../text/refusal.js';
import { pacer, slicesOf } from '../slices.js';
import { joined, tooLarge } from '../transcode.js';
import type { Composition, Part } from './frames.js';

function partsOf(text: Buffer | Composition): readonly Part[] {
  if (Buffer.isBuffer(text)) return [];
  return 'parts' in text ? text.parts : text;
}

function damaged(): Refusal {
  return new Refusal('it refers to text that it does not hold');
}

function rangeOf(bytes: Buffer, start = 0, end = bytes.length): Piece {
  if (!(start >= 0 && start <= end && end <= bytes.length)) throw damaged();
  return { source: { bytes }, start, end };
}

async function flattened(piece: Piece): Promise<Buffer> {
  const pause = pacer();
  const slices: Buffer[] = [];
  let length = 0;
  for (const slice of slicesOf(chunksOf(piece))) {
    if ((length += slice.length) > MAX_BYTES) throw tooLarge();
    slices.push(slice);
    await pause();
  }
  return joined(slices, undefined);
}

/** The bytes of `document`, given the base content and a journal's texts from number 1 on. */
export async function replay(
  base: Piece,
  journalTexts: readonly (Buffer | Composition)[],
  document: readonly Part[],
): Promise<Buffer> {
  const texts = [[], ...journalTexts, document];
  const last = texts.length - 1;
  // A text refers only to earlier ones. So a backward pass finds all that are needed, and a forward pass
  // builds them.
  const needed = new Set([last]);
  const cut = new Set<number>();
  for (let number = last; number > 0; number--) {
    if (!needed.has(number)) continue;
    for (const part of partsOf(texts[number]!)) {
      if (typeof part === 'string') continue;
      const other = typeof part === 'number' ? part : part[0];
      if (!Number.isInteger(other) || other < 0 || other >= number) throw damaged();
      needed.add(other);
      if (typeof part !== 'number') cut.add(other);
    }
  }

  const wholes = new Map<number, Piece>();
  const flat = new Map<number, Buffer>();
  const pieceOf = (part: Part): Piece => {
    if (typeof part === 'string') return part;
    return typeof part === 'number' ? wholes.get(part)! : rangeOf(flat.get(part[0])!, part[1], part[2]);
  };
  for (const [number, text] of texts.entries()) {
    if (!needed.has(number)) continue;
    const pieces = partsOf(text).map(pieceOf);
    const composed = Buffer.isBuffer(text)
      ? rangeOf(text)
      : { shift: 'parts' in text ? text : undefined, pieces: () => pieces };
    const whole = number === 0 ? base : composed;
    wholes.set(number, whole);
    if (!cut.has(number)) continue;
    const isRange = typeof whole !== 'string' && 'source' in whole;
    flat.set(number, isRange ? whole.source.bytes.subarray(whole.start, whole.end) : await flattened(whole));
  }
  return flattened(wholes.get(last)!);
}
