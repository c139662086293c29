import { textOf } from '../../../document/rope.js';
import { type Kind, reserveIds } from '../../../document/value.js';
import { Style, type YamlNode } from '../node.js';
import { doubleQuoted } from '../quoting.js';
import { noteOn, splitLine } from './trivia.js';

/** A scalar or an alias that an edit wrote. It holds what was meant, so that a check can compare the text with it. */
export class Scalar implements YamlNode {
  readonly offset = 0;
  readonly count = 0;

  constructor(
    readonly kind: Kind,
    private readonly meaning: string,
    readonly text: string,
    readonly column = -1,
    readonly id = reserveIds(1),
  ) {}

  get style(): Style {
    return FIRST_CHARACTERS[this.text.charAt(0)] ?? Style.Plain;
  }

  get isEmptyString(): boolean {
    return this.kind === 'string' && this.meaning === '';
  }

  valueAt(): YamlNode {
    throw new RangeError('A scalar has no members');
  }

  keyAt(): undefined {
    return undefined;
  }

  indexOfKey(): number {
    return -1;
  }

  containersAt(): number {
    return 0;
  }

  decode(): string {
    return this.meaning;
  }
}

const FIRST_CHARACTERS: Readonly<Record<string, Style>> = {
  "'": Style.SingleQuoted,
  '"': Style.DoubleQuoted,
  '|': Style.Literal,
  '>': Style.Folded,
  '*': Style.Alias,
};

/** The same scalar with another text. */
export function respelled(node: YamlNode, text: string, column = -1): Scalar {
  return new Scalar(node.kind, node.decode(Infinity), text, column, node.id);
}

/** The same scalar in double quotes, which hold any string in any place. */
export function inQuotes(node: YamlNode): Scalar {
  return respelled(node, doubleQuoted(node.decode(Infinity)));
}

/** Whether a node is written as nothing at all, like the null in `key:`. */
export function isUnwritten(node: YamlNode): boolean {
  return (
    node.style === Style.Plain && (node.kind === 'null' || node.isEmptyString) && textOf(node.text) === ''
  );
}

/** The comment on a block scalar's first line. */
export function headerNote(node: YamlNode): string {
  return noteOn(splitLine(textOf(node.text))[0]);
}

export function withHeaderNote(node: YamlNode, note: string): YamlNode {
  const [header, lines] = splitLine(textOf(node.text));
  const old = noteOn(header);
  return old === note
    ? node
    : respelled(node, header.slice(0, header.length - old.length) + note + lines, node.column);
}
