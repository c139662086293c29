// How a format writes a new file from what was read in any other, for `convert` and `:export`.
import type { Value } from './value.js';

export type PlainField = readonly [name: string, value: Value];

/** An item, apart from the way in which its file nests and labels it. */
export interface PlainItem {
  /** 1 for a child of the root. It is at most one more than that of the item before. */
  readonly depth: number;
  readonly label: string;
  /** Its other fields, in their order: neither the label nor the children. */
  readonly fields: readonly PlainField[];
  readonly hasChildren: boolean;
}

export interface PlainOutline {
  /** The root's label, or `undefined` if the root is only a list of items. */
  readonly title: string | undefined;
  /** The root's other fields. */
  readonly fields: readonly PlainField[];
  /** The items below the root, each before its children. They are made as they are read, and only once. */
  readonly items: Iterable<PlainItem>;
}

/**
 * Told each time that a writer leaves a field out, or cannot write it as it is. The same field and reason are
 * counted up and shown once. `reason` is a clause such as "OPML holds no lists or objects". A loss in a
 * label has no field.
 */
export type ReportLoss = (field: string | undefined, reason: string) => void;

/**
 * Gives the whole text of a new file, in parts, with LF line ends. A format that can hold any data writes a
 * value, and one that is an outline by nature writes an outline. Neither may recurse by the depth of what it
 * is given. What cannot be written at all, not even with a loss, is refused.
 */
export type Writer =
  | { readonly takes: 'value'; write(root: Value, lose: ReportLoss): Iterable<string> }
  | { readonly takes: 'outline'; write(outline: PlainOutline, lose: ReportLoss): Iterable<string> };
