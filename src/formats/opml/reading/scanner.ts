// Finds the tags of a text with htmlparser2's tokenizer. That forgives anything, so whatever is not plain
// XML is read again by `readTag`, which either finds its one meaning or says what is wrong.
import { QuoteType, Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { Byte } from '../../../document/bytes.js';
import type { Steps } from '../../../document/steps.js';
import { quoted } from '../../../text/printable.js';
import type { Source } from './source.js';
import { Structure } from './structure.js';
import { attributeText, readTag } from './tag.js';

/** The tokenizer gets this many bytes at a time. They are read as Latin-1, so that its offsets count bytes. */
const SLICE_BYTES = 16 << 10;

/** A tag that is not plain XML is not followed further than this, or than the next item's. */
const MAX_ODD_TAG_BYTES = 1 << 20;
const NEXT_ITEM_TAG = /(?!^)<\/?(?:outline|body)[\s/>]/i;

/** A DOCTYPE, whose part in brackets may hold any `>`. It is passed over and never interpreted. */
const DOCTYPE =
  /^<!DOCTYPE(?:[^"'[>]|"[^"]*"|'[^']*')*(?:\[(?:<!--[^]*?-->|<(?!!--)|[^"'\]<]|"[^"]*"|'[^']*')*\]\s*)?>/i;

const NAME = '[A-Za-z_][\\w:]*';
const VALUE = '"[^"\\r\\n]*"';

/**
 * An item's tag as nearly all programs write it: on one line, with double quotes, and with no name twice. A
 * pattern reads a row of those in less time than the tokenizer takes.
 */
const USUAL_TAG = new RegExp(
  `[ \\t\\r\\n]*(?:</outline>|<outline(?: (${NAME}=)${VALUE}(?!(?: ${NAME}=${VALUE})*? \\1))* ?/?>)`,
  'y',
);

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;

/** For each byte: 2 if a name may start with it, 1 if a name may only go on with it. */
const NAME_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /[A-Za-z_:\x80-\xff]/.test(character) ? 2 : Number(/[\d.-]/.test(character));
});

function isSpace(byte: number | undefined): boolean {
  return byte === Byte.Space || byte === Byte.LineFeed || byte === Byte.Tab || byte === Byte.Return;
}

class Scanner implements TokenizerCallbacks {
  private readonly structure: Structure;
  private readonly tokenizer = new Tokenizer({ xmlMode: true, decodeEntities: false }, this);
  /** The offset from which the tokenizer counts. */
  private base = 0;
  private sliceStart = 0;
  /** Set when the tokenizer is to start anew from there. Until then it is not listened to. */
  private restartAt: number | undefined;

  // The start tag that is being read.
  private tagStart = -1;
  private tagName = '';
  /** The end of its name, or of its last attribute. */
  private partEnd = 0;
  private valueStart = 0;
  /** The start and the end of each attribute's name. */
  private readonly names: number[] = [];
  private nameCount = 0;
  private multilineValues: [start: number, end: number][] = [];

  private nextLineFeed = -1;
  private nextReturn = -1;

  constructor(
    private readonly bytes: Buffer,
    isFragment: boolean,
  ) {
    this.structure = new Structure(bytes, isFragment);
  }

  *run(): Steps<Source> {
    const { bytes, tokenizer } = this;
    for (let at = 0; at < bytes.length;) {
      const end = Math.min(at + SLICE_BYTES, bytes.length);
      const slice = bytes.toString('latin1', at, end);
      this.sliceStart = at;
      if (at === this.base) this.base += this.readUsualTags(slice);
      tokenizer.write(slice.slice(Math.max(0, this.base - at)));
      if (end === bytes.length && this.restartAt === undefined && this.tagStart >= 0) this.readOddTag();
      at = this.restartAt ?? end;
      if (this.restartAt !== undefined) {
        tokenizer.reset();
        [this.base, this.restartAt] = [at, undefined];
      }
      yield at / bytes.length;
    }
    return this.structure.finish();
  }

