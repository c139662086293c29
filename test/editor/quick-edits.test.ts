import { describe, expect, it } from 'vitest';
import { assignmentWords } from '../../src/editor/assignment-words.js';
import { readLines } from '../../src/outline/edits/lines.js';
import { WAYS } from '../outline/nesting/ways.js';
import { edited, open, refused, sketched } from './harness.js';

const TASKS = [
  { title: 'a', big: true, done: false },
  { title: 'b', big: false, done: true },
  { title: 'c', big: false },
  { title: 'd' },
];
const tasks = (keys = '') => open(JSON.stringify(TASKS), { layout: { label: ['title'] } }).type(`j${keys}`);
const column = (editor, field) => JSON.parse(editor.text).map((task) => task[field]);

describe('x', () => {
  it.each([
    ['', 'big', [false, false, false, undefined]],
    ['vj', 'big', [false, true, false, undefined]],
    ['iG', 'done', [true, true, undefined, undefined]],
    ['vjiG', 'done', [true, false, undefined, undefined]],
    [':columns title,count(big),done<enter>', 'done', [true, true, undefined, undefined]],
    [':columns done<enter>jj', 'done', [false, true, true, undefined]],
    [':columns title<enter>', 'big', [false, false, false, undefined]],
  ])('after %j flips %s', (keys, field, values) => {
    expect(column(edited(tasks(keys), 'x'), field)).toEqual(values);
  });

  it('flips a value of the raw view, and one inside a wrapper', () => {
    expect(open('[1, true]', { layout: { raw: true } }).type('Gx').text).toBe('[1, false]');
    expect(open('[{"a":{"on":true}}]', { layout: { keyed: true, at: '' } }).type('Gx').text).toBe(
      '[{"a":{"on":false}}]',
    );
  });

  it.each([
    ['Gx', '"d" has no true or false'],
    ['vGx', /nothing was changed.*"d"/],
    ['ix', '"title" is not true or false'],
    ['jjvkiGx', /"c" has no field "done"/],
  ])('refuses %s', (keys, reason) => {
    expect(refused(tasks(), keys)).toMatch(reason);
  });
});

describe(':set and :unset', () => {
  it.each([
    ['a=1 b:=2', ['a=1', 'b:=2']],
    ['a="x \\"y\\"" \'b=p q\' c=', ['a=x "y"', 'b=p q', 'c=']],
    ["a=don't b='x y'", ["a=don't", 'b=x y']],
    ['a:="x y" b:=[1, {"c": "] "}] c:=\'[1, 2]\'', ['a:="x y"', 'b:=[1, {"c": "] "}]', 'c:=[1, 2]']],
    ['"first name"=x url=http://a/?b=c', ['first name=x', 'url=http://a/?b=c']],
  ])('reads %s', (text, words) => {
    expect(assignmentWords(text)).toEqual(words);
  });

  it('sets text with = and any value with :=, in one step', () => {
    const editor = edited(tasks('jjvj'), ':set big=true n:=1.10<enter>');
    expect(editor.text).toContain('{"title":"c","big":"true","n":1.10},{"title":"d","big":"true","n":1.10}');
    expect(editor.notice).toBe('Set "big", "n" in 2 items');
  });

  it('keeps the cursor and the marks on their items when a field of their parent goes', () => {
    const editor = open('{"n":1,"title":"R","children":[{"n":2,"title":"a"},{"n":3,"title":"b"}]}');
    expect(edited(editor.type('vG'), ':unset n<enter>').text).toBe(
      '{"title":"R","children":[{"title":"a"},{"title":"b"}]}',
    );
    expect([editor.label, editor.state.selection.marks]).toEqual(['b', [[], [0], [1]]]);
  });

  it.each([
    [':set note=two words', '"words" is not an assignment'],
    [':set n:=nope', 'not valid'],
    [':unset don', 'did you mean "done"'],
    ['vG:unset done', 'nothing was changed'],
  ])('refuses %s', (keys, reason) => {
    expect(refused(tasks(), `${keys}<enter>`)).toContain(reason);
  });

  it('edits many members of a large keyed object', () => {
    const members = (done) =>
      Object.fromEntries(Array.from({ length: 250 }, (_, index) => [`k${index}`, { done }]));
    const editor = open(JSON.stringify({ v: 1, ...members(false) }), { layout: { keyed: true, at: '' } });
    expect(JSON.parse(editor.type('jvG:set done:=true<enter>').text)).toEqual({ v: 1, ...members(true) });
    expect(editor.pane).toEqual(['done true']);
  });

  it('completes the names of fields', () => {
    expect(tasks(':set d<tab>').prompt).toBe(':set done=|');
    expect(tasks(':unset b<tab>').prompt).toBe(':unset big|');
  });
});

