import { describe, expect, it } from 'vitest';
import { finished } from '../../src/document/steps.js';
import { moveUnder } from '../../src/editor/commands/restructure.js';
import { selectedPaths, selectionCount } from '../../src/editor/view/selection.js';
import { shortLabel } from '../../src/outline/label.js';
import { statusLines } from '../../src/ui/frame/status-lines.js';
import { WAYS } from '../outline/nesting/ways.js';
import { type Editor, edited, jsonOf, open, refused, sketched } from './harness.js';

function selected({ state }: Editor) {
  const paths = state.selection ? finished(selectedPaths(state)) : [];
  return paths.map((path) => shortLabel(state.outline, state.outline.at(path))).join(' ');
}

const status = ({ state }: Editor) =>
  statusLines(state)[0]
    .map(([text]) => text)
    .join('');

describe('selecting', () => {
  it.each([
    ['v', 'B'],
    ['vjj', 'B B1 C'],
    ['vkk', 'A1 A2 B'],
    ['vjjkkk', 'A2 B'],
    ['vG', 'B B1 C D'],
    ['vjvG', 'B B1'],
    ['vjvGvk', 'B B1 C D'],
    ['vjjm', 'B B1'],
    ['GmggjmJm', 'A B D'],
    ['mm', ''],
    ['/1<enter>A', 'A1 B1 C1'],
    ['m/1<enter>AA', 'A1 B B1 C1'],
    ['z/1<enter>A', 'B1'],
    ['f1<enter>vG', 'B1 C C1'],
    ['vj<escape>', ''],
    ['mR', ''],
  ])('%s selects %j', (keys, labels) => {
    const editor = sketched('R(A(A1 A2) B*(B1) C+(C1) D)').type(keys);
    expect(selected(editor)).toBe(labels);
    expect(/^ (\d+) selected/.exec(status(editor))?.[1]).toBe(
      labels ? `${labels.split(' ').length}` : undefined,
    );
  });

  it('is cleared by the first Esc, and the search by the second', () => {
    const editor = sketched('R(A* B)').type('/B<enter>A<escape>');
    expect(editor.state.search).toBeDefined();
    expect(editor.type('<escape>').state.search).toBeUndefined();
  });

  it('says why A marks nothing', () => {
    expect(sketched('R*').type('A').error).toContain('/ searches');
    expect(sketched('R*').type('/x<enter>A').error).toContain('no hits');
  });

  it('counts a long range in slices, and after a move only the rows that were passed', () => {
    const editor = open(JSON.stringify(Array.from({ length: 1000 }, (_, title) => ({ title })))).type('jvG');
    expect(status(editor)).toMatch(/^ \d+… selected/);
    selectionCount(editor.state).advance(() => false);
    expect(status(editor)).toMatch(/^ 1,000 selected/);
    expect(status(editor.type('k'))).toMatch(/^ 999 selected/);
  });

  it.each([
    ['another item is added', 'gjOnew<enter>'],
    ['a marked item is renamed and that is undone', 'e!<enter>u'],
    ['the siblings are sorted', 'g:sort!<enter>'],
  ])('stays with its items when %s', (_, keys) => {
    expect(
      selected(sketched('R(A B(B1*) C)').type(`mGm${keys}`))
        .split(' ')
        .sort(),
    ).toEqual(['B1', 'C']);
  });

  it('stays on a plain string that is renamed, and loses an item that is gone', () => {
    expect(selected(open('{"title":"R","children":["a","b"]}').type('Gme!<enter>'))).toBe('b!');
    expect(selected(sketched('R(A* B)').type('monew<enter>mu'))).toBe('A');
  });
});

