import type { ByteProbe } from './json-value.js';
import type { Source } from './source.js';

/** The most that one call reads, so that a search can pause often. */
const MAX_READ_BYTES = 4 << 20;
const MAX_NEEDLE_BYTES = 200;

/** Setting this bit makes ASCII letters lower case. It also merges some other bytes, which only adds candidates. */
const CASE_BIT = 0x20;

const CASE_BITS = 0x2020;

/** Remembers how far a source is known to hold no match, so that no byte is searched twice. */
class MatchCursor implements ByteProbe {
  private source: Source | undefined;
  private start = 0;
  private until = 0;

  constructor(private readonly find: (source: Source, start: number, end: number) => number) {}

  next(source: Source, start: number, end: number): number {
    if (source !== this.source || start < this.start || start > this.until) {
      [this.source, this.start, this.until] = [source, start, start];
    }
    if (this.until < end) this.until = this.find(source, this.until, end);
    return Math.min(this.until, end);
  }
}

/** Finds exactly these bytes, with `Buffer.indexOf`. */
export function exactly(text: string): ByteProbe {
  const wanted = Buffer.from(text);
  return new MatchCursor(({ bytes }, start, end) => {
    const found = bytes.subarray(start, end + wanted.length - 1).indexOf(wanted);
    return found < 0 ? end : start + found;
  });
}

/**
 * Finds the places in raw JSON where a string may hold `needle`, in any ASCII case: where the bytes
 * spell it or one of its `aliases`, and every `\u` escape. `needle` must have no character that a
 * shorter escape can spell.
 */
export class Finder implements ByteProbe {
  private readonly needle: Uint8Array;
  /**
   * The skip table of the Boyer-Moore-Horspool search. It is indexed by pairs of bytes, so that a run of
   * indentation matches nothing and is skipped by the longest stride.
   */
  private readonly strides = new Uint8Array(0x10000);
  private readonly matches = new MatchCursor((source, start, end) => this.findNeedle(source, start, end));
  private readonly escapes = exactly('\\u');
  private readonly aliases: readonly ByteProbe[];

  constructor(needle: string, aliases: readonly string[] = []) {
    this.aliases = aliases.map(exactly);
    this.needle = Buffer.from(needle)
      .subarray(0, MAX_NEEDLE_BYTES)
      .map((byte) => byte | CASE_BIT);
    const last = this.needle.length - 1;
    this.strides.fill(last);
    for (let at = 1; at <= last; at++)
      this.strides[this.needle[at - 1]! | (this.needle[at]! << 8)] = last - at;
  }

  next(source: Source, start: number, end: number): number {
    end = Math.min(end, start + MAX_READ_BYTES);
    if (source.facts.hasUnicodeEscapes) end = this.escapes.next(source, start, end);
    for (const alias of this.aliases) end = alias.next(source, start, end);
    return this.matches.next(source, start, end);
  }

  private findNeedle({ bytes, view }: Source, start: number, end: number): number {
    const { needle, strides } = this;
    const last = needle.length - 1;
    const stop = Math.min(end + last, bytes.length);
    for (let tail = start + last; tail < stop;) {
      let stride = 0;
      // Full strides have a loop of their own, in which the processor runs ahead without waiting for the table.
      while (last > 0 && (stride = strides[view.getUint16(tail - 1, true) | CASE_BITS]!) === last) {
        if ((tail += last) >= stop) return end;
      }
      let same = 0;
      while (stride === 0 && same <= last && (bytes[tail - same]! | CASE_BIT) === needle[last - same]) same++;
      if (same > last) return tail - last;
      tail += stride || 1;
    }
    return end;
  }
}
