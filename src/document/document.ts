// What every format implements. docs/architecture.md tells how to add one.
import type { Piece } from './rope.js';
import type { Steps } from './steps.js';
import type { Route, Value } from './value.js';
import type { Writer } from './writer.js';

/** A value with its exact text and its comments, lifted out of a document or typed by the user. */
export interface Clip {
  readonly value: Value;
  /** The key that it had, if it was the member of an object. */
  readonly key: string | undefined;
  /** The value's text, moved to the left margin. */
  readonly text: Piece;
  /** A clip with the same text, whose values have ids of their own. It costs the clip's length. */
  duplicate(): Clip;
}

/**
 * What an edit brings in. A value, of any format, is written in the style of its new neighbours. A clip of
 * the document's own format keeps its text and is only re-indented; any other clip counts as its value.
 */
export type Content = Value | Clip;

export function isClip(content: Content): content is Clip {
  return 'duplicate' in content;
}

export function contentValue(content: Content): Value {
  return isClip(content) ? content.value : content;
}

/** A value as a text of its own, for the user's editor. */
export interface Excerpt {
  readonly text: string;
  /** The file name extension that tells an editor the format, without its dot. */
  readonly extension: string;
  /** Reads what the user made of the text. Refuses if it does not parse. */
  read(edited: string): Content;
}

/** What a probe looks for: a text in any scalar or key, one key exactly, or the values with some ids. */
export type Sought =
  { readonly text: string } | { readonly key: string } | { readonly ids: readonly number[] };

/**
 * Lets a search skip members that cannot contain what it seeks. It returns the first member of `container`,
 * at `from` or later, that may contain it, or else the container's count. It may name a member wrongly, but
 * must never skip a match.
 */
export type Probe = (container: Value, from: number) => number;

/** The bytes `[start, end)` of the file, which do not parse and are kept as an `invalid` value. */
export interface InvalidText {
  readonly start: number;
  readonly end: number;
  readonly reason: string;
}

/**
 * One version of a file's text. An edit gives a new version that shares all that it did not touch, so it
 * costs what it changes and undo is only the earlier version. Bytes outside an edit stay as they are. An
 * edit that the format cannot make exactly throws a `Refusal` that says why.
 */
export interface Document {
  readonly format: Format;
  /** The value that routes and JSON Pointers start from. */
  readonly root: Value;
  /** The whole text as it is now. The journal records only the pieces that are new in each version. */
  readonly text: Piece;
  /** The text as it was read, in UTF-8. */
  readonly original: Buffer;
  /**
   * Set by a format that is an outline by nature: the fields in which it presents the root's tree. The first
   * label field is the proper one. The others stand in for it, and a rename keeps those equal that were.
   */
  readonly outline?: {
    readonly children: readonly string[];
    readonly label: readonly string[];
    /** The field that a root without a label gets, if that is not the first of `label`. */
    readonly rootLabel?: string;
  };
  /** Whether the text holds no value at all, so that the root is an empty list which is not written. */
  readonly isBlank?: boolean;
  /** The parts of `original` that do not parse, in order. Most formats refuse such a file, and have none. */
  readonly invalid: readonly InvalidText[];

  /** Puts `content` in the place of the value on `route`. Its key and the comments around it stay. */
  replace(route: Route, content: Content): Document;
  /** Adds a member at `index` of the container on `route`. An object needs `key`; others ignore it. */
  insert(route: Route, index: number, content: Content, key?: string): Document;
  /** Where `content` goes to be last in the list on `route`, in a format that may not allow it at the very end. */
  lastIndexFor?(route: Route, content: Content): number | undefined;
  /** Removes the member on `route`, with its comments. It undoes an `insert` byte for byte. */
  remove(route: Route): Document;
  /** Gives the object member on `route` another key. */
  rename(route: Route, key: string): Document;
  /** In the container on `route`, member `order[n]` goes to place `from + n`. `order` permutes those places. */
  reorder(route: Route, from: number, order: readonly number[]): Steps<Document>;
  /** The value on `route`, with its key and comments. A stream has no clip. */
  clip(route: Route): Clip;
  /** Refuses a value of `maxBytes` or more. */
  excerpt(route: Route, maxBytes: number): Excerpt;
  /**
   * The value on `route` as the text of a file of its own, in a format whose `Writer` would lose the way in which
   * it is written. With `key`, the file holds the value under that key. Gives `undefined` for a value that cannot
   * stand alone.
   */
  textAsFile?(route: Route, key?: string): string | undefined;
  /** In a format that has tags: those on the value on `route` and within it, which no `Value` shows. */
  tags?(route: Route): Iterable<string>;
  /** What the text says about the member on `route` besides its data: comments, and YAML's anchor and tag. */
  remarks?(route: Route): string[];
  /**
   * In a format that has aliases: a value of this document, or a new one made of such values, with every
   * alias replaced by what it stands for. Refuses if that would be endless or too large.
   */
  expanded?(value: Value): Value;

  /**
   * Ends the changes that make up one edit of the user's, which began at `before`. Rules that may be broken
   * in between, as during a move, are enforced or restored here. With nothing to do it gives itself.
   */
  finishEdit(before: Document): Document;
  /** Refuses if the text, once saved, would not open again as this document. A long check gives steps to run. */
  check(): Steps<void> | void;
  /** A probe that speeds up the search for `sought`, or `undefined` if every value must be visited. */
  probe(sought: Sought): Probe | undefined;
}

/** Reads one text, and can begin while the rest is still on its way from the disk. Throws `ParseFault`. */
export interface Parser {
  /** Tells that the first `available` bytes are there. A parser may do nothing until `finish`. */
  advance(available: number): void;
  finish(): Steps<Document>;
}

/** How the user types a value of any kind: in a prompt, after `:=` and after `--value`. */
export interface Notation {
  readonly name: string;
  /** A text with comments comes back as a clip, so that they are kept. The refusal starts with "not valid". */
  parse(text: string): Content;
  /** The text from which the user can edit a container, or `undefined` if it has `maxBytes` or more. */
  print(clip: Clip, maxBytes: number): string | undefined;
}

export interface Format {
  /** As people write it, such as "JSON". */
  readonly name: string;
  /** The text of a new file, whose root is an empty list. */
  readonly emptyText: string;
  readonly notation: Notation;
  /** Writes a new file of this format. Without it, nothing can be converted to the format. */
  readonly writer?: Writer;
  /** The name of the encoding that a file states in its first bytes, in a format that has a way to. */
  declaredEncoding?(head: Buffer): string | undefined;
  /**
   * `bytes` is UTF-8 and has its final length. With `asStream`, even a single document is a list of one.
   * `canEncode` is for a format that escapes the characters which the file's own encoding lacks.
   */
  parser(bytes: Buffer, asStream?: boolean, canEncode?: (text: string) => boolean): Parser;
}
