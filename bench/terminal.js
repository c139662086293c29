// A program in a pseudo-terminal, timed by the arrival of its output.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';

const SIZE = { cols: 160, rows: 50 };
const PATIENCE_MS = 120_000;
const FRAME_END = '\x1b[?2026l';

export class TimedTerminal {
  #emulator = new xterm.Terminal({ ...SIZE, scrollback: 0, allowProposedApi: true });
  #onOutput = () => {};
  #onScreen = () => {};
  #lastOutputAt = 0;

  constructor([program, ...args], env) {
    this.startedAt = performance.now();
    this.child = spawn(program, args, { ...SIZE, name: 'xterm-256color', env });
    this.exited = new Promise((resolve) => this.child.onExit(resolve));
    this.#emulator.onData((answer) => this.child.write(answer));
    this.child.onData((output) => {
      const at = performance.now();
      this.#onOutput(output, at);
      this.#emulator.write(output, () => {
        this.#lastOutputAt = at;
        this.#onScreen();
      });
    });
  }

  get screen() {
    const { active } = this.#emulator.buffer;
    return Array.from({ length: SIZE.rows }, (_, row) => active.getLine(row).translateToString()).join('\n');
  }

  /** Waits for a text or a pattern on the screen. Gives the time at which its output arrived. */
  async shown(expected) {
    await new Promise((resolve) => this.#emulator.write('', resolve));
    const isThere = () => (expected.test ? expected.test(this.screen) : this.screen.includes(expected));
    return this.#awaiting(`"${expected}"`, (done) => {
      (this.#onScreen = () => isThere() && done(this.#lastOutputAt))();
    });
  }

  /** Milliseconds from typing the keys until the screen shows `expected`. */
  async timeToShow(keys, expected) {
    const start = performance.now();
    this.child.write(keys);
    return (await this.shown(expected)) - start;
  }

  /** Milliseconds from typing the keys until the last byte of draversal's next frame. */
  async timeToFrame(keys) {
    const end = this.#awaiting(`a frame after ${JSON.stringify(keys)}`, (done) => {
      let received = '';
      this.#onOutput = (output, at) => (received += output).includes(FRAME_END) && done(at);
    });
    const start = performance.now();
    this.child.write(keys);
    const ms = (await end) - start;
    // The emulator must not be at work while the next key is timed.
    await new Promise((resolve) => this.#emulator.write('', resolve));
    return ms;
  }

  /** The most memory that the program has held. Without /proc, what it holds now. */
  get peakBytes() {
    const { pid } = this.child;
    const status = `/proc/${pid}/status`;
    const kilobytes = existsSync(status)
      ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1]
      : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' });
    return Number(kilobytes) * 1024;
  }

  async close() {
    this.child.kill('SIGKILL');
    await this.exited;
    this.#emulator.dispose();
  }

  #awaiting(what, listen) {
    let timer;
    return new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error(`Waited in vain for ${what}:\n${this.screen}`)), PATIENCE_MS);
      listen(resolve);
    }).finally(() => {
      clearTimeout(timer);
      this.#onOutput = this.#onScreen = () => {};
    });
  }
}

/** Gives what `use` gives, and ends the program either way. */
export async function inTerminal(command, env, use) {
  const terminal = new TimedTerminal(command, env);
  try {
    return await use(terminal);
  } finally {
    await terminal.close();
  }
}
