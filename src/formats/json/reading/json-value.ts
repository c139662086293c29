import type { ByteRange, Rope } from '../../../document/rope.js';
import type { Value } from '../../../document/value.js';
import type { Source } from './source.js';

/** Narrows down where in a source's bytes something may be. */
export interface ByteProbe {
  /** An offset in `[start, end]` such that no member that lies between `start` and it can match. */
  next(source: Source, start: number, end: number): number;
}

export interface JsonReader extends Value {
  valueAt(index: number): JsonValue;
  /** The first member, at `from` or later, in which `probe` does not rule a match out; else `count`. */
  seek(from: number, probe: ByteProbe): number;
}

/** A JSON value with its exact text: a `Span` of unchanged bytes, or an `Edited` container. */
export type JsonValue = JsonReader & (ByteRange | Rope);
