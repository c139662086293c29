import type { Io } from '../io.js';

export interface OptionSpec {
  /** Without its dashes. */
  readonly name: string;
  /** A letter that stands for it after one dash. Only a switch may have one. */
  readonly short?: string;
  readonly about: string;
  /** What the help calls its value. A switch has none. */
  readonly value?: string;
  /** The same for a switch that may have a value after `=`. It never takes the next word. */
  readonly optionalValue?: string;
  readonly choices?: readonly string[];
  /** Whether it may be given several times, which makes its value a list. */
  readonly repeats?: boolean;
  /** Reads the value, or throws a `Refusal`. */
  readonly parse?: (text: string, flag: string) => unknown;
}

export interface OperandSpec {
  /** As in a usage line: `<file>`, `[item]` or `[assignment...]`. */
  readonly usage: string;
  readonly about: string;
  readonly choices?: readonly string[];
  /** Checks the operand, and throws a `Refusal` for a bad one. */
  readonly parse?: (text: string) => string;
}

/**
 * Runs a command and gives its exit status. Each handler declares its own types for the operands and flags,
 * which the compiler cannot check against the command's spec; hence `never`.
 */
export type Handler = (io: Io, operands: never, flags: never) => Promise<number>;

/** All that the parser, the help and the shell completions know of a command. */
export interface CommandSpec {
  readonly name: string;
  readonly summary: string;
  /** Help beyond the summary. */
  readonly details?: string;
  readonly operands: readonly OperandSpec[];
  readonly options: readonly OptionSpec[];
  /** Pairs of what a call does and the words after `draversal`. */
  readonly examples: readonly (readonly [about: string, words: string])[];
  /** Names that other tools have for it. They are not accepted, but lead to a suggestion. */
  readonly knownAs?: readonly string[];
  load(): Promise<Handler>;
}

/** The part of a command's spec that says which words it takes. */
export type Usage = Pick<CommandSpec, 'name' | 'summary' | 'details' | 'operands' | 'options'>;
