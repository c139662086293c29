import type { CommandSpec, OptionSpec } from '../arguments/spec.js';
import { allOptions, flagsWithValue } from './words.js';

const quote = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

function optionWords({ name, short, about, value, choices }: OptionSpec): string {
  const offer = choices ? ` -x -a ${quote(choices.join(' '))}` : value === 'file' ? ' -r -F' : ' -x';
  return `${short ? `-s ${short} ` : ''}-l ${name}${value ? offer : ''} -d ${quote(about)}`;
}

/** Fish's own tests for a subcommand would take the value of a leading option for one. */
function helperFunctions(commands: readonly CommandSpec[]): string {
  return `# Prints the command and its operands so far, one a line. A file in the command's place means ${commands[0]!.name}.
function __draversal_words
    set -l found
    set -l is_value
    for word in (commandline -opc)[2..-1]
        if test -n "$is_value"
            set is_value
        else if contains -- $word ${flagsWithValue(commands).join(' ')}
            set is_value 1
        else if not string match -qr -- '^-.' $word
            set -a found $word
        end
    end
    set -q found[1]; or return 1
    contains -- $found[1] ${commands.map(({ name }) => name).join(' ')}; or echo ${commands[0]!.name}
    printf '%s\\n' $found
end

function __draversal_lacks_command
    not __draversal_words >/dev/null
end

function __draversal_command_is
    set -l words (__draversal_words)
    test "$words[1]" = $argv[1]
end

function __draversal_has_operand
    test (count (__draversal_words)) -gt 1
end
`;
}

/** `commands[0]` is the default command. */
export function fishScript(commands: readonly CommandSpec[]): string {
  const line = (condition: string, words: string): string =>
    `complete -c draversal -n ${quote(condition)} ${words}`;
  const lacksCommand = '__draversal_lacks_command';
  const lines = commands.flatMap(({ name, summary, options, operands }) => {
    const chosen = `__draversal_command_is ${name}`;
    const choices = operands[0]?.choices;
    return [
      line(lacksCommand, `-a ${name} -d ${quote(summary)}`),
      ...(choices
        ? [line(`${chosen}; and not __draversal_has_operand`, `-f -a ${quote(choices.join(' '))}`)]
        : []),
      ...options.map((option) => line(chosen, optionWords(option))),
    ];
  });
  return [
    '# fish completion for draversal',
    helperFunctions(commands),
    `complete -c draversal -s h -l help -d 'show options and examples'`,
    line('__draversal_has_operand', '-f'),
    line(lacksCommand, `-s V -l version -d 'show the version'`),
    ...allOptions(commands).map((option) => line(lacksCommand, optionWords(option))),
    ...lines,
    '',
  ].join('\n');
}
