import { closeSync, openSync, writeSync } from 'node:fs';
import { isatty, ReadStream } from 'node:tty';
import type { Input } from '../../editor/input.js';
import type { State } from '../../editor/state.js';
import type { Frame } from '../frame/frame.js';
import { KeyDecoder } from './key-decoder.js';
import { Painter } from './painter.js';

/** Alternate screen, no wrapping at the right edge, marked pastes; and their opposites, with the cursor shown. */
const TAKE = '\x1b[?1049h\x1b[?7l\x1b[?2004h';
const GIVE_BACK = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
const MOUSE_ON = '\x1b[?1000h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1000l';

/** How long the rest of a sequence may take, before its start counts as the Esc key. */
const ESCAPE_MS = 30;

function openKeyboard(): number {
  return openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+');
}

/** As it exits, Node restores each terminal among the standard streams, and aborts if one of them is gone. */
function closeIfGoneAtExit(): void {
  const terminals = [0, 1, 2].filter((fd) => isatty(fd));
  process.on('exit', () => terminals.filter((fd) => !isatty(fd)).forEach((fd) => closeSync(fd)));
}

export interface TerminalListener {
  input(inputs: readonly Input[]): void;
  resize(): void;
  /** The terminal is gone. */
  hangUp(): void;
}

/** The terminal's modes, its keys and its screen. */
export class Terminal {
  private readonly decoder = new KeyDecoder();
  private readonly painter = new Painter();
  private escapeTimer: NodeJS.Timeout | undefined;
  private isTaken = false;
  private isClosed = false;
  /** Whether another program is using it on our behalf. */
  isLent = false;

  private keys: ReadStream | undefined;
  private listener: TerminalListener | undefined;

  private constructor(
    /** The descriptor of the keyboard, for another program to read from. */
    readonly keysFd: number,
    private readonly mouse: boolean,
  ) {}

  /** Keys come from the controlling terminal if standard input is something else. There may be none. */
  static open(mouse: boolean): Terminal | undefined {
    if (process.env.TERM === 'dumb') return undefined;
    try {
      return new Terminal(isatty(0) ? 0 : openKeyboard(), mouse);
    } catch {
      return undefined;
    }
  }

  get size(): State['size'] {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  get isOurs(): boolean {
    return this.isTaken;
  }

  listen(listener: TerminalListener): void {
    this.listener = listener;
    closeIfGoneAtExit();
    process.stdout.on('error', () => listener.hangUp());
    process.stdout.on('resize', () => {
      this.painter.forget();
      listener.resize();
    });
  }

  take(): void {
    if (this.isTaken || this.isClosed) return;
    this.isTaken = true;
    this.keys ??= this.openKeys();
    this.keys.setRawMode(true).resume();
    this.painter.forget();
    process.stdout.write(TAKE + (this.mouse ? MOUSE_ON : ''));
  }

  /** Gives the terminal back for good: work that is still under way cannot take it again. */
  close(): void {
    this.isClosed = true;
    this.giveBack();
  }

  /** Leaves the terminal as it was found. It works while the process is exiting, and on a terminal that is gone. */
  private giveBack(): void {
    if (!this.isTaken) return;
    this.isTaken = false;
    clearTimeout(this.escapeTimer);
    try {
      writeSync(1, (this.mouse ? MOUSE_OFF : '') + GIVE_BACK);
      this.keys!.setRawMode(false);
    } catch {
      // Nobody is left to see it.
    }
    this.keys!.pause();
    // Only standard input stops reading when it is paused; any other stream would go on taking keys.
    if (this.keysFd !== 0) this.keys = void this.keys!.destroy();
  }

  show(rows: readonly string[], caret: Frame['caret'], afresh = false): void {
    if (!this.isTaken) return;
    if (afresh) this.painter.forget();
    const codes = this.painter.paint(rows, caret);
    if (codes !== '') process.stdout.write(codes);
  }

  /** Sets the system clipboard with OSC 52, which also works over SSH. */
  copy(text: string): void {
    process.stdout.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  }

  /** Lets something else use the terminal for a while. */
  async lend<Result>(use: () => Promise<Result>): Promise<Result> {
    this.giveBack();
    this.isLent = true;
    try {
      return await use();
    } finally {
      this.isLent = false;
      this.take();
      // The window may have changed meanwhile, with no signal to a process that was stopped.
      if (process.platform !== 'win32') process.kill(process.pid, 'SIGWINCH');
    }
  }

  private openKeys(): ReadStream {
    const keys = this.keysFd === 0 ? process.stdin : new ReadStream(openKeyboard());
    for (const event of ['end', 'error']) keys.on(event, () => this.listener?.hangUp());
    return keys.setEncoding('utf8').on('data', (read: string) => this.received(read, false));
  }

  private received(read: string, isAll: boolean): void {
    clearTimeout(this.escapeTimer);
    const inputs = this.decoder.decode(read, isAll);
    // After slow work a timer is due before the next read is, so it waits one more turn.
    const giveUp = (): unknown => setImmediate(() => this.escapeTimer === timer && this.received('', true));
    const timer = (this.escapeTimer = this.decoder.isUnsure ? setTimeout(giveUp, ESCAPE_MS) : undefined);
    if (inputs.length > 0) this.listener?.input(inputs);
  }
}
