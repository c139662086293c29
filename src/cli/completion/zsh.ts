import type { CommandSpec, OptionSpec } from '../spec.js';

const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

function optionSpec({ name, about, value, choices, repeats }: OptionSpec): string {
  const offer = choices ? `(${choices.join(' ')})` : value === 'file' ? '_files' : ' ';
  const description = `[${about.replace(/[[\]\\]/g, '\\$&')}]`;
  return quote(`${repeats ? '*' : ''}--${name}${value ? `=${description}:${value}:${offer}` : description}`);
}

function argumentsCall({ options, operands }: CommandSpec, first?: string): string {
  const operandSpecs = operands.map(({ usage, choices }, index) => {
    const name = usage.replace(/\W/g, '');
    const offer = choices ? `(${choices.join(' ')})` : name === 'file' ? (first ?? '_files') : '()';
    return quote(`${usage.includes('...') ? '*' : index + 1}:${name}:${offer}`);
  });
  const specs = [...options.map(optionSpec), `'--help[show options and examples]'`, ...operandSpecs];
  return ['_arguments -S', ...specs].join(' \\\n        ');
}

/** It works both as a file on `$fpath` and when it is sourced. `commands[0]` is the default command. */
export function zshScript(commands: readonly CommandSpec[]): string {
  const cases = commands.map(
    (command) =>
      `    ${command.name})\n      shift words; (( CURRENT-- ))\n      ${argumentsCall(command)} ;;`,
  );
  return `#compdef draversal

_draversal_start() {
  local -a subcommands=(
${commands.map(({ name, summary }) => `    ${quote(`${name}:${summary}`)}`).join('\n')}
  )
  _describe command subcommands
  _files
}

_draversal() {
  local chosen=
  (( CURRENT > 2 )) && chosen=$words[2]
  case $chosen in
${cases.join('\n')}
    *)
      ${argumentsCall(commands[0]!, '_draversal_start')} \\
        '--version[show the version]' ;;
  esac
}

if [[ $funcstack[1] == _draversal ]]; then _draversal "$@"; else compdef _draversal draversal; fi
`;
}