  onopentagname(start: number, end: number): void {
    this.tagStart = this.base + start - 1;
    this.partEnd = this.base + end;
    this.nameCount = 0;
    if (this.isName(this.tagStart + 1, this.partEnd)) {
      this.tagName = this.nameAt(this.tagStart + 1, this.partEnd);
    } else {
      // A bare "<" in a text.
      this.structure.content(this.tagStart, this.tagStart + 1);
      this.restart(this.tagStart + 1);
    }
  }

  onattribname(nameStart: number, nameEnd: number): void {
    const [start, end] = [this.base + nameStart, this.base + nameEnd];
    if (this.restartAt !== undefined) return;
    if (this.skipSpace(this.partEnd) !== start || !this.isName(start, end) || this.isRepeated(start, end)) {
      return this.readOddTag();
    }
    this.names[this.nameCount++] = start;
    this.names[this.nameCount++] = this.valueStart = end;
  }

  onattribend(quote: QuoteType, end: number): void {
    if (this.restartAt !== undefined) return;
    if (quote !== QuoteType.Double && quote !== QuoteType.Single) return this.readOddTag();
    this.partEnd = this.base + end;
    if (this.hasLineBreak(this.valueStart, this.partEnd))
      this.multilineValues.push([this.valueStart, this.partEnd]);
  }

  onopentagend(last: number): void {
    if (this.restartAt !== undefined) return;
    if (this.skipSpace(this.partEnd) === this.base + last) this.endStartTag(this.base + last + 1, false);
    else this.readOddTag();
  }

  onselfclosingtag(last: number): void {
    if (this.restartAt !== undefined) return;
    if (this.skipSpace(this.partEnd) === this.base + last - 1) this.endStartTag(this.base + last + 1, true);
    else this.readOddTag();
  }

  onclosetag(nameStart: number, nameEnd: number): void {
    const start = this.bytes.lastIndexOf(LESS_THAN, this.base + nameStart - 1);
    const last = this.skipSpace(this.base + nameEnd);
    if (this.bytes[last] !== GREATER_THAN) throw this.structure.fault(start, 'this end tag lacks its ">"');
    this.structure.endTag(this.nameAt(this.base + nameStart, this.base + nameEnd), start, last + 1);
  }

  ontext(textStart: number, textEnd: number): void {
    let end = this.base + textEnd;
    while (end > this.base + textStart && isSpace(this.bytes[end - 1])) end--;
    if (end > this.base + textStart) this.structure.content(this.skipSpace(this.base + textStart), end);
  }

  oncdata(start: number, last: number): void {
    this.structure.content(this.base + start - '<![CDATA['.length, this.base + last + 1);
  }

  ondeclaration(afterOpening: number): void {
    const start = this.base + afterOpening - '<!'.length;
    const doctype = DOCTYPE.exec(this.bytes.toString('latin1', start, start + MAX_ODD_TAG_BYTES));
    if (!doctype) throw this.structure.fault(start, 'this is neither a comment, CDATA nor a whole DOCTYPE');
    this.restart(start + doctype[0].length);
  }

  onprocessinginstruction(start: number, last: number): void {
    // The tokenizer stops at the first ">". So does this, if the instruction has no proper end.
    const end = this.bytes.indexOf('?>', this.base + start);
    if (end > this.base + last && !this.bytes.subarray(this.base + last, end).includes(LESS_THAN))
      this.restart(end + 2);
  }

  onattribdata(): void {}
  onattribentity(): void {}
  oncomment(): void {}
  onend(): void {}
  ontextentity(): void {}

  private endStartTag(end: number, isSelfClosing: boolean): void {
    if (this.multilineValues.length > 0) {
      for (const value of this.multilineValues.splice(0)) this.structure.multilineValue(...value);
    }
    this.structure.startTag(this.tagName, this.tagStart, end, isSelfClosing);
    this.tagStart = -1;
    // The usual tags get another try once in each slice, so a file that has none pays little for them.
    if (this.sliceStart > this.base) this.restart(end);
  }

