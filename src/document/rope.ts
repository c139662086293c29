import { Refusal } from '../text/refusal.js';
import { type Shift, Shifter } from './shifter.js';

export type { Shift };

/** A half-open range of bytes that never change. */
export interface ByteRange {
  readonly source: { readonly bytes: Buffer };
  readonly start: number;
  readonly end: number;
}

/** Text made of pieces. Ropes never change, so the versions of a document share most of theirs. */
export interface Rope {
  /** Applies to the text of all the pieces together. */
  readonly shift?: Shift | undefined;
  pieces(): Piece[];
}

/** A piece of text: a literal string, a range of existing bytes, or a rope of other pieces. */
export type Piece = string | ByteRange | Rope;

export function isRope(piece: Piece): piece is Rope {
  return typeof piece !== 'string' && 'pieces' in piece;
}

/** Shifting works on this many bytes at a time, so a large moved subtree is never held twice. */
const SHIFT_BYTES = 1 << 20;

/** Callbacks by which a caller of `chunksOf` can observe or change its output. */
export interface ChunkHooks {
  /** May give another piece to stand in for a range. */
  readonly replace?: (range: ByteRange) => Piece | undefined;
  /** Told where each range and rope lies in the output, except those inside a shift. */
  readonly placed?: (piece: ByteRange | Rope, start: number, end: number) => void;
}

/** The UTF-8 text of a piece. Unshifted ranges come as views of their source, however long: no copy. */
export function* chunksOf(root: Piece, hooks: ChunkHooks = {}): Generator<Buffer, void> {
  const stack: { rope?: Rope; pieces: Piece[]; next: number; start: number }[] = [
    { pieces: [root], next: 0, start: 0 },
  ];
  const shifter = new Shifter();
  let written = 0;

  for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
    const piece = frame.pieces[frame.next++];
    let bytes: Buffer | undefined;
    let held: Buffer | undefined;
    if (piece === undefined) {
      stack.pop();
      if (frame.rope?.shift) held = shifter.leave();
    } else if (typeof piece === 'string') {
      if (piece) bytes = Buffer.from(piece);
    } else if (isRope(piece)) {
      if (piece.shift) held = shifter.enter(piece.shift);
      stack.push({ rope: piece, pieces: piece.pieces(), next: 0, start: written });
    } else {
      const standIn = hooks.replace?.(piece);
      if (standIn !== undefined) {
        stack.push({ pieces: [standIn], next: 0, start: written });
        continue;
      }
      bytes = piece.source.bytes.subarray(piece.start, piece.end);
    }

    const start = written;
    if (held?.length) {
      written += held.length;
      yield held;
    }
    const step = shifter.isIdle ? Infinity : SHIFT_BYTES;
    for (let at = 0; bytes && at < bytes.length; at += step) {
      const chunk = shifter.isIdle ? bytes : shifter.push(bytes.subarray(at, at + step));
      written += chunk.length;
      if (chunk.length > 0) yield chunk;
    }

    if (!hooks.placed || !shifter.isIdle) continue;
    if (piece === undefined && frame.rope) hooks.placed(frame.rope, frame.start, written);
    else if (bytes && typeof piece === 'object') hooks.placed(piece, start, written);
  }
}

/** All the bytes of a piece, or only its first `maxBytes`. */
export function bytesOf(piece: Piece, maxBytes = Infinity): Buffer {
  const chunks: Buffer[] = [];
  let length = 0;
  for (const chunk of chunksOf(piece)) {
    chunks.push(chunk);
    if ((length += chunk.length) >= maxBytes) break;
  }
  return Buffer.concat(chunks, Math.min(length, maxBytes));
}

export function textOf(piece: Piece): string {
  return bytesOf(piece).toString();
}

/** The text of a piece that is to be edited by hand. Refuses one of `maxBytes` or more. */
export function textWithin(piece: Piece, maxBytes: number): string {
  const bytes = bytesOf(piece, maxBytes);
  if (bytes.length < maxBytes) return bytes.toString();
  throw new Refusal(`this item is over ${maxBytes >> 20} MiB; open one of its parts instead`);
}

/** `piece` with its indentation changed. */
export function shifted(piece: Piece, shift: Shift | undefined): Piece {
  return shift && shift.from !== shift.to ? { shift, pieces: () => [piece] } : piece;
}
