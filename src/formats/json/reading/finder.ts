import { BytePattern, findPatterns } from '../../../document/byte-search.js';
import { firstWhere } from '../../../tree/binary-search.js';
import type { ByteProbe } from './json-value.js';
import type { Source } from './source.js';

/** The most that one call reads, so that a search can pause often. */
const MAX_READ_BYTES = 8 << 20;

/** All matches in this many bytes are found at once. */
const WINDOW_BYTES = 1 << 16;

const UNICODE_ESCAPE = BytePattern.exactly('\\u');

/** Finds the places in raw JSON where one of some patterns starts, and every `\u` escape, which may spell one. */
export class Finder implements ByteProbe {
  private source: Source | undefined;
  /** No match but `matches` starts in `[start, end)`, so no byte of that is searched twice. */
  private start = 0;
  private end = 0;
  private matches: number[] = [];

  constructor(private readonly patterns: readonly BytePattern[]) {}

  next(source: Source, start: number, end: number): number {
    if (source !== this.source || start < this.start || start > this.end) {
      [this.source, this.start, this.end, this.matches] = [source, start, start, []];
    }
    const { matches } = this;
    const known = matches[firstWhere(matches.length, (rank) => matches[rank]! >= start)];
    return Math.min(known ?? this.readOn(source, start, Math.min(end, start + MAX_READ_BYTES)), end);
  }

  /** Given that no match is known from `start` on, gives the next one, or else `limit` or a later offset. */
  private readOn({ bytes, facts }: Source, start: number, limit: number): number {
    const patterns = facts.hasUnicodeEscapes ? [...this.patterns, UNICODE_ESCAPE] : this.patterns;
    while (this.end < limit) {
      const from = this.end;
      [this.start, this.end] = [start, Math.min(from + WINDOW_BYTES, limit)];
      const matches: number[] = (this.matches = []);
      findPatterns(patterns, bytes, from, this.end, (offset) => matches.push(offset));
      if (patterns.length > 1) matches.sort((a, b) => a - b);
      if (matches.length > 0) return matches[0]!;
    }
    return this.end;
  }
}
