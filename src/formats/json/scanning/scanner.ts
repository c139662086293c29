import { Byte, byteOrderMarkLength, MAX_DEPTH, viewOf } from '../../../document/bytes.js';
import type { InvalidText } from '../../../document/document.js';
import type { Steps } from '../../../document/steps.js';
import { grouped } from '../../../text/printable.js';
import { Source } from '../reading/source.js';
import { ScanFault } from './fault.js';
import {
  isDigit,
  scanComment,
  scanEscape,
  scanNumber,
  scanWord,
  skipPlainText,
  skipSpaces,
  UNFINISHED,
} from './tokens.js';

/** What the grammar allows next. The order matters: a value may follow in the first three states only. */
const enum Want {
  Value,
  ValueOrClose,
  Document,
  KeyOrClose,
  Colon,
  CommaOrClose,
}

/** Stands for the closing bracket outside all containers. */
const TOP_LEVEL = 0;

/** Only strings, numbers and comments are longer than this. */
const LOOKAHEAD = 16;

/**
 * The scan runs in slices of this size, because V8 optimises a function that is called often much better than
 * one long-running loop.
 */
const SLICE_BYTES = 4096;

/** `scanLines` offers a pause after this many lines. */
const STEP_LINES = 1024;

function isSpace(byte: number): boolean {
  return byte === Byte.Space || byte === Byte.Tab || byte === Byte.LineFeed || byte === Byte.Return;
}

/**
 * Checks text against the whole grammar and builds its index, in one pass that can follow a read in
 * progress. Beyond RFC 8259 it takes a byte-order mark, comments, trailing commas, NaN, Infinity and
 * several documents in a row. It does not check that the bytes are UTF-8. Throws `ScanFault`.
 */
export class Scanner {
  private readonly view: DataView;
  private offset = 0;
  private want = Want.Document;
  private retryAt = 0;
  /** Slot and start offset of each open container, outermost first. */
  private readonly open: number[] = [];
  private closer: number = TOP_LEVEL;
  private index: Int32Array;
  private slots = 1;
  private depth = 0;
  private documents = 0;
  private hasComments = false;
  private hasUnicodeEscapes = false;

  /** `bytes` has its final length, but may be filled later. */
  constructor(private readonly bytes: Buffer) {
    this.view = viewOf(bytes);
    // Pages that are never written take no memory, so a generous guess costs nothing.
    this.index = new Int32Array(16 + 2 * (bytes.length >> 5));
  }

  /** Scans on, given that the first `available` bytes are filled. */
  advance(available: number): void {
    if (available < this.retryAt || available <= LOOKAHEAD) return;
    this.runInSlices(available - LOOKAHEAD, available, false);
    // An unfinished token is scanned again from its start. Waiting until twice as much of it has arrived
    // keeps the total time linear for a huge string.
    this.retryAt = available + Math.max(0, available - this.offset - LOOKAHEAD);
  }

  /** Scans the rest, given that all bytes are filled. */
  finish(): Source {
    this.scanToEnd(this.bytes.length);
    if (this.documents === 0) throw new ScanFault('empty', this.bytes.length, 'there is no JSON value');
    return this.sourceWith([]);
  }

  /**
   * Scans each line by itself, in place of `advance` and `finish`. A line that is not whole JSON is noted as
   * invalid, and the scan goes on after it.
   */
  *scanLines(): Steps<Source> {
    const { bytes } = this;
    const lineBreak = bytes.includes(Byte.LineFeed) ? Byte.LineFeed : Byte.Return;
    const invalid: InvalidText[] = [];
    for (let start = byteOrderMarkLength(bytes), line = 1; start < bytes.length; line++) {
      const next = bytes.indexOf(lineBreak, start) + 1 || bytes.length;
      let end = next;
      while (start < end && isSpace(bytes[start]!)) start++;
      while (start < end && isSpace(bytes[end - 1]!)) end--;
      const reason = this.faultInLine(start, end);
      if (reason !== undefined) invalid.push({ start, end, reason });
      start = next;
      if (line % STEP_LINES === 0) yield start / bytes.length;
    }
    return this.sourceWith(invalid);
  }

