import { describe, expect, it } from 'vitest';
import { LINE_COMMANDS } from '../../src/editor/command-line.js';
import { BINDINGS } from '../../src/editor/keymap.js';
import { edited, open, refused, sketched } from './harness.js';

const book = () => sketched('R*(B(B1 B2) A(A1))');

describe('each command', () => {
  const CASES: [line: string, outcome: object][] = [
    ['w', { effect: { kind: 'save', force: false, quit: false } }],
    ['w my copy.json', { effect: { kind: 'save', path: 'my copy.json', force: false } }],
    ['w "a \\"b\\".json"', { effect: { path: 'a "b".json' } }],
    ['w!', { effect: { kind: 'save', force: true } }],
    ['w! b.json', { effect: { path: 'b.json', force: true } }],
    ['wq', { effect: { kind: 'save', quit: true } }],
    ['wq b.json', { effect: { path: 'b.json', quit: true } }],
    ['export a.opml', { effect: { kind: 'export', path: 'a.opml', force: false } }],
    ['export! a.md', { effect: { kind: 'export', path: 'a.md', force: true } }],
    ['q', { question: 'Save changes to file before quitting? y/n' }],
    ['q!', { effect: { kind: 'quit' } }],
    ['reload', { question: 'Reload file and lose the unsaved edits? y/n' }],
    ['reload!', { effect: { kind: 'reload' } }],
    ['goto 1.0', { label: 'A1' }],
    ['copy-pointer', { effect: { kind: 'copy' } }],
    ['copy-jq', { effect: { kind: 'copy' } }],
    ['levels 1', { view: 'R*(B+ A+ C)' }],
    ['columns title', { state: { columns: [{ field: 'title' }] } }],
    ['layout --raw', { state: { outline: { layout: { raw: true } } } }],
    ['set title=T', { label: 'T' }],
    ['unset children', { view: 'R*' }],
    ['remember', { effect: { kind: 'remember' } }],
    ['sort', { view: 'R*(A(A1) B(B1 B2) C)' }],
    ['sort!', { view: 'R*(C B(B1 B2) A(A1))' }],
    ['replace B D', { view: 'R*(D(D1 D2) A(A1) C)' }],
  ];

  it.each(CASES)('runs :%s on an edited outline', (line, outcome) => {
    expect(book().type(`aC<enter>g:${line}<enter>`)).toMatchObject(outcome);
  });

  it('has a case above', () => {
    const tried = new Set(CASES.map(([line]) => line.split(' ')[0]));
    expect([...tried].sort()).toEqual(LINE_COMMANDS.map(({ name }) => name).sort());
  });

  it('has a name of its own', () => {
    const names = [...LINE_COMMANDS, ...BINDINGS.browse].flatMap(({ name }) => name ?? []);
    expect(new Set(names).size).toBe(names.length);
  });
});

describe('the line', () => {
  it.each([
    ['srot', 'no command "srot"; did you mean sort?'],
    ['got', 'no command "got"; did you mean goto?'],
    ['xyzzy', 'no command "xyzzy"; ? lists them'],
    ['q now', ':q takes no argument'],
    ['goto', 'write :goto ITEM'],
    ['goto 5', 'no item 5: "R" has 2 children, numbered from 0'],
    ['levels two', '"two" is not a number of levels'],
    ['replace B', expect.stringContaining('write :replace OLD NEW')],
    ['replace a b c', expect.stringContaining('write :replace OLD NEW')],
  ])('closes after :%s, says why, and recalls it', (line, reason) => {
    const editor = book();
    expect(refused(editor, `:${line}<enter>`)).toEqual(reason);
    expect(editor.mode).toBe('browse');
    expect(editor.type(':<up>').prompt).toBe(`:${line}|`);
  });

  it('closes when it is empty, and passes over spaces and a second colon', () => {
    expect(book().type(':<enter>')).toMatchObject({ mode: 'browse', notice: undefined });
    expect(book().type(':: goto  0 <enter>').label).toBe('B');
  });

  it('recalls what was run, each line once', () => {
    const editor = book().type(':next<enter>:last<enter>:next<enter>:');
    expect([1, 2, 3].map(() => editor.type('<up>').prompt)).toEqual([':next|', ':last|', ':last|']);
  });

  it('saves and quits only as far as there is a need', () => {
    expect(book().type(':w<enter>')).toMatchObject({ notice: 'No changes to save', effect: undefined });
    expect(book().type(':wq<enter>').effects).toEqual([{ kind: 'quit' }]);
    expect(book().type(':reload<enter>').effects).toEqual([{ kind: 'reload' }]);
  });
});

