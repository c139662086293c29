import type { CommandSpec, OptionSpec } from '../arguments/spec.js';

/** The options of all commands, each name once. Any of them may come before the command's name. */
export function allOptions(commands: readonly CommandSpec[]): OptionSpec[] {
  const options = commands.flatMap((command) => command.options);
  return options.filter(({ name }, index) => options.findIndex((other) => other.name === name) === index);
}

/** The flags that take the next word as their value, so that this word is neither a command nor an operand. */
export function flagsWithValue(commands: readonly CommandSpec[]): string[] {
  return allOptions(commands).flatMap(({ name, value }) => (value ? [`--${name}`] : []));
}