  /** Scans one line. If it is not whole JSON, forgets the containers in it and says what is wrong. */
  private faultInLine(start: number, end: number): string | undefined {
    const { slots } = this;
    [this.offset, this.want, this.closer] = [start, Want.Document, TOP_LEVEL];
    try {
      this.scanToEnd(end);
      return undefined;
    } catch (error) {
      if (!(error instanceof ScanFault)) throw error;
      this.slots = slots;
      this.open.length = 0;
      return error.problem.replace('the end of the text or another document', 'a value');
    }
  }

  private scanToEnd(end: number): void {
    this.runInSlices(end, end, true);
    if (this.open.length > 0) {
      const container = this.closer === Byte.CloseObject ? 'object' : 'array';
      throw new ScanFault('truncated', this.open.at(-1)!, `this ${container} is never closed`);
    }
  }

  private sourceWith(invalid: readonly InvalidText[]): Source {
    const { depth, hasComments, hasUnicodeEscapes } = this;
    return new Source(this.bytes, this.index, { depth, hasComments, hasUnicodeEscapes }, invalid);
  }

  private runInSlices(stop: number, limit: number, final: boolean): void {
    for (let edge = this.offset; edge < stop && this.offset >= edge;) {
      edge = Math.min(this.offset + SLICE_BYTES, stop);
      this.run(edge, limit, final);
    }
  }

  /** Scans the tokens that start before `stop`, reading nothing at or past `limit`. */
  private run(stop: number, limit: number, final: boolean): void {
    const { bytes, view } = this;
    let at = this.offset || byteOrderMarkLength(bytes);
    let want = this.want;
    while (at < stop) {
      const byte = bytes[at]!;
      if (byte === Byte.Quote) {
        if (want > Want.KeyOrClose) throw this.unexpected(at, want);
        let end = skipPlainText(view, at + 1, limit);
        end = end < limit && bytes[end] === Byte.Quote ? end + 1 : this.restOfString(end, limit);
        if (end === UNFINISHED) {
          if (final) throw new ScanFault('truncated', at, 'this string is never closed');
          break;
        }
        at = end;
        // The colon or comma nearly always follows at once; taking it here saves a round.
        if (want !== Want.KeyOrClose) {
          want = this.afterValue();
        } else if (at + 1 < stop && bytes[at] === Byte.Colon) {
          at += bytes[at + 1] === Byte.Space ? 2 : 1;
          want = Want.Value;
        } else {
          want = Want.Colon;
        }
      } else if (byte === Byte.LineFeed || byte === Byte.Space) {
        at = skipSpaces(view, at + 1, stop);
      } else if (byte === Byte.Comma) {
        if (want !== Want.CommaOrClose) throw this.unexpected(at, want);
        want = this.closer === Byte.CloseObject ? Want.KeyOrClose : Want.ValueOrClose;
        at++;
      } else if (byte === Byte.OpenObject || byte === Byte.OpenArray) {
        if (want > Want.Document) throw this.unexpected(at, want);
        this.enter(at++, byte);
        want = byte === Byte.OpenObject ? Want.KeyOrClose : Want.ValueOrClose;
      } else if (byte === Byte.CloseObject || byte === Byte.CloseArray) {
        if (byte !== this.closer || want === Want.Value || want === Want.Colon)
          throw this.unexpected(at, want);
        this.leave(++at);
        want = this.afterValue();
      } else if (byte === Byte.Tab || byte === Byte.Return) {
        at++;
      } else if (byte === Byte.Colon && want === Want.Colon) {
        want = Want.Value;
        at++;
      } else {
        const end = byte === Byte.Slash ? scanComment(bytes, at, limit) : this.bareValue(at, limit, want);
        if (!final && (end === UNFINISHED || end === limit)) break;
        if (end === UNFINISHED) {
          throw new ScanFault(
            'truncated',
            at,
            `this ${byte === Byte.Slash ? 'comment' : 'value'} is not finished`,
          );
        }
        if (byte === Byte.Slash) this.hasComments = true;
        else want = this.afterValue();
        at = end;
      }
    }
    this.offset = at;
    this.want = want;
  }

