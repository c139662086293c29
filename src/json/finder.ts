import type { Source } from './source.js';
import type { Probe } from './value.js';

/** The most that one call reads, so that a search can pause often. */
const MAX_READ_BYTES = 4 << 20;
const MAX_NEEDLE_BYTES = 200;

/** Setting this bit makes ASCII letters lower case. It also merges some other bytes, which only adds candidates. */
const CASE_BIT = 0x20;

function pairHash(first: number, second: number): number {
  return (((first | CASE_BIT) << 5) ^ (second | CASE_BIT)) & 0xfff;
}

/** A cursor that remembers how far a source is known to hold no match. */
class Clearing {
  private source: Source | undefined;
  private start = 0;
  private until = 0;

  constructor(private readonly find: (bytes: Buffer, start: number, end: number) => number) {}

  next(source: Source, start: number, end: number): number {
    if (source !== this.source || start < this.start || start > this.until) {
      [this.source, this.start, this.until] = [source, start, start];
    }
    if (this.until < end) this.until = this.find(source.bytes, this.until, end);
    return Math.min(this.until, end);
  }
}

/**
 * Finds the places in raw JSON where a string may hold `needle`, in any ASCII case: where the bytes
 * spell it, and every `\u` escape. `needle` must have no character that a shorter escape can spell.
 */
export class Finder implements Probe {
  private readonly needle: Uint8Array;
  /** Horspool's table, over pairs of bytes: indentation then matches nothing and is passed at full stride. */
  private readonly strides = new Uint8Array(0x1000);
  private readonly matches = new Clearing((bytes, start, end) => this.findNeedle(bytes, start, end));
  private readonly escapes = new Clearing((bytes, start, end) => {
    const found = bytes.subarray(start, end + 1).indexOf('\\u');
    return found < 0 ? end : start + found;
  });

  constructor(needle: string) {
    this.needle = Buffer.from(needle)
      .subarray(0, MAX_NEEDLE_BYTES)
      .map((byte) => byte | CASE_BIT);
    const last = this.needle.length - 1;
    this.strides.fill(last);
    for (let at = 1; at <= last; at++)
      this.strides[pairHash(this.needle[at - 1]!, this.needle[at]!)] = last - at;
  }

  next(source: Source, start: number, end: number): number {
    end = Math.min(end, start + MAX_READ_BYTES);
    if (source.facts.hasUnicodeEscapes) end = this.escapes.next(source, start, end);
    return this.matches.next(source, start, end);
  }

  private findNeedle(bytes: Buffer, start: number, end: number): number {
    const { needle, strides } = this;
    const last = needle.length - 1;
    const stop = Math.min(end + last, bytes.length);
    for (let tail = start + last; tail < stop;) {
      const stride = last > 0 ? strides[pairHash(bytes[tail - 1]!, bytes[tail]!)]! : 0;
      if (stride > 0) {
        tail += stride;
        continue;
      }
      let same = 0;
      while (same <= last && (bytes[tail - same]! | CASE_BIT) === needle[last - same]) same++;
      if (same > last) return tail - last;
      tail++;
    }
    return end;
  }
}
