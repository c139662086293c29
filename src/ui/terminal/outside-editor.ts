import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Draft, NewDraft } from '../../editor/state.js';
import { causeOf } from '../../storage/system-error.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';

/** The exit statuses of sh, and of Windows' cmd, for a command that could not be started. */
const NOT_STARTED = [126, 127, 9009];

/** Nobody has looked at a text in less time than this. */
const AT_ONCE_MS = 1000;

/**
 * Runs the editor in a shell, and gives its exit status or the signal that ended it. The command is the
 * user's own shell text, but the path is never read as such. Windows needs the shell for `code`, which
 * is a batch file there.
 */
function runEditor(command: string, path: string, keysFd: number): Promise<number | string> {
  const stdio = [keysFd, 1, 1];
  const env = { ...process.env, DRAVERSAL_DRAFT: path };
  const child =
    process.platform === 'win32'
      ? spawn(`${command} "%DRAVERSAL_DRAFT%"`, { stdio, env, shell: true })
      : spawn('/bin/sh', ['-c', `${command} "$1"`, 'editor', path], { stdio });
  return new Promise((resolve) => {
    child.on('error', () => resolve(NOT_STARTED[0]!));
    child.on('exit', (status, signal) => resolve(status ?? signal!));
  });
}

function writeDraft(text: string, name: string): Draft {
  try {
    const path = join(mkdtempSync(join(tmpdir(), 'draversal-')), name);
    writeFileSync(path, text, { mode: 0o600 });
    return { text, path };
  } catch (error) {
    throw new Refusal(`no file for the editor can be made in ${tmpdir()}: ${causeOf(error)}`);
  }
}

function readDraft(path: string): Draft {
  try {
    return { path, text: new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(path)) };
  } catch (error) {
    const cause = error instanceof TypeError ? 'it is not UTF-8' : causeOf(error);
    throw new Refusal(`nothing was changed, since ${path} cannot be read: ${cause}`);
  }
}

export function discardDraft({ path }: Draft): void {
  rmSync(dirname(path), { recursive: true, force: true });
}

/** Says why a run of the editor gave no text, unless it did. */
function failureOf(command: string, status: number | string, isUnseen: boolean): string | undefined {
  if (NOT_STARTED.includes(status as number)) return 'could not be started; set VISUAL or EDITOR';
  if (status !== 0) return `ended with status ${status}, so nothing was changed`;
  if (!isUnseen || /\s--wait\b/.test(command)) return undefined;
  return 'returned at once with no change; if it opens a window, add --wait to VISUAL or EDITOR';
}

/** Runs `$VISUAL` or `$EDITOR` on a private file, and gives what is in that afterwards. */
export async function editOutside(
  start: Draft | NewDraft,
  keysFd: number,
  now: () => number,
): Promise<Draft> {
  const { VISUAL, EDITOR } = process.env;
  const command = VISUAL?.trim() || EDITOR?.trim() || (process.platform === 'win32' ? 'notepad' : 'vi');
  const name = 'path' in start ? basename(start.path) : `item.${start.extension}`;
  const before = 'path' in start && existsSync(start.path) ? start : writeDraft(start.text, name);
  const startTime = now();
  const status = await runEditor(command, before.path, keysFd);
  const after = readDraft(before.path);
  const failure = failureOf(command, status, after.text === before.text && now() - startTime < AT_ONCE_MS);
  if (failure === undefined) return after;
  const isWorthKeeping = before === start || after.text !== before.text;
  if (!isWorthKeeping) discardDraft(after);
  throw new Refusal(
    `the editor ${quoted(command)} ${failure}${isWorthKeeping ? `; your text is in ${after.path}` : ''}`,
  );
}
