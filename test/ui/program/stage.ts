// Runs the built program in a pseudo-terminal, in a folder that is the test's own.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { DRAVERSAL, PseudoTerminal } from '../../../scripts/pseudo-terminal.js';

export const [UP, DOWN, RIGHT, LEFT] = [...'ABCD'].map((letter) => `\x1b[${letter}`);
export const ESC = '\x1b';

/** The modes of a terminal that no program is using. */
export const UNTOUCHED = {
  alternateScreen: false,
  cursor: true,
  mouse: false,
  bracketedPaste: false,
  wrap: true,
};

/** Spelled so that parsing it and printing it again would change it. */
export const BOOK = `{
\t"title": "root", "id": 9223372036854775807,
\t"sections": [
\t\t{ "title": "Child 1", "10": 1.10, "2": "\\u00e9" },
\t\t{ "title": "Child 2", "sections": [
\t\t\t{"title":"Grandchild 1", "pages": 12}, // keep
\t\t\t{"title":"Grandchild 2"}
\t\t] },
\t\t{ "title": "Child 3" }
\t]
}`.replaceAll('\n', '\r\n');

export const flat = (labels: readonly string[]) =>
  JSON.stringify({ title: 'root', children: labels.map((title) => ({ title })) });

export const numbered = (count: number) => flat(Array.from({ length: count }, (_, index) => `Item ${index}`));

interface Options {
  columns?: number;
  rows?: number;
  env?: Record<string, string>;
}

const shellWord = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

/** The tree's rows, from a screen that is wide enough to have the fields beside them. */
export function treeOf({ lines }: PseudoTerminal) {
  const rule = lines.at(-3)!.lastIndexOf('│');
  return lines
    .slice(1, -2)
    .map((line: string) => line.slice(1, rule).trimEnd())
    .filter(Boolean);
}

/** The folder starts with `book.json` in it. It is removed, and its terminals closed, when the test ends. */
export function stage(content = BOOK) {
  const root = mkdtempSync(join(tmpdir(), 'draversal-'));
  const path = (name: string) => join(root, name);
  const terminals: PseudoTerminal[] = [];
  onTestFinished(async () => {
    await Promise.all(terminals.map((terminal) => terminal.close()));
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });
  const put = (name: string, text: string, mode = 0o644) => writeFileSync(path(name), text, { mode });
  put('book.json', content);
  mkdirSync(path('bin'));
  put('bin/draversal', `#!/bin/sh\nexec ${DRAVERSAL.map(shellWord).join(' ')} "$@"\n`, 0o755);

  const run = (command: string[], { env, ...size }: Options = {}) => {
    const PATH = `${path('bin')}:${process.env.PATH}`;
    const { XDG_CACHE_HOME } = process.env;
    const own = { PATH, HOME: root, TMPDIR: root, XDG_STATE_HOME: path('state'), XDG_CACHE_HOME };
    terminals.push(new PseudoTerminal(command, { ...size, cwd: root, env: { ...own, ...env } }));
    return terminals.at(-1)!;
  };
  const start = (args = ['book.json'], options?: Options) => run([...DRAVERSAL, ...args], options);
  const journalFolder = path('state/draversal');

  return {
    path,
    put,
    start,
    read: (name = 'book.json') => readFileSync(path(name), 'utf8'),
    journals: () => (existsSync(journalFolder) ? readdirSync(journalFolder) : []),
    /** Starts the browser and waits for its tree. */
    async browse(args?: string[], options?: Options) {
      const terminal = start(args, options);
      await terminal.until(/^ \S.*\*/m);
      return terminal;
    },
    /** Runs shell text, in which `draversal` is the built program. */
    script: (text: string, options?: Options) => run(['/bin/sh', '-c', text], options),
    /** An interactive shell with job control, waiting at its prompt. */
    async shell() {
      const terminal = run(['bash', '--norc', '--noprofile', '-i'], {
        env: { PS1: 'ready> ', HISTFILE: '' },
      });
      await terminal.until('ready>');
      return terminal;
    },
  };
}
