import { FORMAT_NAMES } from '../../formats/registry.js';
import {
  ADDRESS_FORMS,
  ASSIGNMENTS,
  BROWSE_OPTIONS,
  COLUMNS,
  DEPTH,
  DRY_RUN,
  EDITED_FILE,
  FILE,
  fileName,
  INDEX,
  ITEM,
  LAYOUT_OPTIONS,
  NO_UPKEEP,
} from './options.js';
import type { CommandSpec, OptionSpec } from './spec.js';

const WHERE: OptionSpec = {
  name: 'where',
  value: 'condition',
  repeats: true,
  about: 'field OP value, with = != < <= > >= ~, or field?; repeatable',
};

const WHERE_DETAILS =
  'With --where it acts on every match at or below the item, prints their number, and exits with 1 if there is none.';

export const BROWSE: CommandSpec = {
  name: 'browse',
  summary: 'Browse and edit in the terminal (the default command)',
  details: 'Press ? in the browser for its keys. With no terminal, this acts as show.',
  operands: [
    { ...FILE, usage: '[file]', about: 'a JSON, YAML, Markdown or OPML file (default: what is piped in)' },
    { usage: '[item]', about: `the item to start on: ${ADDRESS_FORMS}` },
  ],
  options: BROWSE_OPTIONS,
  examples: [
    ['Open a file; its layout is detected', 'book.json'],
    ['Name the layout, and start folded', 'browse book.json --children sections --label title --depth 1'],
    ['Let the user choose an item, and print its title', 'browse book.json --pick=title'],
  ],
  knownAs: ['open', 'edit', 'view'],
  load: async () => (await import('../commands/browse.js')).browse,
};

