import { closeSync, openSync, writeSync } from 'node:fs';
import { isatty, ReadStream } from 'node:tty';
import type { Input } from '../../editor/input.js';
import type { State } from '../../editor/state.js';
import type { Frame } from '../frame/frame.js';
import { KeyDecoder } from './key-decoder.js';
import { Painter } from './painter.js';
import { openScreen, type Screen } from './screen.js';

/** Switches to the alternate screen, stops wrapping at the right edge, and has pastes marked. */
const ENTER_MODES = '\x1b[?1049h\x1b[?7l\x1b[?2004h';
/** Undoes those three, resets the colours and shows the cursor. */
const LEAVE_MODES = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
const MOUSE_ON = '\x1b[?1000h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1000l';

/** Node may report that a signal has ended a child before it reports that the same signal reached us. */
const LATE_SIGNAL_MS = 1000;

function openKeyboard(): number {
  return openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+');
}

/**
 * As it exits, Node restores the settings of each standard stream that was a terminal, and aborts if that
 * terminal has hung up. It skips a stream that is closed.
 */
function closeHungUpStreamsAtExit(): void {
  const terminals = [0, 1, 2].filter((fd) => isatty(fd));
  process.on('exit', () => terminals.filter((fd) => !isatty(fd)).forEach((fd) => closeSync(fd)));
}

export interface TerminalListener {
  input(inputs: readonly Input[]): void;
  /** The window's size may have changed, and all of it must be drawn. */
  resize(): void;
  /** The terminal is gone. */
  hangUp(): void;
}

/** The terminal's modes, its keys and its screen. */
export class Terminal {
  private decoder = new KeyDecoder();
  private readonly painter = new Painter();
  private pauseTimer: NodeJS.Timeout | undefined;
  private isTaken = false;
  private isClosed = false;
  private lentUntil = -Infinity;

  private keys: ReadStream | undefined;
  private listener: TerminalListener | undefined;

  private constructor(
    /** The descriptor of the keyboard, for another program to read from. */
    readonly keysFd: number,
    readonly screen: Screen,
    private readonly mouse: boolean,
  ) {}

  /** Keys come from the controlling terminal if standard input is something else. There may be none. */
  static open(mouse: boolean): Terminal | undefined {
    if (process.env.TERM === 'dumb') return undefined;
    try {
      return new Terminal(isatty(0) ? 0 : openKeyboard(), openScreen(), mouse);
    } catch {
      return undefined;
    }
  }

  get size(): State['size'] {
    return { columns: this.screen.stream.columns || 80, rows: this.screen.stream.rows || 24 };
  }

  /** Whether it is in our modes, so that a frame may be drawn. */
  get isOurs(): boolean {
    return this.isTaken;
  }

  /** Whether a signal that comes now may be from a key that was meant for the program that borrowed it. */
  get isOrWasJustLent(): boolean {
    return performance.now() < this.lentUntil;
  }

  listen(listener: TerminalListener): void {
    this.listener = listener;
    closeHungUpStreamsAtExit();
    process.on('SIGCONT', () => this.retake());
    this.screen.stream.on('error', () => listener.hangUp());
    this.screen.stream.on('resize', () => {
      this.painter.forget();
      listener.resize();
    });
  }

  /** Puts the terminal in raw mode and on the alternate screen, and starts reading keys. */
  take(): void {
    if (this.isTaken || this.isClosed) return;
    this.isTaken = true;
    // The start of a key from before the terminal was lent has lost its rest to another program.
    this.decoder = new KeyDecoder();
    this.keys = this.openKeys();
    this.keys.setRawMode(true).resume();
    this.painter.forget();
    this.screen.stream.write(ENTER_MODES + (this.mouse ? MOUSE_ON : ''));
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
    clearTimeout(this.pauseTimer);
    try {
      writeSync(this.screen.fd, (this.mouse ? MOUSE_OFF : '') + LEAVE_MODES);
      this.keys!.setRawMode(false);
    } catch {
      // The terminal has hung up, so there is nothing to restore.
    }
    // A paused stream would go on taking keys. Node 22 would also reset the terminal's modes as it exits, which
    // stops a job that is by then in the background.
    this.keys!.destroy();
    this.keys = undefined;
  }

  /** Draws the rows that changed, or with `afresh` all of them. */
  show(rows: readonly string[], caret: Frame['caret'], afresh = false): void {
    if (!this.isTaken) return;
    if (afresh) this.painter.forget();
    const codes = this.painter.paint(rows, caret);
    if (codes !== '') this.screen.stream.write(codes);
  }

  /** Lets something else use the terminal for a while. */
  async lend<Result>(use: () => Promise<Result>): Promise<Result> {
    this.giveBack();
    this.lentUntil = Infinity;
    try {
      return await use();
    } finally {
      this.lentUntil = performance.now() + LATE_SIGNAL_MS;
      this.take();
      this.checkSize();
    }
  }

  /** SIGSTOP cannot be caught, so the shell has set its own modes and drawn over the screen by now. */
  private retake(): void {
    if (!this.isTaken) return;
    // Node skips a switch to the mode that it believes to be set, so raw mode has to be left first.
    this.giveBack();
    this.take();
    this.checkSize();
    this.listener?.resize();
  }

  /** Has Node read the window's size again. A process that is stopped is not told when that changes. */
  private checkSize(): void {
    if (process.platform !== 'win32') process.kill(process.pid, 'SIGWINCH');
  }

  private openKeys(): ReadStream {
    const keys = new ReadStream(this.keysFd === 0 ? 0 : openKeyboard());
    for (const event of ['end', 'error']) keys.on(event, () => this.listener?.hangUp());
    return keys.on('data', (read: Buffer) => this.deliver(this.decoder.decode(read)));
  }

  /** Passes inputs on, and times the pause that the decoder is waiting on, if there is one. */
  private deliver(inputs: readonly Input[]): void {
    clearTimeout(this.pauseTimer);
    const { timeoutMs } = this.decoder;
    // After slow work, timers run before waiting bytes are read. One more turn lets those bytes in first.
    const onTimeout = (): unknown =>
      setImmediate(() => this.pauseTimer === timer && this.deliver(this.decoder.timeOut()));
    const timer = timeoutMs === undefined ? undefined : setTimeout(onTimeout, timeoutMs);
    this.pauseTimer = timer;
    if (inputs.length > 0) this.listener?.input(inputs);
  }
}
