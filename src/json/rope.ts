import { Byte } from './bytes.js';

/** A half-open range of bytes that never change. */
export interface ByteRange {
  readonly source: { readonly bytes: Buffer };
  readonly start: number;
  readonly end: number;
}

/** A change of indentation: every line after the first that starts with `from` gets `to` instead. */
export interface Shift {
  readonly from: string;
  readonly to: string;
}

/** Text made of pieces. Ropes never change, so the versions of a document share most of theirs. */
export interface Rope {
  /** Applies to the text of all the pieces together. */
  readonly shift?: Shift | undefined;
  pieces(): Piece[];
}

/** Any value, and any document, is a piece: the text that it stands for. */
export type Piece = string | ByteRange | Rope;

export function isRope(piece: Piece): piece is Rope {
  return typeof piece !== 'string' && 'pieces' in piece;
}

/** Shifting works on this many bytes at a time, so a large moved subtree is never held twice. */
const SHIFT_BYTES = 1 << 20;

function isLineBreak(byte: number | undefined): boolean {
  return byte === Byte.LineFeed || byte === Byte.Return;
}

/** Applies one shift to a stream of chunks. Strings hold no raw line breaks, so only white space changes. */
class Shifter {
  private readonly from: Buffer;
  private readonly to: Buffer;
  /** How much of `from` the present line has shown and is held back; -1 past the line's indentation. */
  private matched = -1;

  constructor(shift: Shift) {
    this.from = Buffer.from(shift.from);
    this.to = Buffer.from(shift.to);
  }

  push(chunk: Buffer): Buffer {
    const { from, to } = this;
    let out = Buffer.allocUnsafe(chunk.length + from.length + to.length + 64);
    let used = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at]!;
      if (this.matched >= 0) {
        if (this.matched < from.length && byte === from[this.matched]) {
          this.matched++;
          continue;
        }
        // Empty lines, and lines indented less than the item, stay as they are.
        const whole = this.matched === from.length && !isLineBreak(byte);
        const indent = whole ? to : from;
        const length = whole ? to.length : this.matched;
        const needed = used + length + chunk.length - at;
        if (needed > out.length) out = Buffer.concat([out.subarray(0, used)], needed * 2);
        for (let column = 0; column < length; column++) out[used++] = indent[column]!;
      }
      out[used++] = byte;
      this.matched = isLineBreak(byte) ? 0 : -1;
    }
    return out.subarray(0, used);
  }

  flush(): Buffer {
    return this.matched === this.from.length ? this.to : this.from.subarray(0, Math.max(0, this.matched));
  }
}

/** Watches or alters a run of `chunksOf`. */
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
  const shifters: Shifter[] = [];
  let written = 0;

  function* emit(bytes: Buffer): Generator<Buffer, void> {
    const step = shifters.length > 0 ? SHIFT_BYTES : bytes.length;
    for (let at = 0; at < bytes.length; at += step) {
      const chunk = shifters.reduceRight(
        (text, shifter) => shifter.push(text),
        bytes.subarray(at, at + step),
      );
      written += chunk.length;
      yield chunk;
    }
  }

  for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
    const piece = frame.pieces[frame.next++];
    const start = written;
    if (piece === undefined) {
      stack.pop();
      if (frame.rope?.shift) yield* emit(shifters.pop()!.flush());
      if (frame.rope && shifters.length === 0) hooks.placed?.(frame.rope, frame.start, written);
    } else if (typeof piece === 'string') {
      if (piece) yield* emit(Buffer.from(piece));
    } else if (isRope(piece)) {
      if (piece.shift) shifters.push(new Shifter(piece.shift));
      stack.push({ rope: piece, pieces: piece.pieces(), next: 0, start });
    } else {
      const standIn = hooks.replace?.(piece);
      if (standIn !== undefined) {
        stack.push({ pieces: [standIn], next: 0, start });
        continue;
      }
      yield* emit(piece.source.bytes.subarray(piece.start, piece.end));
      if (shifters.length === 0) hooks.placed?.(piece, start, written);
    }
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

/** `piece` with its indentation changed. */
export function shifted(piece: Piece, shift: Shift | undefined): Piece {
  return shift && shift.from !== shift.to ? { shift, pieces: () => [piece] } : piece;
}
