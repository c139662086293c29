import type { Piece, Rope } from '../../../document/rope.js';
import type { Kind, MemberOrigin, Value } from '../../../document/value.js';
import { bodyText } from '../syntax/body.js';
import { frontMatterOf } from '../syntax/front-matter.js';
import { type Head, LIST_ITEM, readHead, ROOT } from '../syntax/head.js';
import { isBlank, linesOf, stretchOf } from '../syntax/lines.js';
import { contentIndent, type Marker, markerOf } from '../syntax/marker.js';
import type { Conventions } from './source.js';

/** Every field that an item can have, in the order in which it has them. */
export const FIELDS = ['text', 'done', 'link', 'frontMatter', 'body', 'children'] as const;
export type FieldName = (typeof FIELDS)[number];

/** An item's id is followed by one for each of its fields. */
export const IDS_PER_ITEM = FIELDS.length + 1;

/** Some of an item's own text. It is a rope, so that the journal stores it once for all versions that share it. */
export abstract class Passage implements Rope {
  static readonly EMPTY = Passage.of('');
  abstract readonly text: string;
  abstract pieces(): Piece[];

  static of(text: string): Passage {
    return { text, pieces: () => [text] };
  }
}

/** A child, and the text of its parent's that stands before it: line breaks, and perhaps prose between them. */
export interface Entry {
  readonly gap: string;
  readonly item: Item;
}

/** Some children in a row. Its text is that of their entries. */
export interface Row extends Rope {
  readonly count: number;
  at(index: number): Entry;
  originAt(index: number): MemberOrigin;
  /** The indexes of the entries that have prose in their gap. */
  afterProse(): readonly number[];
  /** The rows that hold the same entries, with `added` in the place of those in `[from, to)`. */
  spliced(from: number, to: number, added: readonly Row[]): Row[];
}

/** All the children of an item. */
export interface Children extends Row {
  /** Like `at`, for an index that may be out of range. */
  find(index: number): Entry | undefined;
  /** The children with `entries` in the place of those in `[from, to)`. */
  with(from: number, to: number, entries: readonly Entry[]): Children;
}

/** An item's text is its head, the entries of its children, its tail and its foot. It ends with no line break. */
export interface ItemParts {
  readonly id: number;
  readonly offset: number;
  readonly level: number;
  readonly conventions: Conventions;
  /** Its lines down to its first child. So the first child's gap is blank, and an item without children has no tail. */
  readonly head: Passage;
  readonly children: Children;
  /** The prose after its last child, with the line breaks before that. */
  readonly tail: Passage;
  /** In the root: the definitions and the line breaks that end the file. New items go above them. */
  readonly foot: Passage;
  /** Whether it shows the field `children` even while that is empty. */
  readonly hasList: boolean;
  /** Its whole text in one piece, if no edit has touched it. */
  readonly unchanged?: Rope | undefined;
}

/** A field of an item, as a value. */
class Field implements Value {
  readonly id: number;
  readonly offset: number;
  readonly kind: Kind;

  constructor(
    readonly owner: Item,
    readonly name: FieldName,
  ) {
    this.id = owner.id + 1 + FIELDS.indexOf(name);
    this.offset = owner.offset;
    this.kind = name === 'children' ? 'array' : name === 'done' ? 'boolean' : 'string';
  }

  get count(): number {
    return this.name === 'children' ? this.owner.children.count : 0;
  }

  get isEmptyString(): boolean {
    return this.kind === 'string' && this.name !== 'body' && this.decode(1) === '';
  }

  valueAt(index: number): Value {
    return this.owner.children.at(index).item;
  }

  originAt(index: number): MemberOrigin {
    return this.owner.children.originAt(index);
  }

  keyAt(): undefined {
    return undefined;
  }

  indexOfKey(): number {
    return -1;
  }

  containersAt(): number {
    return 1;
  }

