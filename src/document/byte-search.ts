// Searches bytes for short patterns that may ignore some bits, which is how a search ignores case.
import { isAscii } from 'node:buffer';
import { CODE } from './byte-search.generated.js';
import { type KernelConstant, startKernel } from './kernel.js';

/** The longest pattern, as in wasm/byte-search.ts. */
export const PATTERN_BYTES = 64;

/** Fewer bytes than this are searched faster by the plain loop than they are handed to the kernel. */
const FEW_BYTES = 256;

/** Setting this bit makes an ASCII letter lower case. */
const CASE_BIT = 0x20;

interface Exports extends Record<'WINDOW' | 'WINDOW_BYTES' | 'VALUES' | 'MASKS' | 'MATCHES', KernelConstant> {
  findAll(stop: number, length: number): number;
}

/** A byte fits a place of the pattern if it differs from the value there only in the bits of the mask. */
export class BytePattern {
  readonly length: number;
  /** Both are padded with 0xff, which every byte fits. The values have the bits of their masks set. */
  readonly values = new Uint8Array(PATTERN_BYTES).fill(0xff);
  readonly masks = new Uint8Array(PATTERN_BYTES).fill(0xff);
  /** Whether ASCII text can hold it. */
  readonly fitsAscii: boolean;

  /** Only the first `PATTERN_BYTES` count. There must be at least one. */
  constructor(bytes: ArrayLike<number>, masks: ArrayLike<number> = []) {
    this.length = Math.min(bytes.length, PATTERN_BYTES);
    for (let at = 0; at < this.length; at++) {
      this.masks[at] = masks[at] ?? 0;
      this.values[at] = bytes[at]! | this.masks[at]!;
    }
    this.fitsAscii = this.values.every((value, at) => (value & ~this.masks[at]!) < 0x80);
  }

  static exactly(text: string): BytePattern {
    return new BytePattern(Buffer.from(text));
  }

  static inAnyAsciiCase(text: string): BytePattern {
    const bytes = Buffer.from(text);
    const isLetter = (byte: number): boolean => /[a-z]/i.test(String.fromCharCode(byte));
    return new BytePattern(
      bytes,
      Array.from(bytes.subarray(0, PATTERN_BYTES), (byte) => (isLetter(byte) ? CASE_BIT : 0)),
    );
  }

  isAt(bytes: Uint8Array, start: number): boolean {
    const { length, masks, values } = this;
    if (start + length > bytes.length) return false;
    for (let at = 0; at < length; at++) if ((bytes[start + at]! | masks[at]!) !== values[at]) return false;
    return true;
  }
}

/** Calls `onMatch` with offsets in `[start, end)` at which a pattern starts. Those of one pattern come in order. */
type Search = (
  patterns: readonly BytePattern[],
  bytes: Buffer,
  start: number,
  end: number,
  onMatch: (offset: number) => void,
) => void;

/** What `findPatterns` does, without WebAssembly. */
export const findPatternsPlainly: Search = (patterns, bytes, start, end, onMatch) => {
  for (const pattern of patterns) {
    const [mask, value] = [pattern.masks[0]!, pattern.values[0]!];
    for (let at = start; at < end; at++)
      if ((bytes[at]! | mask) === value && pattern.isAt(bytes, at)) onMatch(at);
  }
};

function kernelSearch(): Search | undefined {
  const kernel = startKernel<Exports>(CODE);
  if (!kernel) return undefined;
  const [windowAt, size] = [kernel.WINDOW.value, kernel.WINDOW_BYTES.value];
  const [valuesAt, masksAt] = [kernel.VALUES.value, kernel.MASKS.value];
  const memory = new Uint8Array(kernel.memory.buffer);
  const matches = new Int32Array(kernel.memory.buffer, kernel.MATCHES.value, size);
  return (patterns, bytes, start, end, onMatch) => {
    for (let from = start; from < end; from += size) {
      const stop = Math.min(size, end - from);
      const length = Math.min(stop + PATTERN_BYTES, bytes.length - from);
      const window =
        length === bytes.length ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset + from, length);
      memory.set(window, windowAt);
      let isPlain: boolean | undefined;
      for (const pattern of patterns) {
        if (!pattern.fitsAscii && (isPlain ??= isAscii(window))) continue;
        memory.set(pattern.values, valuesAt);
        memory.set(pattern.masks, masksAt);
        const count = kernel.findAll(Math.min(stop, length - pattern.length + 1), pattern.length);
        for (let match = 0; match < count; match++) onMatch(from + matches[match]!);
      }
    }
  };
}

let fastest: Search | undefined;

/** A match may reach past `end`. `onMatch` must not start another search. */
export const findPatterns: Search = (patterns, bytes, start, end, onMatch) => {
  const search =
    end - start < FEW_BYTES ? findPatternsPlainly : (fastest ??= kernelSearch() ?? findPatternsPlainly);
  search(patterns, bytes, start, end, onMatch);
};
