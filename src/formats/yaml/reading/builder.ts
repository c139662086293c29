// Fills a table from the parser's events. They leave out dashes, colons and the ends of collections, so those
// are looked up in the text, which the parser has found to be valid.
import {
  CHOMPING_MODE,
  COLLECTION_STYLE,
  type DocumentEvent,
  type Event,
  EVENT_ID,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from 'js-yaml';
import { Byte, byteOrderMarkLength } from '../../../document/bytes.js';
import { isBlockCollection, isBlockScalar, isMapping, Style } from '../node.js';
import {
  afterBreak,
  beforeBreak,
  HASH,
  isBlank,
  isBreak,
  isSeparator,
  lineEnd,
  lineStart,
  nextDocumentToken,
  nextToken,
} from './lines.js';
import { Flag, Table } from './table.js';

const QUESTION_MARK = 0x3f;
const PERCENT = 0x25;
const TYPED_TAG = /^(!!|!<tag:yaml\.org,2002:)(int|float|bool|null)>?$/;

/** A collection that is still open. */
interface Frame {
  readonly node: number;
  readonly style: Style;
  readonly column: number;
  /** Whether it is, or lies in, a key. */
  readonly isInKey: boolean;
  children: number;
  hasExplicitKey: boolean;
}

/** Turns an index into the parsed string into an offset in the text. */
export type Locate = (index: number) => number;

export class TableBuilder {
  readonly table: Table;
  private readonly frames: Frame[] = [];
  /** How many of `frames` are open. The others are kept for `rewind`. */
  private depth = 1;
  /** The end of the last token. */
  private at: number;
  private entry = 0;
  private document: DocumentEvent | undefined;
  /** The last document, or member of a block collection, that starts a line: parsing can resume there. */
  private readonly restart = { offset: 0, at: 0, nodes: 1, depth: 1, children: 0 };
  private locate: Locate = (index) => index;

  constructor(private readonly bytes: Buffer) {
    this.table = new Table(bytes);
    this.at = this.restart.at = this.restart.offset = byteOrderMarkLength(bytes);
    this.frames[0] = this.frameFor(this.table.add(Style.Stream, -1, 0, 0, 0), Style.Stream, -1, false);
  }

  /** Takes the events from `first` on. */
  take(events: readonly Event[], first: number, locate: Locate): void {
    this.locate = locate;
    for (let index = first; index < events.length; index++) {
      const event = events[index]!;
      if (event.type === EVENT_ID.SCALAR) this.addScalar(event);
      else if (event.type === EVENT_ID.POP) this.close();
      else if (event.type === EVENT_ID.DOCUMENT) this.document = event;
      else if (event.type === EVENT_ID.ALIAS)
        this.addAlias(locate(event.anchorStart), locate(event.anchorEnd));
      else this.open(event, events[index + 1]!);
    }
  }

  /**
   * Forgets all from the last place at which parsing can resume. It gives that place, a text to put before it
   * that opens the same collections, and the number of events that this text causes.
   */
  rewind(): { offset: number; prefix: string; prefixEvents: number } {
    const { offset, at, nodes, depth, children } = this.restart;
    this.table.truncate(nodes);
    [this.at, this.depth, this.frames[depth - 1]!.children] = [at, depth, children];
    if (depth === 1) return { offset, prefix: '', prefixEvents: 0 };
    let prefix = '';
    for (const directive of this.document!.directives)
      if (directive.kind === 'tag') prefix += `%TAG ${directive.handle} ${directive.prefix}\n`;
    prefix += '---\n';
    let prefixEvents = 2;
    for (const { style, column } of this.frames.slice(1, depth)) {
      prefix += ' '.repeat(column) + (isMapping(style) ? 'k:\n' : '-\n');
      prefixEvents += isMapping(style) ? 2 : 1;
    }
    return { offset, prefix, prefixEvents };
  }

  finish(): Table {
    this.table.close(0, this.bytes.length, this.frames[0]!.children);
    return this.table;
  }

  private frameFor(node: number, style: Style, column: number, isInKey: boolean): Frame {
    return { node, style, column, isInKey, children: 0, hasExplicitKey: false };
  }

  private noteRestart(offset: number, { children }: Frame): void {
    const { restart } = this;
    restart.offset = offset;
    restart.at = this.at;
    restart.nodes = this.table.count;
    restart.depth = this.depth;
    restart.children = children;
  }

  /** Passes the indicator before the next node, sets `entry`, and gives the node's flags. */
  private enter(): number {
    const frame = this.frames[this.depth - 1]!;
    let flags = 0;
    if (frame.style === Style.Stream) flags = this.enterDocument(frame);
    else if (isMapping(frame.style) && frame.children % 2 === 1) flags = this.enterValue(frame);
    else {
      const { bytes } = this;
      let token = nextToken(bytes, this.at);
      if (!isBlockCollection(frame.style)) {
        if (bytes[token] === Byte.Comma && frame.children > 0) token = nextToken(bytes, token + 1);
      } else if (frame.children > 0 && !frame.isInKey) {
        this.noteRestart(token - frame.column, frame);
      }
      this.at = this.entry = token;
      if (frame.style === Style.BlockSequence) {
        this.entry = ++this.at;
        flags = Flag.HasIndicator;
      } else if (isMapping(frame.style)) {
        frame.hasExplicitKey = bytes[token] === QUESTION_MARK && isSeparator(bytes[token + 1]);
        if (frame.hasExplicitKey) this.at++;
      }
    }
    const isKey = isMapping(frame.style) && frame.children % 2 === 0;
    frame.children++;
    return frame.isInKey || isKey ? flags | Flag.IsInKey : flags;
  }

  private enterValue({ style, column, hasExplicitKey }: Frame): number {
    const { bytes } = this;
    const token = nextToken(bytes, this.at);
    // An explicit key may have no value, and then a colon can belong to a member further on.
    const hasColon =
      bytes[token] === Byte.Colon &&
      (!hasExplicitKey ||
        style !== Style.BlockMapping ||
        (isSeparator(bytes[token + 1]) && token - lineStart(bytes, token) === column));
    if (hasColon) this.at = token + 1;
    this.entry = this.at;
    return hasColon ? Flag.HasIndicator : 0;
  }

  private enterDocument(frame: Frame): number {
    const { bytes } = this;
    let start = this.at;
    let token = nextDocumentToken(bytes, start);
    while (bytes.toString('latin1', token, token + 3) === '...' && isSeparator(bytes[token + 3])) {
      start = afterBreak(bytes, lineEnd(bytes, token));
      token = nextDocumentToken(bytes, start);
    }
    this.noteRestart(lineStart(bytes, token), frame);
    if (!this.document!.explicitStart) {
      this.at = this.entry = start;
      return Flag.IsRoot;
    }
    if (bytes[token] === PERCENT) this.table.directives.set(this.table.count, token);
    while (bytes[token] === PERCENT) token = nextToken(bytes, lineEnd(bytes, token));
    this.at = this.entry = token + 3;
    return Flag.IsRoot | Flag.HasIndicator;
  }

  /** Passes the anchor and the tag of the next node, and gives the flags that the tag stands for. */
  private passProperties(event: ScalarEvent | SequenceEvent | MappingEvent): number {
    const { bytes, locate } = this;
    if (event.anchorStart >= 0) {
      this.at = locate(event.anchorEnd);
      const name = bytes.toString('utf8', locate(event.anchorStart), this.at);
      this.table.references.push({ node: this.table.count, name, isAlias: false, uses: undefined });
    }
    if (event.tagStart < 0) return 0;
    this.at = Math.max(this.at, locate(event.tagEnd));
    const tag = bytes.toString('latin1', locate(event.tagStart), locate(event.tagEnd));
    return TYPED_TAG.test(tag) ? Flag.TaggedAsOther : Flag.TaggedAsText;
  }

  private addAlias(nameStart: number, end: number): void {
    const node = this.table.add(this.enter() | Style.Alias, -1, this.entry, nameStart - 1, end);
    this.table.references.push({
      node,
      name: this.bytes.toString('utf8', nameStart, end),
      isAlias: true,
      uses: undefined,
    });
    this.at = end;
  }

  private addScalar(event: ScalarEvent): void {
    const style: Style = event.style;
    const flags = this.enter() | this.passProperties(event) | style;
    let start = this.at;
    if (isBlockScalar(style)) {
      start = nextToken(this.bytes, start);
      this.at = this.blockScalarEnd(start, event);
      if (this.isFragile(start, this.at)) this.table.fragile.push(this.table.count);
    } else if (event.valueStart >= 0) {
      const quote = style === Style.Plain ? 0 : 1;
      start = this.locate(event.valueStart) - quote;
      this.at = this.locate(event.valueEnd) + quote;
    }
    this.table.add(flags, event.indent, this.entry, start, this.at);
  }

  /** The blank lines after a block scalar are a part of it only if `+` keeps them. */
  private blockScalarEnd(start: number, { valueEnd, chomping, indent }: ScalarEvent): number {
    const { bytes } = this;
    const headerEnd = lineEnd(bytes, start);
    let end = beforeBreak(bytes, this.locate(valueEnd));
    while (chomping !== CHOMPING_MODE.KEEP && end > headerEnd) {
      let first = end;
      while (bytes[first - 1] === Byte.Space) first--;
      if (!isBreak(bytes[first - 1]) || (indent >= 0 && end - first > indent)) break;
      end = beforeBreak(bytes, first);
    }
    return Math.max(headerEnd, end);
  }

  /** Whether a shift would pass over a line in or after a block scalar: only blanks, or a comment far left. */
  private isFragile(start: number, end: number): boolean {
    const { bytes } = this;
    while (end < bytes.length && bytes[end]! <= Byte.Space) end++;
    if (bytes[end] === HASH) {
      const next = nextToken(bytes, end);
      if (end - lineStart(bytes, end) < next - lineStart(bytes, next)) return true;
    }
    for (let at = start; at <= end; at++) {
      if (isBlank(bytes[at - 1]) && (at === bytes.length || isBreak(bytes[at]))) return true;
    }
    return false;
  }

  private open(event: SequenceEvent | MappingEvent, next: Event): void {
    const { bytes } = this;
    const flags = this.enter() | this.passProperties(event);
    const isBlock = event.style === COLLECTION_STYLE.BLOCK;
    let start = this.locate(event.start);
    let style = isBlock ? Style.BlockSequence : Style.FlowSequence;
    if (event.type === EVENT_ID.MAPPING) {
      const hasBrace = bytes[start] === Byte.OpenObject && !('start' in next && next.start === event.start);
      style = isBlock ? Style.BlockMapping : hasBrace ? Style.FlowMapping : Style.Pair;
    }
    if (style === Style.Pair) start = this.entry;
    const column = isBlock ? start - lineStart(bytes, start) : -1;
    this.at = isBlock || style === Style.Pair ? start : start + 1;
    const node = this.table.add(flags | style, column, this.entry, start, start);
    this.frames[this.depth++] = this.frameFor(node, style, column, (flags & Flag.IsInKey) !== 0);
  }

  private close(): void {
    // The end of a document closes no collection.
    if (this.depth === 1) return;
    const { node, style, children } = this.frames[--this.depth]!;
    if (style === Style.FlowSequence || style === Style.FlowMapping) {
      const token = nextToken(this.bytes, this.at);
      this.at = (this.bytes[token] === Byte.Comma ? nextToken(this.bytes, token + 1) : token) + 1;
    }
    this.table.close(node, this.at, children);
  }
}
