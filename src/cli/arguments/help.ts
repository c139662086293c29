import { COMMANDS } from './catalogue.js';
import type { Palette } from '../palette.js';
import { parserFor } from './parser.js';
import type { CommandSpec } from './spec.js';

const HELP_COLUMNS = 80;

const ADDRESSES = [
  ['.', 'the root'],
  ['1.0', 'child indexes, from 0'],
  ['/sections/1', 'a JSON Pointer'],
  [`'Part 2 > Chapter 3'`, 'labels, from the top down'],
] as const;

const EXAMPLES: CommandSpec['examples'] = [
  ['Browse and edit a file', 'book.json'],
  ['Print its top level', 'show book.json --depth 1'],
  ['Change one field, and no other byte', `set book.json 1.0 'title=The storm'`],
];

function table(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, about]) => `  ${term.padEnd(width)}  ${about}`);
}

function exampleLines(examples: CommandSpec['examples'], { bold, dim }: Palette): string[] {
  return [
    bold('Examples:'),
    ...examples.flatMap(([about, words]) => [dim(`  # ${about}`), `  draversal ${words}`]),
  ];
}

export function programHelp(palette: Palette): string[] {
  const { bold } = palette;
  return [
    `${bold('Usage:')} draversal [command] <file> [options]`,
    '',
    'Shows a JSON, YAML, Markdown or OPML file as an outline, and edits it in place.',
    '',
    bold('Commands:'),
    ...table(COMMANDS.map(({ name, summary }) => [name, summary])),
    '',
    bold('Options:'),
    ...table([
      ['-h, --help', 'this help; after a command, its options and examples'],
      ['-V, --version', 'the version'],
    ]),
    '',
    bold('Addresses of items:'),
    ...table(ADDRESSES),
    '',
    ...exampleLines(EXAMPLES, palette),
    '',
    `${bold('Exit status:')} 0 done; 1 no hit, or invalid; 2 error`,
  ];
}

export function commandHelp(spec: CommandSpec, palette: Palette): string[] {
  const parser = parserFor(spec)
    .configureOutput({ getOutHasColors: () => true })
    .configureHelp({ helpWidth: HELP_COLUMNS, styleTitle: palette.bold });
  return [parser.helpInformation(), ...exampleLines(spec.examples, palette)];
}
