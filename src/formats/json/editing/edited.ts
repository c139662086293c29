import type { Piece, Rope } from '../../../document/rope.js';
import { Sequence } from '../../../document/sequence.js';
import {
  type FieldRanges,
  isContainer,
  type ItemFields,
  type ItemReader,
  type Kind,
  type MemberOrigin,
} from '../../../document/value.js';
import { emptyFieldRanges, fillFieldRanges } from '../reading/field-ranges.js';
import type { ByteProbe, JsonReader, JsonValue } from '../reading/json-value.js';
import type { Span } from '../reading/span.js';
import { Member } from './member.js';
import { readMember, Run, textInsideBrackets } from './run.js';

type Leaf = Member | Run;

const BRACKETS: Partial<Record<Kind, string>> = { object: '{}', array: '[]' };

/** What all versions of one container share: the unchanged text that they started from. */
interface Origin {
  readonly span: Span;
  /** Every key that an edit has put in, so that a key that never was there costs no search. */
  laterKeys?: Set<string>;
}

/** A container taken apart, so that its members can change while all other text stays. */
export class Edited implements JsonReader, Rope {
  readonly kind: Kind;
  readonly id: number;
  readonly offset: number;
  readonly isEmptyString = false;

  private constructor(
    private readonly origin: Origin,
    /** Comments on the line of the opening bracket. */
    readonly openingComments: string,
    readonly members: Sequence<Leaf>,
    /** White space and comments between the last member's own text and the closing bracket. */
    readonly closingText: string,
  ) {
    this.kind = origin.span.kind;
    this.id = origin.span.id;
    this.offset = origin.span.offset;
  }

  /** The same container, with the same text. Takes constant time. */
  static from(container: JsonValue): Edited {
    if (container instanceof Edited) return container;
    const span = container as Span;
    const { openingComments, closingText } = textInsideBrackets(span);
    const runs = span.count > 0 ? [new Run(span, 0, span.count)] : [];
    return new Edited({ span }, openingComments, Sequence.of<Leaf>(runs), closingText);
  }

  /** The container as it was before any edit: it still shows the style of members that are gone. */
  get original(): Edited {
    return Edited.from(this.origin.span);
  }

  withClosingText(closingText: string): Edited {
    return new Edited(this.origin, this.openingComments, this.members, closingText);
  }

  /** Puts any number of members in the place of one, or into an empty container. */
  replace(index: number, ...members: Member[]): Edited {
    if (this.kind === 'object') {
      for (const member of members) (this.origin.laterKeys ??= new Set()).add(member.decodedKey!);
    }
    return new Edited(
      this.origin,
      this.openingComments,
      this.members.splice(index, index + 1, members),
      this.closingText,
    );
  }

  /** Replaces `count` members from index `from` on with the same ones in another order. */
  permuted(from: number, count: number, leafAt: (offset: number) => Leaf): Edited {
    const sequence =
      count === this.count
        ? Sequence.generated(count, leafAt)
        : this.members.splice(
            from,
            from + count,
            Array.from({ length: count }, (_, offset) => leafAt(offset)),
          );
    return new Edited(this.origin, this.openingComments, sequence, this.closingText);
  }

  get count(): number {
    return this.members.count;
  }

  memberAt(at: number): Member {
    const { leaf, within } = this.members.locate(at);
    return leaf instanceof Member ? leaf : readMember(leaf.span, leaf.from + within);
  }

  valueAt(at: number): JsonValue {
    const { leaf, within } = this.members.locate(at);
    return leaf instanceof Member ? leaf.parts.value : leaf.span.valueAt(leaf.from + within);
  }

  keyAt(at: number): string | undefined {
    const { leaf, within } = this.members.locate(at);
    return leaf instanceof Member ? leaf.decodedKey : leaf.span.keyAt(leaf.from + within);
  }

  indexOfKey(key: string): number {
    const { span, laterKeys } = this.origin;
    if (!laterKeys?.has(key) && span.indexOfKey(key) < 0) return -1;
    return this.members.findLast((leaf) =>
      leaf instanceof Member
        ? leaf.decodedKey === key
          ? 0
          : -1
        : leaf.span.lastKeyIn(key, leaf.from, leaf.to) - leaf.from,
    );
  }

  /** Edited members have no index that could tell, so each container counts as one. */
  containersAt(index: number): number {
    return Number(isContainer(this.valueAt(index)));
  }

  decode(): string {
    return '';
  }

  /** Only the members that no edit has touched are known. */
  fieldRanges(keys: readonly string[]): FieldRanges {
    const found = emptyFieldRanges(this.origin.span.source.bytes, keys, this.count);
    for (let place = 0; place < this.count;) {
      const { leaf } = this.members.locate(place);
      if (leaf instanceof Run) fillFieldRanges(found, keys, leaf.span, [leaf.from, leaf.to], place);
      place += leaf.count;
    }
    return found;
  }

  /** The probe can skip only unchanged bytes, so the search stops at any edited member. */
  originAt(index: number): MemberOrigin {
    const { leaf, within } = this.members.locate(index);
    if (!(leaf instanceof Run)) return { source: leaf, index: 0, count: 1 };
    return { source: leaf.span.id, index: leaf.from + within, count: leaf.count - within };
  }

  /** It goes as far as the members are unchanged. */
  itemReader(from: number, fields: ItemFields): ItemReader | undefined {
    const { leaf, within } = this.members.locate(from);
    return leaf instanceof Run ? leaf.span.itemReader(leaf.from + within, fields, leaf.to) : undefined;
  }

  seek(from: number, probe: ByteProbe): number {
    while (from < this.count) {
      const { leaf, within } = this.members.locate(from);
      if (leaf instanceof Member) break;
      const found = leaf.span.seek(leaf.from + within, probe, leaf.to);
      from += found - leaf.from - within;
      if (found < leaf.to) break;
    }
    return from;
  }

  pieces(): Piece[] {
    const [open = '', close = ''] = BRACKETS[this.kind] ?? '';
    return [open + this.openingComments, this.members, this.closingText + close];
  }
}
