// Edits that bear on which values are items, or on whose children they are.
import { describe, expect, it } from 'vitest';
import { edited, open, refused } from './harness.js';

const keyed = (data, parts = {}) => open(JSON.stringify(data), { layout: { keyed: true, at: '', ...parts } });

describe('under keys', () => {
  const data = { v: 1, steps: [{ a: 1, b: 2 }], one: { v: 2 }, two: { v: 3 } };

  it('an array that is emptied keeps its row', () => {
    const editor = edited(keyed(data).type(':goto 0.0<enter>'), 'd');
    expect(editor.view).toBe('file(steps* one two)');
    expect(JSON.parse(editor.type('P').text)).toEqual(data);
  });

  it('the last member of an array moves to the parent that was meant', () => {
    const editor = keyed({ v: 1, from: [{ a: 1, b: 2 }], to: [{ c: 1, d: 2 }], other: [{ e: 1, f: 2 }] });
    editor.type(':goto 0.0<enter>d:goto to<enter>P');
    expect(JSON.parse(editor.text)).toMatchObject({ from: [], to: [{ c: 1 }, { a: 1 }], other: [{ e: 1 }] });
  });

  it('an item moves into its only sibling, for which their parent then stands', () => {
    const editor = keyed([{ a: { x: { v: 1 } }, b: { v: 2 } }]).type(':goto 0.1<enter>>');
    expect(JSON.parse(editor.text)).toEqual([{ a: { x: { v: 1 }, b: { v: 2 } } }]);
  });

  it('an array keeps its row when a removal uncovers a label in it', () => {
    const text = '{"v": 1, "list": [{"t": "name", "t": {}, "n": 1}]}';
    const editor = open(text, { layout: { keyed: true, at: '', label: ['t'] } }).type(':goto 0.0.0<enter>');
    expect(edited(editor, 'd').view).toBe('file(list(name*))');
  });

  it('a list keeps its children in place when its last labelled one goes', () => {
    const editor = keyed({ type: 'r', body: [{ type: 'a' }, { n: 1, m: 2 }] }, { label: ['type'] });
    expect(edited(editor.type('j'), 'd').state.cursor).toEqual([0]);
    expect(editor.rows).toHaveLength(2);
  });

  it('a field that would take children out of the tree is refused', () => {
    const editor = keyed({ fruit: { citrus: ['lemon'], berry: ['straw'] } }).type('j');
    expect(refused(editor, ':set x=1<enter>')).toContain('leave the tree');
  });

  it('an object of one member keeps the key that names it', () => {
    const editor = keyed([{ Home: 'index.md' }, { Usage: [{ Install: 'i.md' }] }]).type('jJ');
    expect(refused(editor, ':unset Usage<enter>')).toContain('remove the item instead');
    expect(refused(editor, '<escape>:set x=1<enter>')).toContain('named by its only key');
  });
});

it('marks stay on the children of two rows with one id that trade places', () => {
  const rows = [
    { id: 'x', up: null, name: 'first' },
    { id: 'x', up: null, name: 'second' },
    { id: 'y', up: 'x', name: 'child' },
  ];
  const editor = open(JSON.stringify(rows), { layout: { id: 'id', parent: 'up' } }).type('jmjmk]');
  expect(editor.state.selection!.marks).toEqual([[0, 0], [1]]);
});

it.each([0, null])('items with the parent %s stay nested while none has a child', (parentId) => {
  const items = ['A', 'B'].map((title, index) => ({ id: index + 1, parentId, title, children: [] }));
  const editor = open(JSON.stringify(items)).type('G>');
  expect(JSON.parse(editor.text)).toEqual([{ ...items[0], children: [{ ...items[1], parentId: 1 }] }]);
  expect(JSON.parse(editor.type('<').text)).toEqual(items);
});
