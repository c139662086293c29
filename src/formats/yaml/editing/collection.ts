import type { Piece, Rope } from '../../../document/rope.js';
import { Sequence } from '../../../document/sequence.js';
import { isContainer, type Kind, type MemberOrigin, reserveIds } from '../../../document/value.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { Member } from '../member.js';
import { collectionKind, isBlockCollection, isMapping, Style, type YamlNode } from '../node.js';
import { memberStart, readMember } from '../reading/members.js';
import { Span } from '../reading/span.js';
import { Cell, type Table } from '../reading/table.js';
import { type Leaf, leavesOf, Run } from './run.js';

export interface CollectionParts {
  readonly id: number;
  readonly style: Style;
  readonly column: number;
  /** The bracket and the comment on its line, or a stream's byte-order mark. */
  readonly open: string;
  readonly members: Sequence<Leaf>;
  /** The comments and white space after the last member, and the bracket. */
  readonly close: string;
  /** How a block collection was written while it was empty, so that it can be so again. */
  readonly whenEmpty?: { readonly open: string; readonly close: string } | undefined;
  /** The null in whose place it was made, which comes back as it was spelled. */
  readonly formerNull?: YamlNode | undefined;
}

/** A mapping, a sequence or a stream that an edit made or changed. */
export class Collection implements YamlNode, Rope {
  readonly offset = 0;
  readonly isEmptyString = false;
  readonly id: number;
  readonly style: Style;
  readonly column: number;
  readonly count: number;
  readonly kind: Kind;

  constructor(readonly parts: CollectionParts) {
    ({ id: this.id, style: this.style, column: this.column } = parts);
    this.count = parts.members.count;
    this.kind = collectionKind(parts.style);
  }

  /** A collection of these members, with its brackets if it needs any. A block collection is at column 0. */
  static of(style: Style, members: readonly Member[], id = reserveIds(1)): Collection {
    const isBlock = isBlockCollection(style);
    const [open = '', close = ''] = isBlock ? '' : isMapping(style) ? '{}' : '[]';
    return new Collection({
      id,
      style,
      column: isBlock ? 0 : -1,
      open,
      members: Sequence.of<Leaf>(members),
      close,
    });
  }

  /** Any collection, in the form in which it can be changed. */
  static from(node: YamlNode): Collection {
    if (node instanceof Collection) return node;
    const span = node as Span;
    const { id, style, column, count, source } = span;
    const isBlock = isBlockCollection(style);
    return new Collection({
      id,
      style,
      column,
      open: isBlock ? '' : source.text(span.offset, memberStart(span, 0)),
      members: Sequence.of<Leaf>(count > 0 ? [new Run(span, 0, count)] : []),
      close: isBlock ? '' : source.text(memberStart(span, count), span.cell(Cell.End)),
    });
  }

  get text(): Piece {
    return this;
  }

  pieces(): Piece[] {
    return [this.parts.open, ...this.parts.members.pieces(), this.parts.close];
  }

  with(changes: Partial<CollectionParts>): Collection {
    return new Collection({ ...this.parts, ...changes });
  }

  /** Puts `members` in the place of `[from, to)`, and does nothing about the text between them. */
  splice(from: number, to: number, members: readonly Member[]): Collection {
    return this.with({ members: this.parts.members.splice(from, to, members) });
  }

  valueAt(index: number): YamlNode {
    const { leaf, within: rank } = this.parts.members.locate(index);
    return leaf instanceof Run ? leaf.span.valueAt(leaf.from + rank) : leaf.value;
  }

  originAt(index: number): MemberOrigin {
    const { leaf, within } = this.parts.members.locate(index);
    if (!(leaf instanceof Run)) return { source: leaf, index: 0, count: 1 };
    return { source: leaf.span.id, index: leaf.from + within, count: leaf.count - within };
  }

  keyAt(index: number): string | undefined {
    if (!isMapping(this.style)) return undefined;
    const { leaf, within: rank } = this.parts.members.locate(index);
    return leaf instanceof Run ? leaf.span.keyAt(leaf.from + rank) : leaf.parts.key!.name;
  }

  indexOfKey(key: string): number {
    if (!isMapping(this.style)) return -1;
    let start = this.count;
    for (const leaf of leavesOf(this.parts.members).reverse()) {
      start -= leaf.count;
      const rank = rankOfKey(leaf, key);
      if (rank >= 0) return start + rank;
    }
    return -1;
  }

  containersAt(index: number): number {
    const { leaf, within: rank } = this.parts.members.locate(index);
    return leaf instanceof Run ? leaf.span.containersAt(leaf.from + rank) : Number(isContainer(leaf.value));
  }

  decode(): string {
    return '';
  }
}

function rankOfKey(leaf: Leaf, key: string): number {
  if (leaf instanceof Member) return leaf.parts.key!.name === key ? 0 : -1;
  const { span, from, to } = leaf;
  let index = span.indexOfKey(key);
  // The key's last use lies beyond the run, but the file may have it twice.
  if (index >= to && !span.mayRepeatKeys) return -1;
  if (index >= to) for (index = to - 1; index >= from && span.keyAt(index) !== key;) index--;
  return index - from;
}

export function memberAt(collection: YamlNode, index: number): Member {
  if (collection instanceof Span) return readMember(collection, index);
  const { leaf, within: rank } = (collection as Collection).parts.members.locate(index);
  return leaf instanceof Run ? readMember(leaf.span, leaf.from + rank) : leaf;
}

/** The first node of some sort in a table, from a node on. */
export type NodeFinder = (table: Table, from: number) => number | undefined;

function indexesInRun(span: Span, from: number, to: number, find: NodeFinder): number[] {
  const indexes: number[] = [];
  const end = span.firstNodeOf(to);
  for (let index = from; index < to; index++) {
    const node = find(span.source.table, span.firstNodeOf(index)) ?? end;
    if (node >= end) break;
    index = firstWhere(to, (each) => span.firstNodeOf(each + 1) > node);
    indexes.push(index);
  }
  return indexes;
}

/**
 * The members that may hold a node that `find` finds: those of the file that do, and all that an edit has
 * touched or lies next to.
 */
export function indexesToVisit(collection: YamlNode, find: NodeFinder): number[] {
  if (collection.count === 0) return [];
  if (collection instanceof Span) return indexesInRun(collection, 0, collection.count, find);
  const indexes: number[] = [];
  let start = 0;
  for (const leaf of leavesOf((collection as Collection).parts.members)) {
    if (leaf instanceof Run) {
      for (const index of indexesInRun(leaf.span, leaf.from, leaf.to - 1, find))
        indexes.push(start + index - leaf.from);
    }
    start += leaf.count;
    indexes.push(start - 1);
  }
  return indexes;
}
