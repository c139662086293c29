// Checks that the tags of a text nest as OPML's do, and notes where the elements lie.
import { describeBinary } from '../../../document/binary.js';
import { LineCounter } from '../../../document/line-column.js';
import { ParseFault } from '../../../document/parse-fault.js';
import { printable } from '../../../text/printable.js';
import { Column, type ElementExtent, type Extent, Source } from './source.js';

/** `field` is a child of `head`, and `foreign` any element that OPML does not define. */
type Role = 'opml' | 'head' | 'field' | 'body' | 'outline' | 'foreign';

interface OpenElement {
  readonly name: string;
  readonly role: Role;
  readonly start: number;
  readonly contentStart: number;
  /** -1 unless it is the body or an item. */
  readonly slot: number;
}

const MAX_NAME_LENGTH = 40;

function tagOf(name: string): string {
  return `<${printable(name.slice(0, MAX_NAME_LENGTH))}>`;
}

/** Hears of a text's tags in their order. Names come in lower case, since some writers use capitals. */
export class Structure {
  private slots = new Int32Array(64 * Column.Count);
  private slotCount = 0;
  private readonly open: OpenElement[] = [];
  private readonly foreign = new Map<number, Extent[]>();
  private readonly verbatim: Extent[] = [];
  private readonly headFields: ElementExtent[] = [];
  private head: ElementExtent | undefined;
  private opmlContentStart = -1;
  /** Where the last tag of an item, or of the body, ended. */
  private itemTagEnd = 0;

  /** A fragment is a row of `outline` elements, and is read as the content of a body. */
  constructor(
    private readonly bytes: Buffer,
    private readonly isFragment: boolean,
  ) {
    if (isFragment)
      this.open.push({ name: '', role: 'body', start: 0, contentStart: 0, slot: this.newSlot() });
  }

  fault(offset: number, reason: string): ParseFault {
    const { line, column } = new LineCounter(this.bytes).locate(offset);
    const message = describeBinary(this.bytes, 'OPML') ?? `line ${line}, column ${column}: ${reason}`;
    return new ParseFault(message, offset);
  }

  startTag(name: string, start: number, end: number, isSelfClosing: boolean): void {
    const role = this.roleOf(name, start);
    const slot = role === 'outline' || role === 'body' ? this.newSlot() : -1;
    if (slot >= 0) this.itemTagEnd = end;
    if (role === 'opml') this.opmlContentStart = end;
    const element = { name, role, start, contentStart: end, slot };
    if (isSelfClosing) this.close(element, end, end);
    else this.open.push(element);
  }

  endTag(name: string, start: number, end: number): void {
    const element = this.open.at(-1);
    if (element?.name === name) return this.close(this.open.pop()!, start, end);
    const tag = tagOf(`/${name}`);
    if (!this.open.some((each) => each.name === name))
      throw this.fault(start, `${tag} closes nothing that is open`);
    throw this.fault(
      start,
      `${tag} comes while ${this.describe(element!)} is still open; ${this.hint(element!)}`,
    );
  }

  /** Text or CDATA that is not blank. */
  content(start: number, end: number): void {
    const slot = this.open.at(-1)?.slot ?? -1;
    if (slot < 0) return;
    const stretches = this.foreign.get(slot) ?? [];
    const continues = (stretches.at(-1)?.start ?? -1) >= this.itemTagEnd;
    const stretch = { start: continues ? stretches.pop()!.start : start, end };
    stretches.push(stretch);
    this.foreign.set(slot, stretches);
    while ((this.verbatim.at(-1)?.start ?? -1) >= stretch.start) this.verbatim.pop();
    this.verbatim.push(stretch);
  }

  /** The value of an attribute that spans lines. */
  multilineValue(start: number, end: number): void {
    this.verbatim.push({ start, end });
  }

  finish(): Source {
    const { length } = this.bytes;
    if (this.isFragment && this.open.length === 1) this.close(this.open.pop()!, length, length);
    const element = this.open.at(-1);
    // With the body closed, a missing </opml> hides nothing.
    if (element && (element.role !== 'opml' || this.slotCount === 0)) {
      throw this.fault(
        length,
        `the text ends while ${this.describe(element)} is still open; it may be cut off`,
      );
    }
    if (this.slotCount === 0) {
      throw this.fault(
        0,
        `this is not OPML: it has no <${this.opmlContentStart < 0 ? 'opml' : 'body'}> element`,
      );
    }
    const { opmlContentStart, head, headFields } = this;
    const slots = this.slots.subarray(0, this.slotCount * Column.Count);
    return new Source(this.bytes, slots, this.foreign, this.verbatim, { opmlContentStart, head, headFields });
  }

  private roleOf(name: string, start: number): Role {
    const parent = this.open.at(-1);
    if (!parent) {
      if (this.opmlContentStart >= 0) throw this.fault(start, `${tagOf(name)} comes after the end of <opml>`);
      if (name !== 'opml')
        throw this.fault(start, `this is not OPML: it starts with ${tagOf(name)}, not <opml>`);
      return name;
    }
    if (name === 'outline') {
      if (parent.slot >= 0) return name;
      throw this.fault(
        start,
        `an <outline> belongs in <body> or in another, not in ${this.describe(parent)}`,
      );
    }
    if (parent.role === 'head') return 'field';
    if (parent.role !== 'opml') return 'foreign';
    if (name === 'body' && this.slotCount > 0) throw this.fault(start, 'this is a second <body>');
    return name === 'body' || (name === 'head' && !this.head && this.slotCount === 0) ? name : 'foreign';
  }

  private newSlot(): number {
    if (this.slotCount * Column.Count === this.slots.length) {
      const larger = new Int32Array(this.slots.length * 2);
      larger.set(this.slots);
      this.slots = larger;
    }
    return this.slotCount++;
  }

  private close({ role, slot, start, contentStart }: OpenElement, contentEnd: number, end: number): void {
    if (slot >= 0) {
      const row = slot * Column.Count;
      this.slots[row + Column.Start] = start;
      this.slots[row + Column.ContentStart] = contentStart;
      this.slots[row + Column.ContentEnd] = contentEnd;
      this.slots[row + Column.End] = this.itemTagEnd = end;
      this.slots[row + Column.Next] = this.slotCount;
    } else if (role === 'head') this.head = { start, contentStart, contentEnd, end };
    else if (role === 'field') this.headFields.push({ start, contentStart, contentEnd, end });
    else if (role === 'foreign') this.content(start, end);
  }

  private describe({ name, start }: OpenElement): string {
    return `the ${tagOf(name)} of line ${new LineCounter(this.bytes).locate(start).line}`;
  }

  private hint({ role }: OpenElement): string {
    return role === 'outline' ? 'it, or one inside it, lacks "/>" or </outline>' : 'its end tag is missing';
  }
}
