// Ink's own decoder takes several keys in one read for one, and knows no paste or mouse.
// Bytes are held in Latin-1 strings here, one character a byte, so that patterns can match them.
import { isUtf8 } from 'node:buffer';
import { type Input, key, LONGEST_PAUSE_MS } from '../../editor/input.js';
import { isSequenceStart, readSequence } from './sequences.js';

const ESCAPE = '\x1b';
const CTRL_C = '\x03';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
const LONGEST_SEQUENCE = 4096;

/** An Esc with nothing after it for this long is reported as the Esc key, which then feels instant. */
const SHORT_PAUSE_MS = 30;

const CONTROL_NAMES: Readonly<Record<string, string>> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
};

/** A lead byte of UTF-8 with no more continuation bytes than it needs, or any other single byte. */
const CHARACTER = /^(?:[\xc2-\xdf][\x80-\xbf]?|[\xe0-\xef][\x80-\xbf]{0,2}|[\xf0-\xf4][\x80-\xbf]{0,3}|.)/s;
const UNFINISHED_CHARACTER = /^(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

/** The inputs that some bytes stand for, and how many bytes those are. */
interface Decoded {
  readonly inputs: readonly Input[];
  readonly length: number;
}

function utf8Text(bytes: string): string | undefined {
  const buffer = Buffer.from(bytes, 'latin1');
  return isUtf8(buffer) ? buffer.toString() : undefined;
}

function keyName(character: string): string {
  const code = character.codePointAt(0)!;
  const isControl = code < 0x20 || (code >= 0x80 && code < 0xa0);
  const name = isControl ? `ctrl-${String.fromCharCode(code + 0x40).toLowerCase()}` : character;
  return CONTROL_NAMES[character] ?? name;
}

function asDoubtful(input: Input): Input {
  return input.kind === 'key' ? { ...input, isDoubtful: true } : input;
}

/** Reads one typed character. Like the two readers below, it gives nothing if it needs more bytes. */
function readCharacter(bytes: string, prefix = ''): Decoded | undefined {
  if (UNFINISHED_CHARACTER.test(bytes)) return undefined;
  const [first] = CHARACTER.exec(bytes)!;
  const text = utf8Text(first);
  return {
    inputs: [text === undefined ? { kind: 'bad-bytes' } : key(prefix + keyName(text))],
    length: bytes.startsWith('\r\n') ? 2 : first.length,
  };
}

/** Reads what starts with two Esc bytes. rxvt, PuTTY and macOS send Alt-Up as Esc and then Up's sequence. */
function readDoubleEscape(bytes: string): Decoded | undefined {
  const sequence = readSequence(bytes.slice(2));
  if (!sequence && isSequenceStart(bytes.slice(2))) return undefined;
  const [input] = sequence?.inputs ?? [];
  if (!sequence || bytes.startsWith(PASTE_START, 1) || (input && input.kind !== 'key')) {
    return { inputs: [key('escape')], length: 1 };
  }
  const inputs: Input[] = input ? [{ ...key(`alt-${input.name}`), isAmbiguous: true }] : [];
  return { inputs, length: 2 + sequence.length };
}

/** Reads what starts with an Esc byte: a sequence, or a character that was typed with Alt. */
function readEscaped(bytes: string): Decoded | undefined {
  const after = bytes.slice(1);
  if (after.startsWith(ESCAPE)) return readDoubleEscape(bytes);
  const sequence = readSequence(after);
  if (sequence) return { inputs: sequence.inputs, length: 1 + sequence.length };
  if (isSequenceStart(after)) return undefined;
  // A sequence that breaks off is dropped, and Ctrl-C counts whatever came before it.
  const brokenOff = /^\[\[?[ -?]*/.exec(after)?.[0] ?? '';
  if (brokenOff !== '' || after.startsWith(CTRL_C)) return { inputs: [], length: 1 + brokenOff.length };
  const character = readCharacter(after, 'alt-');
  return character && { inputs: character.inputs, length: 1 + character.length };
}

/**
 * Turns what a terminal sends into inputs, however it is cut into reads. Unknown sequences are dropped.
 * It has no clock: the caller calls `timeOut` when no read has come for `timeoutMs`.
 */
export class KeyDecoder {
  /** The start of a character or a sequence, whose rest has not come yet. */
  private held = '';
  /** The parts of a paste whose end has not come yet. */
  private pasted: string[] | undefined;
  /** How long the silence since the last read has been. */
  private silence: 'none' | 'short' | 'long' = 'none';
  /** Whether there was a pause within the held bytes. */
  private hasPaused = false;
  /** How many of the held bytes have been reported as keys already: none, an Esc, or an Esc and an `O`. */
  private reported = 0;

  /** How long to wait for the next read before calling `timeOut`, if anything depends on that. */
  get timeoutMs(): number | undefined {
    if ((this.held === '' && !this.pasted) || this.silence === 'long') return undefined;
    return this.silence === 'none' ? SHORT_PAUSE_MS : LONGEST_PAUSE_MS;
  }

  decode(read: Buffer): Input[] {
    const bytes = read.toString('latin1');
    if (this.pasted && this.silence === 'long' && bytes === CTRL_C) return this.abandonPaste();
    this.silence = 'none';
    this.held += bytes;
    const inputs: Input[] = [];
    while (this.held !== '') {
      const next = this.pasted ? this.readPaste(this.pasted) : this.readKey();
      if (!next) break;
      inputs.push(...next.inputs);
      this.release(next.length);
    }
    return inputs;
  }

  timeOut(): Input[] {
    this.silence = this.silence === 'none' ? 'short' : 'long';
    this.hasPaused = true;
    return this.silence === 'short' ? this.afterShortPause() : this.afterLongPause();
  }

  /** Reports the keys that must not wait. Their bytes stay held, in case a sequence follows after all. */
  private afterShortPause(): Input[] {
    if (this.pasted) return [];
    if (this.held === ESCAPE || this.held === ESCAPE + ESCAPE) {
      const inputs = [...this.held].map(() => key('escape'));
      [this.held, this.reported] = [ESCAPE, 1];
      return inputs;
    }
    // Vim's users type Esc, `O` and a label, whose first letter must not be taken for a sequence's end.
    if (this.held !== `${ESCAPE}O` || this.reported !== 1) return [];
    this.reported = 2;
    return [key('O')];
  }

  /** Gives up on the rest of the held bytes. */
  private afterLongPause(): Input[] {
    const { held, reported } = this;
    if (this.pasted) return held.endsWith(CTRL_C) ? this.abandonPaste() : [];
    const unreported = held.slice(reported);
    const wasTyped = reported > 0 && /^(?:\[+|\]|P)$/.test(unreported);
    // No keys look like this much of a sequence, so it waits for its end however slow the line is.
    if (!wasTyped && held.startsWith(`${ESCAPE}[`) && held.length > 2) return [];
    this.release(held.length);
    if (wasTyped) return [...unreported].map(key);
    return UNFINISHED_CHARACTER.test(held) ? [{ kind: 'bad-bytes' }] : [];
  }

  private release(length: number): void {
    this.held = this.held.slice(length);
    [this.hasPaused, this.reported] = [false, 0];
  }

  private readKey(): Decoded | undefined {
    const bytes = this.held.slice(0, LONGEST_SEQUENCE);
    if (!bytes.startsWith(ESCAPE)) return readCharacter(bytes);
    const next = this.reported > 0 ? this.readAfterReported(bytes) : readEscaped(bytes);
    if (!next) return bytes.length < LONGEST_SEQUENCE ? undefined : { inputs: [], length: bytes.length };
    if (bytes.startsWith(PASTE_START)) this.pasted = [];
    return this.hasPaused ? { ...next, inputs: next.inputs.map(asDoubtful) } : next;
  }

  /** Reads on from an Esc that was reported as a key. */
  private readAfterReported(bytes: string): Decoded | undefined {
    const after = bytes.slice(1);
    const sequence = readSequence(after);
    if (!sequence && isSequenceStart(after)) return undefined;
    // The Esc was a key, and so is what follows, unless that is a sequence which broke off.
    if (!sequence) return /^\[[0-?]/.test(after) ? readEscaped(bytes) : { inputs: [], length: this.reported };
    const length = 1 + sequence.length;
    // People do type Esc and Tab, or Esc, `O` and a letter. Those stay keys, but doubtful ones.
    if (this.reported === 2 || after.startsWith('\t')) {
      return { inputs: [...bytes.slice(this.reported, length)].map((byte) => key(keyName(byte))), length };
    }
    return { inputs: [{ kind: 'false-escape' }, ...sequence.inputs], length };
  }

  private readPaste(parts: string[]): Decoded | undefined {
    const end = this.held.indexOf(PASTE_END);
    // The last bytes stay held, since they may be a part of the end mark.
    const length = end < 0 ? this.held.length - PASTE_END.length : end;
    if (end < 0 && length <= 0) return undefined;
    parts.push(this.held.slice(0, length));
    if (end < 0) return { inputs: [], length };
    this.pasted = undefined;
    const text = utf8Text(parts.join(''));
    const input: Input = text === undefined ? { kind: 'bad-bytes' } : { kind: 'paste', text };
    return { inputs: [input], length: end + PASTE_END.length };
  }

  /** Ends a paste whose end mark was lost. A Ctrl-C with a long pause before or after it was not pasted. */
  private abandonPaste(): Input[] {
    this.pasted = undefined;
    this.release(this.held.length);
    return [key('ctrl-c')];
  }
}
