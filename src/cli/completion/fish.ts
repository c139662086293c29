import type { CommandSpec, OptionSpec } from '../spec.js';

const quote = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

function optionWords({ name, about, value, choices }: OptionSpec): string {
  const offer = choices ? ` -x -a ${quote(choices.join(' '))}` : value === 'file' ? ' -r -F' : ' -x';
  return `-l ${name}${value ? offer : ''} -d ${quote(about)}`;
}

/** `commands[0]` is the default command. */
export function fishScript(commands: readonly CommandSpec[]): string {
  const noCommand = `not __fish_seen_subcommand_from ${commands.map(({ name }) => name).join(' ')}`;
  const line = (condition: string, words: string): string =>
    `complete -c draversal -n ${quote(condition)} ${words}`;
  const lines = commands.flatMap(({ name, summary, options, operands }, index) => {
    const chosen = `__fish_seen_subcommand_from ${name}${index === 0 ? `; or ${noCommand}` : ''}`;
    const choices = operands[0]?.choices;
    return [
      line('__fish_use_subcommand', `-a ${name} -d ${quote(summary)}`),
      ...(choices ? [line(chosen, `-f -a ${quote(choices.join(' '))}`)] : []),
      ...options.map((option) => line(chosen, optionWords(option))),
    ];
  });
  return [
    '# fish completion for draversal',
    `complete -c draversal -s h -l help -d 'show options and examples'`,
    line(noCommand, `-s V -l version -d 'show the version'`),
    ...lines,
    '',
  ].join('\n');
}
