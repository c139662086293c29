import type { Edited } from './edited.js';
import type { Span } from './span.js';

/** `stream` is a whole text seen as the list of its documents. NaN and Infinity are numbers. */
export type Kind = 'object' | 'array' | 'stream' | 'string' | 'number' | 'boolean' | 'null';

/** A JSON value with its exact text: unchanged bytes, or a container with an edit somewhere inside. */
export type Value = Span | Edited;

/** Member indexes that lead from one value down to another. Unlike keys, they tell duplicates apart. */
export type Route = readonly number[];

/** Narrows down where some text may be; see `Finder`. */
export interface Probe {
  /** An offset in `[start, end]` such that no match starts between `start` and it. */
  next(source: Span['source'], start: number, end: number): number;
}

/** What both sorts of value can tell. Scalars have no members. */
export interface ValueReader {
  readonly kind: Kind;
  /** Names the value across edits inside it, moves, undo and redo. */
  readonly id: number;
  readonly count: number;
  valueAt(index: number): Value;
  /** The decoded key of an object's member; `undefined` in any other container. */
  keyAt(index: number): string | undefined;
  /** The last member with this key, as in `JSON.parse`, or -1. */
  indexOfKey(key: string): number;
  /** The first member, at `from` or later, in which `probe` does not rule a match out; else `count`. */
  seek(from: number, probe: Probe): number;
}

export function isContainer(value: Value): boolean {
  return value.kind === 'object' || isList(value);
}

export function isList(value: Value): boolean {
  return value.kind === 'array' || value.kind === 'stream';
}

/** The value of an object's member. */
export function fieldOf(value: Value, key: string): Value | undefined {
  const index = value.indexOfKey(key);
  return index < 0 ? undefined : value.valueAt(index);
}

/** The value at the end of a route that is known to exist. */
export function valueOn(value: Value, route: Route): Value {
  for (const index of route) value = value.valueAt(index);
  return value;
}

/**
 * A string's decoded text, or the spelling of any other scalar; empty for a container.
 * With `maxBytes`, only about that much of its start is decoded.
 */
export function scalarText(value: Value, maxBytes = Infinity): string {
  return 'source' in value && !isContainer(value) ? value.decode(maxBytes) : '';
}
