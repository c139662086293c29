import { type Piece, type Rope, shifted } from '../../document/rope.js';
import type { Reference, YamlNode } from './node.js';

/** The lines of a value are written for the column `from`, and are to stand at `to`. */
export interface ColumnShift {
  readonly from: number;
  readonly to: number;
}

/** The key of a mapping's member. */
export interface Key {
  readonly name: string;
  /** As it is written, with its `?`, anchor and tag. */
  readonly text: string;
  /** The node that was read, if the key is as the file had it. */
  readonly node: YamlNode | undefined;
  readonly references: readonly Reference[];
}

/**
 * The text of a member, in the order in which it is written. It starts where the member before it ends, which
 * in a block collection is before a line break. `gap`, `isInline` and `comma` belong to its place in the
 * collection, and all the rest travels with it.
 */
export interface MemberParts {
  /** Line breaks, blank lines, and comments that stand apart. In a flow collection, the indentation too. */
  readonly gap: string;
  /** Whether it starts on the line of its parent's dash, so that its indentation is not written. */
  readonly isInline: boolean;
  /** The comment lines right above it, and its indentation. */
  readonly lead: string;
  readonly key: Key | undefined;
  /** `-`, the `:` after a key, `---` with the directives before it, or nothing. */
  readonly indicator: string;
  /** White space, comments, and the value's anchor and tag. */
  readonly between: string;
  readonly value: YamlNode;
  readonly shift: ColumnShift | undefined;
  /** In a flow collection: the comma after it, if any, with the white space before that. */
  readonly comma: string;
  /** The rest of its last line, and the comment lines below it that are indented further than it. */
  readonly tail: string;
}

/** One entry of a collection, or one document of a stream, taken apart for editing. */
export class Member implements Rope {
  constructor(readonly parts: MemberParts) {}

  /** To a `Sequence` it is a stretch of one member. */
  get count(): number {
    return 1;
  }

  slice(): Member {
    return this;
  }

  /** A member with no text around its value. */
  static bare(value: YamlNode): Member {
    const empty = { gap: '', lead: '', indicator: '', between: '', comma: '', tail: '' };
    return new Member({ ...empty, isInline: false, key: undefined, value, shift: undefined });
  }

  get value(): YamlNode {
    return this.parts.value;
  }

  /** How far to the right of its own text the value stands. */
  get valueShiftedBy(): number {
    const { shift } = this.parts;
    return shift ? shift.to - shift.from : 0;
  }

  with(changes: Partial<MemberParts>): Member {
    return new Member({ ...this.parts, ...changes });
  }

  pieces(): Piece[] {
    const { gap, isInline, lead, key, indicator, between, value, shift, comma, tail } = this.parts;
    return [
      gap + (isInline ? lead.trimStart() : lead) + (key?.text ?? '') + indicator + between,
      shifted(value.text, shift && { from: ' '.repeat(shift.from), to: ' '.repeat(shift.to) }),
      comma + tail,
    ];
  }
}
