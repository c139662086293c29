// The `:` line: commands that take an argument, and every action by its name.
import { fieldOf, isContainer, keysOf } from '../document/value.js';
import { resolveAddress } from '../outline/address.js';
import type { ItemPosition } from '../outline/item.js';
import { shortLabel } from '../outline/label.js';
import { keyFor } from '../text/key-mention.js';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { mostSimilar } from '../text/similar.js';
import { pathOf } from '../tree/paths.js';
import { childPosition } from '../tree/tree.js';
import { type Binding, perform } from './binding.js';
import { columnCompletions, setColumns } from './commands/columns.js';
import { copyJqPath, copyPointer } from './commands/copy-text.js';
import { quit, reload, request, save } from './commands/files.js';
import { showLevels } from './commands/folding.js';
import { requireWritable } from './commands/history.js';
import { changeLayout, layoutCompletions } from './commands/layout.js';
import { goTo } from './commands/moves.js';
import { ownFieldNames, setFields, unsetFields } from './commands/quick-edits.js';
import { replaceInLabels, type Replacement } from './commands/replace.js';
import { sort } from './commands/restructure.js';
import { lineOf } from './line.js';
import { openPrompt, promptOf, remembered, withPrompt } from './prompt.js';
import { current, inform, type State, warn } from './state.js';

interface LineCommand {
  readonly name: string;
  /** How its argument is written; in brackets if it may be left out. */
  readonly argument?: string;
  readonly help: string;
  /** Whether it changes the document, so that a read-only file refuses it before any work. */
  readonly edits?: boolean;
  readonly run: (state: State, argument: string) => State;
  /** Lists the candidates for Tab. Each would replace the whole argument typed so far. */
  readonly complete?: (state: State, argument: string) => string[];
}

/** How many children are looked at for completions. */
const MAX_COMPLETED_CHILDREN = 500;

function firstChildren({ outline }: State, parent: ItemPosition): ItemPosition[] {
  const length = Math.min(outline.childCount(parent.node), MAX_COMPLETED_CHILDREN);
  return Array.from({ length }, (_, index) => childPosition(outline, parent, index));
}

function childFields(state: State): string[] {
  return firstChildren(state, current(state)).flatMap(({ node: { value } }) =>
    keysOf(value, 50).filter((key) => !isContainer(fieldOf(value, key)!)),
  );
}

/** Completes a label path such as `A > B` with the children of the item before its last `>`. */
function labelPaths(state: State, typed: string): string[] {
  const [, lead = '', parent = ''] = /^((.*?)\s*>\s*)[^>]*$/s.exec(typed) ?? [];
  const above = parent === '' ? '.' : parent.replace(/^>?/, '>');
  return firstChildren(state, resolveAddress(state.outline, above)).map((child) => {
    const address = lead + shortLabel(state.outline, child);
    // A leading `>` keeps such a label from being read as child indexes or as a pointer.
    return /^(\/|[\d.]+$)/.test(address) ? `> ${address}` : address;
  });
}

const WORD = String.raw`"(?:[^"\\]|\\.)*"|\S+`;

