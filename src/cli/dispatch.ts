import { existsSync } from 'node:fs';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { mostSimilar } from '../text/similar.js';
import { BROWSE, COMMANDS } from './arguments/catalogue.js';
import type { CommandSpec } from './arguments/spec.js';

/** A command with the words that are left for it. With no command, the words are for the program itself. */
export interface Dispatch {
  readonly command: CommandSpec | undefined;
  readonly words: readonly string[];
}

export const HELP_FLAGS = ['-h', '--help'];
export const VERSION_FLAGS = ['-V', '--version'];

function takesValue(word: string): boolean {
  return COMMANDS.some(({ options }) => options.some(({ name, value }) => value && word === `--${name}`));
}

/** The indexes of the words before any `--` that are neither options nor their values. */
function operandIndexes(words: readonly string[]): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < words.length && words[index] !== '--'; index++) {
    const word = words[index]!;
    if (word === '-' || !word.startsWith('-')) indexes.push(index);
    else if (takesValue(word)) index++;
  }
  return indexes;
}

function commandNamed(word: string | undefined): CommandSpec | undefined {
  return COMMANDS.find(({ name }) => name === word);
}

function suggestionFor(word: string): string | undefined {
  if (word === 'version') return '--version';
  const known = COMMANDS.find(({ knownAs }) => knownAs?.includes(word));
  return known?.name ?? mostSimilar(word, [...COMMANDS.map(({ name }) => name), 'help']);
}

function unknownCommand(word: string, what: string): Refusal {
  const similar = suggestionFor(word);
  const hint = similar ? `did you mean ${quoted(similar)}?` : 'see "draversal --help"';
  return new Refusal(`${quoted(word)} is ${what}; ${hint}`);
}

/** Finds the command among the words. Options may come before it, and a file in its place means `browse`. */
export function dispatch(words: readonly string[], hasInput: boolean): Dispatch {
  const indexes = operandIndexes(words);
  const [first, second] = indexes.map((index) => words[index]!);
  const command = commandNamed(first);
  if (command) return { command, words: words.toSpliced(indexes[0]!, 1) };
  if (first === undefined) {
    const isAboutProgram = words.some((word) => [...HELP_FLAGS, ...VERSION_FLAGS].includes(word));
    return { command: isAboutProgram || (words.length === 0 && !hasInput) ? undefined : BROWSE, words };
  }
  if (first === 'help') {
    const topic = commandNamed(second);
    if (!topic && second !== undefined && second !== 'help') throw unknownCommand(second, 'not a command');
    return { command: topic, words: ['--help'] };
  }
  if (commandNamed(second)) {
    if (existsSync(first) || !suggestionFor(first))
      throw new Refusal(`the command comes before the file, as in "draversal ${second} <file>"`);
  }
  if (/^[^./\\-][^./\\]*$/.test(first) && !existsSync(first)) {
    if (second !== undefined) throw unknownCommand(first, 'not a command');
    if (suggestionFor(first)) throw unknownCommand(first, 'neither a command nor a file');
  }
  return { command: BROWSE, words };
}
