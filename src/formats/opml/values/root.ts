import { byteOrderMarkLength } from '../../../document/bytes.js';
import type { Piece, Rope } from '../../../document/rope.js';
import { Sequence } from '../../../document/sequence.js';
import { Column, type ElementExtent, type Source } from '../reading/source.js';
import { readTag, type Tag } from '../reading/tag.js';
import { Element, type ItemEntry, ItemList, type Run } from './element.js';
import { type Field, HeadField } from './fields.js';
import { splitPadding } from './gaps.js';
import { Holder } from './holder.js';

function readHeadField(source: Source, leadStart: number, extent: ElementExtent): HeadField {
  const { start, contentStart, contentEnd, end } = extent;
  const startTag = source.text(start, contentStart);
  const { name } = readTag(startTag) as Tag;
  const [before, raw, after] = splitPadding(source.text(contentStart, contentEnd));
  const parts = {
    lead: source.text(leadStart, start),
    name,
    opening: startTag.slice(1 + name.length) + before,
    raw,
    closing: contentEnd === end ? undefined : after,
  };
  return new HeadField(source.idBase + start, start, parts, source.text(contentEnd, end));
}

/** The whole file. Its fields are the elements of `head`, and its children those of `body`. */
export class Root extends Holder<ItemList> implements Rope {
  readonly offset = 0;

  private constructor(
    readonly source: Source,
    readonly headFields: readonly HeadField[],
    readonly body: Element,
  ) {
    super();
  }

  static read(source: Source): Root {
    const { head, headFields } = source.envelope;
    const fields = headFields.map((extent, index) =>
      readHeadField(source, headFields[index - 1]?.end ?? head!.contentStart, extent),
    );
    const body = new Element(source, 0);
    if (body.list) return new Root(source, fields, body);
    const list = new ItemList(body.id + 1, body.offset, Sequence.of<ItemEntry | Run>([]));
    return new Root(source, fields, body.with({ list }));
  }

  get id(): number {
    return this.source.idBase;
  }

  get fields(): readonly Field[] {
    const { foreign } = this.body.parts;
    return foreign ? [...this.headFields, foreign] : this.headFields;
  }

  /** The root has a list even if it is empty. */
  get list(): ItemList {
    return this.body.list!;
  }

  /** The white space before `head`, or before `body` where there is no head. */
  get headSpace(): string {
    const { opmlContentStart, head } = this.source.envelope;
    const [before, middle, after] = splitPadding(
      this.source.text(opmlContentStart, head?.start ?? this.body.offset),
    );
    return middle ? after : before;
  }

  with({ headFields = this.headFields, body = this.body }: Partial<Pick<Root, 'headFields' | 'body'>>): Root {
    return new Root(this.source, headFields, body);
  }

  pieces(): Piece[] {
    return this.piecesWithin(0, this.source.bytes.length);
  }

  /** The text without its margins: a byte-order mark, and the white space at its end. */
  withoutMargins(): Rope {
    return { pieces: () => this.piecesWithin(...this.margins()) };
  }

  /** Another text, between the margins that this one has. */
  withMargins(text: string): Buffer {
    const { bytes } = this.source;
    const [start, end] = this.margins();
    return Buffer.concat([bytes.subarray(0, start), Buffer.from(text.trimEnd()), bytes.subarray(end)]);
  }

  private margins(): [start: number, end: number] {
    const { bytes } = this.source;
    let end = bytes.length;
    while (bytes[end - 1]! <= 0x20) end--;
    return [byteOrderMarkLength(bytes), end];
  }

  private piecesWithin(start: number, end: number): Piece[] {
    const { source, body } = this;
    const [headStart, headEnd, head] = this.headChange();
    return [
      { source, start, end: headStart },
      head,
      { source, start: headEnd, end: body.offset },
      body,
      { source, start: source.get(0, Column.End), end },
    ];
  }

  /** The bytes that the head's fields take the place of, and their text. A head is made if they need one. */
  private headChange(): [start: number, end: number, text: string] {
    const { opmlContentStart, head, headFields } = this.source.envelope;
    const fields = this.headFields.map(({ text }) => text).join('');
    if (head && head.contentEnd < head.end) {
      return [head.contentStart, headFields.at(-1)?.end ?? head.contentStart, fields];
    }
    if (fields === '') return [opmlContentStart, opmlContentStart, ''];
    const made = `<head>${fields}${this.headSpace}</head>`;
    return head ? [head.start, head.end, made] : [opmlContentStart, opmlContentStart, this.headSpace + made];
  }
}
