import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Draft } from '../../editor/state.js';
import { causeOf } from '../../storage/system-error.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';

/** The shell's statuses for a command that it could not start. */
const NOT_STARTED = [126, 127];

/** Gives the exit status. The command is the user's own shell text; the path is only ever an argument. */
function run(command: string, path: string, keysFd: number): Promise<number | string> {
  const stdio = [keysFd, 1, 1];
  const words = (command.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''));
  const child =
    process.platform === 'win32'
      ? spawn(words[0]!, [...words.slice(1), path], { stdio })
      : spawn('/bin/sh', ['-c', `${command} "$1"`, 'editor', path], { stdio });
  return new Promise((resolve) => {
    child.on('error', () => resolve(NOT_STARTED[0]!));
    child.on('exit', (status, signal) => resolve(status ?? signal!));
  });
}

function draftOf(text: string): Draft {
  try {
    const path = join(mkdtempSync(join(tmpdir(), 'draversal-')), 'item.json');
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

/** Runs `$VISUAL` or `$EDITOR` on a private file, and gives what is in that afterwards. */
export async function editOutside(start: Draft | { text: string }, keysFd: number): Promise<Draft> {
  const { VISUAL, EDITOR } = process.env;
  const command = VISUAL?.trim() || EDITOR?.trim() || (process.platform === 'win32' ? 'notepad' : 'vi');
  const before = 'path' in start && existsSync(start.path) ? start : draftOf(start.text);
  const status = await run(command, before.path, keysFd);
  const after = readDraft(before.path);
  if (status === 0) return after;
  const isWorthKeeping = before === start || after.text !== before.text;
  if (!isWorthKeeping) discardDraft(after);
  const what = NOT_STARTED.includes(status as number)
    ? 'could not be started; set VISUAL or EDITOR'
    : `ended with status ${status}, so nothing was changed`;
  throw new Refusal(
    `the editor ${quoted(command)} ${what}${isWorthKeeping ? `; your text is in ${after.path}` : ''}`,
  );
}
