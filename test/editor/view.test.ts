import { describe, expect, it } from 'vitest';
import { withReloaded } from '../../src/editor/commands/views.js';
import { geometryOf } from '../../src/editor/view/geometry.js';
import { parseDocument } from '../../src/formats/json/format.js';
import { type Editor, jsonOf, open, refused, sketched } from './harness.js';

const range = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, index) => `${from + index}`);

/** A hundred items, in a window that shows ten rows of the tree. */
const long = () => sketched(`R*(${range(0, 100).join(' ')})`, { size: { columns: 80, rows: 13 } });
const edges = ({ rows, label }: Editor) => [rows[0], label, rows.at(-1)].join(' ');

it.each([
  [' zZ', 'R(A*+ B)'],
  [' zje!<enter>Z', 'R(A*+ B)'],
  [' zZ zZ', 'R(A*(x(y)) B)'],
  ['1zjzZZ ', 'R(A*(x+) B)'],
])('gives an item its fold back after a zoom: %j', (keys, view) => {
  expect(sketched('R(A*(x(y)) B)').type(keys).view).toBe(view);
});

describe('moves', () => {
  it.each([
    ['R*(A)', 'khKJ', 'R*(A)'],
    ['R(A(A1*))', 'jlJK', 'R(A(A1*))'],
    ['R(A*+(A1) B)', 'j', 'R(A+ B*)'],
    ['R(A+(A1) B*)', 'k', 'R(A*+ B)'],
    ['R(A(A1*) B)', 'j', 'R(A(A1) B*)'],
    ['R*(A B+(B1))', '<pagedown>', 'R(A B*+)'],
    ['R(A*(A1) B)', 'zjjG', 'A(A1*)'],
  ])('in %s by %s end at %s', (before, keys, after) => {
    expect(sketched(before).type(keys).view).toBe(after);
  });
});

describe('the window', () => {
  it.each([
    ['jjjjjjj', 'R 6 8'],
    ['jjjjjjjj', '0 7 9'],
    ['G', '90 99 99*'],
    ['Gkkkkkkkk', '89 91 98'],
    [':goto 50<enter>', '45 50 54'],
    ['jjjj<pagedown>', '9 13 18'],
    ['Gddd', '87 96 96*'],
    ['G1g ', 'R*+ R R*+'],
  ])('after %s has first, current and last rows %s', (keys, rows) => {
    expect(edges(long().type(keys))).toBe(rows);
  });

  it('keeps the cursor in sight at every size', () => {
    const editor = long().type(':goto 50<enter>');
    for (const [columns, rows] of [
      [1, 1],
      [200, 60],
      [20, 4],
      [69, 30],
      [2, 2],
      [80, 24],
    ]) {
      expect(editor.resize(columns, rows).rows).toContain('50*');
    }
  });
});

describe('folds', () => {
  it.each([
    ['R(A*(B+(C)))', '  ', 'R(A*(B+))'],
    ['R(A*(B(C(D))))', 'H l ', 'R(A(B*(C+)))'],
    ['R(A*+(B+(C)) D+(E))', 'L', 'R(A*(B(C)) D+)'],
    ['R(A(B(C*)) D+(E))', '2', 'R(A(B*+) D(E))'],
    ['R(A*(B(C(D))) E(F(G)))', 'z1Z', 'R(A*(B+) E(F(G)))'],
    ['R(A*(B(C)))', '1:levels 0<enter>', 'R(A*(B(C)))'],
  ])('in %s by %j give %s', (before, keys, after) => {
    expect(sketched(before).type(keys).view).toBe(after);
  });

  it('say that a leaf has none', () => {
    expect(sketched('R(A*)').type(' ').notice).toBe('This item has no children to fold');
  });

  it.each([
    ['R(A* B+(B1) C(C1))', 'd', 'R(B*+ C(C1))'],
    ['R(A* B+(B1) C(C1))', 'du', 'R(A* B+ C(C1))'],
    ['R(A*+(A1) B(B1))', 'ON<enter>', 'R(N* A+ B(B1))'],
    ['R(A*+(A1) B(B1))', ']', 'R(B(B1) A*+)'],
    ['R(A*+(A1) B(B1))', ']u', 'R(A*+ B(B1))'],
    ['R(A*+(A1) B(B1))', 'e2<enter>', 'R(A2*+ B(B1))'],
    ['R(A B*(B1+(x) B2(y)))', '>', 'R(A(B*(B1+ B2(y))))'],
    ['R(A*(A1+(x)) B)', 'dP', 'R(B(A*(A1+)))'],
    ['R(A*+(A1))', 'yp ', 'R(A+ A*(A1))'],
    ['R(A(A1*(x)) B(B1(y)))', '2<', 'R(A A1*+ B(B1+))'],
    ['R(A(A1) B*(B1(x)))', '2>', 'R(A(A1 B*(B1+)))'],
    ['R(A B*(B1(x)))', 'H>0', 'R(A(B*(B1(x))))'],
    ['R(A*(A1(x)) B)', '    Hd0p l', 'R(B A(A1*+))'],
  ])('follow their items in %s through %j', (before, keys, after) => {
    expect(sketched(before).type(keys).view).toBe(after);
  });

  it('outlast an edit of their ancestor in the editor, and its undo', () => {
    const editor = sketched('R(A*(A1+(x) A2(y)) B+(z))').type('E');
    editor.leaveEditor(() => jsonOf('A(New(n) A1(x) A2(y))'));
    expect(editor.view).toBe('R(A*(New(n) A1+ A2(y)) B+)');
    expect(editor.type('u').view).toBe('R(A*(A1+ A2(y)) B+)');
  });
});

