import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BOOK, ESC, flat, stage, UNTOUCHED } from './stage.js';

/** Runs the browser between two readings of the terminal's settings, and tells its process id in a file. */
const WATCHED = `echo earlier text; stty -g > before
sh -c 'echo $$ > pid; exec draversal book.json'
echo "status $?"; stty -g > after`;

describe('the terminal is given back', () => {
  async function watched(env = {}) {
    const place = stage();
    place.put('fault.cjs', `process.on('SIGUSR2', () => { throw new Error('a planted fault'); });`);
    const terminal = place.script(WATCHED, { env });
    await terminal.until('root*');
    expect(terminal.modes).toEqual({
      alternateScreen: true,
      cursor: false,
      mouse: true,
      bracketedPaste: true,
      wrap: false,
    });
    const expectGivenBack = async (status: number) => {
      await terminal.ended();
      expect(terminal.text).toMatch(new RegExp(`^earlier text\n.*status ${status}\n*$`, 's'));
      expect(terminal.text).not.toContain('Child');
      expect(terminal.modes).toEqual(UNTOUCHED);
      expect(place.read('after')).toBe(place.read('before'));
    };
    return { ...place, terminal, expectGivenBack, pid: Number(place.read('pid')) };
  }

  it('on quitting', async () => {
    const { terminal, expectGivenBack } = await watched();
    terminal.type('q');
    await expectGivenBack(0);
  });

  it.each([
    ['SIGTERM', 143],
    ['SIGHUP', 129],
    ['SIGINT', 130],
  ])('on %s, and unsaved edits stay in the journal', async (signal, status) => {
    const { terminal, expectGivenBack, pid, read, journals } = await watched();
    await terminal.press('e!\r', 'root!*');
    process.kill(pid, signal);
    await expectGivenBack(status);
    expect([read(), journals().length]).toEqual([BOOK, 1]);
  });

  it('on an internal error, which is then told', async () => {
    const { terminal, expectGivenBack, pid } = await watched({ NODE_OPTIONS: '--require ./fault.cjs' });
    process.kill(pid, 'SIGUSR2');
    await expectGivenBack(2);
    expect(terminal.text).toContain('internal error: Error: a planted fault');
  });

  it("on a signal that comes while the user's editor has it", async () => {
    const { terminal, expectGivenBack, pid } = await watched({ EDITOR: 'echo editing; read line; :' });
    await terminal.press('E', 'editing');
    process.kill(pid, 'SIGTERM');
    terminal.type('\r');
    await expectGivenBack(143);
  });

  it('when the file cannot be opened', async () => {
    const terminal = stage('{"title": }').start();
    expect(await terminal.ended()).toBe(2);
    expect(terminal.text).toMatch(/book\.json.*line 1, column 11/s);
    expect(terminal.modes).toEqual(UNTOUCHED);
  });
});

describe('under a shell', () => {
  it.each(['draversal book.json', 'cat book.json | draversal'])(
    'Ctrl-Z stops `%s`, and fg brings it back at the new size',
    async (command) => {
      const terminal = await stage().shell();
      await terminal.press(`${command}\r`, 'root*');
      await terminal.press('je!\x1a', /Stopped.*\nready>/s);
      expect(terminal.modes).toMatchObject({ alternateScreen: false, cursor: true, mouse: false });
      terminal.resize(50, 20);
      await terminal.press('echo $((6 * 7))\r', /^42\nready>/m);
      await terminal.press('fg\r', /^─{50}$.*Label: Child 1!/ms);
      await terminal.press('\rq', 'before quitting?');
      await terminal.press('n', () => !terminal.modes.alternateScreen && /ready>\s*$/.test(terminal.text));
      await terminal.press('echo "status $?"\r', 'status 0');
    },
  );

  it('fg after SIGSTOP draws the tree again, and keys work', async () => {
    const { shell, read } = stage();
    const terminal = await shell();
    await terminal.press(`sh -c 'echo $$ > pid; exec draversal book.json'\r`, 'root*');
    process.kill(Number(read('pid')), 'SIGSTOP');
    await terminal.until('ready>');
    await terminal.press('fg\r', () => terminal.text.includes('root*') && !terminal.text.includes('ready>'));
    await terminal.press('j', 'Child 1*');
  });

  it('kill ends a stopped browser', async () => {
    const terminal = await stage().shell();
    await terminal.press('draversal book.json\r', 'root*');
    await terminal.press('\x1a', /Stopped.*\nready>/s);
    await terminal.press('set -b; kill %1\r', 'Exit 143');
    expect(terminal.modes).toMatchObject({ alternateScreen: false, cursor: true, mouse: false });
  });
});

