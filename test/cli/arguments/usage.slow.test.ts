import { mkdirSync, readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { COMMANDS } from '../../../src/cli/arguments/catalogue.js';
import { browse } from '../../../src/ui/browse.js';
import { output, refusal, runWith, useFolder, write } from '../harness.js';

vi.mock('../../../src/ui/browse.js', () => ({ browse: vi.fn(() => ({ status: 0 })) }));
useFolder();

const wordsOf = (line) =>
  line
    .split(' > ~')[0]
    .match(/'[^']*'|\S+/g)
    .map((word) => word.replaceAll("'", ''));

describe('help', () => {
  test.each([[[]], [['--help']], [['-h']], [['help']]])('%j lists the commands', async (words) => {
    const text = await output(...words);
    for (const { name, summary } of COMMANDS)
      expect(text).toMatch(new RegExp(`^  ${name} +${summary.slice(0, 10)}`, 'm'));
  });

  test.each(COMMANDS)('$name has its options and examples', async ({ name, options, examples }) => {
    const text = await output(name, '--help');
    for (const option of options) expect(text).toContain(`--${option.name}`);
    for (const [, words] of examples) expect(text).toContain(`draversal ${words}`);
    expect(text).not.toContain('\x1b');
    expect(await output('help', name)).toBe(text);
  });

  test('wins over a faulty line', async () => {
    expect(await output('show', '--bogus', '-h')).toContain('Usage: draversal show');
  });

  test.each(COMMANDS.flatMap(({ examples }) => examples.map(([, words]) => words)))(
    'the example %s works',
    async (line) => {
      write('item.schema.json', { required: ['title'] });
      await output(...wordsOf(line));
    },
  );
});

describe('docs/commands.md', () => {
  const page = readFileSync(new URL('../../../docs/commands.md', import.meta.url), 'utf8');
  const blocks = (language) =>
    [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))].map((match) => match[1]);

  test('names every command and option', () => {
    for (const { name, options } of COMMANDS) {
      expect(page).toContain(`\`${name} `);
      for (const option of options) expect(page).toMatch(new RegExp(`\`--${option.name}[ \`]`));
    }
  });

  test.each(blocks('console'))('session %# prints what it shows', async (block) => {
    const [book, schema] = blocks('json');
    write('book.json', book);
    write('item.schema.json', schema);
    for (const step of block.split(/^\$ draversal /m).slice(1)) {
      const [line, ...printed] = step.split('\n');
      const { out, err } = await runWith({}, ...wordsOf(line));
      expect(out + err).toBe(printed.join('\n'));
    }
  });
});

