// An `outline` element, or the `body`, and the list of its children. Both are read when they are first used.
import type { ByteRange, Piece, Rope } from '../../../document/rope.js';
import { Sequence } from '../../../document/sequence.js';
import type { MemberOrigin, Value } from '../../../document/value.js';
import { Column, type Source } from '../reading/source.js';
import { readTag, type Tag } from '../reading/tag.js';
import { Entry } from './entry.js';
import { Attribute, type Field, ForeignContent } from './fields.js';
import { type Gap, gapBefore, splitPadding } from './gaps.js';
import { Holder } from './holder.js';

/** All of an element's text after its attributes, less its children. They go between `opening` and `closing`. */
export interface Ending {
  /** The end of the start tag, such as `>` or ` />`. */
  readonly tail: string;
  readonly opening: string;
  readonly closing: string;
  readonly endTag: string;
}

export interface ElementParts {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly foreign: ForeignContent | undefined;
  /** It is absent from an element that was read without children. */
  readonly list: ItemList | undefined;
}

/** What an edit leaves of an element. */
export interface EditedParts extends ElementParts {
  readonly ending: Ending;
  /** The ending that it had before its first child came or its last one went, in case that is reversed. */
  readonly formerEnding?: Ending | undefined;
  readonly hasVerbatim: boolean;
}

export type ItemEntry = Entry<Element>;
export type Children = Sequence<ItemEntry | Run>;

function readParts(source: Source, slot: number): ElementParts & { readonly tail: string } {
  const [start, end] = [source.get(slot, Column.Start), source.get(slot, Column.ContentStart)];
  const text = source.text(start, end);
  const tag = readTag(text) as Tag;
  const lengthOf =
    text.length === end - start ? (part: string) => part.length : (part: string) => Buffer.byteLength(part);
  let offset = start + 1 + lengthOf(tag.name);
  const attributes = tag.attributes.map((parts) => {
    const own = offset + parts.lead.length;
    offset = own + lengthOf(parts.name) + parts.equals.length + 2 * parts.quote.length + lengthOf(parts.raw);
    return new Attribute(source.idBase + own, own, parts);
  });
  const stretches = source.foreign.get(slot);
  const foreignText = stretches?.map((stretch) => source.text(stretch.start, stretch.end)).join('\n');
  const foreign =
    stretches && new ForeignContent(source.idBase + stretches[0]!.start, stretches[0]!.start, foreignText!);
  const children = source.childrenOf(slot);
  const list =
    children.length === 0
      ? undefined
      : new ItemList(
          source.idBase + start + 1,
          end,
          Sequence.of<ItemEntry | Run>([new Run(source, slot, children)]),
        );
  return { name: tag.name, attributes, foreign, list, tail: tag.tail };
}

function readEnding(source: Source, slot: number, tail: string): Ending {
  const contentEnd = source.get(slot, Column.ContentEnd);
  const endTag = source.text(contentEnd, source.get(slot, Column.End));
  const children = source.childrenOf(slot);
  const first = gapBefore(source, slot, children, 0);
  if (children.length === 0) {
    const [before, middle, after] = splitPadding(source.text(first.start, first.end));
    return { tail, opening: middle && before + middle, closing: middle ? after : before, endTag };
  }
  const last = gapBefore(source, slot, children, children.length);
  const opening = source.text(first.start, first.spaceStart);
  return { tail, opening, closing: source.text(last.foreignStart, contentEnd), endTag };
}

export class Element extends Holder<ItemList> implements Rope {
  private read: ReturnType<typeof readParts> | undefined;

  /** Without `edited`, it is the element as `source` has it. With it, `source` and `slot` only give its id. */
  constructor(
    readonly source: Source,
    readonly slot: number,
    private readonly edited?: EditedParts,
  ) {
    super();
  }

  get offset(): number {
    return this.source.get(this.slot, Column.Start);
  }

  get id(): number {
    return this.source.idBase + this.offset;
  }

  get parts(): ElementParts {
    return this.edited ?? this.asRead;
  }

  get fields(): readonly Field[] {
    const { attributes, foreign } = this.parts;
    return foreign ? [...attributes, foreign] : attributes;
  }

  get list(): ItemList | undefined {
    return this.parts.list;
  }

