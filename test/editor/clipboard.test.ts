import { describe, expect, it } from 'vitest';
import { type Editor, edited, jsonOf, open, refused, sketched } from './harness.js';

const paced = (editor: Editor, pace: number) => Object.assign(editor, { pace });

describe('dd', () => {
  it.each([
    ['R(A* B C)', 'ddp', 'R(B A* C)'],
    ['R(A(x*) B)', 'dd', 'R(A* B)'],
    ['R(A* B C)', 'ddddp', 'R(C A B*)'],
    ['R(A* B C)', 'djd', 'R(B*)'],
  ])('in %s, %s with half a second between keys gives %s', (before, keys, after) => {
    expect(paced(sketched(before), 500).type(keys).view).toBe(after);
  });

  it('leaves the notice of the cut', () => {
    expect(paced(sketched('R(A* B)'), 0).type('dd').notice).toBe('Cut "A"; p pastes, u undoes');
  });

  it('deletes one field', () => {
    expect(paced(open('{"title":"x","a":1,"b":2}'), 100).type('ijdd').text).toBe('{"title":"x","b":2}');
  });
});

describe('slower cuts', () => {
  it.each([
    ['R(A* B C)', 'dd', 'R(C A B*)'],
    ['R(A B C* D)', 'ddd', 'R(A B C D*)'],
    ['R(A*+(x) B(y) C)', 'dd', 'R(C A+ B*(y))'],
    ['R(A(x* y) B C)', 'dddd', 'R(C A(x y) B*)'],
    ['R(A* B C)', 'd<f5>d', 'R(C B*)'],
    ['R(A* B C)', 'ddud', 'R(C B*)'],
  ])('in %s by %s are pasted in one step as %s', (before, keys, after) => {
    expect(edited(paced(sketched(before), 501).type(keys), 'p').view).toBe(after);
  });

  it('are counted, and can be pasted twice', () => {
    const editor = sketched('R(A* B C)').type('dd');
    expect(editor.notice).toBe('Cut "B"; p pastes all 2 items, u undoes');
    expect(editor.type('pp').text).toBe(jsonOf('R(C A B A B)'));
  });

  it('ask for each key that is taken, and paste all or nothing', () => {
    const pasted = () => open('{"a":1,"b":2,"c":3}', { layout: { raw: true } }).type('jddp');
    expect(edited(pasted(), 'p2<enter>2<enter>').text).toBe('{"c":3,"a":1,"b":2,"a2":1,"b2":2}');
    expect(refused(pasted(), 'p2<enter><escape>')).toBeUndefined();
  });
});

describe('the system clipboard', () => {
  const copied = (editor: Editor) => (editor.effect?.kind === 'copy' ? editor.effect.text : undefined);

  it('gets a copy, and not a cut', () => {
    expect(sketched('R(A*(B))').type('y').effects).toEqual([
      { kind: 'copy', text: jsonOf('A(B)').trim(), what: '"A" with 1 child' },
    ]);
    expect(sketched('R(A*)').type('d').effects).toEqual([]);
  });

  it('does not get a very long text', () => {
    const editor = open(JSON.stringify([{ title: 'a', note: 'x'.repeat(600_000) }])).type('jy');
    expect(editor.notice).toContain('too long for the system');
    expect(editor.type('p').view).toBe('file(a a*)');
    expect([editor.type('iGy').error, editor.effects]).toEqual([expect.stringContaining('too long'), []]);
  });

  it('gets an address that means the same item outside the raw view', () => {
    expect(copied(sketched('R(A B*)').type('RY'))).toBe('/children/1');
    expect(copied(sketched('R*').type('Y'))).toBe('.');
  });

  it.each([
    ['"a \\"b\\"\\n\\u00e9"', 'a "b"\né'],
    ['1.10', '1.10'],
    ['null', 'null'],
    ['[1, /* c */ 2]', '[1, /* c */ 2]'],
  ])('gets the plain value of the field %s', (written, plain) => {
    expect(copied(open(`{"title": "x", "v": ${written}}`).type('iGy'))).toBe(plain);
  });

  it.each([
    ['{"title":"R","sections":[{"title":"a"},{"title":"b"}]}', 'G', '/sections/1', '.sections[1]'],
    ['[{"title":"a"}]', 'G', '/0', '.[0]'],
    ['{"title":"R"}', '', '', '.'],
    ['{"a/b":{"0":{"q\\"~":1}}}', 'G', '/a~1b/0/q"~0', '.["a/b"]["0"]["q\\"~"]'],
  ])('gets the pointer and the jq path in %s', (text, keys, pointer, path) => {
    const editor = open(text, { layout: { raw: !text.includes('title') } }).type(keys);
    expect(copied(editor.type(':copy-pointer<enter>'))).toBe(pointer);
    expect(copied(editor.type(':copy-jq<enter>'))).toBe(path);
  });
});
