import { describe, expect, it } from 'vitest';
import { treeLines } from '../../../src/ui/frame/tree-lines.js';
import { chain, inTone, item, type Setting, stateAfter, textOf } from '../states.js';

function lines(keys: string, setting: Setting = {}) {
  const state = stateAfter(keys, { columns: 40, ...setting });
  return treeLines(state, { column: 0, row: 0, ...state.size });
}
const rows = (keys: string, setting?: Setting) => lines(keys, setting).map(textOf);

it('stars the current item alone, and counts what is folded', () => {
  expect(rows('jjjj ')).toEqual([
    ' root',
    ' ├── Child 1',
    ' ├── Child 2',
    ' │   ├── Grandchild 1',
    ' │   └── Grandchild 2* ▸ 1',
    ' └── Child 3',
  ]);
  expect(rows('j', { data: item('a', item('a'), item('a')) })).toEqual([' a', ' ├── a*', ' └── a']);
});

it('keeps the star and the count when it clips a label', () => {
  const data = item('root', item('A label that is too long', item('x')), item('漢'.repeat(20)));
  expect(rows('j ', { data, columns: 20 }).slice(1)).toEqual([
    ' ├── A label t…* ▸ 1',
    ' └── 漢漢漢漢漢漢漢…',
  ]);
});

it('draws a zoomed item as the root', () => {
  expect(rows('jjjjz')).toEqual([' Grandchild 2*', ' └── Leaf']);
});

it('stops setting off the current item while the fields have the keys', () => {
  expect(['j', 'ji', 'jie'].map((keys) => inTone(lines(keys)[1]!, 'current').join(''))).toEqual([
    'Child 1*',
    '',
    '',
  ]);
});

describe('a deep item', () => {
  it('moves no level out of sight while its label fits', () => {
    expect(rows('G', { data: chain(...'abcdefg') }).at(-1)).toBe(`${' '.repeat(21)}└── g*`);
  });

  it('pushes levels off to the left, and their rows turn faint', () => {
    const setting = { data: chain(...'abcd', 'a long label'), columns: 20 };
    expect(rows('G', setting)).toEqual(['‹a', '‹b', '‹c', '‹└── d', '‹    └── a long la…*']);
    expect(lines('G', setting).map((line) => inTone(line, 'plain').join(''))).toEqual(['', '', 'c', 'd', '']);
  });

  it('does not move the tree sideways between siblings', () => {
    const data = item(
      'a',
      item('b', item('c', item('d', item('e', item('f', item('x'), item('y'.repeat(30))))))),
    );
    expect(rows('Gk', { data }).slice(0, -2)).toEqual(rows('G', { data }).slice(0, -2));
  });

  it('far below the cursor still shows its label', () => {
    expect(rows('', { data: chain(...'abcdefgh'), columns: 20 }).at(-1)).toMatch(/^ +… h$/);
  });
});

describe('hits', () => {
  const data = item('root', item('banana'), item('Nan'), item('cafe\u0301s'), {
    title: 'by field',
    note: 'xyz',
  });

  it('have each match set off', () => {
    const [, current, other, miss] = lines('/an\r', { data });
    expect([inTone(current!, 'current-hit'), inTone(other!, 'hit'), inTone(miss!, 'hit')]).toEqual([
      ['an', 'an'],
      ['an'],
      [],
    ]);
  });

  it('are found with the accent spelled either way', () => {
    expect(inTone(lines('/café\r', { data })[3]!, 'current-hit')).toEqual(['café']);
  });

  it('are set off whole when the match is past the edge', () => {
    const [line] = lines('/end\r', { data: item(`${'x'.repeat(30)} end`), columns: 12 });
    expect(inTone(line!, 'current-hit')).toEqual(['xxxxxxxxx…']);
  });

  it('are set off whole when the match is in another field', () => {
    expect(inTone(lines('/\txyz\rg', { data })[4]!, 'hit')).toEqual(['by field']);
  });
});