  get ending(): Ending {
    return this.edited?.ending ?? readEnding(this.source, this.slot, this.asRead.tail);
  }

  get formerEnding(): Ending | undefined {
    return this.edited?.formerEnding;
  }

  get hasVerbatim(): boolean {
    return this.edited?.hasVerbatim ?? this.source.hasVerbatimIn(this.slot);
  }

  get startTag(): string {
    const { name, attributes } = this.parts;
    return `<${name}${attributes.map(({ text }) => text).join('')}${this.ending.tail}`;
  }

  with(changes: Partial<EditedParts>): Element {
    const { source, slot, parts, ending, hasVerbatim } = this;
    return new Element(source, slot, { ...parts, ending, hasVerbatim, ...changes });
  }

  pieces(): Piece[] {
    const { source, edited } = this;
    if (!edited) return [{ source, start: this.offset, end: source.get(this.slot, Column.End) }];
    const { opening, closing, endTag } = edited.ending;
    return [this.startTag + opening, edited.list?.children ?? '', closing + endTag];
  }

  private get asRead(): ReturnType<typeof readParts> {
    return (this.read ??= readParts(this.source, this.slot));
  }
}

/** The children `[from, to)` of an element as it was read, as one range of bytes. */
export class Run implements ByteRange {
  constructor(
    readonly source: Source,
    private readonly parent: number,
    private readonly slots: readonly number[],
    private readonly from = 0,
    private readonly to = slots.length,
  ) {}

  get count(): number {
    return this.to - this.from;
  }

  get start(): number {
    return this.entryStart(this.from);
  }

  get end(): number {
    return this.entryStart(this.to);
  }

  slice(from: number, to: number): Run {
    return new Run(this.source, this.parent, this.slots, this.from + from, this.from + to);
  }

  slotAt(within: number): number {
    return this.slots[this.from + within]!;
  }

  originAt(within: number): MemberOrigin {
    const source = new Element(this.source, this.parent).id;
    return { source, index: this.from + within, count: this.count - within };
  }

  entryAt(within: number): ItemEntry {
    const { source } = this;
    const index = this.from + within;
    const [before, after] = [this.gap(index), this.gap(index + 1)];
    const lead = source.text(before.spaceStart, before.end);
    const [space] = splitPadding(lead);
    return new Entry({
      foreign: index === 0 ? '' : source.text(before.foreignStart, before.spaceStart),
      space,
      comments: lead.slice(space.length),
      element: new Element(source, this.slotAt(within)),
      trail: source.text(after.start, after.foreignStart),
      indent: source.indentAt(before.end) ?? source.indentAt(before.spaceStart + space.length),
      shift: undefined,
    });
  }

  private gap(index: number): Gap {
    return gapBefore(this.source, this.parent, this.slots, index);
  }

  private entryStart(index: number): number {
    return this.gap(index)[index === 0 ? 'spaceStart' : 'foreignStart'];
  }
}

export class ItemList implements Value {
  readonly kind = 'array';
  readonly isEmptyString = false;

  constructor(
    readonly id: number,
    readonly offset: number,
    readonly children: Children,
  ) {}

  get count(): number {
    return this.children.count;
  }

  valueAt(index: number): Element {
    const { leaf, within } = this.children.locate(index);
    return leaf instanceof Run ? new Element(leaf.source, leaf.slotAt(within)) : leaf.parts.element;
  }

  originAt(index: number): MemberOrigin {
    const { leaf, within } = this.children.locate(index);
    return leaf instanceof Run ? leaf.originAt(within) : { source: leaf, index: 0, count: 1 };
  }

  entryAt(index: number): ItemEntry {
    const { leaf, within } = this.children.locate(index);
    return leaf instanceof Run ? leaf.entryAt(within) : leaf;
  }

  splice(from: number, to: number, leaves: readonly (ItemEntry | Run)[]): ItemList {
    return new ItemList(this.id, this.offset, this.children.splice(from, to, leaves));
  }

  keyAt(): undefined {
    return undefined;
  }

  indexOfKey(): number {
    return -1;
  }

  containersAt(index: number): number {
    const { source, slot } = this.valueAt(index);
    return source.get(slot, Column.Next) - slot;
  }

  decode(): string {
    return '';
  }
}