describe('completion', () => {
  it.each([
    ['go<tab>', 'goto |'],
    ['redr<tab>', 'redraw|'],
    ['so<tab><tab>', 'sort!|'],
    ['so<tab><tab><tab>', 'sort|'],
    ['so<shift-tab>', 'sort!|'],
    ['goto a<tab>', 'goto A|'],
    ['goto B > <tab><tab>', 'goto B > B2|'],
    ['goto <tab> > <tab>', 'goto B > B1|'],
    ['sort <tab><tab>', 'sort title|'],
  ])('turns :%s into :%s', (keys, line) => {
    expect(book().type(`:${keys}`).prompt).toBe(`:${line}`);
  });

  it('says when there is none', () => {
    expect(book().type(':goto Z<tab>')).toMatchObject({ prompt: ':goto Z|', notice: 'No completions' });
  });

  it('offers a working address for a label that looks like indexes or a pointer', () => {
    const years = () => sketched('R*(2024(Jan) /etc)');
    expect(years().type(':goto 20<tab><enter>').label).toBe('2024');
    expect(years().type(':goto /<tab><enter>').label).toBe('/etc');
    expect(years().type(':goto 2024 > <tab><enter>').label).toBe('Jan');
  });
});

describe(':goto', () => {
  it.each(['0.1', '/children/0/children/1', 'B > B2', '> B > B2'])(
    'unfolds and zooms out to reach %s',
    (address) => {
      expect(book().type(`1Gz:goto ${address}<enter>`).view).toBe('R(B(B1 B2*) A(A1))');
    },
  );

  it('lists both items that a label fits', () => {
    expect(refused(sketched('R(A A)'), ':goto A<enter>')).toBe(
      '"A" matches 2 items: 0, 1; give one of those',
    );
  });
});

describe(':sort', () => {
  const TASKS = '[{"title":"a","n":10},{"title":"b"},{"title":"c","n":9}]';

  it('is one edit in natural order, and the folds go along', () => {
    const editor = edited(sketched('R*(x10+(a) x9(b) X1)'), ':sort<enter>');
    expect(editor).toMatchObject({ view: 'R*(X1 x9(b) x10+)', notice: 'Sorted 3 children by label' });
  });

  it('goes by a field, with the items that lack it last', () => {
    expect(edited(open(TASKS), ':sort n<enter>').view).toBe('file*(c a b)');
    expect(edited(open(TASKS), ':sort! n<enter>').view).toBe('file*(a c b)');
  });

  it('makes no edit of what is in order, and says why it cannot sort', () => {
    const { notice, state } = open(TASKS).type(':sort<enter>');
    expect([notice, state.undo]).toEqual(['Already in order by label', undefined]);
    expect(refused(open(TASKS), ':sort m<enter>')).toBe('no child of "file" has a value in "m"');
    expect(refused(open(TASKS), 'j:sort<enter>')).toBe('"a" has no children to sort');
  });
});

describe(':replace', () => {
  const labels = (...titles: string[]) => open(JSON.stringify(titles.map((title) => ({ title }))));

  it.each([
    ['cat dog', ['Cat cat', 'a.c'], 'dog dog a.c'],
    ['Cat Dog', ['Cat cat'], 'Dog cat'],
    ['. $&', ['a.c'], 'a$&c'],
    ['"a b" ""', ['xa by'], 'xy'],
    ['/(\\w+) (\\d)/$2:$1/', ['part 1'], '1:part'],
    ['/\\//\\/\\//', ['a/b'], 'a//b'],
    ['é è', ['cafe\u0301'], 'cafe\u0300'],
  ])('takes %s', (argument, before, after) => {
    expect(edited(labels(...before), `:replace ${argument}<enter>`).view).toBe(`file*(${after})`);
  });

  it('keeps to the zoom and to labels, and counts them', () => {
    const editor = edited(sketched('Rx(Ax*(A1x) Bx)').type('z'), ':replace x t<enter>');
    expect(editor.notice).toBe('Replaced "x" in 2 labels; u undoes');
    expect(editor.type('Z').view).toBe('Rx(At*(A1t) Bx)');
    expect(refused(editor, ':replace title name<enter>')).toBe('no label would change: "title" is in none');
  });

  it('refuses a bad pattern, and all of a change that would repeat a key', () => {
    expect(refused(book(), ':replace /(/x/<enter>')).toContain('bad regular expression');
    const map = open('{"t":"r1","c":{"a1":{},"a2":{}}}', { layout: { children: ['c'], label: ['t'] } });
    expect(refused(map, ':replace 1 2<enter>')).toContain('the key "a2" is already there');
  });

  it('changes the type of no value in the raw view', () => {
    const editor = open('["null", null, 12]', { layout: { raw: true } });
    expect(edited(editor, ':replace /l|2/3/<enter>').text).toBe('["nu33", null, 13]');
  });
});
