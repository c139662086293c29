// Runs a program in a real pseudo-terminal, with an emulator that keeps what a user would see.
import { fileURLToPath } from 'node:url';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';

/** The built program, as a command and its first argument. */
export const DRAVERSAL = [process.execPath, fileURLToPath(new URL('../bin/draversal.js', import.meta.url))];

/** A wait that lasts this long has failed, on however slow a machine. */
const PATIENCE_MS = 60_000;
const POLL_MS = 25;

const SHOW_CURSOR_MODE = 25;

/** The emulator's own table of widths is older than emoji. This one is built from Unicode's properties. */
function withWideEmoji(terminal) {
  const old = terminal._core.unicodeService._activeProvider;
  const wcwidth = (code) =>
    /\p{Emoji_Presentation}/u.test(String.fromCodePoint(code)) ? 2 : old.wcwidth(code);
  terminal.unicode.register({ version: 'emoji', wcwidth, charProperties: old.charProperties });
  terminal.unicode.activeVersion = 'emoji';
  return terminal;
}

export class PseudoTerminal {
  /** All that the program has written, with its escape codes. */
  output = '';
  /** What it has put on the system clipboard. */
  clipboard;
  /** Once it has ended: the exit status, or as a shell tells it, 128 and the signal. */
  status;
  #showsCursor = true;
  #unparsed = 0;
  #onChange = new Set();
  #emulator;
  #child;

  /** `env` is the whole environment, but for `TERM` and `PATH`. */
  constructor([command, ...args], { columns = 80, rows = 24, cwd, env } = {}) {
    this.#emulator = withWideEmoji(new xterm.Terminal({ cols: columns, rows, allowProposedApi: true }));
    const { parser } = this.#emulator;
    parser.registerOscHandler(52, (data) => {
      this.clipboard = Buffer.from(data.split(';')[1], 'base64').toString();
      return true;
    });
    for (const final of 'hl') {
      parser.registerCsiHandler({ prefix: '?', final }, (modes) => {
        if (modes.includes(SHOW_CURSOR_MODE)) this.#showsCursor = final === 'h';
        return false;
      });
    }
    env = { TERM: 'xterm-256color', PATH: process.env.PATH, ...env };
    this.#child = pty.spawn(command, args, { cols: columns, rows, cwd, env, name: env.TERM });
    this.#child.onData((data) => {
      this.output += data;
      this.#unparsed++;
      this.#emulator.write(data, () => {
        this.#unparsed--;
        this.#onChange.forEach((check) => check());
      });
    });
    this.#child.onExit(({ exitCode, signal }) => (this.status = signal ? 128 + signal : exitCode));
  }

  /** The rows of the screen, without the spaces at their ends. */
  get lines() {
    return this.#rows().map((row) => row.translateToString(false, 0, this.#emulator.cols).trimEnd());
  }

  get text() {
    return this.lines.join('\n');
  }

  /** For each row, a cell for each character. A wide one has two columns; a colour is a palette index. */
  get cells() {
    return this.#rows().map((row) =>
      Array.from({ length: this.#emulator.cols }, (_, column) => {
        const cell = row.getCell(column);
        return {
          text: cell.getChars() || ' ',
          column,
          columns: cell.getWidth(),
          colour: cell.isFgDefault() ? undefined : cell.getFgColor(),
          bold: Boolean(cell.isBold()),
          faint: Boolean(cell.isDim()),
          inverse: Boolean(cell.isInverse()),
          underline: Boolean(cell.isUnderline()),
        };
      }).filter(({ columns }) => columns > 0),
    );
  }

  /** Where the cursor is, if it is shown. */
  get caret() {
    const { cursorX, cursorY } = this.#emulator.buffer.active;
    return this.#showsCursor ? { column: cursorX, row: cursorY } : undefined;
  }

  /** What a program can leave switched on or off. */
  get modes() {
    const { modes, buffer } = this.#emulator;
    return {
      alternateScreen: buffer.active.type === 'alternate',
      cursor: this.#showsCursor,
      mouse: modes.mouseTrackingMode !== 'none',
      bracketedPaste: modes.bracketedPasteMode,
      wrap: modes.wraparoundMode,
    };
  }

  get pid() {
    return this.#child.pid;
  }

  /** Sends keys in one write. */
  type(keys) {
    this.#child.write(keys);
  }

  resize(columns, rows) {
    this.#emulator.resize(columns, rows);
    this.#child.resize(columns, rows);
  }

  /**
   * Waits until the screen holds a text or matches a regular expression, or until a function says true.
   * A frame that is half drawn is not looked at.
   */
  until(wanted) {
    const holds = () => {
      if (typeof wanted === 'function') return wanted();
      return typeof wanted === 'string' ? this.text.includes(wanted) : wanted.test(this.text);
    };
    const deadline = Date.now() + PATIENCE_MS;
    return new Promise((resolve, reject) => {
      const check = () => {
        const isWhole = this.#unparsed === 0 && !this.#emulator.modes.synchronizedOutputMode;
        const isMet = isWhole && holds();
        if (!isMet && Date.now() < deadline) return;
        clearInterval(poll);
        this.#onChange.delete(check);
        if (isMet) resolve();
        else reject(new Error(`Waited in vain for ${wanted}. The screen is:\n${this.text}`));
      };
      const poll = setInterval(check, POLL_MS);
      this.#onChange.add(check);
      check();
    });
  }

  /** Types, and waits for the outcome. */
  press(keys, wanted) {
    this.type(keys);
    return this.until(wanted);
  }

  /** Waits for the program's end, and gives its status. */
  async ended() {
    await this.until(() => this.status !== undefined);
    return this.status;
  }

  /** Hangs up, as closing the window does. */
  close() {
    if (this.status === undefined) this.#child.destroy();
    return this.ended();
  }

  #rows() {
    const { active } = this.#emulator.buffer;
    return Array.from({ length: this.#emulator.rows }, (_, row) => active.getLine(active.baseY + row));
  }
}
