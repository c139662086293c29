import { wrappedLines } from '../text/wrap.js';
import { type Group, keyLabels } from './binding.js';
import { LINE_COMMANDS } from './command-line.js';
import { FIELDS_GROUP, PROMPT_GROUP, TREE_GROUPS } from './keymap.js';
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

function keySection({ title, bindings }: Group): HelpEntry[] {
  const fitted = (labels: string[]): string =>
    labels.reduce((text, label) =>
      text.length + label.length + 2 < KEY_COLUMNS ? `${text} ${label}` : text,
    );
  return section(
    title,
    bindings.map((binding) => ({ keys: fitted(keyLabels(binding)), help: binding.help })),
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
export function helpRows(columns: number): HelpEntry[][] {
  const commands = LINE_COMMANDS.map(({ name, argument = '', help }) => ({
    keys: `:${name} ${argument}`,
    help,
  }));
  const sections = [
    ...TREE_GROUPS.map(keySection),
    keySection(FIELDS_GROUP),
    section('Commands', commands),
    keySection(PROMPT_GROUP),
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
