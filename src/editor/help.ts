import { printable } from '../text/printable.js';
import { clipped, widthOf } from '../text/width.js';
import { wrappedLines } from '../text/wrap.js';
import { type Binding, type Group, keyLabels } from './binding.js';
import { LINE_COMMANDS } from './command-line.js';
import { FIELDS_GROUP, LIST_GROUP, PROMPT_GROUP, TREE_GROUPS } from './keymap.js';
import { lineBindings, NO_OWN_KEYS, withOwnKeys } from './own-keys.js';
import type { KeyScope } from './state.js';
import { MARGIN } from './view/geometry.js';

/** One row of the help: a section's title, a key with its description, or a blank row if it has neither. */
interface HelpEntry {
  readonly title?: string;
  readonly keys?: string;
  readonly help?: string;
}

const KEY_COLUMNS = 19;
const LEAST_TEXT_COLUMNS = 16;
export const HELP_COLUMNS = 58;

/** The number of screen columns from the start of an entry's keys to the start of its description. */
export function helpTextColumn(columns: number): number {
  return columns - MARGIN >= KEY_COLUMNS + LEAST_TEXT_COLUMNS ? KEY_COLUMNS : 2;
}

function section(title: string, entries: HelpEntry[]): HelpEntry[] {
  return [{ title }, ...entries, {}];
}

/** As many of a binding's keys as fit. With no key, it is shown as the command that runs it. */
function keysText(binding: Binding, mode: KeyScope): string {
  const labels = keyLabels(binding);
  if (labels.length === 0) return mode === 'browse' && binding.name ? `:${binding.name}` : '(no key)';
  const text = labels.reduce((all, label) =>
    widthOf(all + label) + 2 < KEY_COLUMNS ? `${all} ${label}` : all,
  );
  return clipped(text, KEY_COLUMNS - 1);
}

function keySection({ title, bindings }: Group, mode: KeyScope, own = NO_OWN_KEYS): HelpEntry[] {
  return section(
    title,
    bindings.map((binding) => ({
      keys: keysText(withOwnKeys(binding, mode, own), mode),
      help: binding.help,
    })),
  );
}

/** In a narrow window the text goes on in further rows, and in a very narrow one it starts below its keys. */
function wrapped(entry: HelpEntry, columns: number): HelpEntry[] {
  const { keys, help } = entry;
  if (help === undefined) return [entry];
  const column = helpTextColumn(columns);
  const lines = wrappedLines(help, Math.max(1, columns - MARGIN - column), Infinity);
  const rows: HelpEntry[] = lines.map((line) => ({ help: line }));
  return column < KEY_COLUMNS ? [{ keys }, ...rows] : [{ ...rows[0], keys }, ...rows.slice(1)];
}

/**
 * Lays the help out for a window of this width. A wide window has several sections side by side, so each row
 * is a list of entries.
 */
export function helpRows(columns: number, own = NO_OWN_KEYS): HelpEntry[][] {
  const commands = LINE_COMMANDS.map(({ name, argument = '', help }) => ({
    keys: `:${name} ${argument}`,
    help,
  }));
  const ownCommands = lineBindings(own).map((binding) => ({
    keys: keysText(binding, 'browse'),
    help: clipped(printable(binding.help), HELP_COLUMNS - KEY_COLUMNS - 1),
  }));
  const sections = [
    ...(ownCommands.length > 0 ? [section('Your commands', ownCommands)] : []),
    ...TREE_GROUPS.map((group) => keySection(group, 'browse', own)),
    keySection(FIELDS_GROUP, 'fields', own),
    keySection(LIST_GROUP, 'list', own),
    section('Commands', commands),
    keySection(PROMPT_GROUP, 'prompt'),
  ].map((entries) => entries.flatMap((entry) => wrapped(entry, columns)));
  const count = Math.max(1, Math.floor((columns - MARGIN) / HELP_COLUMNS));
  const share = sections.flat().length / count;
  const stacks: HelpEntry[][] = [[]];
  let placed = 0;
  for (const entries of sections) {
    if (placed + entries.length / 2 > share * stacks.length && stacks.length < count) stacks.push([]);
    stacks.at(-1)!.push(...entries);
    placed += entries.length;
  }
  const length = Math.max(...stacks.map((stack) => stack.length)) - 1;
  return Array.from({ length }, (_, row) => stacks.map((stack) => stack[row] ?? {}));
}
