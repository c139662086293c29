// What all edits of the selection have in common. With no selection, they act on the current item.
import { asPart, type Steps } from '../../document/steps.js';
import { editItems, type FieldEdit } from '../../outline/edits/many.js';
import { shortLabel } from '../../outline/label.js';
import type { Change } from '../../outline/outline.js';
import { counted, quoted } from '../../text/printable.js';
import { pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import { type Command, current, inform, type State, type Task, withMarks } from '../state.js';
import { commit } from './history.js';
import { type FindAgain, finderAfterEdit, onSelection, pathsAfter } from './selection.js';

/** For a message: the label of one item, or the number of several. */
export function nameOfItems({ outline }: State, paths: readonly Path[]): string {
  if (paths.length > 1) return counted(paths.length, 'item');
  return quoted(shortLabel(outline, outline.at(paths[0]!)), 40);
}

interface SelectionEdit {
  /** It completes "Undid …". */
  readonly name: string;
  readonly change: Pick<Change, 'outline'> & Partial<Change>;
  readonly find: FindAgain;
  /** What `.` runs. */
  readonly again: Command;
  readonly endsSelection?: boolean;
}

/**
 * Gives the command that makes an edit of the items at `paths` one undo step. The zooms and the selection stay
 * with their items, and so does the cursor, unless the change has a path.
 */
export function* committing(
  state: State,
  paths: readonly Path[],
  { name, change, find, again, endsSelection }: SelectionEdit,
): Steps<Command> {
  const { outline, selection } = state;
  const marks = yield* pathsAfter(outline, selection && !endsSelection ? paths : [], find);
  const zooms = yield* pathsAfter(outline, state.zooms, find);
  const item = change.path ? undefined : find(current(state));
  const path = change.path ?? (item ? pathOf(item) : state.cursor);
  return (later) =>
    commit(selection ? withMarks(later, paths) : later, name, { ...change, path }, { again, marks, zooms });
}

/** Edits the fields of the selected items. `what` completes "Undid …", and `done` leads their number in a message. */
export function editSelected(what: string, done: string, edit: FieldEdit): Command {
  const again: Command = (state) =>
    onSelection(state, 'Editing', function* (paths): Task {
      const outline = yield* asPart(0, 0.95, editItems(state.outline, paths, edit));
      const find = finderAfterEdit(state.outline, outline);
      const items = nameOfItems(state, paths);
      const apply = yield* committing(state, paths, {
        name: `${what} in ${items}`,
        change: { outline },
        find,
        again,
      });
      const isSame = outline.document === state.outline.document;
      return (later) => inform(apply(later), isSame ? 'Nothing needed changing' : `${done} in ${items}`);
    });
  return again;
}
