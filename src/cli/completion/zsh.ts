import type { CommandSpec, OptionSpec } from '../arguments/spec.js';
import { allOptions, flagsWithValue } from './words.js';

const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

function optionSpecs({ name, short, about, value, choices, repeats }: OptionSpec): string[] {
  const offer = choices ? `(${choices.join(' ')})` : value === 'file' ? '_files' : ' ';
  const description = `[${about.replace(/[[\]\\]/g, '\\$&')}]`;
  const long = `${repeats ? '*' : ''}--${name}${value ? `=${description}:${value}:${offer}` : description}`;
  return [long, ...(short ? [`-${short}${description}`] : [])].map(quote);
}

function argumentsCall(
  { options, operands }: Pick<CommandSpec, 'options' | 'operands'>,
  firstOffer?: string,
): string {
  const operandSpecs = operands.map(({ usage, choices }, index) => {
    const name = usage.replace(/\W/g, '');
    const offer = choices ? `(${choices.join(' ')})` : name === 'file' ? (firstOffer ?? '_files') : '()';
    return quote(`${usage.includes('...') ? '*' : index + 1}:${name}:${offer}`);
  });
  const specs = [...options.flatMap(optionSpecs), `'--help[show options and examples]'`, ...operandSpecs];
  return ['_arguments -S', ...specs].join(' \\\n        ');
}

/**
 * The script works both as a file on `$fpath` and when it is sourced. `commands[0]` is the default command.
 */
export function zshScript(commands: readonly CommandSpec[]): string {
  const cases = commands.map(
    (command) =>
      `    ${command.name})\n      words[index]=(); (( CURRENT-- ))\n      ${argumentsCall(command)} ;;`,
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
  # The command is the first word that is neither an option nor an option's value.
  local chosen= index
  for (( index = 2; index < CURRENT; index++ )); do
    case $words[index] in
      ${flagsWithValue(commands).join('|')}) (( index++ )) ;;
      -?*) ;;
      *) chosen=$words[index]; break ;;
    esac
  done
  case $chosen in
${cases.join('\n')}
    '')
      ${argumentsCall({ ...commands[0]!, options: allOptions(commands) }, '_draversal_start')} \\
        '--version[show the version]' ;;
    *)
      ${argumentsCall(commands[0]!)} ;;
  esac
}

if [[ $funcstack[1] == _draversal ]]; then _draversal "$@"; else compdef _draversal draversal; fi
`;
}
