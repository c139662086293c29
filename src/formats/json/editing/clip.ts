import type { Clip } from '../../../document/document.js';
import { bytesOf, type Piece, shifted } from '../../../document/rope.js';
import { Refusal } from '../../../text/refusal.js';
import type { JsonValue } from '../reading/json-value.js';
import { Span } from '../reading/span.js';
import { describeFault } from '../scanning/diagnosis.js';
import { ScanFault } from '../scanning/fault.js';
import { scan } from '../scanning/scanner.js';
import { Member } from './member.js';
import { commentsIn, hasLineBreak } from './trivia.js';

/** Reads one JSON value that the user typed. The refusal says where it is wrong. */
export function parseValue(text: string): Span {
  const bytes = Buffer.from(text);
  try {
    const stream = Span.streamOf(scan(bytes));
    if (stream.count > 1) throw new ScanFault('unexpected', stream.table.start(1), 'expected only one value');
    return stream.valueAt(0);
  } catch (error) {
    throw error instanceof ScanFault ? new Refusal(`not valid JSON: ${describeFault(bytes, error)}`) : error;
  }
}

/** A member that has only a value: no key, comma, comments or white space. */
export function bareMember(value: JsonValue): Member {
  const empty = { space: '', leadingComments: '', key: '', colon: '', beforeComma: '', after: '' };
  return new Member({ ...empty, value, valueShift: undefined, comma: false });
}

/** A member lifted out of its place, with its comments and its exact text. */
export class JsonClip implements Clip {
  constructor(
    readonly member: Member,
    /** The indentation that its comments are written in. */
    readonly indent: string,
    /** The indentation that its value is written in. */
    readonly valueIndent: string,
    /** An upper bound on the depth of nesting inside it. */
    readonly depthBound: number,
    /** Whether the user wrote it, so that it must take on the document's kind of line break. */
    readonly isTyped = false,
  ) {}

  /** A value from `parseValue` that is to keep its layout and the comments in and around it. */
  static ofTyped(value: Span): JsonClip {
    const { source, start, end } = value;
    const behind = source.text(end, source.bytes.length).trimEnd();
    const endsLine = commentsIn(behind).at(-1)?.startsWith('//') === true || hasLineBreak(behind);
    const member = bareMember(value).with({
      leadingComments: source.text(0, start).trimStart(),
      [endsLine ? 'after' : 'beforeComma']: behind,
    });
    return new JsonClip(member, '', '', source.facts.depth, true);
  }

  get value(): JsonValue {
    return this.member.parts.value;
  }

  get key(): string | undefined {
    return this.member.decodedKey;
  }

  get text(): Piece {
    return shifted(this.value, { from: this.valueIndent, to: '' });
  }

  duplicate(): JsonClip {
    const bytes = bytesOf(this.value);
    const value =
      this.value.kind === 'invalid' ? Span.ofInvalid(bytes) : Span.streamOf(scan(bytes)).valueAt(0);
    return new JsonClip(
      this.member.with({ value }),
      this.indent,
      this.valueIndent,
      this.depthBound,
      this.isTyped,
    );
  }
}
