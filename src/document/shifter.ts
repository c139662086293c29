import { Byte } from './bytes.js';

/** A change of indentation: every line after the first that starts with `from` gets `to` instead. */
export interface Shift {
  readonly from: string;
  readonly to: string;
}

const NOTHING: Buffer = Buffer.alloc(0);

function isLineBreak(byte: number | undefined): boolean {
  return byte === Byte.LineFeed || byte === Byte.Return;
}

function startsWith(text: Buffer, start: number, end: number, prefix: Buffer): boolean {
  if (prefix.length > end - start) return false;
  for (let at = 0; at < prefix.length; at++) if (text[start + at] !== prefix[at]) return false;
  return true;
}

/**
 * Applies nested shifts to a stream of chunks, in one pass however many there are. Strings hold no raw
 * line breaks, so only white space changes. Blank lines stay as they are. Recovery journals store shifts,
 * so what a shift does to a text must never change.
 */
export class Shifter {
  /** Outermost first. Each `to` has the shifts around it applied already. */
  private readonly rules: { from: Buffer; to: Buffer }[] = [];
  /** A line break and the indentation after it, until it is known where that ends. */
  private held = NOTHING;

  get isIdle(): boolean {
    return this.rules.length === 0;
  }

  /** Starts a shift. Gives the text that was held back. */
  enter({ from, to }: Shift): Buffer {
    const held = this.release();
    this.rules.push({ from: Buffer.from(from), to: this.shiftIndent(Buffer.from(to)) });
    return held;
  }

  /** Ends the innermost shift. Gives the text that was held back. */
  leave(): Buffer {
    const held = this.release();
    this.rules.pop();
    return held;
  }

  push(chunk: Buffer): Buffer {
    const text = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    this.held = NOTHING;
    let out = Buffer.allocUnsafe(text.length);
    let used = 0;
    for (let at = 0; at < text.length;) {
      const byte = text[at++]!;
      out[used++] = byte;
      if (!isLineBreak(byte)) continue;
      let end = at;
      while (end < text.length && (text[end] === Byte.Space || text[end] === Byte.Tab)) end++;
      if (end === text.length) {
        this.held = text.subarray(at - 1);
        return out.subarray(0, used - 1);
      }
      const rule = isLineBreak(text[end]) ? undefined : this.ruleFor(text, at, end);
      if (!rule) continue;
      at += rule.from.length;
      const needed = used + rule.to.length + text.length - at;
      if (needed > out.length) out = Buffer.concat([out.subarray(0, used)], needed * 2);
      for (let column = 0; column < rule.to.length; column++) out[used++] = rule.to[column]!;
    }
    return out.subarray(0, used);
  }

  /** A line that is indented less than its item is left to the shifts further out. */
  private ruleFor(text: Buffer, start: number, end: number): { from: Buffer; to: Buffer } | undefined {
    for (let level = this.rules.length - 1; level >= 0; level--) {
      if (startsWith(text, start, end, this.rules[level]!.from)) return this.rules[level];
    }
    return undefined;
  }

  private shiftIndent(indent: Buffer): Buffer {
    const rule = this.ruleFor(indent, 0, indent.length);
    return rule ? Buffer.concat([rule.to, indent.subarray(rule.from.length)]) : indent;
  }

  private release(): Buffer {
    const { held } = this;
    this.held = NOTHING;
    return held.length > 0 ? Buffer.concat([held.subarray(0, 1), this.shiftIndent(held.subarray(1))]) : held;
  }
}
