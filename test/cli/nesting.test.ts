import { describe, expect, it } from 'vitest';
import { draversal, lines, output, read, refusal, useFolder, write } from './harness.js';

useFolder();

/** Runs commands on one file in a given layout. */
function fileWith(data, options: string) {
  write('f.json', typeof data === 'string' ? data : JSON.stringify(data));
  const words = (command, rest) => [command, 'f.json', ...rest, ...options.split(' ')];
  return {
    run: (command, ...rest) => draversal(...words(command, rest)),
    ok: (command, ...rest) => output(...words(command, rest)),
    /** Runs an edit that must succeed, and gives what it says on standard error. */
    noted: async (command, ...rest) => {
      const { status, err } = await draversal(...words(command, rest));
      expect(status).toBe(0);
      return err.replaceAll('draversal: ', '').trim();
    },
    refused: (command, ...rest) => refusal(...words(command, rest)),
    shown: () => output(...words('show', ['--format', 'indent'])),
    data: () => JSON.parse(read('f.json')),
  };
}

describe('several lists', () => {
  const folders = () =>
    fileWith(
      {
        name: 'r',
        folders: [{ name: 'A', folders: [], files: [{ name: 'a.txt' }] }],
        files: [{ name: 'r.txt' }],
      },
      '--children folders --also files --label name',
    );

  it('are one run of children, in which the later lists are marked', async () => {
    const file = folders();
    expect(await file.shown()).toBe(lines('r', '  A', '    a.txt', '  r.txt'));
    const { children } = JSON.parse(await file.ok('show', '--format', 'json'));
    expect(children.map(({ mark }) => mark)).toEqual([undefined, 'files']);
  });

  it('are found with no options, and marked in the tree', async () => {
    folders();
    expect(await output('show', 'f.json')).toBe(
      lines('r', '├── A', '│   └── a.txt · files', '└── r.txt · files'),
    );
  });

  it('are named by stats if the layout leaves one out', async () => {
    folders();
    const message = 'the records in "files" are not in the tree; try --also files';
    expect(await output('stats', 'f.json', '--children', 'folders')).toContain(`hidden    ${message}\n`);
    const { hidden } = JSON.parse(await output('stats', 'f.json', '--children', 'folders', '--json'));
    expect(hidden).toMatchObject([{ message }]);
    expect(await output('show', 'f.json', ...hidden[0].options)).toBe(await output('show', 'f.json'));
  });

  it('keep a moved item among its own sort', async () => {
    const file = folders();
    expect(await file.refused('move', '0.0', '.', '--index', '0')).toContain('belongs in "files"');
    expect(await file.refused('move', '0', '.', '--index', '1')).toContain('belongs in "folders"');
    expect(await file.ok('move', '0.0', '.')).toBe('2\n');
    expect(file.data().files).toEqual([{ name: 'r.txt' }, { name: 'a.txt' }]);
  });

  it("give a new item its neighbour's sort", async () => {
    const file = folders();
    await file.ok('add', '.', '--named', 'last');
    await file.ok('add', '.', '--named', 'second', '--index', '1');
    expect(file.data()).toMatchObject({ folders: [{}, { name: 'second' }], files: [{}, { name: 'last' }] });
  });
});