describe('an edit of the selection', () => {
  it.each([
    ['R(A B* C D)', 'vj', '>', 'R(A(B C*) D)', 'B C'],
    ['R(A B* C D)', 'mGm', '>', 'R(A(B) C(D*))', 'B D'],
    ['R(A B*(x y) C)', 'vjjj', '>', 'R(A(B(x y) C*))', 'B x y C'],
    ['R(A+(a) B* C+(c) D)', 'mGm', '>', 'R(A(a B) C(c D*))', 'B D'],
    ['R(A B*+(x) C+(y))', 'vj', '>', 'R(A(B+ C*+))', 'B C'],
    ['R(A(x* y z) B(w))', 'mjjmGm', '<', 'R(A(y) x z B w*)', 'x z w'],
    ['R(A* B C D E)', 'vj', ']', 'R(C A B* D E)', 'A B'],
    ['R(A B* C D E)', 'mGm', '[', 'R(B A C E* D)', 'B E'],
    ['R(A* B(x y) C)', 'mjjm', ']', 'R(B(y x*) A C)', 'x A'],
    ['R(A* B(x) C D)', 'mjjmGm', 'd', 'R(B* C)', ''],
  ])('in %s, after %s, %s gives %s in one step', (sketch, keys, edit, view, labels) => {
    const editor = sketched(sketch).type(keys);
    const before = selected(editor);
    const last = editor.type(edit);
    expect([last.view, selected(last)]).toEqual([view, labels]);
    expect([last.type('u').text, selected(last), last.state.undo]).toEqual([
      jsonOf(sketch),
      before,
      undefined,
    ]);
    expect(selected(last.type('U'))).toBe(labels);
  });

  it.each([
    ['R(A* B)', 'vj>', 'a first child cannot be indented'],
    ['R(A(x*) B)', 'vj<', '"B" is at the top level'],
    ['R(A* B C)', 'mGm]', '"C" is the last'],
    ['R(A* B C)', 'mGm[', '"A" is the first'],
    ['R*(A B)', 'vjd', 'the root cannot be cut'],
    ['R(A*(x y))', 'mzjmd', 'the top of a zoom'],
    ['R(A*(x y))', 'zjvj<', 'top level of the zoom'],
  ])('in %s, %s changes nothing and keeps the selection', (sketch, keys, reason) => {
    const editor = sketched(sketch);
    expect(refused(editor, keys)).toContain(reason);
    expect(editor.state.selection).toBeDefined();
  });

  it('changes nothing if a later item cannot take it', () => {
    const editor = open('{"title":"R","children":["a",{"title":"b"},{"title":"c"},{"title":"d"}]}');
    expect(refused(editor, 'jjmGm>')).toMatch(/nothing was changed.*"b".*plain value/);
  });

  it('is cut and pasted in order, with folds, and a subtree only once', () => {
    const editor = sketched('R(A*(x) B C+(y) D)').type('Gkmgjmjmd');
    expect(editor.notice).toBe('Cut 2 items; p pastes, u undoes');
    expect(edited(editor.type('G'), 'p').view).toBe('R(B D A(x) C*+)');
  });

  it('is copied to the system clipboard too, which ends the selection', () => {
    const editor = open('[{"title":"a"},{"title":"b"}]').type('jvjy');
    expect(editor.effect).toEqual({ kind: 'copy', text: '{"title":"a"}\n{"title":"b"}', what: '2 items' });
    expect(editor.type('p').view).toBe('file(a b a b*)');
  });

  it('keeps the zoom on its item when marks outside it move', () => {
    expect(sketched('R(A* B C(x y))').type('mJJzjm]').view).toBe('C(y x*)');
    expect(sketched('R(A* B(x y))').type('mJzjm]').view).toBe('B(y x*)');
  });

  it('moves under any item, and . moves more there', () => {
    const editor = sketched('R(A* B C(x) D)')
      .type('mGm')
      .run((state) => moveUnder(state, [2]));
    expect(editor.view).toBe('R(B C(x A D*))');
    expect(editor.type('<escape>gj.').view).toBe('R(C(x A D B*))');
    expect(editor.type('hh').run((state) => moveUnder({ ...state, cursor: [0] }, [0, 1])).error).toContain(
      'own subtree',
    );
  });

  it.each(Object.entries(WAYS).filter(([, way]) => !way.isLines))(
    'works on many hits in %s',
    (_, { layout, write }) => {
      const pairs = Array.from({ length: 120 }, (_, index) => [`a${index}`, `b${index}`]);
      const leaf = (label) => ({ label, children: [] });
      const editor = open(write({ label: 'top', children: pairs.flat().map(leaf) }), { layout });
      const body = () => editor.view.replace(/^[^(]*\(|\)$|\*/g, '');
      editor.type('/b<enter>A');
      expect(edited(editor, '>') && body()).toBe(pairs.map(([a, b]) => `${a}(${b})`).join(' '));
      expect(edited(editor, '<') && body()).toBe(pairs.flat().join(' '));
      expect(editor.type('dGp') && body()).toBe(
        [0, 1].flatMap((side) => pairs.map((pair) => pair[side])).join(' '),
      );
    },
  );
});
