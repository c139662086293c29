import type { CommandSpec, OptionSpec } from '../arguments/spec.js';
import { allOptions, flagsWithValue } from './words.js';

function valueCases(options: readonly OptionSpec[]): string {
  const cases = options
    .filter(({ value }) => value)
    .map(({ name, value, choices }) => {
      const offer = choices ? `words='${choices.join(' ')}'` : value === 'file' ? 'files=1' : ':';
      return `    --${name}) ${offer} ;;`;
    });
  return cases.join('\n');
}

function commandCase({ name, options, operands }: CommandSpec): string {
  const flags = [...options.map((option) => `--${option.name}`), '--help'].join(' ');
  const choices = operands[0]?.choices;
  return `    ${name}) options='${flags}'${choices ? ` choices='${choices.join(' ')}'` : ''} ;;`;
}

/** The script uses only features of bash 3.2, the version on macOS. `commands[0]` is the default command. */
export function bashScript(commands: readonly CommandSpec[]): string {
  const names = commands.map(({ name }) => name);
  return `# bash completion for draversal
_draversal() {
  local current=\${COMP_WORDS[COMP_CWORD]} command= operands=0 option= index word
  local options= choices= words= files=
  for ((index = 1; index < COMP_CWORD; index++)); do
    word=\${COMP_WORDS[index]}
    if [[ $option ]]; then
      [[ $word == = ]] || option=
      continue
    fi
    case $word in
      ${flagsWithValue(commands).join('|')}) option=$word ;;
      -?*) ;;
      ${names.join('|')}) if [[ $command ]]; then ((++operands)); else command=$word; fi ;;
      *) command=\${command:-${names[0]}} && ((++operands)) ;;
    esac
  done
  [[ $option && $current == = ]] && current=
  case \${command:-${names[0]}} in
${commands.map(commandCase).join('\n')}
  esac
  case $option in
${valueCases(allOptions(commands))}
    *)
      if [[ $current == -* ]]; then words=$options; [[ $command ]] || words+=' --version'
      elif [[ ! $command ]]; then words='${names.join(' ')}' files=1
      elif ((operands > 0)); then :
      elif [[ $choices ]]; then words=$choices
      else files=1
      fi ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  if [[ $files ]]; then
    while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "$current")
  fi
}
complete -o filenames -F _draversal draversal
`;
}
