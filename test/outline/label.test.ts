import { describe, expect, it } from 'vitest';
import { parseValue } from '../../src/formats/json/editing/clip.js';
import { labelSource } from '../../src/outline/edits/relabel.js';
import { item, open, RAW, rows, saved } from './outlines.js';

describe('items and their labels', () => {
  it.each([
    [
      '{"t":"r","c":[{"t":1.10,"c":null},"leaf",null,[1],""]}',
      {},
      ['r', '.1.10', '.leaf', '.null', '.[1]', '.""'],
    ],
    ['{"t":"r","c":{"k":{"v":1},"l":{"t":"own"},"m":2}}', {}, ['r', '.k', '.own', '.m: 2']],
    ['{"id":7,"n":null,"c":[{},{"x":[1]},{"c":[]}]}', {}, ['file', '.{}', '.{x: [1]}', '.{…}']],
    ['{"t":"old","t":"new","c":[1],"c":[2]}', {}, ['new', '.2']],
    ['{"t":"","u":"u","d":[{"t":null,"u":"v"}]}', { label: ['t', 'u'], children: ['c', 'd'] }, ['u', '.v']],
    ['{"t":"r","c":{"a":[{"t":"in","c.a":[1],"c":{"a":[2]}}]}}', { children: ['c.a'] }, ['r', '.in', '..1']],
    ['{"x":[{"t":"a"}]}', { at: '/x' }, ['file', '.a']],
    ['{"t":"a"}\n{"t":"b"}\n', {}, ['file', '.a', '.b']],
    ['{"docs":[{"t":"a","c":[]}]}', {}, ['file', '.docs', '..a']],
    ['{"a":["x",{}],"b":null}', RAW, ['file', '.a', '..0: "x"', '..1: {}', '.b: null']],
    ['42', RAW, ['42']],
  ])('%s', (text, layout, expected) => expect(rows(open(text, layout))).toEqual(expected));

  it('follows a root that is replaced by a value of another kind', () => {
    const replaced = (text, value) => {
      const outline = open(text);
      return rows(outline.withDocument(outline.document.replace([], parseValue(value))));
    };
    expect(replaced('[1]', '2')).toEqual(['2']);
    expect(replaced('[1]', '{"t":"a"}')).toEqual(['a']);
    expect(replaced('{"t":"a"}', '[1]')).toEqual(['file', '.1']);
  });
});

describe('editing a label', () => {
  const relabel = (text, address, label, layout) => {
    const outline = open(text, layout);
    return saved(labelSource(outline, item(outline, address)).replace(label));
  };

  it.each([
    ['{"t":"a"}', '.', '123', '{"t":"123"}'],
    ['{"t":"a"}', '.', 'null', '{"t":"null"}'],
    ['{"t":1}', '.', '2.50', '{"t":2.50}'],
    ['{"t":1}', '.', 'a"\n', '{"t":"a\\"\\n"}'],
    ['{"t":"\\u0061"}', '.', 'a', '{"t":"\\u0061"}'],
    ['{"t":"a","t":"b"}', '.', 'c', '{"t":"a","t":"c"}'],
    ['{"t":null,"c":[]}', '.', 'a', '{"t":"a","c":[]}'],
    ['{"c":[]}', '.', 'a', '{"c":[],"t":"a"}'],
    ['{"t":["a\\n","b"]}', '.', 'c', '{"t":["c\\n","b"]}'],
    ['["a"]', '0', 'b', '["b"]'],
    ['{"c":{"k":{}}}', '0', 'l', '{"c":{"l":{}}}'],
  ])('of %s at %s to %j', (before, address, label, after) =>
    expect(relabel(before, address, label)).toBe(after),
  );

  it('nests a new label as its siblings do', () => {
    expect(relabel('[{"i":{"t":"a"}},{}]', '1', 'b', { label: ['i.t'] })).toBe(
      '[{"i":{"t":"a"}},{"i":{"t":"b"}}]',
    );
  });

  it('makes no duplicate key, and overwrites no structure', () => {
    expect(() => relabel('{"c":{"k":{},"l":{}}}', '0', 'l')).toThrow('already there');
    expect(() => relabel('{"t":[1],"c":[]}', '.', 'a')).toThrow('not text');
  });

  it('is not offered for a list', () => {
    const outline = open('[]');
    expect(labelSource(outline, outline.root)).toBeUndefined();
  });
});