describe('mistakes', () => {
  test.each([
    ['shwo book.json', '"shwo" is not a command; did you mean "show"?'],
    ['rm book.json 1', '"rm" is not a command; did you mean "remove"?'],
    ['stat', '"stat" is neither a command nor a file; did you mean "stats"?'],
    ['frobnicate book.json', '"frobnicate" is not a command; see "draversal --help"'],
    ['help sett', 'did you mean "set"?'],
    ['version', 'did you mean "--version"?'],
    ['book.json show', 'the command comes before the file'],
    ['gone.json', 'gone.json: no such file'],
    ["show ''", 'the file name is empty'],
    ["''", 'the file name is empty'],
    ["validate book.json --schema ''", 'the file name is empty'],
    ['browse', 'name a file, or pipe one in'],
    ['book.json --read-only --autosave', 'give only one'],
    ['get book.json', '<item> is missing; usage: draversal get <file> <item> [field] [options]'],
    ['show book.json Part 2', '"2" is one argument too many'],
    ['show book.json --dept 1', 'did you mean --depth?'],
    ['remove book.json 0 --dry', 'did you mean --dry-run?'],
    ['search book.json -x', 'put -- before text that starts with a dash'],
    ['show book.json --depth', '--depth needs a value'],
    ['show book.json --depth 1.5', '--depth takes a whole number from 0 up, not "1.5"'],
    ['show book.json --raw=yes', '--raw takes no value'],
    [
      'show book.json --format mark',
      'must be tree, indent, markdown, json, csv or tsv, not "mark"; did you mean "markdown"?',
    ],
    ['show book.json --label a --label b', 'give it once, as --label a,b'],
    ['show book.json --label a,', 'lacks a field name'],
    ['show book.json --raw --children sections', 'does not go with --children'],
    ['show book.json --children sectons', 'did you mean "sections"?'],
    ['show book.json --at /nowhere', 'nothing is at "/nowhere"'],
    ['show book.json --encoding klingon', 'unknown encoding "klingon"'],
    ['completion powershell', 'must be bash, zsh or fish'],
  ])('%s', async (line, message) => {
    expect(await refusal(...wordsOf(line))).toContain(message);
  });

  test('a folder, an empty file and broken JSON each get their message', async () => {
    mkdirSync('folder');
    expect(await refusal('show', 'folder')).toContain('is a folder');
    expect(await refusal('show', write('a.json', ''))).toContain('empty');
    expect(await refusal('set', write('a.json', '{\n  "a": oops\n}'), '.', 'a=b')).toMatch(
      /line 2, column 8.*oops/,
    );
  });

  test.each([
    ['\x1b[2J'],
    ['show', '\x1b[2J.json'],
    ['show', 'book.json', '--\x1b[2J'],
    ['show', 'book.json', '\x1b[2J'],
  ])('control characters in %j are escaped', async (...words) => {
    const message = await refusal(...words);
    expect(message).toContain('\\u001b[2J');
    expect(message).not.toContain('\x1b');
  });
});

describe('dispatch', () => {
  test('options may come before the command', async () => {
    expect(await output('--depth', '0', '--label', 'title', 'show', 'book.json')).toBe('Book\n');
  });

  test('a file may be named like a command, or nearly', async () => {
    expect(await output(write('stat', { title: 'near' }))).toBe('near\n');
    expect(await output('browse', write('show', { title: 'same' }))).toBe('same\n');
    expect(await output('--', write('-dash', { title: 'dash' }))).toBe('dash\n');
  });

  test('on a terminal the browser gets the flags and gives the status', async () => {
    browse.mockResolvedValueOnce({ status: 130 });
    const line = 'book.json --children a,b --at /x --encoding gbk --read-only --depth 2 --no-mouse';
    expect(await runWith({ terminal: true }, ...wordsOf(line))).toMatchObject({ status: 130, out: '' });
    expect(browse).toHaveBeenLastCalledWith({
      ...{ path: 'book.json', layout: { children: ['a', 'b'], at: '/x' } },
      ...{ encoding: 'gbk', readOnly: true, depth: 2, mouse: false, pane: true },
    });
  });

  test('with no file the browser reads what is piped in', async () => {
    browse.mockResolvedValueOnce({ status: 0 });
    await runWith({ terminal: true, hasInput: true });
    expect(browse).toHaveBeenLastCalledWith({ path: '-', layout: {}, mouse: true, pane: true });
  });

  test('with no keyboard it falls back to show', async () => {
    browse.mockResolvedValueOnce('no-terminal');
    expect(await runWith({ terminal: true }, 'book.json', '--depth', '0')).toMatchObject({
      status: 0,
      out: 'Book\n',
    });
  });

  test('a bug is one line too, with its stack only on request', async () => {
    browse.mockRejectedValue(new TypeError('oops'));
    const { status, err } = await runWith({ terminal: true }, 'book.json');
    expect(status).toBe(2);
    expect(err).toMatch(/^draversal: internal error: TypeError: oops; [^\n]*\n$/);
    expect((await runWith({ terminal: true, env: { DRAVERSAL_DEBUG: '1' } }, 'book.json')).err).toContain(
      '\n    at ',
    );
  });
});
