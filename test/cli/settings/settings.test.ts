import { lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { withSettings } from '../../../src/cli/settings/for-browser.js';
import { settingsPath } from '../../../src/cli/settings/location.js';
import { readSettings } from '../../../src/cli/settings/read.js';
import { parseFileOptions, rulesFor } from '../../../src/cli/settings/file-rules.js';
import { parseColumns } from '../../../src/outline/columns/column.js';
import { read, runWith, useFolder, write } from '../harness.js';

useFolder();

const CONFIG = 'config/draversal/config.json';
const DEFAULTS = parseFileOptions([]);
const env = () => ({ XDG_CONFIG_HOME: resolve('config'), HOME: resolve('home') });
const settingsOf = (content) => readSettings(write(CONFIG, content));
const opened = (file, given = {}) => withSettings(env(), file, { ...DEFAULTS, ...given });

async function flagsFor(files, file, given?) {
  write(CONFIG, { files });
  const { flags, settings } = await opened(file, given);
  expect(settings.warning).toBeUndefined();
  return flags;
}

describe('the settings file', () => {
  test('is found by the environment alone', () => {
    expect(settingsPath({ XDG_CONFIG_HOME: '/x', HOME: '/h' })).toBe('/x/draversal/config.json');
    expect(settingsPath({ XDG_CONFIG_HOME: 'relative', HOME: '/h' })).toBe(
      '/h/.config/draversal/config.json',
    );
    expect(settingsPath({})).toBeUndefined();
  });

  test('of version 1 opens whole', async () => {
    const fixture = fileURLToPath(new URL('fixtures/version-1/config.json', import.meta.url));
    const { keys, styles, rules, faults } = await readSettings(fixture);
    expect(faults).toEqual([]);
    expect(Object.fromEntries(keys)).toEqual({
      ...{ w: 'last', left: 'fold-or-parent', ж: 'next', 'ctrl-n': 'next-sibling', 'alt-J': 'move-down' },
      ...{ C: 'column', W: ':levels 2', d: null },
    });
    expect(styles).toEqual({
      current: { color: 'black', backgroundColor: 'yellow' },
      name: { bold: true, italic: true, color: 'blueBright' },
      faint: { color: '#808080' },
    });
    expect(rulesFor(rules, '/data/[2027]/plan.json', undefined).map(({ flags }) => flags)).toMatchObject([
      { columns: parseColumns('done,sum(hours)'), depth: 2 },
      { children: ['tasks'], label: ['name'], at: '', columns: parseColumns('min(due)'), pane: false },
    ]);
  });

  test.each(['', '\n', '// nothing yet\n', '{}', '\ufeff{}\r\n'])('may be %j', async (text) => {
    expect((await settingsOf(text)).faults).toEqual([]);
  });

  test.each([
    ['"keys": {"x": "lsat"}', 'there is no action "lsat"; did you mean "last"?'],
    ['"keys": {"x": ":levels"}', 'write :levels N'],
    ['"keys": {"x": 1}', "needs an action's name"],
    ['"keys": {"gg": "first"}', '"gg" is not a key'],
    ['"keys": {"Ctrl-C": null}', 'cannot be bound'],
    ['"keys": []', '"keys" must be an object'],
    ['"colors": {"curent": "red"}', 'did you mean "current"?'],
    ['"colors": {"current": "black on yelow"}', 'did you mean "yellow"?'],
    ['"colors": {"current": "black yellow"}', 'two colours'],
    ['"colors": {"current": " "}', 'is empty'],
    ['"colours": {}', 'did you mean "colors"?'],
    ['"constructor": {}', 'there is no setting'],
    ['"files": {"a": "--raw"}', 'needs a list of options'],
    ['"files": {"a": ["--colums", "x"]}', 'did you mean --columns?'],
    ['"files": {"a": ["--columns", "x", "y"]}', '"y" belongs to no option'],
    ['"files": {"a": ["--raw", "--label", "x"]}', 'does not go with'],
    ['"files": {"a": ["--help"]}', 'not an option for a file'],
    ['"files": {"a": ["--pick"]}', 'no option "--pick"'],
    ['"files": {"": []}', 'the pattern is empty'],
    ['"version": 2', 'needs a newer draversal'],
    ['"version": "1"', '"version" must be 1'],
  ])('with %s gives a fault with its line, and the other entries', async (entry, message) => {
    const { faults, keys } = await settingsOf(`{\r\n  // mine\r\n  ${entry},\r\n  "keys": {"w": "last"}}`);
    expect(faults).toEqual([expect.stringMatching(/^line 3: /)]);
    expect(faults[0]).toContain(message);
    expect([...keys]).toEqual([['w', 'last']]);
  });

  test('gives one warning for all its faults', async () => {
    write(CONFIG, '{"keys": {\n"a": 1,\n"b": 1,\n"c": 1,\n"d": 1}}');
    expect((await opened('book.json')).settings.warning).toMatch(
      /config\.json: line 2: .* · line 3: .* · more in line 4, 5$/,
    );
  });

  test('that does not parse, or is no file, gives a fault and no settings', async () => {
    expect((await settingsOf('{\n"keys": {"w" "last"}}')).faults).toEqual([
      expect.stringMatching(/line 2, .*no settings are in use$/),
    ]);
    expect((await settingsOf('[]')).faults[0]).toContain('line 1: the settings must be one object');
    expect((await readSettings('config')).faults[0]).toContain('it is a folder');
  });

  test.each([['show', 'book.json'], ['book.json'], ['stats', 'book.json']])(
    'is ignored by %s',
    async (...words) => {
      const plain = await runWith({}, ...words);
      write(CONFIG, { files: { '**': ['--raw', '--columns', 'done'] }, keys: { x: 1 } });
      expect(await runWith({ env: env() }, ...words)).toEqual(plain);
    },
  );
});

describe('files', () => {
  test.each([
    ['**/plan.json', '.hidden/a/plan.json', true],
    ['**/plan.json', 'my-plan.json', false],
    ['*.{yml,yaml}', 'a/b.yaml', true],
    ['work/*.json', 'work/a.json', true],
    ['work/*.json', 'work/old/a.json', false],
    ['~/notes/**', 'home/notes/a/b.json', true],
    ['~/notes/**', 'notes/b.json', false],
    ['[', 'a.json', false],
    ['**', '-', false],
  ])('%s for %s is %s', async (pattern, file, matches) => {
    expect((await flagsFor({ [pattern]: ['--depth', '1'] }, file)).depth).toBe(matches ? 1 : undefined);
  });

  test('match a symbolic link by its own path and by its target', async () => {
    symlinkSync('book.json', 'link.json');
    const files = { 'book.json': ['--depth', '1'], 'link.json': ['--read-only'] };
    expect(await flagsFor(files, 'link.json')).toMatchObject({ depth: 1, readOnly: true });
  });

  test("give way to a later entry, to the file's own, and to the command line", async () => {
    const files = {
      [resolve('book.json')]: ['--columns', 'own'],
      '**': [
        '--columns',
        'a',
        '--depth',
        '1',
        '--no-mouse',
        '--children',
        'c',
        '--label',
        'l',
        '--read-only',
      ],
      '*.json': ['--columns', 'b', '--depth', '2'],
    };
    expect(await flagsFor(files, 'book.json')).toEqual({
      ...DEFAULTS,
      ...{ columns: [{ field: 'own' }], depth: 2, mouse: false },
      ...{ children: ['c'], label: ['l'], readOnly: true },
    });
    expect(await flagsFor(files, 'book.json', { raw: true, autosave: true, columns: [] })).toEqual({
      ...DEFAULTS,
      ...{ columns: [], depth: 2, mouse: false, raw: true, autosave: true },
    });
  });
});

describe(':remember', () => {
  const LAYOUT = { children: ['sections'], label: ['title'], at: '', raw: false };

  async function remember(path = 'book.json', view = {}) {
    const { settings } = await opened(path);
    await settings.remember({
      path,
      layout: LAYOUT,
      columns: parseColumns('done'),
      hidesPane: false,
      ...view,
    });
    return read(CONFIG);
  }

  test('makes the file, with its version, and the entry is used for that path alone', async () => {
    const file = write('a [1] (x)/*.json', '{}');
    expect(JSON.parse(await remember(file, { hidesPane: true, encoding: 'gbk' })).version).toBe(1);
    expect((await opened(file)).flags).toEqual({
      ...DEFAULTS,
      ...{ children: ['sections'], label: ['title'], at: '', encoding: 'gbk' },
      ...{ columns: [{ field: 'done' }], pane: false },
    });
    expect((await opened('a [1] (x)/other.json')).flags).toEqual(DEFAULTS);
  });

  test('keeps every other byte', async () => {
    const [start, end] = [
      '// mine\r\n{\r\n\t"keys": { "w": "last", }, // too\r\n\t"files": {\r\n\t\t"*.yml": ["--raw"],',
      '\r\n\t},\r\n}',
    ];
    write(CONFIG, start + end);
    const text = await remember();
    expect([text.startsWith(start), text.endsWith(end)]).toEqual([true, true]);
    expect((await opened('book.json')).flags.columns).toEqual([{ field: 'done' }]);
    expect(await remember()).toBe(text);
  });

  test("changes the file's entry where it differs, and keeps its other options and comments", async () => {
    const entry = (options) => `{"files": {"~/a.json": [${options}]}}`;
    write(CONFIG, entry('"--raw", "--depth", 2, /* why */ "--columns", "old", "--label=x", "--read-only"'));
    expect(await remember(write('home/a.json', '{}'))).toBe(
      entry(
        '"--depth", 2, /* why */ "--columns", "done", "--read-only", "--children", "sections", "--label", "title", "--at", ""',
      ),
    );
  });

  test('remembers having no columns, where a pattern gives some', async () => {
    write(CONFIG, { files: { '**': ['--columns', 'x'] } });
    await remember('book.json', { columns: [] });
    expect((await opened('book.json')).flags.columns).toEqual([]);
  });

  test('keeps the comments of a file that has nothing else', async () => {
    write(CONFIG, '// nothing yet');
    expect(await remember()).toMatch(/^\/\/ nothing yet\n\{/);
    expect((await opened('book.json')).flags.columns).toEqual([{ field: 'done' }]);
  });

  test('writes through a symbolic link', async () => {
    mkdirSync('config/draversal', { recursive: true });
    symlinkSync(resolve(write('dotfiles/config.json', '{}')), CONFIG);
    await remember();
    expect([lstatSync(CONFIG).isSymbolicLink(), read('dotfiles/config.json').includes('--columns')]).toEqual([
      true,
      true,
    ]);
  });

  test.each([
    ['{"keys": oops}', 'line 1'],
    ['[]', 'one object'],
    ['{"files": 1}', '"files" must be an object'],
    ['{"version": 2}', 'newer draversal'],
  ])('leaves %s alone', async (text, cause) => {
    write(CONFIG, text);
    await expect(remember()).rejects.toThrow(
      new RegExp(`^nothing was remembered: .*config.json: .*${cause}`),
    );
    expect(read(CONFIG)).toBe(text);
  });
});