describe('.', () => {
  it.each([
    ['xj', 'big', [false, true, false, undefined]],
    ['iGx<escape>j', 'done', [true, false, undefined, undefined]],
    [':set n:=1<enter>Gvk', 'n', [1, undefined, 1, 1]],
    [':set big:=true<enter>j', 'big', [true, true, false, undefined]],
    [':unset big<enter>uj', 'big', [true, undefined, false, undefined]],
    ['ian<enter>x<enter><escape>G', 'n', ['x', undefined, undefined, 'x']],
    ['ije<ctrl-u>7<enter><escape>G', 'big', [7, false, false, 7]],
    ['ijd<escape>j', 'big', [undefined, undefined, false, undefined]],
    ['ijr!<enter><escape>j', 'big!', [true, false, undefined, undefined]],
    ['e!<enter>G', 'title', ['a!', 'b', 'c', 'a!']],
    ['onew<enter>G', 'title', ['a', 'new', 'b', 'c', 'd', 'new']],
    [']', 'title', ['b', 'c', 'a', 'd']],
    ['d', 'title', ['c', 'd']],
    ['ypG', 'title', ['a', 'a', 'b', 'c', 'd', 'a']],
  ])('after %s repeats the edit of %s', (keys, field, values) => {
    expect(column(edited(tasks(keys), '.'), field)).toEqual(values);
  });

  it('repeats a sort', () => {
    expect(sketched('R(A*(b a) B(d c))').type(':sort<enter>J.').view).toBe('R(A(a b) B*(c d))');
  });

  it('does not reach back past an edit that it cannot repeat', () => {
    expect(refused(tasks(), '.')).toContain('no edit to repeat');
    expect(
      refused(
        tasks('xE').leaveEditor((text) => text.replace('"a"', '"z"')),
        '.',
      ),
    ).toContain('cannot be repeated');
  });
});

describe('pasted lines', () => {
  it.each([
    ['- a\n  * b\n\n    + c\n  1. d\n2) e', 'a .b ..c .d e'],
    ['a\n\tb\n    c\n\t\td', 'a .b .c ..d'],
    ['    a\n        b\n      c\n  d', 'a .b .c d'],
    ['• a  \r◦ b\r\n-5\n1.5 l\n- [x] c\n- - d\n-', 'a b -5 1.5 l [x] c - d -'],
    ['R\n├── a\n│   └── b\n└── c', 'R .a ..b .c'],
  ])('reads %j', (text, lines) => {
    expect(
      readLines(text)
        .map(({ label, depth }) => '.'.repeat(depth) + label)
        .join(' '),
    ).toBe(lines);
  });

  it.each([
    ['', 'R(A(x) p(q) r* B)'],
    ['g', 'R(p(q) r* A(x) B)'],
    ['o', 'R(A(x) p(q) r* B)'],
    ['O', 'R(p(q) r* A(x) B)'],
    ['a', 'R(A(x p(q) r*) B)'],
  ])('after %j become items, in one step', (keys, view) => {
    const editor = sketched('R(A*(x) B)').type(keys);
    expect(edited(editor, () => editor.paste('- p\r  - q\r- r\r'))).toMatchObject({ view, mode: 'browse' });
  });

  it('go on from what was typed in the prompt, and one line is only text', () => {
    expect(sketched('R*').type('ax').paste('y\nz').view).toBe('R(xy z*)');
    expect(sketched('R*').type('a').paste('- y\n').prompt).toBe('New child: - y|');
  });

  it('are objects among plain strings where they have children', () => {
    expect(open('{"title":"R","children":["a"]}').type('G').paste('b\nc\n d').view).toBe('R(a b c*(d))');
  });

  it.each(Object.entries(WAYS).filter(([, way]) => !way.isLines))('nest in %s', (_, { layout, write }) => {
    const editor = open(write({ label: 'top', children: [{ label: 'a', children: [] }] }), { layout });
    expect(editor.type('G').paste('p\n q\n  r\n s\nt').view).toMatch(/\(a p\(q\(r\) s\) t\*\)$/);
  });

  it('are numbered among many siblings that have a position field', () => {
    const titles = (start) => Array.from({ length: 30 }, (_, index) => `${start}${index}`);
    const rows = (all) => all.map((title, index) => ({ title, index }));
    const editor = open(JSON.stringify(rows(titles('a'))))
      .type('j')
      .paste(titles('b').join('\n'));
    expect(JSON.parse(editor.text)).toEqual(rows(titles('a').toSpliced(1, 0, ...titles('b'))));
    expect(editor.label).toBe('b29');
  });

  it('add nothing if one cannot be added, or the file is read-only', () => {
    const keyed = open('{"a":{"v":1}}', { layout: { keyed: true, at: '' } })
      .type('G')
      .paste('b\na');
    expect(keyed).toMatchObject({
      text: '{"a":{"v":1}}',
      error: expect.stringMatching(/"a".*already there/),
    });
    expect(sketched('R*', { file: { readOnly: 'no' } }).paste('a\nb').error).toContain('read-only');
  });
});