  decode(maxBytes: number): string {
    const { head } = this.owner;
    if (this.name === 'body') return this.owner.body(maxBytes);
    if (this.name === 'done') return String(head.box[1] !== ' ');
    if (this.name === 'link') return head.link!.target;
    return this.name === 'text' ? head.label : linesOf(frontMatterOf(head.opening)!.content).join('\n');
  }
}

/** The children that a value lists, if it is an item's field `children`. */
export function childrenIn(value: Value): Children | undefined {
  return value instanceof Field && value.name === 'children' ? value.owner.children : undefined;
}

/** The root, a heading or a list item, with all that lies below it. As a value it is an object of its fields. */
export class Item implements Value, Rope {
  readonly kind = 'object';
  readonly isEmptyString = false;
  private readHead: Head | undefined;
  private names: FieldName[] | undefined;

  constructor(readonly parts: ItemParts) {}

  get id(): number {
    return this.parts.id;
  }

  get offset(): number {
    return this.parts.offset;
  }

  get level(): number {
    return this.parts.level;
  }

  get isListItem(): boolean {
    return this.level === LIST_ITEM;
  }

  get children(): Children {
    return this.parts.children;
  }

  get conventions(): Conventions {
    return this.parts.conventions;
  }

  get head(): Head {
    return (this.readHead ??= readHead(this.parts.head.text, this.level, this.conventions.definitions));
  }

  /** Only a list item has one. */
  get marker(): Marker {
    return markerOf(this.parts.head.text);
  }

  /** The indentation of its prose. */
  get proseIndent(): string {
    return this.isListItem ? contentIndent(this.marker) : '';
  }

  get fields(): readonly FieldName[] {
    return (this.names ??= FIELDS.filter((name) => this.has(name)));
  }

  get count(): number {
    return this.fields.length;
  }

  with(changes: Partial<ItemParts>): Item {
    return new Item({ ...this.parts, unchanged: undefined, ...changes });
  }

  withHead(text: string): Item {
    return text === this.parts.head.text ? this : this.with({ head: Passage.of(text) });
  }

  withChild(index: number, item: Item): Item {
    return this.with({
      children: this.children.with(index, index + 1, [{ gap: this.children.at(index).gap, item }]),
    });
  }

  /** The texts that may hold the body: the rest of the head, the gaps with prose, the tail and the foot. */
  *bodyParts(): Generator<string, void> {
    yield this.head.rest;
    for (const index of this.children.afterProse()) yield this.children.at(index).gap;
    yield this.parts.tail.text;
    yield this.parts.foot.text;
  }

  /** Its prose at the left margin, with a blank line wherever children stand in between. */
  body(maxLength = Infinity): string {
    let body = '';
    for (const part of this.bodyParts()) {
      const { prose } = stretchOf(part);
      if (prose) body += (body && '\n\n') + bodyText(prose.slice(0, maxLength * 4), this.proseIndent);
      if (body.length >= maxLength) break;
    }
    return body;
  }

  valueAt(index: number): Value {
    return new Field(this, this.fields[index]!);
  }

  keyAt(index: number): string | undefined {
    return this.fields[index];
  }

  indexOfKey(key: string): number {
    return this.fields.indexOf(key as FieldName);
  }

  containersAt(index: number): number {
    return this.fields[index] === 'children' ? this.children.count + 1 : 0;
  }

  decode(): string {
    return '';
  }

  pieces(): Piece[] {
    const { unchanged, head, children, tail, foot } = this.parts;
    return unchanged?.pieces() ?? [head, children, tail, foot];
  }

  private has(name: FieldName): boolean {
    const { head, children, parts } = this;
    switch (name) {
      case 'text':
        return this.level !== ROOT;
      case 'done':
        return head.box !== '';
      case 'link':
        return head.link !== undefined;
      case 'frontMatter':
        return this.level === ROOT && head.opening !== '';
      case 'body':
        return (
          head.rest !== '' ||
          parts.tail.text !== '' ||
          !isBlank(parts.foot.text) ||
          children.afterProse().length > 0
        );
      case 'children':
        return parts.hasList || children.count > 0;
    }
  }
}