  /** Reads the usual tags that a slice at `base` starts with, and gives their length. */
  private readUsualTags(slice: string): number {
    const { base, structure } = this;
    let length = (USUAL_TAG.lastIndex = 0);
    for (; USUAL_TAG.test(slice); length = USUAL_TAG.lastIndex) {
      const [start, end] = [this.skipSpace(base + length), base + USUAL_TAG.lastIndex];
      if (this.bytes[start + 1] === Byte.Slash) structure.endTag('outline', start, end);
      else structure.startTag('outline', start, end, this.bytes[end - 2] === Byte.Slash);
    }
    return length;
  }

  /** Reads the current tag without the tokenizer, which then goes on after it. */
  private readOddTag(): void {
    const { tagStart } = this;
    const text = this.textUpToNextItem(tagStart);
    const offsetOf = (index: number): number => tagStart + Buffer.byteLength(text.slice(0, index));
    const tag = readTag(text);
    if ('reason' in tag) throw this.structure.fault(offsetOf(tag.index), tag.reason);
    const values = new Map<string, string>();
    let start = offsetOf(tag.name.length + 1);
    this.multilineValues = [];
    for (const attribute of tag.attributes) {
      const { lead, name, raw } = attribute;
      if ((values.get(name) ?? raw) !== raw) {
        throw this.structure.fault(
          start + lead.length,
          `${quoted(name)} has two values in one tag; remove one`,
        );
      }
      values.set(name, raw);
      const end = start + Buffer.byteLength(attributeText(attribute));
      if (/[\r\n]/.test(raw)) this.multilineValues.push([start + lead.length, end]);
      start = end;
    }
    this.endStartTag(offsetOf(tag.length), tag.tail.includes('/'));
    this.restart(offsetOf(tag.length));
  }

  private textUpToNextItem(start: number): string {
    for (let length = 1024; ; length *= 4) {
      const text = this.bytes.toString('utf8', start, start + length);
      const end = text.search(NEXT_ITEM_TAG);
      if (end >= 0) return text.slice(0, end);
      if (length >= MAX_ODD_TAG_BYTES || start + length >= this.bytes.length) return text;
    }
  }

  private restart(offset: number): void {
    this.restartAt = offset;
    this.tagStart = -1;
    this.tokenizer.pause();
  }

  private skipSpace(start: number): number {
    while (isSpace(this.bytes[start])) start++;
    return start;
  }

  private isName(start: number, end: number): boolean {
    const { bytes } = this;
    for (let at = start + 1; at < end; at++) if (NAME_BYTES[bytes[at]!] === 0) return false;
    return NAME_BYTES[bytes[start]!] === 2;
  }

  private nameAt(start: number, end: number): string {
    return this.bytes.toString('utf8', start, end).toLowerCase();
  }

  /** Whether the tag may have an attribute of this name already. Past some dozens, a map is quicker to tell. */
  private isRepeated(start: number, end: number): boolean {
    const { bytes, names } = this;
    for (let index = 0; index < this.nameCount; index += 2) {
      const other = names[index]!;
      if (names[index + 1]! - other !== end - start) continue;
      let same = 0;
      while (start + same < end && bytes[start + same] === bytes[other + same]) same++;
      if (start + same === end) return true;
    }
    return this.nameCount > 200;
  }

  private hasLineBreak(start: number, end: number): boolean {
    if (this.nextLineFeed < start) this.nextLineFeed = this.find(Byte.LineFeed, start);
    if (this.nextReturn < start) this.nextReturn = this.find(Byte.Return, start);
    return this.nextLineFeed < end || this.nextReturn < end;
  }

  private find(byte: Byte, start: number): number {
    const found = this.bytes.indexOf(byte, start);
    return found < 0 ? this.bytes.length : found;
  }
}

/** Scans a whole file, or a fragment: `outline` elements alone. Throws `ParseFault`. */
export function scan(bytes: Buffer, isFragment = false): Steps<Source> {
  return new Scanner(bytes, isFragment).run();
}
