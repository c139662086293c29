// The fields of an item or of the file. All are strings.
import type { Value } from '../../../document/value.js';
import { decodeAttribute, decodeContent } from '../reading/characters.js';
import { type AttributeText, attributeText } from '../reading/tag.js';

/** The key of an item's children. */
export const CHILDREN = 'children';

/** The key of the text and the elements in an item that are not OPML's. No attribute can have this name. */
export const FOREIGN_CONTENT = '#content';

/** Stands for an attribute or an element that is itself named "children". */
const CHILDREN_FIELD = '@children';

export function nameOfKey(key: string): string {
  return key === CHILDREN_FIELD ? CHILDREN : key;
}

export abstract class Field implements Value {
  readonly kind = 'string';
  readonly isUntyped = true;
  readonly count = 0;

  constructor(
    readonly id: number,
    readonly offset: number,
  ) {}

  abstract readonly parts: { readonly name: string; readonly raw: string };
  /** Its whole text, with the white space before it. */
  abstract readonly text: string;
  abstract decode(): string;

  get key(): string {
    return this.parts.name === CHILDREN ? CHILDREN_FIELD : this.parts.name;
  }

  get isEmptyString(): boolean {
    return this.parts.raw === '';
  }

  valueAt(): Value {
    throw new RangeError('A string has no members');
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
}

export class Attribute extends Field {
  constructor(
    id: number,
    offset: number,
    readonly parts: AttributeText,
  ) {
    super(id, offset);
  }

  get text(): string {
    return attributeText(this.parts);
  }

  decode(): string {
    return decodeAttribute(this.parts.raw);
  }
}

/** The parts of an element in `head`, in the order of its text. */
export interface HeadFieldText {
  /** The white space and comments before it. */
  readonly lead: string;
  readonly name: string;
  /** The rest of the start tag, and the white space after it. */
  readonly opening: string;
  readonly raw: string;
  /** The white space before the end tag, or `undefined` if there is no end tag. */
  readonly closing: string | undefined;
}

export class HeadField extends Field {
  constructor(
    id: number,
    offset: number,
    readonly parts: HeadFieldText,
    /** The end tag as the file spells it. */
    private readonly endTag = `</${parts.name}>`,
  ) {
    super(id, offset);
  }

  get text(): string {
    const { lead, name, opening, raw, closing } = this.parts;
    return `${lead}<${name}${opening}${closing === undefined ? '' : raw + closing + this.endTag}`;
  }

  decode(): string {
    return decodeContent(this.parts.raw);
  }
}

/** Content that OPML does not define. It is shown as the file has it, and stays in its place. */
export class ForeignContent extends Field {
  readonly text = '';
  readonly parts: Field['parts'];

  constructor(id: number, offset: number, raw: string) {
    super(id, offset);
    this.parts = { name: FOREIGN_CONTENT, raw };
  }

  decode(): string {
    return this.parts.raw;
  }
}
