// What the values of a YAML document have in common, whether they were read or made by an edit.
import type { Piece } from '../../document/rope.js';
import type { Value } from '../../document/value.js';

/** How a node is written. The first five have the numbers that js-yaml gives them. */
export const enum Style {
  Plain = 1,
  SingleQuoted,
  DoubleQuoted,
  Literal,
  Folded,
  Alias,
  BlockSequence,
  BlockMapping,
  FlowSequence,
  FlowMapping,
  /** A mapping of one member with no braces, as in `[a: 1]`. */
  Pair,
  Stream,
}

/** The parser recurses, so the limit is lower than JSON's. */
export const MAX_DEPTH = 1000;

export interface YamlNode extends Value {
  readonly style: Style;
  /** Its text, without its anchor and tag. It never includes the line break after its last line. */
  readonly text: Piece;
  /** The column of a block collection's dashes or keys, or of a block scalar's lines; else -1. */
  readonly column: number;
  valueAt(index: number): YamlNode;
}

/** An anchor with the node that bears it, or an alias. */
export interface Reference {
  readonly name: string;
  readonly isAlias: boolean;
  readonly node: YamlNode;
}

/**
 * Chooses among references by their parts, so that the others need not be made. `id` is that of the node.
 * `isEnclosed` tells that all uses of the name that were read with it lie in the same unedited text.
 */
export type ReferenceFilter = (name: string, isAlias: boolean, id: number, isEnclosed: boolean) => boolean;

export function isBlockScalar(style: Style): boolean {
  return style === Style.Literal || style === Style.Folded;
}

export function isBlockCollection(style: Style): boolean {
  return style === Style.BlockSequence || style === Style.BlockMapping;
}

export function isFlowCollection(style: Style): boolean {
  return style >= Style.FlowSequence && style <= Style.Pair;
}

export function isMapping(style: Style): boolean {
  return style === Style.BlockMapping || style === Style.FlowMapping || style === Style.Pair;
}

export function collectionKind(style: Style): 'object' | 'array' | 'stream' {
  if (style === Style.Stream) return 'stream';
  return isMapping(style) ? 'object' : 'array';
}
