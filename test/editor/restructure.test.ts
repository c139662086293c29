import { describe, expect, it } from 'vitest';
import { edited, jsonOf, open, refused, sketched } from './harness.js';

describe('an edit of the structure', () => {
  it.each([
    ['R(A B*)', '>', 'R(A(B*))'],
    ['R(A+(A1) B*(B1) C)', '>', 'R(A(A1 B*(B1)) C)'],
    ['R(A(A1* A2) B)', '<', 'R(A(A2) A1* B)'],
    ['R(A*(A1) B(B1))', ']', 'R(B(B1) A*(A1))'],
    ['R(A(A1) B*)', '[', 'R(B* A(A1))'],
    ['R(A* B)', 'd', 'R(B*)'],
    ['R(A(A1) B*)', 'd', 'R(A*(A1))'],
    ['R(A*(A1) B)', 'yp', 'R(A(A1) A*(A1) B)'],
    ['R(A*(A1))', 'yP', 'R(A(A1 A*(A1)))'],
    ['R*(A)', 'yp', 'R(R*(A) A)'],
    ['R(A*+(A1))', 'aN<enter>', 'R(A(A1 N*))'],
    ['R(A*)', 'aN<enter>', 'R(A(N*))'],
    ['R(A*(A1) B)', 'oN<enter>', 'R(A(A1) N* B)'],
    ['R(A B*)', 'ON<enter>', 'R(A N* B)'],
    ['R*(A)', 'oN<enter>', 'R(N* A)'],
    ['R(A*)', 'e2<enter>', 'R(A2*)'],
  ])('of %s by %s is one step to %s', (before, keys, after) => {
    expect(edited(sketched(before), keys)).toMatchObject({ view: after, text: jsonOf(after) });
  });

  it.each([
    ['R*(A)', 'd', 'the root cannot be cut'],
    ['R*(A)', '>', 'the root cannot be indented'],
    ['R*(A)', '<', 'the root cannot be outdented'],
    ['R*(A)', ']', 'the root cannot be moved'],
    ['R*(A)', 'O', 'nothing can go above the top item'],
    ['R(A* B)', '>', 'it has no sibling above'],
    ['R(A*)', '<', 'at the top level already'],
    ['R(A* B)', '[', 'the first of its siblings'],
    ['R(A B*)', ']', 'the last of its siblings'],
    ['R(A*)', 'p', 'there is nothing to paste'],
    ['R(A*)', 'r', 'this item has no key'],
    ['R(A B*(B1))', 'z[', 'the top of a zoom cannot be moved'],
    ['R(A B*(B1))', 'zd', 'the top of a zoom cannot be cut'],
    ['R(A*(A1))', 'zj<', 'the top level of the zoom'],
  ])('of %s by %s is refused: %s', (before, keys, reason) => {
    expect(refused(sketched(before), keys)).toContain(reason);
  });

  it.each(['a<enter>', 'oN<escape>', 'e<enter>', 'ex<backspace><enter>'])('is not made by %s', (keys) => {
    const { state } = sketched('R(A*)').type(keys);
    expect([state.undo, state.mode.kind]).toEqual([undefined, 'browse']);
  });

  it('moves a subtree by cut and paste with its exact text', () => {
    const editor = open('[\n  // why\n  {"title": "a", "n": 1.10},\n  {"title": "b"}\n]');
    expect(editor.type('jdp').text).toBe('[\n  {"title": "b"},\n  // why\n  {"title": "a", "n": 1.10}\n]');
  });

  it.each(['><', 'ax<enter>d', '[]'])('leaves no trace after %s', (keys) => {
    expect(sketched('R(A B*)').type(keys).text).toBe(jsonOf('R(A B)'));
  });

  it.each(['123', 'null', '"x"', '{'])('keeps the label %s a string', (label) => {
    const { text } = sketched('R*').type(`e<ctrl-u>${label}<enter>a${label}<enter>`);
    expect(JSON.parse(text)).toEqual({ title: label, children: [{ title: label }] });
  });

  it('grows a file that holds only a title', () => {
    const editor = open('{"title":"x"}').type('aA<enter>oB<enter>aC<enter>');
    expect(editor.view).toBe('x(A B(C*))');
    expect(open(editor.text).view).toBe('x*(A B(C))');
    expect(editor.type('uuu').text).toBe('{"title":"x"}');
  });
});

describe('the history', () => {
  it('names each step, and says when there is none', () => {
    const editor = sketched('R(A B*)').type('>');
    expect([...'uuUU'].map((key) => editor.type(key).notice)).toEqual([
      'Undid the indent of "B"',
      'Nothing to undo',
      'Redid the indent of "B"',
      'Nothing to redo',
    ]);
  });

  it('forgets what was undone at the next edit', () => {
    expect(sketched('R(A B*)').type('du[U')).toMatchObject({ view: 'R(B* A)', notice: 'Nothing to redo' });
  });

  it('unfolds and zooms out to show what it undid', () => {
    expect(sketched('R(A(A1* A2) B(B1))').type('d1Gzu').view).toBe('R(A(A1* A2) B(B1))');
  });

  it('stays in the zoom that the edit was made in', () => {
    expect(sketched('R(A*(A1 A2) B)').type('zjdu').view).toBe('A(A1* A2)');
  });

  it('stays in the view that is shown', () => {
    expect(sketched('R(A* B)').type('dRu').view).toBe(
      'file(title: "R" children(0*(title: "A") 1(title: "B")))',
    );
    expect(sketched('R(A* B)').type('RdRu').view).toBe('R(A* B)');
  });
});
