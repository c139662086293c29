// Lines that are pasted into the terminal, and become items.
import { addLines, type OutlineLine, readLines } from '../../outline/edits/lines.js';
import type { ItemPosition } from '../../outline/item.js';
import type { Place } from '../../outline/outline.js';
import { keyFor } from '../../text/key-mention.js';
import { counted } from '../../text/printable.js';
import { type Command, inform, type State, type Task } from '../state.js';
import { commit, requireWritable } from './history.js';
import { inSteps } from './selection.js';

/** Finds the place for a new item, going by the cursor. */
export type Placing = (state: State) => { parent: ItemPosition; place: Place };

function adding(lines: readonly OutlineLine[], placing: Placing): Command {
  const again: Command = (state) => {
    requireWritable(state);
    const { parent, place } = placing(state);
    const items = counted(lines.length, 'item');
    const task = function* (): Task {
      const change = yield* addLines(state.outline, parent, place, lines);
      return (later) =>
        inform(
          commit(later, `the adding of ${items}`, change, { again }),
          `Added ${items}; ${keyFor('undo')} undoes`,
        );
    };
    return inSteps(state, 'Adding', lines.length, task());
  };
  return again;
}

/** The command that makes items of a text, if that has several lines. */
export function linesAsItems(text: string, placing: Placing): Command | undefined {
  const lines = readLines(text);
  return lines.length > 1 ? adding(lines, placing) : undefined;
}