export const COMMANDS: readonly CommandSpec[] = [
  BROWSE,
  {
    name: 'show',
    summary: 'Print the outline',
    operands: [FILE, { usage: '[item]', about: `where to start: ${ADDRESS_FORMS} (default: the root)` }],
    options: [
      DEPTH,
      COLUMNS,
      {
        name: 'format',
        value: 'name',
        choices: ['tree', 'indent', 'markdown', 'json', 'csv', 'tsv'],
        about: 'tree (the default), indent, markdown, json, csv or tsv',
      },
      ...LAYOUT_OPTIONS,
    ],
    examples: [
      ['The top two levels', 'show book.json --depth 2'],
      ['One part, as a Markdown list', `show book.json 'Part 2' --format markdown`],
      ['With totals, for a spreadsheet', `show book.json --columns 'done,sum(pages)' --format csv`],
    ],
    knownAs: ['ls', 'list', 'tree', 'cat', 'print'],
    load: async () => (await import('../commands/show.js')).show,
  },
  {
    name: 'stats',
    summary: 'Count the items and name the layout',
    operands: [FILE],
    options: [{ name: 'json', about: 'print a JSON object' }, ...LAYOUT_OPTIONS],
    examples: [
      ['See which fields were detected', 'stats book.json'],
      ['The same for a script', 'stats book.json --json'],
    ],
    knownAs: ['info', 'count'],
    load: async () => (await import('../commands/stats.js')).stats,
  },
  {
    name: 'search',
    summary: 'List the items that match',
    details:
      'Prints the index path, a tab and the label of each hit, and exits with 1 if there is none. ' +
      'With no text and no condition it lists every item.',
    operands: [FILE, { usage: '[text]', about: 'text in the label; case counts only if it has a capital' }],
    options: [
      { name: 'regex', about: 'read the text as a regular expression' },
      { name: 'all-fields', about: 'look in the values of all fields' },
      WHERE,
      { name: 'json', about: 'print a JSON array' },
      ...LAYOUT_OPTIONS,
    ],
    examples: [
      ['By label', 'search book.json chapter'],
      ['By pattern', `search book.json --regex '^Part [12]$'`],
      ['By fields', `search book.json --where done=false --where 'pages>=10'`],
    ],
    knownAs: ['find', 'grep', 'query'],
    load: async () => (await import('../commands/search.js')).search,
  },
  {
    name: 'get',
    summary: 'Print an item or one field',
    operands: [FILE, ITEM, { usage: '[field]', about: 'a field of the item; a.b reaches inside' }],
    options: [
      { name: 'gather', about: 'collect the field from the nearest items that have it, as an array' },
      { name: 'json', about: 'print strict JSON, whatever the format, with aliases resolved' },
      { name: 'raw-output', short: 'r', about: 'print a string as plain text, without quotes or escapes' },
      ...LAYOUT_OPTIONS,
    ],
    examples: [
      ['An item with its subtree', 'get book.json 1.0'],
      ['One field', `get book.json 'Part 2 > Chapter 2' pages`],
      ['A title as plain text, for a script', 'get book.json 1.0 title -r'],
      ['The pages of all chapters', 'get book.json . pages --gather'],
    ],
    load: async () => (await import('../commands/get.js')).get,
  },
  {
    name: 'set',
    summary: 'Change, add or remove fields of an item',
    details: WHERE_DETAILS,
    operands: [EDITED_FILE, ITEM, ASSIGNMENTS],
    options: [
      { name: 'unset', value: 'field', repeats: true, about: 'remove a field; repeatable' },
      { name: 'value', value: 'json', about: 'replace the whole item with this value' },
      WHERE,
      NO_UPKEEP,
      DRY_RUN,
      ...LAYOUT_OPTIONS,
    ],
    examples: [
      ['A string and a number', `set book.json 1.0 'title=The storm' pages:=14`],
      ['See what removing a field would do', 'set book.json 1.0 --unset done --dry-run'],
      ['Tick off all short chapters', `set book.json . done:=true --where 'pages<10'`],
    ],
    knownAs: ['unset', 'update', 'modify'],
    load: async () => (await import('../commands/set.js')).set,
  },
  {
    name: 'rename',
    summary: 'Change the label of an item',
    operands: [
      EDITED_FILE,
      ITEM,
      { usage: '<label>', about: 'the new label, for whichever field or key holds it' },
    ],
    options: [NO_UPKEEP, DRY_RUN, ...LAYOUT_OPTIONS],
    examples: [
      ['By its place', `rename book.json 1.0 'The storm'`],
      ['By its old label', `rename book.json 'Part 2' 'Second part'`],
    ],
    load: async () => (await import('../commands/rename.js')).rename,
  },
  {
    name: 'add',
    summary: 'Add an item and print its index path',
    operands: [EDITED_FILE, { ...ITEM, usage: '<parent>' }, ASSIGNMENTS],
    options: [
      { name: 'named', value: 'label', about: 'add an item with this label, shaped like its neighbours' },
      INDEX,
      {
        name: 'key',
        value: 'name',
        about: 'its key, where children are kept in an object (default: its label)',
      },
      { name: 'value', value: 'json', about: 'add this value in place of an object of assignments' },
      NO_UPKEEP,
      DRY_RUN,
      ...LAYOUT_OPTIONS,
    ],
    examples: [
      ['A last child of the root', 'add book.json . title=Epilogue'],
      ['A first child, with fields', `add book.json 'Part 2' title=Interlude done:=false --index 0`],
    ],
    knownAs: ['insert', 'append', 'new', 'create'],
    load: async () => (await import('../commands/add.js')).add,
  },
  {
    name: 'remove',
    summary: 'Remove an item with its subtree',
    details: WHERE_DETAILS,
    operands: [EDITED_FILE, ITEM],
    options: [WHERE, NO_UPKEEP, DRY_RUN, ...LAYOUT_OPTIONS],
    examples: [
      ['By its labels', `remove book.json 'Part 2 > Chapter 3'`],
      ['See what would go', 'remove book.json /sections/0 --dry-run'],
      ['All that is done', 'remove book.json . --where done=true'],
    ],
    knownAs: ['rm', 'del', 'delete'],
    load: async () => (await import('../commands/remove.js')).remove,
  },
  {
    name: 'move',
    summary: 'Move an item and print its new index path',
    operands: [
      EDITED_FILE,
      ITEM,
      { usage: '<parent>', about: 'the address of its new parent, before the move' },
    ],
    options: [INDEX, NO_UPKEEP, DRY_RUN, ...LAYOUT_OPTIONS],
    examples: [
      ['To the end of another part', `move book.json 1.0 'Part 1'`],
      ['To the front of its siblings', 'move book.json 1.1 1 --index 0'],
    ],
    knownAs: ['mv'],
    load: async () => (await import('../commands/move.js')).move,
  },
  {
    name: 'convert',
    summary: 'Write the outline in another format',
    details:
      'Keeps labels, order and every field that the new format can hold, and names the others on standard ' +
      'error. Between JSON and YAML the whole document carries over. Linked rows come out nested.',
    operands: [
      { ...FILE, usage: '<in>' },
      {
        usage: '<out>',
        about: 'the new file, whose extension gives the format, or - for standard output',
        parse: fileName,
      },
    ],
    options: [
      {
        name: 'to',
        value: 'format',
        choices: FORMAT_NAMES,
        about: "the new file's format, whatever its name (default for -: json)",
      },
      { name: 'force', about: 'overwrite <out> if it exists' },
      ...LAYOUT_OPTIONS,
    ],
    examples: [
      ['For an outliner', 'convert book.json book.opml'],
      ['To standard output', 'convert book.json - --to yaml'],
    ],
    knownAs: ['export', 'import'],
    load: async () => (await import('../commands/convert.js')).convert,
  },
  {
    name: 'sort',
    summary: 'Sort the children of an item',
    details:
      'The order is natural, so 2 comes before 10. Children without the field go last, and equal ones keep their order.',
    operands: [EDITED_FILE, ITEM, { usage: '[field]', about: 'the field to sort by (default: the label)' }],
    options: [{ name: 'reverse', about: 'sort in descending order' }, NO_UPKEEP, DRY_RUN, ...LAYOUT_OPTIONS],
    examples: [
      ['The parts by their labels', 'sort book.json .'],
      ['The longest chapter first', `sort book.json 'Part 2' pages --reverse`],
    ],
    knownAs: ['order'],
    load: async () => (await import('../commands/sort.js')).sort,
  },
  {
    name: 'validate',
    summary: 'List the faults of an outline',
    details:
      'Every item must be a non-empty object with a label field, and a children field must be an array. ' +
      'Prints file:line:column, address and reason for each fault, and exits with 1 if there is any.',
    operands: [FILE],
    options: [
      {
        name: 'schema',
        value: 'file',
        about: 'also check the fields of each item against a JSON Schema',
        parse: fileName,
      },
      { name: 'schema-only', about: 'check against the schema and nothing else' },
      ...LAYOUT_OPTIONS,
    ],
    examples: [
      ['The structure', 'validate book.json --children sections --label title'],
      ['The fields too', 'validate book.json --schema item.schema.json'],
    ],
    knownAs: ['check', 'lint', 'verify'],
    load: async () => (await import('../commands/validate.js')).validate,
  },
  {
    name: 'completion',
    summary: 'Print a completion script for a shell',
    operands: [{ usage: '<shell>', about: 'bash, zsh or fish', choices: ['bash', 'zsh', 'fish'] }],
    options: [],
    examples: [
      ['bash', 'completion bash > ~/.local/share/bash-completion/completions/draversal'],
      ['zsh, into a folder on $fpath', 'completion zsh > ~/.zfunc/_draversal'],
      ['fish', 'completion fish > ~/.config/fish/completions/draversal.fish'],
    ],
    load: async () => {
      const { completion } = await import('../commands/completion.js');
      return (io, operands) => completion(io, operands, COMMANDS);
    },
  },
];