describe('a reload', () => {
  it.each([
    ['R(A+(x) B(y*))', '', 'R(N(n) A(x) B(w y))', 'R(N(n) A+ B(w y*))'],
    ['R(A+(x) B*(y))', '', 'R(B(y) A(x))', 'R(B*(y) A+)'],
    ['R(A+(x) B(y*))', '', 'R(A(x) B)', 'R(A+ B*)'],
    ['R(A B* C)', '', 'R(A Renamed C)', 'R(A Renamed* C)'],
    ['R(A*(x))', '1', 'R(A(x) B(y))', 'R(A*+ B+)'],
    ['R(A*+(x) B(y))', ']', 'R(A(x) B(y))', 'R(A*+ B(y))'],
    ['R(A*(x y) B)', 'zG', 'R(B A(y x))', 'A(y* x)'],
    ['R(A*(B(x)) C)', 'zjz', 'R(A C)', 'A*'],
    ['R*(A+(x) B)', 'fx<enter>', 'R(A(x) B(x) C)', 'R(A(x*) B(x))'],
  ])('of %s after %j, as %s, shows %s', (before, keys, onDisk, after) => {
    const editor = sketched(before).type(keys);
    expect(editor.run((state) => withReloaded(state, parseDocument(jsonOf(onDisk)))).view).toBe(after);
    expect(editor.type('u').notice).toBe('Nothing to undo');
  });

  it('finds the outline anew if it has moved', () => {
    const editor = open(`{"data": ${jsonOf('R(A(x) B(y))')}}`).type('G');
    expect(editor.run((state) => withReloaded(state, parseDocument(jsonOf('S(A(x) B(y))')))).view).toBe(
      'S(A(x) B(y*))',
    );
  });
});

describe('the zoom', () => {
  it('says where it ends', () => {
    expect(refused(sketched('R*(A)'), 'z')).toBe('this item is the top already');
    expect(refused(sketched('R(A*)'), 'Z')).toBe('the whole outline is shown already');
    expect(sketched('R(A*(x))').type('zh').notice).toBe('This is the top of the zoom; Z zooms out');
  });

  it('unfolds its top, and takes a new sibling of that as a child', () => {
    expect(sketched('R(A*+(x))').type('zoN<enter>').view).toBe('A(N* x)');
  });
});

describe('R', () => {
  it('stays on the item, and keeps the folds of each view', () => {
    const editor = sketched('R(A+(x) B*)').type('R ');
    const raw = 'file(title: "R" children(0(title: "A" children(0(title: "x"))) 1*+))';
    expect([editor.view, editor.type('R').view, editor.type('R').view]).toEqual([raw, 'R(A+ B*)', raw]);
  });

  it('goes from a field to its item, and merges zooms that meet there', () => {
    expect(sketched('R(A*(x) B)').type('RzjjzR').view).toBe('A*(x)');
    expect(sketched('R(A*(x) B)').type('RzjjzRZ').view).toBe('R(A*(x) B)');
  });

  it('finds the outline of a file that was opened raw, or says that there is none', () => {
    expect(sketched('R(A(x))', { layout: { raw: true } }).type('R').view).toBe('R*(A(x))');
    expect(refused(open('42'), 'R')).toContain('no outline was found');
  });
});

describe('the mouse', () => {
  const click = (editor: Editor, column: number, row: number) => editor.input({ kind: 'click', column, row });
  const wheel = (editor: Editor, direction: 1 | -1) =>
    editor.input({ kind: 'wheel', column: 5, row: 5, direction });

  it('chooses an item, and then folds it', () => {
    const editor = sketched('R*(A(x) B)');
    expect([2, 2, 2, 4, 4].map((row) => click(editor, 5, row).view)).toEqual([
      'R(A*(x) B)',
      'R(A*+ B)',
      'R(A*(x) B)',
      'R(A(x) B*)',
      'R(A(x) B*)',
    ]);
  });

  it('does nothing outside the rows, or in a prompt', () => {
    expect([0, 10, 22].map((row) => click(sketched('R(A*)'), 5, row).view)).toEqual(Array(3).fill('R(A*)'));
    expect(click(sketched('R(A*)').type('e'), 5, 1)).toMatchObject({ view: 'R(A*)', prompt: 'Label: A|' });
  });

  it.each([80, 50])('chooses a field, and goes back to the tree, at %i columns', (columns) => {
    const editor = open('{"title":"x","n":1}').resize(columns, 24);
    const { fields } = geometryOf(editor.state);
    expect(click(editor, fields.column, fields.row + 1).field).toBe('n');
    expect(wheel(editor, -1).field).toBe('title');
    expect(click(editor, 2, 1).mode).toBe('browse');
  });

  it('scrolls the window, which takes the cursor along once they meet', () => {
    const editor = long().type('jjjjjj');
    expect(([1, 1, -1, -1, -1] as const).map((direction) => edges(wheel(editor, direction)))).toEqual([
      '2 5 11',
      '5 7 14',
      '2 7 11',
      'R 6 8',
      'R 5 8',
    ]);
  });

  it('scrolls the help', () => {
    expect(wheel(long().type('?'), 1).state.mode).toMatchObject({ scroll: 3 });
  });
});
