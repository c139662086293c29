import { Command, CommanderError, Option } from 'commander';
import { printable, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { mostSimilar } from '../../text/similar.js';
import { LAYOUT_OPTIONS } from './options.js';
import type { OptionSpec, Usage } from './spec.js';

/** What the words after a command's name ask for. */
export type Request = 'help' | 'version' | { readonly operands: unknown[]; readonly flags: object };

/** Returns `text` if it is one of the choices, and otherwise refuses it with a suggestion. */
function requireChoice(text: string, choices: readonly string[], what: string): string {
  if (choices.includes(text)) return text;
  const similar = mostSimilar(text, choices) ?? choices.find((choice) => text && choice.startsWith(text));
  const all = `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
  const hint = similar ? `; did you mean ${quoted(similar)}?` : '';
  throw new Refusal(`${what} must be ${all}, not ${quoted(text)}${hint}`);
}

/** Stands for the value of a switch that was given none. No word of a command line can hold it. */
const NO_VALUE = '\0';

/** Commander would give a switch with an optional value the next word, so the switch gets a value first. */
function withValuesAttached({ options }: Usage, words: readonly string[]): string[] {
  const all = [...words];
  for (let index = 0; index < all.length && all[index] !== '--'; index++) {
    const option = options.find(({ name }) => all[index] === `--${name}`);
    if (option?.value) index++;
    else if (option?.optionalValue) all[index] += `=${NO_VALUE}`;
  }
  return all;
}

function switchWithValue({ name, about, optionalValue }: OptionSpec): Option {
  const option = new Option(`--${name} [${optionalValue}]`, about);
  option.flags = `--${name}[=${optionalValue}]`;
  return option.argParser((text, earlier: unknown): unknown => {
    if (earlier !== undefined) throw new Refusal(`--${name} is given twice; give it once`);
    if (text === '') throw new Refusal(`--${name}= needs a ${optionalValue} after it`);
    return text === NO_VALUE || text;
  });
}

function optionOf(spec: OptionSpec): Option {
  const { name, short, value, about, choices, repeats, parse } = spec;
  const flag = `--${name}`;
  const option = new Option(`${short ? `-${short}, ` : ''}${flag}${value ? ` <${value}>` : ''}`, about);
  if (LAYOUT_OPTIONS.includes(spec)) option.helpGroup('Layout options (detected unless given):');
  if (!value) return option;
  return option.argParser((text, earlier: unknown): unknown => {
    if (repeats) return [...((earlier as string[] | undefined) ?? []), text];
    if (earlier !== undefined) {
      throw new Refusal(
        `${flag} is given twice; give it once${value === 'fields' ? `, as ${flag} a,b` : ''}`,
      );
    }
    if (choices) return requireChoice(text, choices, flag);
    return parse ? parse(text, flag) : text;
  });
}

/** A parser for one command. It prints nothing and never ends the process. */
export function parserFor(spec: Usage): Command {
  const parser = new Command(`draversal ${spec.name}`)
    .usage([...spec.operands.map(({ usage }) => usage), ...(spec.options[0] ? ['[options]'] : [])].join(' '))
    .description(`${spec.summary}.${spec.details ? `\n\n${spec.details}` : ''}`)
    .helpOption(false)
    .allowExcessArguments()
    .configureOutput({ outputError: () => {} })
    .exitOverride();
  for (const { usage, about, choices, parse } of spec.operands) {
    if (choices) parser.argument(usage, about, (text) => requireChoice(text, choices, usage));
    else parser.argument(usage, about, parse);
  }
  for (const option of spec.options)
    parser.addOption(option.optionalValue ? switchWithValue(option) : optionOf(option));
  return parser;
}

function usageRefusal(spec: Usage, parser: Command, problem: string): Refusal {
  return new Refusal(`${problem}; usage: draversal ${spec.name} ${parser.usage()}`);
}

/** Rewords an error of Commander. */
function refusalFor(spec: Usage, parser: Command, { code, message }: CommanderError): Refusal {
  const subject = /'(.*)'/s.exec(message)?.[1] ?? '';
  switch (code) {
    case 'commander.missingArgument':
      return usageRefusal(spec, parser, `<${subject}> is missing`);
    case 'commander.optionMissingArgument':
      return new Refusal(`${subject.split(' ')[0]} needs a value, as in ${subject}`);
    case 'commander.unknownOption': {
      const [name = ''] = subject.split('=');
      const flags = spec.options.map((option) => `--${option.name}`);
      if (flags.includes(name)) return new Refusal(`${name} takes no value`);
      const similar = mostSimilar(name, flags) ?? flags.find((flag) => flag.startsWith(name));
      const hint = similar
        ? `did you mean ${similar}?`
        : `see "draversal ${spec.name} --help", or put -- before text that starts with a dash`;
      return new Refusal(`${spec.name} has no option ${quoted(name)}; ${hint}`);
    }
    default:
      return usageRefusal(spec, parser, printable(message.replace(/^error: /, '')));
  }
}

/** Reads a command's words, or throws a `Refusal` that says what is wrong with them. */
export function parseRequest(spec: Usage, words: readonly string[]): Request {
  const parser = parserFor(spec).option('-h, --help').option('-V, --version');
  let failure: CommanderError | undefined;
  try {
    parser.action(() => {}).parse(withValuesAttached(spec, words), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    failure = error;
  }
  const flags = parser.opts();
  if (flags.help) return 'help';
  if (flags.version) return 'version';
  if (failure) throw refusalFor(spec, parser, failure);
  const extra = parser.registeredArguments.at(-1)?.variadic ? undefined : parser.args[spec.operands.length];
  if (extra !== undefined) {
    throw usageRefusal(
      spec,
      parser,
      `${quoted(extra)} is one argument too many (text with spaces needs quotes)`,
    );
  }
  return { operands: parser.processedArgs, flags };
}
