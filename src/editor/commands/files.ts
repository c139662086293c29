// The commands that save, quit and reload, and the questions that they ask. They only request the work, as
// effects, and the session does it.
import type { Document } from '../../document/document.js';
import { keyFor } from '../../text/key-mention.js';
import { counted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import type { Path } from '../../tree/tree.js';
import { openPrompt } from '../prompt.js';
import {
  BROWSE,
  type Command,
  type Effect,
  type FileStatus,
  inform,
  isDirty,
  type Question,
  type State,
  warn,
} from '../state.js';
import { commit } from './history.js';
import { reopened, withFoldsRenewed } from './views.js';

/** Makes a command that only asks the session to carry out `effect`. */
export function request(effect: Effect): Command {
  return (state) => ({ ...state, effect });
}

function ask(state: State, text: string, answers: Question['answers'], escapeLabel = 'stay'): State {
  return { ...state, mode: { kind: 'question', text, answers, escapeLabel } };
}

function askPath(state: State, quit: boolean): State {
  return openPrompt(state, {
    label: 'Save as: ',
    accept(closed, path) {
      if (path === '') throw new Refusal('type a file name, or press Esc');
      return request({ kind: 'save', path, quit })(closed);
    },
  });
}

export function save(state: State, { path = '', force = false, quit = false } = {}): State {
  if (path !== '') return request({ kind: 'save', path, force, quit })(state);
  const { unnamed, isNew, disk } = state.file;
  if (!isDirty(state) && quit) return request({ kind: 'quit' })(state);
  if (unnamed) return askPath(state, quit);
  if (!isDirty(state) && !force && !isNew && disk === 'same') return inform(state, 'No changes to save');
  return request({ kind: 'save', force, quit })(state);
}

export function quit(from: State): State {
  const state = { ...from, mode: BROWSE };
  const leave = request({ kind: 'quit' });
  const saveAndLeave: Command = (next) => save(next, { quit: true });
  if (!isDirty(state)) return leave(state);
  if (state.file.autosave && !state.file.unnamed) return saveAndLeave(state);
  return ask(state, `Save changes to ${state.file.name} before quitting?`, [
    { key: 'y', label: 'save', run: saveAndLeave },
    { key: 'n', label: 'discard', run: leave },
  ]);
}

export function reload(state: State, force: boolean): State {
  if (state.file.unnamed) throw new Refusal('this text came from a pipe, so it cannot be read again');
  const run = request({ kind: 'reload' });
  if (force || !isDirty(state)) return run(state);
  return ask(state, `Reload ${state.file.name} and lose the unsaved edits?`, [
    { key: 'y', label: 'reload', run },
    { key: 'n', label: 'keep the edits', run: (next) => next },
  ]);
}

function describeDiskChange({ file }: State): string {
  return `${file.name} ${file.disk === 'missing' ? 'was removed from disk' : 'changed on disk'}`;
}

/**
 * Warns that the file changed on disk and was not reloaded. This is not a question, because the user may be
 * typing, and the next key must not count as an answer.
 */
export function withDiskChange(state: State, disk: FileStatus['disk']): State {
  const next = { ...state, file: { ...state.file, disk } };
  if (disk === 'same') return next;
  const ways = disk === 'missing' ? ':w! writes it again' : ':w! overwrites it, :reload reads it again';
  return warn(next, `${describeDiskChange(next)}; ${ways}, :w FILE saves elsewhere`);
}

/** Asks what to do when a save finds that another program has changed or removed the file. */
export function askAboutConflict(state: State, quit: boolean): State {
  const gone = state.file.disk === 'missing';
  return ask(state, `Not saved: ${describeDiskChange(state)}.`, [
    {
      key: 'o',
      label: gone ? 'write it again' : 'overwrite',
      run: request({ kind: 'save', force: true, quit }),
    },
    ...(gone ? [] : [{ key: 'r', label: 'reload, losing my edits', run: request({ kind: 'reload' }) }]),
    { key: 'w', label: 'save elsewhere', run: (next) => askPath(next, quit) },
  ]);
}

function ago(time: Date, now: Date): string {
  const minutes = Math.floor((now.getTime() - time.getTime()) / 60_000);
  if (minutes < 1) return 'under a minute ago';
  if (minutes < 120) return `${counted(minutes, 'minute')} ago`;
  return minutes < 2880 ? `${Math.floor(minutes / 60)} hours ago` : `${Math.floor(minutes / 1440)} days ago`;
}

export function askAboutRecovery(
  state: State,
  { edits, time }: { edits: number; time: Date },
  now: Date,
): State {
  const answers = [
    { key: 'y', label: 'recover', run: request({ kind: 'recover', accepted: true }) },
    { key: 'n', label: 'discard them', run: request({ kind: 'recover', accepted: false }) },
  ];
  const text = `Recover unsaved edits? (${counted(edits, 'edit')}, ${ago(time, now)})`;
  return ask(state, text, answers, 'ask next time');
}

/** Switches to the recovered document. All its edits together make one undo step. */
export function withRecovered(state: State, document: Document, cursor: Path): State {
  const outline = reopened(document, state.outline.name, state.outline.layout);
  const next = commit(state, 'the recovery', { outline, path: cursor });
  return inform(
    withFoldsRenewed(next, state.outline),
    `Recovered the unsaved edits; ${keyFor('save')} saves them`,
  );
}