describe('E', () => {
  it('runs an editor with arguments on the terminal, whatever the paths hold', async () => {
    const { put, browse, read, path } = stage();
    const name = `it's "$(touch planted)"; x.json`;
    const folder = path(`tmp '$(touch planted)' "x"`);
    put(name, BOOK);
    put(
      'my editor',
      `#!/bin/sh\necho "$# [$1] [$2]"; cat "$3"; read title; echo "{\\"title\\": \\"$title\\"}" > "$3"`,
      0o755,
    );
    mkdirSync(folder);
    const env = { VISUAL: `'./my editor' --wait 'two words'`, EDITOR: 'false', TMPDIR: folder };
    const terminal = await browse([name], { env });
    await terminal.press('GE', '3 [--wait] [two words]\n{ "title": "Child 3" }');
    expect(terminal.modes).toEqual(UNTOUCHED);
    await terminal.press('Typed there\r', 'Typed there*');
    await terminal.press('s', 'Saved');
    expect(read(name)).toBe(BOOK.replace('{ "title": "Child 3" }', '{"title": "Typed there"}'));
    await terminal.until(() => readdirSync(folder).length === 0);
    expect(existsSync(path('planted'))).toBe(false);
  });

  it('keeps text that does not parse, and goes back to it', async () => {
    const { put, browse } = stage();
    put(
      'editor',
      `#!/bin/sh\nif grep -q half "$1"; then echo '}' >> "$1"; else echo '{"title": "half"' > "$1"; fi`,
      0o755,
    );
    const terminal = await browse(undefined, { env: { EDITOR: './editor' } });
    await terminal.press('GE', /Child 3\*.*E\s+goes\s+back/s);
    await terminal.press('E', 'half*');
  });

  it('says so if the editor cannot be started, and outlives Ctrl-C in it', async () => {
    const { put, browse } = stage();
    const terminal = await browse(undefined, { env: { EDITOR: './editor' } });
    await terminal.press('E', 'the editor "./editor" could not be started');
    put('editor', '#!/bin/sh\necho editing; read line', 0o755);
    await terminal.press('E', 'editing');
    await terminal.press('\x03', /root\*.*nothing was changed/s);
  });

  it("gives the editor a file whose name tells the text's format", async () => {
    const { put, browse } = stage();
    put('nav.yml', 'title: root\nitems:\n  - title: a\n');
    put('editor', '#!/bin/sh\nbasename "$1"; read line', 0o755);
    const terminal = await browse(['nav.yml'], { env: { EDITOR: './editor' } });
    await terminal.press('E', /^item\.yaml$/m);
  });

  it("outlives the editor's Ctrl-C if that arrives after the editor has ended", async () => {
    const { put, browse, path } = stage();
    // The signal is sent as soon as the browser has put the terminal back into raw mode.
    const signal = 'until stty -a </dev/tty | grep -q -- -icanon; do :; done; kill -INT $BROWSER; : >sent';
    put('editor', `#!/bin/sh\n(${signal}) &\nexit 130`, 0o755);
    const terminal = await browse(undefined, { env: { EDITOR: 'BROWSER=$PPID ./editor' } });
    await terminal.press('E', 'ended with status 130');
    await terminal.until(() => existsSync(path('sent')));
    await terminal.press('j', 'Child 1*');
  });
});

