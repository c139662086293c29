import { isAscii } from 'node:buffer';
import type { Path } from '../../tree/tree.js';

/** Follows each label. */
export const SEPARATOR = '\0';

export const MAX_BLOCK_ITEMS = 1 << 13;

/** The parent of an item in the top level of its block. */
export const NO_PARENT = 0xffff;

/**
 * The labels of some items that follow each other in a walk. The items are numbered from 0 by their *rank*. The
 * first is in the top level, which is a row of siblings, and all others lie in it or below it. A block does not
 * know where those siblings are, so it stays true when they shift or move.
 */
export interface LabelBlock {
  /** The composed (NFC) labels in UTF-8, each with the separator after it. */
  readonly bytes: Buffer;
  readonly isAscii: boolean;
  /** For each item, the offset of the separator after its label. */
  readonly ends: Uint32Array;
  /** For each item, the rank of its parent. */
  readonly parents: Uint16Array;
  /** For each item, its index among its siblings. In the top level, that is counted from the block's first item. */
  readonly indexes: Uint16Array;
  /** The ranks of the items whose labels are too long or too odd to be stored, and stand empty in `bytes`. */
  readonly unstored: readonly number[];
  /** How many siblings the top level has. */
  readonly width: number;
  /** How many levels it has. */
  readonly height: number;
  /** Whether a label in the top level may show its item's index, as in the raw view. */
  readonly showsIndexes: boolean;
  /** The path of the item after the block, with its first index counted as in `indexes`. It may be past the end. */
  readonly next: Path;
}

export function bytesHeldBy({ bytes, ends, parents, indexes }: LabelBlock): number {
  return bytes.length + ends.byteLength + parents.byteLength + indexes.byteLength;
}

/** The separator composes with nothing, so a whole block is composed at once. */
export function composedBytes(bytes: Buffer): Buffer {
  if (isAscii(bytes)) return bytes;
  const text = bytes.toString();
  const composed = text.normalize();
  return composed === text ? bytes : Buffer.from(composed);
}