describe('rows that name their parents', () => {
  const options = '--id id --parent parent --label name';
  const rows = (...all) =>
    fileWith(
      all.map(([id, parent, name]) => ({ id, parent, name })),
      options,
    );
  const abc = () => rows([1, 0, 'A'], [2, 1, 'B'], [3, 0, 'C']);
  const triples = (file) => file.data().map(Object.values).join(' ');

  it.each([null, undefined, 0, -1, ''])('take %j for the top, and write it back', async (top) => {
    const file = rows([2, 1, 'B'], [1, top, 'A']);
    expect(await file.shown()).toBe(lines('f.json', '  A', '    B'));
    await file.ok('move', 'A > B', '.', '--index', '0');
    expect(file.data()[0]).toEqual({ id: 2, parent: top, name: 'B' });
  });

  it('take 0 for a link if a row has that id', async () => {
    expect(await rows([0, null, 'A'], [1, 0, 'B']).shown()).toBe(lines('f.json', '  A', '    B'));
  });

  it('move in the file only if their place among their siblings needs it', async () => {
    const file = abc();
    await file.ok('move', 'C', 'A');
    expect(triples(file)).toBe('1,0,A 2,1,B 3,1,C');
    await file.ok('move', 'A > C', 'A', '--index', '0');
    expect(triples(file)).toBe('1,0,A 3,1,C 2,1,B');
  });

  it('go with their parent, and get the next id when new', async () => {
    const file = abc();
    expect(await file.noted('add', 'A', '--named', 'D')).toBe('Set a fresh "id"');
    expect(triples(file)).toBe('1,0,A 2,1,B 4,1,D 3,0,C');
    await file.ok('remove', 'A');
    expect(triples(file)).toBe('3,0,C');
  });

  it('follow a changed id, and refuse one that is taken', async () => {
    const file = abc();
    await file.ok('set', 'A', 'id:=9');
    expect(triples(file)).toBe('9,0,A 2,9,B 3,0,C');
    expect(await file.refused('set', 'A', 'id:=3')).toContain('has the id "3" already');
    expect(await file.refused('add', '.', 'name=D', 'id:=3')).toContain('has the id "3" already');
  });

  it('take an assigned link, and further assignments after it', async () => {
    const file = abc();
    await file.ok('set', 'C', 'parent:=2', 'name=moved');
    expect(await file.ok('add', '.', 'name=D', 'id:=7', 'parent:=3')).toBe('0.0.0.0\n');
    expect(await file.shown()).toBe(lines('f.json', '  A', '    B', '      moved', '        D'));
  });

  it('have every fault named, also several in one row', async () => {
    const file = rows([1, 0, 'A'], [1, 9, 'both']);
    expect(await file.shown()).toBe(lines('f.json', '  A', '  both [repeated id, orphan]'));
    expect((await file.run('validate')).out).toMatch(/has the id "1" too.*; its parent is "9"/);
  });

  it('all show once with a mark, whatever is wrong, and validate names them', async () => {
    const file = rows([1, 0, 'A'], [2, 9, 'lost'], [1, 0, 'twin'], [3, 4, 'egg'], [4, 3, 'hen'], [5, 1, 'B']);
    expect(await file.shown()).toBe(
      lines('f.json', '  A', '    B', '  lost [orphan]', '  twin [repeated id]', '  egg [cycle]', '    hen'),
    );
    const { status, out } = await file.run('validate');
    expect([status, out.match(/: \d: [a-z ]+/g)]).toEqual([
      1,
      [': 1: orphan', ': 2: repeated id', ': 3: cycle'],
    ]);
    expect(await file.refused('move', 'lost', 'twin')).toContain('the id of an earlier row');
    await file.noted('add', 'A', '--named', 'new');
    expect(file.data().at(-1).id).toBe(10);
  });

  it.each([
    [['task-08', 'task-09'], /^task-10$/],
    [['7', '12'], /^13$/],
    [['3f2b8c1e-0d4a-4b7e-9c55-1a2b3c4d5e6f'], /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/],
    [['req_a1f0c3', 'req_9e77b2'], /^req_[\da-f]{6}$/],
  ])('get an id like %j', async (ids, pattern) => {
    const file = rows(...ids.map((id) => [id, null, 'x']));
    await file.noted('add', '.', '--named', 'new');
    expect(ids).not.toContain(file.data().at(-1).id);
    expect(file.data().at(-1).id).toMatch(pattern);
  });

  it('are sorted by an order field, which a move rewrites', async () => {
    const data = [30, 10, 20].map((rank, id) => ({ id: id + 1, parent: 0, name: `r${rank}`, rank }));
    const file = fileWith([...data, { id: 4, parent: 2, name: 'kid', rank: 10 }], `${options} --order rank`);
    expect(await file.noted('move', 'r10 > kid', '.', '--index', '1')).toBe('Also updated "rank"');
    expect(await file.shown()).toBe(lines('f.json', '  r10', '  kid', '  r20', '  r30'));
    expect(file.data().map(({ rank }) => rank)).toEqual([30, 10, 20, 15]);
  });
});

