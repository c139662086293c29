import { Byte, byteOrderMarkLength, MAX_DEPTH, viewOf } from '../../../document/bytes.js';
import type { InvalidText } from '../../../document/document.js';
import type { Steps } from '../../../document/steps.js';
import { grouped } from '../../../text/printable.js';
import { Source } from '../reading/source.js';
import { ScanFault } from './fault.js';
import { ScanState, TOP_LEVEL, Want } from './grammar.js';
import { Sprinter } from './sprinter.js';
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

/** Only strings, numbers and comments are longer than this. */
const LOOKAHEAD = 16;

/**
 * The scan runs in slices of this size, because V8 optimises a function that is called often much better than
 * one long-running loop.
 */
const SLICE_BYTES = 4096;

/** A shorter text is scanned before WebAssembly would have started. */
const WORTH_SPRINTING_BYTES = 16 * 1024;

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
  private readonly state: ScanState;
  private retryAt = 0;
  private hasEndedDocument = false;

  /** `bytes` has its final length, but may be filled later. `sprints` changes only the speed. */
  constructor(
    private readonly bytes: Buffer,
    private readonly sprints = bytes.length >= WORTH_SPRINTING_BYTES,
  ) {
    this.view = viewOf(bytes);
    this.state = new ScanState(bytes.length);
  }

  /** Scans on, given that the first `available` bytes are filled. */
  advance(available: number): void {
    if (available < this.retryAt || available <= LOOKAHEAD) return;
    this.runInSlices(available - LOOKAHEAD, available, false);
    // An unfinished token is scanned again from its start. Waiting until twice as much of it has arrived
    // keeps the total time linear for a huge string.
    this.retryAt = available + Math.max(0, available - this.state.offset - LOOKAHEAD);
  }

  /** Scans the rest, given that all bytes are filled. */
  finish(): Source {
    this.scanToEnd(this.bytes.length);
    if (!this.hasDocument) throw new ScanFault('empty', this.bytes.length, 'there is no JSON value');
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
    const { slots } = this.state;
    [this.state.offset, this.state.want, this.state.closer] = [start, Want.Document, TOP_LEVEL];
    try {
      this.scanToEnd(end);
      return undefined;
    } catch (error) {
      if (!(error instanceof ScanFault)) throw error;
      this.state.slots = slots;
      this.state.open.length = 0;
      return error.problem.replace('the end of the text or another document', 'a value');
    }
  }

  private scanToEnd(end: number): void {
    this.runInSlices(end, end, true);
    if (this.state.open.length > 0) {
      const container = this.state.closer === Byte.CloseObject ? 'object' : 'array';
      throw new ScanFault('truncated', this.state.open.at(-1)!, `this ${container} is never closed`);
    }
  }

  private sourceWith(invalid: readonly InvalidText[]): Source {
    const { depth, hasComments, hasUnicodeEscapes } = this.state;
    return new Source(this.bytes, this.state.index, { depth, hasComments, hasUnicodeEscapes }, invalid);
  }

  /** It is asked only outside all containers, where any that was opened has been a document. */
  private get hasDocument(): boolean {
    return this.hasEndedDocument || this.state.slots > 1;
  }

  /** Scans up to `stop` at least, unless a token there is not finished. */
  private runInSlices(stop: number, limit: number, final: boolean): void {
    const { state } = this;
    const sprinter = this.sprints ? Sprinter.shared() : undefined;
    state.offset ||= byteOrderMarkLength(this.bytes);
    for (let edge = state.offset, loaded = 0; edge <= state.offset && state.offset < stop;) {
      if (sprinter) {
        if (state.offset >= loaded) loaded = sprinter.load(this.bytes, state.offset, stop);
        sprinter.run(state);
      }
      // The sprinter goes on after the one token that stopped it.
      edge = Math.min(state.offset + (sprinter ? 1 : SLICE_BYTES), stop);
      this.run(edge, limit, final);
    }
  }

  /** Scans the tokens that start before `stop`, reading nothing at or past `limit`. */
  private run(stop: number, limit: number, final: boolean): void {
    const { bytes, view } = this;
    let at = this.state.offset;
    let want = this.state.want;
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
        want = this.state.closer === Byte.CloseObject ? Want.KeyOrClose : Want.ValueOrClose;
        at++;
      } else if (byte === Byte.OpenObject || byte === Byte.OpenArray) {
        if (want > Want.Document) throw this.unexpected(at, want);
        this.enter(at++, byte);
        want = byte === Byte.OpenObject ? Want.KeyOrClose : Want.ValueOrClose;
      } else if (byte === Byte.CloseObject || byte === Byte.CloseArray) {
        if (byte !== this.state.closer || want === Want.Value || want === Want.Colon)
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
        if (byte === Byte.Slash) this.state.hasComments = true;
        else want = this.afterValue();
        at = end;
      }
    }
    this.state.offset = at;
    this.state.want = want;
  }

  private afterValue(): Want {
    if (this.state.closer !== TOP_LEVEL) return Want.CommaOrClose;
    this.hasEndedDocument = true;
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
      if (next === at + 6) this.state.hasUnicodeEscapes = true;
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
    const depth = (this.state.open.push(this.state.slots, at) >> 1) | 0;
    if (depth > this.state.depth) {
      if (depth > MAX_DEPTH) {
        throw new ScanFault('too-deep', at, `nested deeper than the limit of ${grouped(MAX_DEPTH)} levels`);
      }
      this.state.depth = depth;
    }
    this.state.takeSlots(1);
    this.state.closer = opener + 2;
  }

  private leave(end: number): void {
    const { open, index } = this.state;
    open.pop();
    const slot = open.pop()!;
    index[slot * 2] = end;
    index[slot * 2 + 1] = this.state.slots;
    // In ASCII each closing bracket comes two places after its opening one.
    this.state.closer = open.length > 0 ? this.bytes[open[open.length - 1]!]! + 2 : TOP_LEVEL;
  }

  private unexpected(at: number, want: Want): ScanFault {
    const expected: Record<Want, string> = {
      [Want.Value]: 'a value',
      [Want.ValueOrClose]: 'a value or "]"',
      [Want.Document]: this.hasDocument ? 'the end of the text or another document' : 'a value',
      [Want.KeyOrClose]: 'a key in double quotes or "}"',
      [Want.Colon]: '":" after the key',
      [Want.CommaOrClose]: `"," or "${String.fromCharCode(this.state.closer)}"`,
    };
    return new ScanFault('unexpected', at, `expected ${expected[want]}`);
  }
}

/** Scans text that is all there. Throws `ScanFault`. */
export function scan(bytes: Buffer): Source {
  return new Scanner(bytes).finish();
}
