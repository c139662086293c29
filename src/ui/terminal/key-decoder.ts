// Ink's own decoder takes several keys in one read for one, and knows no paste or mouse.
import { type Input, key } from '../../editor/input.js';

const ESCAPE = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

const CONTROLS: Readonly<Record<string, string>> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
  [ESCAPE]: 'escape',
};

/** Sequences by their last character, or for those that end in `~`, by their number. */
const NAMES: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  P: 'f1',
  Z: 'shift-tab',
  1: 'home',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
  11: 'f1',
};

/** What follows the escape character: a whole control sequence, or a start of one. */
const SEQUENCE = /^(?:\[M(...)|\[\[[A-E]|\[(<[\d;]*)M|\[(?!M|\[)([0-?]*)[ -/]*([@-~])|O(\d*)([A-DFHMP-S]))/s;
/** Alt-arrow as rxvt, PuTTY and the macOS terminals send it. */
// eslint-disable-next-line no-control-regex
const ESCAPED_ARROW = /^\x1b[[O]([A-D])/;
// eslint-disable-next-line no-control-regex
const UNFINISHED = /^(?:\[M.{0,2}|\[\[|\[[0-?]*[ -/]*|O\d*|\x1b[[O]?|)$/s;
const LONGEST_SEQUENCE = 64;

/** A terminal's late answer to another program, such as the user's editor. Taken as keys, it would edit. */
// eslint-disable-next-line no-control-regex
const REPLY = /^(?:\]\d+;|P[\d>!][$+|])[ -~]*(?:\x07|\x1b\\)/;

function nameOf(character: string): string {
  const code = character.codePointAt(0)!;
  const isControl = code < 0x20 || (code >= 0x80 && code < 0xa0);
  return (
    CONTROLS[character] ?? (isControl ? `ctrl-${String.fromCharCode(code + 0x40).toLowerCase()}` : character)
  );
}

/** Columns and rows come counted from 1. */
function mouse(button: number, column: number, row: number): Input[] {
  const place = { column: column - 1, row: row - 1 };
  // Bits 2 to 4 are the modifier keys.
  const plain = button & ~0b11100;
  if (plain === 64 || plain === 65) return [{ kind: 'wheel', direction: plain === 64 ? -1 : 1, ...place }];
  return plain === 0 ? [{ kind: 'click', ...place }] : [];
}

function fromSequence([, oldMouse, press, parameters, final, modifier, letter]: RegExpExecArray): Input[] {
  const report =
    press?.slice(1).split(';').map(Number) ?? [...(oldMouse ?? '')].map((char) => char.charCodeAt(0) - 32);
  if (report.length === 3) return mouse(report[0]!, report[1]!, report[2]!);
  if (letter === 'M') return [key('enter')];
  const [number = '', modifiers = modifier] = parameters?.split(';') ?? [];
  const name = NAMES[letter ?? (final === '~' ? number : (final ?? ''))];
  if (name === undefined) return [];
  const bits = Math.max(0, Number(modifiers ?? 1) - 1);
  return [key((bits & 4 ? 'ctrl-' : '') + (bits & 10 ? 'alt-' : '') + name)];
}

/** Turns what a terminal sends into inputs, however it is cut into reads. Unknown sequences are dropped. */
export class KeyDecoder {
  private rest = '';
  private pasted: string[] | undefined;

  /**
   * Whether the last read ended in what may be a key, Esc or Alt-[ or Alt-O, or the start of a sequence.
   * A longer start is no key, and waits for its end however slow the line is.
   */
  get isUnsure(): boolean {
    return !this.pasted && this.rest !== '' && (this.rest.length <= 2 || this.rest[1] !== '[');
  }

  /** With `isAll`, no more of an unfinished sequence is going to come. */
  decode(read: string, isAll = false): Input[] {
    const text = this.rest + read;
    const inputs: Input[] = [];
    let at = 0;
    while (at < text.length) {
      const used = this.pasted ? this.takePaste(text, at, inputs) : this.takeKey(text, at, isAll, inputs);
      if (used === 0) break;
      at += used;
    }
    this.rest = text.slice(at);
    return inputs;
  }

  private takePaste(text: string, at: number, inputs: Input[]): number {
    const end = text.indexOf(PASTE_END, at);
    // The end mark itself may be cut in two.
    const stop = end < 0 ? Math.max(at, text.length - PASTE_END.length) : end;
    this.pasted!.push(text.slice(at, stop));
    if (end < 0) return stop - at;
    inputs.push({ kind: 'paste', text: this.pasted!.join('') });
    this.pasted = undefined;
    return end - at + PASTE_END.length;
  }

  private takeKey(text: string, at: number, isAll: boolean, inputs: Input[]): number {
    const [first, second] = text.slice(at, at + 3);
    if (first !== ESCAPE) {
      inputs.push(key(nameOf(first!)));
      return text.startsWith('\r\n', at) ? 2 : first!.length;
    }
    if (text.startsWith(PASTE_START, at)) {
      this.pasted = [];
      return PASTE_START.length;
    }
    const after = text.slice(at + 1, at + LONGEST_SEQUENCE);
    const arrow = ESCAPED_ARROW.exec(after);
    if (arrow) {
      inputs.push({ ...key(`alt-${NAMES[arrow[1]!]}`), isAmbiguous: true });
      return 1 + arrow[0].length;
    }
    const reply = REPLY.exec(after);
    if (reply) return 1 + reply[0].length;
    const sequence = SEQUENCE.exec(after);
    if (sequence) {
      inputs.push(...fromSequence(sequence));
      return 1 + sequence[0].length;
    }
    if (!isAll && at + LONGEST_SEQUENCE > text.length && UNFINISHED.test(after)) return 0;
    const isAlone = second === undefined || second === ESCAPE;
    inputs.push(key(isAlone ? 'escape' : `alt-${nameOf(second)}`));
    return isAlone ? 1 : 1 + second.length;
  }
}