function unquoted(word: string): string {
  return /^".*"$/s.test(word) ? word.slice(1, -1).replace(/\\(["\\])/g, '$1') : word;
}

function parseReplacement(argument: string): Replacement {
  const slashed = /^\/((?:[^/\\]|\\.)+)\/((?:[^/\\]|\\.)*)\/?$/s.exec(argument);
  if (slashed) return { text: slashed[1]!, replacement: slashed[2]!.replaceAll('\\/', '/'), regex: true };
  const [text, replacement, extra] = (argument.match(new RegExp(WORD, 'gs')) ?? []).map(unquoted);
  if (text && replacement !== undefined && extra === undefined) return { text, replacement, regex: false };
  throw new Refusal(
    'write :replace OLD NEW, with "quotes" around spaces or an empty text, or :replace /REGEX/NEW/',
  );
}

function sortBy(descending: boolean): LineCommand['run'] {
  return (state, field) => sort(state, field === '' ? undefined : unquoted(field), descending);
}

function saveWith(options: { force?: boolean; quit?: boolean }): LineCommand['run'] {
  return (state, path) => save(state, { ...options, path: unquoted(path) });
}

function exportWith(force: boolean): LineCommand['run'] {
  return (state, path) => request({ kind: 'export', path: unquoted(path), force })(state);
}

export const LINE_COMMANDS: readonly LineCommand[] = [
  { name: 'w', argument: '[FILE]', help: 'Save, or save a copy as FILE', run: saveWith({}) },
  { name: 'w!', argument: '[FILE]', help: 'Save over what is there', run: saveWith({ force: true }) },
  { name: 'wq', argument: '[FILE]', help: 'Save and quit', run: saveWith({ quit: true }) },
  {
    name: 'export',
    argument: 'FILE',
    help: "Write the zoomed subtree in FILE's format",
    run: exportWith(false),
  },
  { name: 'export!', argument: 'FILE', help: 'The same, over what is there', run: exportWith(true) },
  { name: 'q', help: 'Quit', run: quit },
  { name: 'q!', help: 'Quit and discard unsaved edits', run: request({ kind: 'quit' }) },
  { name: 'reload', help: 'Read the file again', run: (state) => reload(state, false) },
  { name: 'reload!', help: 'The same, discarding unsaved edits', run: (state) => reload(state, true) },
  {
    name: 'goto',
    argument: 'ITEM',
    help: 'Go to 1.0, /sections/1 or A > B',
    run: (state, address) => goTo(state, pathOf(resolveAddress(state.outline, address))),
    complete: labelPaths,
  },
  { name: 'copy-pointer', help: "Copy the item's JSON Pointer", run: copyPointer },
  { name: 'copy-jq', help: "Copy the item's path for jq", run: copyJqPath },
  {
    name: 'layout',
    argument: '[OPTIONS]',
    help: 'Change the layout, or detect it',
    run: changeLayout,
    complete: layoutCompletions,
  },
  {
    name: 'levels',
    argument: 'N',
    help: 'Show N levels; 0 shows all',
    run(state, count) {
      if (!/^\d+$/.test(count)) throw new Refusal(`${quoted(count)} is not a number of levels`);
      return showLevels(state, Number(count) || Infinity);
    },
  },
  {
    name: 'columns',
    argument: '[LIST]',
    help: 'Show fields or totals beside the tree',
    run: setColumns,
    complete: columnCompletions,
  },
  {
    name: 'set',
    argument: 'FIELD=TEXT',
    help: 'Set fields; also FIELD:=JSON',
    edits: true,
    run: setFields,
    complete: (state) => ownFieldNames(state).map((name) => `${name}=`),
  },
  {
    name: 'unset',
    argument: 'FIELD',
    help: 'Remove fields',
    edits: true,
    run: (state, argument) => unsetFields(state, argument.match(new RegExp(WORD, 'gs'))!.map(unquoted)),
    complete: ownFieldNames,
  },
  { name: 'remember', help: 'Keep layout and columns for this file', run: request({ kind: 'remember' }) },
  {
    name: 'sort',
    argument: '[FIELD]',
    help: 'Sort the children by label or FIELD',
    edits: true,
    run: sortBy(false),
    complete: childFields,
  },
  {
    name: 'sort!',
    argument: '[FIELD]',
    help: 'The same, descending',
    edits: true,
    run: sortBy(true),
    complete: childFields,
  },
  {
    name: 'replace',
    argument: 'OLD NEW',
    help: 'Replace in labels; also /REGEX/NEW/',
    edits: true,
    run: (state, argument) => replaceInLabels(state, parseReplacement(argument)),
  },
];

function splitLine(text: string): { name: string; argument: string } {
  const [, name, argument] = /^[\s:]*(\S*)\s*(.*)$/s.exec(text)!;
  return { name: name!, argument: argument! };
}

/** Finds the command of a line. Refuses an unknown one, and an argument too many or too few. */
function parseLine(
  commands: readonly LineCommand[],
  text: string,
): { command: LineCommand; argument: string } {
  const { name, argument } = splitLine(text.trimEnd());
  const command = commands.find((each) => each.name === name);
  if (!command) {
    const names = commands.map((each) => each.name);
    const similar = names.find((each) => each.startsWith(name)) ?? mostSimilar(name, names);
    throw new Refusal(
      `no command ${quoted(name)}; ${similar ? `did you mean ${similar}?` : `${keyFor('help')} lists them`}`,
    );
  }
  if (argument !== '' && !command.argument) throw new Refusal(`:${name} takes no argument`);
  if (argument === '' && command.argument?.startsWith('[') === false) {
    throw new Refusal(`write :${name} ${command.argument}`);
  }
  return { command, argument };
}

function execute(state: State, commands: readonly LineCommand[], text: string): State {
  const { command, argument } = parseLine(commands, text);
  if (command.edits) requireWritable(state);
  return command.run(state, argument);
}

/**
 * Runs the typed line. The prompt closes even if the command is refused, so that the next key acts on the
 * tree. The line stays in the history for another try.
 */
function accept(closed: State, commands: readonly LineCommand[], text: string): State {
  if (splitLine(text).name === '') return closed;
  const state = { ...closed, commandHistory: remembered(closed.commandHistory, text) };
  try {
    return execute(state, commands, text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return warn(state, error.message);
  }
}

function completions(state: State, commands: readonly LineCommand[], text: string): string[] {
  const { name, argument } = splitLine(text);
  if (!/\S\s/.test(text)) return commands.map((each) => each.name).filter((each) => each.startsWith(name));
  const offered = commands.find((each) => each.name === name)?.complete?.(state, argument) ?? [];
  const plain = (each: string): string => each.replace(/^>\s*/, '').toLowerCase();
  const fits = (each: string): boolean => plain(each).startsWith(plain(argument));
  return [...new Set(offered)].filter(fits).map((each) => `${name} ${each}`);
}

/** Tab puts the first completion in the line, and then each of the others in turn. */
function complete(state: State, commands: readonly LineCommand[], step: 1 | -1): State {
  const { line, choices } = promptOf(state);
  const all = choices?.all ?? completions(state, commands, line.text);
  if (all.length === 0) return inform(state, 'No completions');
  const index = ((choices?.index ?? (step > 0 ? -1 : 0)) + step + all.length) % all.length;
  if (all.length > 1) return withPrompt(state, { line: lineOf(all[index]!), choices: { all, index } });
  const takesArgument = commands.some(({ name, argument }) => name === all[0] && argument);
  return withPrompt(state, { line: lineOf(all[0]! + (takesArgument ? ' ' : '')) });
}

function withActions(actions: readonly Binding[]): LineCommand[] {
  const named = actions.flatMap((binding): LineCommand[] => {
    const { name, help, keys, edits } = binding;
    return name ? [{ name, help, edits, run: (closed) => perform(closed, binding, keys[0] ?? '') }] : [];
  });
  return [...LINE_COMMANDS, ...named];
}

/** A binding, as yet with no keys, that runs a line such as `:levels 2`. */
export function bindingForLine(text: string, actions: readonly Binding[]): Binding {
  const { command, argument } = parseLine(withActions(actions), text);
  const run = (state: State): State => command.run(state, argument);
  return { keys: [], help: text, edits: command.edits, needsHit: true, run };
}

export function openCommandLine(state: State, actions: readonly Binding[]): State {
  const commands = withActions(actions);
  return openPrompt(state, {
    label: ':',
    history: state.commandHistory,
    tab: { hint: 'complete', run: (open, step) => complete(open, commands, step) },
    accept: (closed, text) => accept(closed, commands, text),
  });
}