  private afterValue(): Want {
    if (this.closer !== TOP_LEVEL) return Want.CommaOrClose;
    this.documents++;
    return Want.Document;
  }

  /** The slow path for the rest of a string: escapes, faults, and the last bytes before `limit`. */
  private restOfString(at: number, limit: number): number {
    const { bytes } = this;
    while (at < limit) {
      const byte = bytes[at]!;
      if (byte === Byte.Quote) return at + 1;
      if (byte === Byte.LineFeed || byte === Byte.Return) {
        throw new ScanFault(
          'unexpected',
          at,
          'a string runs past the end of its line; close it, or write \\n',
        );
      }
      if (byte < Byte.Space)
        throw new ScanFault('unexpected', at, 'a control character in a string must be escaped');
      const next = byte === Byte.Backslash ? scanEscape(bytes, at, limit) : at + 1;
      if (next === UNFINISHED) break;
      if (next === at + 6) this.hasUnicodeEscapes = true;
      at = skipPlainText(this.view, next, limit);
    }
    return UNFINISHED;
  }

  /** A number or a word. */
  private bareValue(at: number, limit: number, want: Want): number {
    const { bytes } = this;
    if (want > Want.Document) throw this.unexpected(at, want);
    let end = isDigit(bytes[at]!) ? at : scanWord(bytes, at, limit);
    if (end === at) {
      if (!isDigit(bytes[at]!) && bytes[at] !== Byte.Minus) throw this.unexpected(at, want);
      end = scanNumber(bytes, at, limit);
    }
    // With no commas between documents, `1true` would otherwise pass as two.
    const touchesNext =
      end !== UNFINISHED && end < limit && bytes[end]! > Byte.Space && bytes[end] !== Byte.Slash;
    if (want === Want.Document && touchesNext)
      throw new ScanFault('unexpected', end, 'unexpected text after a value');
    return end;
  }

  private enter(at: number, opener: number): void {
    const depth = (this.open.push(this.slots, at) >> 1) | 0;
    if (depth > this.depth) {
      if (depth > MAX_DEPTH) {
        throw new ScanFault('too-deep', at, `nested deeper than the limit of ${grouped(MAX_DEPTH)} levels`);
      }
      this.depth = depth;
    }
    if (++this.slots * 2 > this.index.length) {
      const larger = new Int32Array(this.index.length * 2);
      larger.set(this.index);
      this.index = larger;
    }
    this.closer = opener + 2;
  }

  private leave(end: number): void {
    const { open, index } = this;
    open.pop();
    const slot = open.pop()!;
    index[slot * 2] = end;
    index[slot * 2 + 1] = this.slots;
    // In ASCII each closing bracket comes two places after its opening one.
    this.closer = open.length > 0 ? this.bytes[open[open.length - 1]!]! + 2 : TOP_LEVEL;
  }

  private unexpected(at: number, want: Want): ScanFault {
    const expected: Record<Want, string> = {
      [Want.Value]: 'a value',
      [Want.ValueOrClose]: 'a value or "]"',
      [Want.Document]: this.documents === 0 ? 'a value' : 'the end of the text or another document',
      [Want.KeyOrClose]: 'a key in double quotes or "}"',
      [Want.Colon]: '":" after the key',
      [Want.CommaOrClose]: `"," or "${String.fromCharCode(this.closer)}"`,
    };
    return new ScanFault('unexpected', at, `expected ${expected[want]}`);
  }
}

/** Scans text that is all there. Throws `ScanFault`. */
export function scan(bytes: Buffer): Source {
  return new Scanner(bytes).finish();
}
