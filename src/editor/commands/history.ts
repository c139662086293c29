// Every edit goes through `commit`. A version of the document costs little, so undo only keeps them.
import { finishEdit } from '../../outline/edits/finish.js';
import type { Change } from '../../outline/outline.js';
import { Refusal } from '../../text/refusal.js';
import { comparePaths, followNearest, pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import { type Command, current, inform, type Snapshot, type State, withMarks } from '../state.js';
import { goTo } from './moves.js';
import { inLayout } from './views.js';

export function requireWritable({ file }: State): void {
  if (file.readOnly !== undefined) throw new Refusal(`${file.name} is read-only: ${file.readOnly}`);
}

function snapshotOf({ outline, cursor, zooms, selection }: Snapshot): Snapshot {
  return { outline, cursor, zooms, selection: selection?.anchor ? undefined : selection };
}

interface CommitOptions {
  /** Makes the same edit wherever the cursor is then, for `.`. */
  readonly again?: Command;
  /** The selection and the zooms after the edit, if the caller knows them. */
  readonly marks?: readonly Path[];
  readonly zooms?: readonly Path[];
}

/**
 * Makes an edit one undo step. `name` completes "Undid …". The cursor goes to `path`, or else stays with its
 * item. The edit's notes are shown after whatever message follows.
 */
export function commit(
  state: State,
  name: string,
  change: Pick<Change, 'outline'> & Partial<Change>,
  { again, marks, zooms = state.zooms }: CommitOptions = {},
): State {
  requireWritable(state);
  const outline = finishEdit(state.outline, change.outline);
  const lastEdit = { name, again };
  if (outline.document === state.outline.document) return again ? { ...state, lastEdit } : state;
  const item = change.path
    ? followNearest(outline, outline.root, change.path)
    : outline.positionAfterEdit(state.outline, current(state));
  const edited = goTo({ ...state, outline, zooms, lastEdit, editNotes: change.notes }, pathOf(item));
  const next = marks ? withMarks(edited, marks) : edited;
  const undo = { name, before: snapshotOf(state), after: snapshotOf(next), below: state.undo };
  return { ...next, undo, redo: undefined };
}

function restored(state: State, snapshot: Snapshot): State {
  const { outline, cursor } = inLayout(snapshot, state.outline.layout);
  // A zoom made since then may name another item in that version.
  const zooms = state.zooms.filter((zoom) => snapshot.zooms.some((old) => comparePaths(zoom, old) === 0));
  const clipboard = state.clipboard && { ...state.clipboard, moving: false };
  // The cursor jumps, so an open range would come to cover other rows.
  const selection = snapshot.selection ?? snapshotOf(state).selection;
  return goTo({ ...state, outline, zooms, clipboard, selection }, cursor);
}

/** Makes the last edit again, on the selection or at the cursor. */
export function repeat(state: State): State {
  const { lastEdit } = state;
  if (!lastEdit) throw new Refusal('there is no edit to repeat yet');
  if (!lastEdit.again) throw new Refusal(`${lastEdit.name} cannot be repeated`);
  return lastEdit.again(state);
}

export function undo(state: State): State {
  const step = state.undo;
  if (!step) return inform(state, 'Nothing to undo');
  const next = { ...restored(state, step.before), undo: step.below, redo: { ...step, below: state.redo } };
  return inform(next, `Undid ${step.name}`);
}

export function redo(state: State): State {
  const step = state.redo;
  if (!step) return inform(state, 'Nothing to redo');
  const next = { ...restored(state, step.after), redo: step.below, undo: { ...step, below: state.undo } };
  return inform(next, `Redid ${step.name}`);
}
