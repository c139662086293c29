import { type Piece, type Rope, type Shift, shifted } from '../../../document/rope.js';
import type { JsonValue } from '../reading/json-value.js';

/** The parts of a member's text, in order. The text of a container's members, joined, is its inside. */
interface MemberParts {
  /** The white space in front. When members are reordered, it stays where it is. */
  readonly space: string;
  /** Comments above or in front, with the white space that follows them. */
  readonly leadingComments: string;
  /** The key as it is spelled, quotes included; empty outside an object. */
  readonly key: string;
  /** All the text between the key and the value: the colon, with any white space and comments. */
  readonly colon: string;
  readonly value: JsonValue;
  /**
   * How a moved value is re-indented. It is applied only when text is written, so a move costs nothing,
   * and later edits inside the value work in its old indentation.
   */
  readonly valueShift: Shift | undefined;
  /** White space and comments between the value and its comma. */
  readonly beforeComma: string;
  readonly comma: boolean;
  /** Comments that end the member's line. Whatever follows them must start on a new line. */
  readonly after: string;
}

/** One member of a container, with all the text around it that is its own. */
export class Member implements Rope {
  constructor(readonly parts: MemberParts) {}

  get count(): number {
    return 1;
  }

  slice(): this {
    return this;
  }

  with(changes: Partial<MemberParts>): Member {
    return new Member({ ...this.parts, ...changes });
  }

  get decodedKey(): string | undefined {
    const { key } = this.parts;
    if (key === '') return undefined;
    return key.includes('\\') ? (JSON.parse(key) as string) : key.slice(1, -1);
  }

  pieces(): Piece[] {
    const { space, leadingComments, key, colon, value, valueShift, beforeComma, comma, after } = this.parts;
    return [
      space + leadingComments + key + colon,
      shifted(value, valueShift),
      beforeComma + (comma ? ',' : '') + after,
    ];
  }
}