describe('a pipe', () => {
  it('is browsed with keys from the terminal, and saved under a name', async () => {
    const { script, read } = stage();
    const terminal = script('cat book.json | draversal');
    await terminal.until('root*');
    await terminal.press('je!\rs', 'Save as:');
    await terminal.press('copy.json\r', 'Saved as');
    terminal.type('q');
    expect([await terminal.ended(), terminal.modes]).toEqual([0, UNTOUCHED]);
    expect(read('copy.json')).toBe(BOOK.replace('Child 1', 'Child 1!'));
  });

  it('has the terminal to itself until it writes, as a password prompt needs', async () => {
    const { script } = stage();
    const terminal = script(`{ sleep 1; echo 'Password:' >&2; read word; cat book.json; } | draversal`);
    await terminal.until('Password:');
    expect(terminal.modes).toEqual(UNTOUCHED);
    await terminal.press('word\r', 'root*');
  });

  it('gets the plain tree on standard output', async () => {
    const terminal = stage().script('draversal book.json | cat');
    await terminal.ended();
    expect(terminal.lines.slice(0, 2)).toEqual(['root', '├── Child 1']);
    expect(terminal.output).not.toContain(ESC);
  });
});

describe('a slow load', () => {
  /** The pipe's writer stops after 20 bytes, until there is a file named `go`. */
  const SLOW = `{ head -c 20 book.json; until [ -e go ]; do sleep 0.05; done; echo noise >&2; tail -c +21 book.json; } |
    { draversal; echo "status $?"; }`;

  it('shows how far it is, and keeps the keys for the tree', async () => {
    const { script, put } = stage();
    const terminal = script(SLOW);
    await terminal.until('Reading stdin… 20 bytes   Esc cancel');
    terminal.type('jj');
    put('go', '');
    await terminal.until('Child 2*');
    expect(terminal.text).not.toMatch(/Reading|noise/);
  });

  it('shows how far a named pipe is', async () => {
    const terminal = stage().script(`mkfifo pipe; { head -c 20 book.json; exec sleep 600; } > pipe &
      draversal pipe; echo "status $?"; kill $!`);
    await terminal.until('Reading pipe… 20 bytes   Esc cancel');
    await terminal.press(ESC, 'status 130');
    expect(terminal.modes).toEqual(UNTOUCHED);
  });

  it.each([ESC, '\x03', 'q'])('is cancelled by %j', async (key) => {
    const terminal = stage().script(SLOW);
    await terminal.until('Reading stdin');
    await terminal.press(key, 'status 130');
    expect(terminal.modes).toEqual(UNTOUCHED);
  });

  /** A disk that gives nothing past its first 8 MiB, until there is a file named `go`. */
  const SLOW_DISK = `const fs = require('node:fs');
    const { read } = fs;
    fs.read = (fd, bytes, offset, length, position, done) => {
      if (position + length <= 8 << 20 || fs.existsSync('go')) read(fd, bytes, offset, length, position, done);
      else setTimeout(fs.read, 20, fd, bytes, offset, length, position, done);
    };`;

  it('of a file shows a bar, and Esc gives the terminal back at once', async () => {
    const { put, start } = stage(flat(Array(12_000).fill('x'.repeat(1000))));
    put('slow-disk.cjs', SLOW_DISK);
    const terminal = start(undefined, { env: { NODE_OPTIONS: '--require ./slow-disk.cjs' } });
    await terminal.until(/^ Reading book\.json █+░+ \d+% {3}Esc cancel$/m);
    await terminal.press(ESC, () => !terminal.modes.alternateScreen);
    put('go', '');
    expect([await terminal.ended(), terminal.modes]).toEqual([130, UNTOUCHED]);
  });

  it('of a named pipe is cancelled by Ctrl-C', async () => {
    const terminal = stage().script(
      `mkfifo slow; { exec 3> slow; echo opened; exec sleep 90; } & exec draversal slow`,
    );
    await terminal.until('opened');
    terminal.type('\x03');
    expect([await terminal.ended(), terminal.modes]).toEqual([130, UNTOUCHED]);
  });
});
