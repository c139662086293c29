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

describe('whole numbers that are written with a point', () => {
  const rows = (top: string) =>
    `[{"id":1,"parent_id":${top},"name":"A"},{"id":2,"parent_id":1.0,"name":"B"},{"id":3,"parent_id":1.0,"name":"C"}]`;

  it.each(['null', 'NaN', '0.0', '"root"'])('link rows, with %s for the top', (top) => {
    const editor = open(rows(top));
    expect(editor.view).toBe('file*(A(B C))');
    expect(editor.state.outline.markOf(editor.state.outline.at([0]))).toBeUndefined();
    expect(editor.type('G[').text).toContain('{"id":3,"parent_id":1.0,');
    expect(editor.type('<').text).toContain(`{"id":3,"parent_id":${top},`);
  });

  it('differ from such a string', () => {
    const sections = [
      ['1', null],
      ['1.0', '1'],
      ['x', '1.0'],
    ].map(([id, parent]) => ({ id, parent }));
    const layout = { id: 'id', parent: 'parent', label: ['id'] };
    expect(open(JSON.stringify(sections), { layout }).view).toBe('file*(1(1.0(x)))');
  });

  it('are kept up in nested items', () => {
    const item = (id: number, parent: string, children = '') =>
      `{"id":${id}.0,"parentId":${parent},"title":"t${id}","children":[${children}]}`;
    const editor = open(`[${item(1, 'null', item(2, '1'))},${item(3, 'null')}]`).type('G>onew<enter>');
    expect(JSON.parse(editor.text)[0].children).toMatchObject([2, 3, 4].map((id) => ({ id, parentId: 1 })));
  });
});

describe.each([{ parent: null }, {}])('a link within an object, where the top has %j', (top) => {
  const a = { id: 1, name: 'A', ...top };
  const child = (id: number) => ({ id, name: `c${id}`, parent: { id: 1, name: 'A' } });
  const outdented = { id: 3, name: 'c3', ...top };

  it('leaves no empty object in a linked row', () => {
    const editor = open(JSON.stringify([a, child(2), child(3)])).type('G<');
    expect(JSON.parse(editor.text)).toEqual([a, child(2), outdented]);
    expect(JSON.parse(editor.type('>').text)).toEqual([a, child(2), child(3)]);
  });

  it('nor in a nested item', () => {
    const editor = open(JSON.stringify([{ ...a, children: [child(2), child(3)] }])).type('G<');
    expect(JSON.parse(editor.text)[1]).toEqual(outdented);
  });
});