it('renumbers links that are indexes, and says that other references are stale', async () => {
  const file = fileWith(
    [{ name: 'a' }, { name: 'b' }, { name: 'top', children: [0, 1] }],
    '--id # --children children --label name',
  );
  expect((await file.run('remove', 'top > a')).err).toContain('now stale');
  expect(file.data()).toEqual([{ name: 'b' }, { name: 'top', children: [0] }]);
});

describe('keys as names', () => {
  it('make items of objects, and fields of the rest', async () => {
    const file = fileWith(
      { color: { red: { value: '#f00', tags: ['a'] }, blue: { value: { h: 1 } } } },
      '--keyed --fields value',
    );
    expect(await file.shown()).toBe(lines('f.json', '  color', '    red', '    blue'));
    await file.ok('rename', 'color > red', 'scarlet');
    await file.ok('add', 'color', '--named', 'green', 'value=#0f0');
    expect(Object.entries(file.data().color).map(([key, { value }]) => [key, value])).toEqual([
      ['scarlet', '#f00'],
      ['blue', { h: 1 }],
      ['green', '#0f0'],
    ]);
    expect(await file.refused('rename', 'color > blue', 'green')).toContain('already there');
  });

  it('read a list of one-member objects', async () => {
    const file = fileWith([{ Home: 'index.md' }, { Usage: [{ Install: 'i.md' }, 'faq.md'] }], '--keyed');
    expect(await file.shown()).toBe(lines('f.json', '  Home', '  Usage', '    Install', '    faq.md'));
    await file.ok('rename', 'Usage', 'Use');
    await file.ok('move', 'Home', 'Use', '--index', '0');
    expect(file.data()).toEqual([{ Use: [{ Home: 'index.md' }, { Install: 'i.md' }, 'faq.md'] }]);
    expect(await file.refused('add', 'Use > Home', '--named', 'x')).toContain('holds the value "index.md"');
  });

  it('look through the containers that --children names, and through lists of labelled objects', async () => {
    const schema = { type: 'object', properties: { a: { properties: { b: { type: 'string' } } } } };
    expect(await fileWith(schema, '--keyed --children properties').shown()).toBe(
      lines('f.json', '  a', '    b'),
    );
    const syntax = {
      type: 'Call',
      callee: { type: 'Name' },
      args: [{ type: 'One' }, { type: 'Two' }],
      range: [0, 9],
    };
    expect(await fileWith(syntax, '--keyed --label type').shown()).toBe(
      lines('Call', '  Name', '  One', '  Two'),
    );
  });

  it('refuse a move that would turn an item into a field', async () => {
    const file = fileWith({ fruit: ['apple'], red: { value: 1 } }, '--keyed');
    expect(await file.refused('move', 'fruit', 'red')).toContain('would be a field');
  });
});

describe('fields that follow the structure', () => {
  const MENU = [
    { id: 1, parentId: 0, index: 0, title: 'A', children: [{ id: 3, parentId: 1, index: 0, title: 'C' }] },
    { id: 2, parentId: 0, index: 1, title: 'B' },
  ];
  const menu = () => fileWith(MENU, '--children children --label title');

  it('are updated, and named on standard error', async () => {
    const file = menu();
    expect(await file.noted('move', 'B', '.', '--index', '0')).toBe('Also updated "index"');
    expect(await file.noted('move', 'B', 'A')).toBe('Also updated "parentId", "index"');
    expect(file.data()).toMatchObject([
      { index: 0, children: [{ index: 0 }, { id: 2, parentId: 1, index: 1 }] },
    ]);
  });

  it('take the values that are assigned', async () => {
    const file = menu();
    expect(await file.noted('add', 'A', '--named', 'D', 'id:=70', 'index:=9')).toBe(
      'Also updated "parentId"',
    );
    expect(file.data()[0].children[1]).toEqual({ id: 70, parentId: 1, index: 9, title: 'D' });
  });

  it('stay as they are with --no-upkeep', async () => {
    const file = menu();
    await file.ok('move', 'B', 'A', '--no-upkeep');
    await file.ok('add', 'A', '--named', 'D', '--no-upkeep');
    expect(file.data()[0].children.slice(1)).toEqual([MENU[1], { title: 'D' }]);
  });
});
