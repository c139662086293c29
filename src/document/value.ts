/**
 * JSON's six kinds, and three more. A `stream` is a whole text seen as the list of its documents. An
 * `alias` stands for a value that is written elsewhere. An `invalid` value is text that does not parse,
 * and is kept as it is. NaN and Infinity are numbers.
 */
export type Kind =
  'object' | 'array' | 'string' | 'number' | 'boolean' | 'null' | 'stream' | 'alias' | 'invalid';

/** Member indexes that lead from one value down to another. Unlike keys, they tell duplicates apart. */
export type Route = readonly number[];

/**
 * One value of a document, in any format. It never changes: an edit makes new values. Objects, arrays and
 * streams are containers and have members; all others are scalars. No method may cost more than the
 * value's own text, less that of the containers inside it.
 */
export interface Value {
  readonly kind: Kind;
  /** Stays the same across edits inside the value, moves, undo and redo. See `reserveIds`. */
  readonly id: number;
  /** The byte at which it starts in the file. It can be relied on only before the first edit. */
  readonly offset: number;
  /** How many members it has. */
  readonly count: number;
  /** Whether it is `""`. This is answered without decoding the string. */
  readonly isEmptyString: boolean;
  /**
   * Whether no edit has touched anything inside it, so that what was worked out for an unedited value with
   * this id still holds. A format that cannot tell leaves it out.
   */
  readonly isUnedited?: boolean;
  /** Whether it is a string only because its format has no other scalars, as in XML. See `apparentKind`. */
  readonly isUntyped?: boolean;
  valueAt(index: number): Value;
  /** The decoded key of an object's member; `undefined` in any other container. */
  keyAt(index: number): string | undefined;
  /** The last member with this key, as in `JSON.parse`, or -1. */
  indexOfKey(key: string): number;
  /** About how many containers a member holds, itself included. Detection reads large members first. */
  containersAt(index: number): number;
  /** The text of a scalar, as `scalarText` describes it. It is never called on a container. */
  decode(maxBytes: number): string;
  /** The start of a scalar as JSON, with the file's own escapes. Only a format that has such text gives it. */
  spelling?(maxBytes: number): string;
  /** A fast way to read the same fields, all different, of each member of a container. A format need not have it. */
  fieldRanges?(keys: readonly string[]): FieldRanges;
  /** Where a member comes from. Without it, an edit within a container makes all its members count as new. */
  originAt?(index: number): MemberOrigin;
  /** A fast way through member `from`, some that follow it, and all items within them. A format need not have it. */
  itemReader?(from: number, fields: ItemFields): ItemReader | undefined;
}

/** Two members that have the same `source` and `index` have the same key and value. */
export interface MemberOrigin {
  /** The id of the unedited container that it was read in, or else an object that never changes. */
  readonly source: number | object;
  readonly index: number;
  /** How many members, this one included, follow each other here as they do in the source. */
  readonly count: number;
}

/** The keys, all different, under which an item may have its label and its children. The first that fits counts. */
export interface ItemFields {
  readonly label: readonly string[];
  readonly children: readonly string[];
}

/** Goes through items in the order of a walk. Its properties are about the item that `next` has come to. */
export interface ItemReader {
  readonly bytes: Buffer;
  /** How many members of the container it goes through. These have depth 0, and indexes from 0. */
  readonly width: number;
  readonly depth: number;
  readonly index: number;
  readonly id: number;
  readonly labelStart: number;
  /** `NO_TEXT` if the label does not lie in `bytes` as it is, so that the item must be asked. */
  readonly labelEnd: number;
  /** Moves to the next item, and says whether there is one. */
  next(): boolean;
}

/** Where the texts of some fields lie in `bytes`. */
export interface FieldRanges {
  readonly bytes: Buffer;
  /**
   * For each key, a start and an end for each member. The end is `NO_TEXT` if the field is absent, or neither a
   * string nor a number. It is 0 if the text does not lie there as it is, so that the member must be asked.
   */
  readonly ranges: readonly Int32Array[];
}

export const NO_TEXT = -1;

let nextId = 0;

/** Gives the first of `count` consecutive numbers that no other value in this process has as its id. */
export function reserveIds(count: number): number {
  nextId += count;
  return nextId - count;
}

export function isContainer(value: Value): boolean {
  return value.kind === 'object' || isList(value);
}

export function isList(value: Value): boolean {
  return value.kind === 'array' || value.kind === 'stream';
}

/** No number that a person wrote is longer. */
const LONGEST_NUMBER = 100;

/** A value's kind, except that untyped text which spells a boolean or a decimal number counts as that. */
export function apparentKind(value: Value): Kind {
  const text = value.isUntyped ? value.decode(LONGEST_NUMBER * 2) : '';
  if (text === 'true' || text === 'false') return 'boolean';
  return text.length <= LONGEST_NUMBER && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? 'number' : value.kind;
}

/** The value of an object's member. */
export function fieldOf(value: Value, key: string): Value | undefined {
  const index = value.indexOfKey(key);
  return index < 0 ? undefined : value.valueAt(index);
}

/** The first `limit` keys of an object. */
export function keysOf(value: Value, limit = Infinity): string[] {
  const count = value.kind === 'object' ? Math.min(value.count, limit) : 0;
  return Array.from({ length: count }, (_, index) => value.keyAt(index)!);
}

/** The first `limit` members of a container. */
export function membersOf(value: Value, limit = Infinity): Value[] {
  return Array.from({ length: Math.min(value.count, limit) }, (_, index) => value.valueAt(index));
}

/** The value at the end of a route that is known to exist. */
export function valueOn(value: Value, route: Route): Value {
  for (const index of route) value = value.valueAt(index);
  return value;
}

/**
 * A string's decoded text; a number, a boolean or null as JSON spells it; an alias or invalid text as the
 * file has it; and nothing for a container. With `maxBytes`, the text may stop after about that many.
 */
export function scalarText(value: Value, maxBytes = Infinity): string {
  return isContainer(value) ? '' : value.decode(maxBytes);
}
