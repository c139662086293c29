import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Hits } from '../../src/editor/view/hits.js';
import { comparePaths, pathOf } from '../../src/tree/paths.js';
import { rootPosition } from '../../src/tree/tree.js';
import { Walk } from '../../src/tree/walk.js';
import { type Editor, open, refused, sketched } from './harness.js';
import { rounds } from '../rounds.js';

const garden = () => sketched('R*(fruit+(apple pear) veg(pea leek) pet)');

function count({ state: { search, cursor } }: Editor) {
  const { before, isHit } = search!.run.hits.place(cursor);
  return `${isHit ? before + 1 : '-'} of ${search!.run.hits.count}`;
}

describe('a search', () => {
  it('follows the typing, and unfolds only for the hit that it ends on', () => {
    const editor = garden().type('/pe');
    expect([editor.view, count(editor)]).toEqual(['R(fruit(apple pear*) veg(pea leek) pet)', '1 of 3']);
    expect(editor.state.mode).toMatchObject({ isSearch: true });
    expect(editor.type('t<enter>').view).toBe('R(fruit+ veg(pea leek) pet*)');
  });

  it.each(['/pear<escape>', 'fpear<escape>', '/p<backspace>', '/pearl', '/<enter>'])(
    'is back where it began after %s',
    (keys) => {
      expect(garden().type(keys).view).toBe(garden().view);
    },
  );

  it('leaves the earlier search in force when it is cancelled', () => {
    expect(garden().type('/pe<enter>/leek<escape>n').label).toBe('pea');
  });

  it('starts at the cursor, and goes round both ways', () => {
    const editor = garden().type('jj/pe<enter>');
    expect([...'nnNN'].map((key) => [editor.type(key).label, count(editor), editor.notice])).toEqual([
      ['pet', '3 of 3', undefined],
      ['pear', '1 of 3', 'Went round to the first hit'],
      ['pet', '3 of 3', 'Went round to the last hit'],
      ['pea', '2 of 3', undefined],
    ]);
  });

  it.each(['n', '/<enter>'])('is taken up again by %s after Esc', (keys) => {
    const editor = garden().type('/pe<enter><escape>');
    expect(editor.state.search).toBeUndefined();
    expect(editor.type(keys).label).toBe('pea');
  });

  it('keeps its hits true through edits and undo', () => {
    const editor = garden().type('/pe<enter>');
    expect(['d', 'opeach<enter>', 'uu'].map((keys) => count(editor.type(keys)))).toEqual([
      '- of 2',
      '1 of 3',
      '1 of 3',
    ]);
    expect(editor.type('nn').label).toBe('pet');
  });

  it('keeps to the zoom', () => {
    const editor = garden().type('jjz/pe<enter>');
    expect([count(editor), count(editor.type('Z'))]).toEqual(['1 of 1', '2 of 3']);
  });

  it('says why it goes nowhere', () => {
    expect(refused(garden(), 'n')).toBe('nothing has been searched for yet; / searches');
    expect(refused(garden(), '/fig<enter>')).toBe('no hits for "fig"; Tab in the prompt searches all fields');
    expect(refused(garden(), 'jjz/<tab>pear<enter>')).toBe('no hits for "pear" within the zoom');
  });

  it('recalls earlier texts, and then what was being typed', () => {
    const editor = garden().type('/leek<enter>/apple<enter>/pet');
    expect(['<up>', '<up>', '<tab><down>', '<down>'].map((keys) => editor.type(keys).label)).toEqual([
      'apple',
      'leek',
      'apple',
      'pet',
    ]);
  });
});

describe('the modes', () => {
  const TASKS = JSON.stringify([
    { title: 'Café a.c', done: true, n: 1 },
    { title: 'cafe\u0301', done: false, n: 10, note: { text: 'call Abc' } },
    { title: 'abc', done: false, n: 2 },
  ]);

  it.each([
    ['café', '0 1'],
    ['Cafe\u0301', '0'],
    ['a.c', '0'],
    ['abc', '2'],
    ['<tab>abc', '1 2'],
    ['<tab><tab>a.c$', '0 2'],
    ['<tab><tab>^C', '0'],
    ['<shift-tab>done=false n>=3', '1'],
    ['<shift-tab>note?', '1'],
    ['<shift-tab>note.text=call Abc', '1'],
    ['<shift-tab>done!=true', '1 2'],
    ['<shift-tab>n="2"', ''],
    ['<shift-tab>title~^a', '2'],
    ['abc<tab><tab><tab><tab>', '2'],
  ])('find %s at %s', (keys, indexes) => {
    const { hits } = open(TASKS).type(`/${keys}<enter>`).state.search!.run;
    expect(Array.from({ length: hits.count }, (_, rank) => hits.pathAt(rank)).join(' ')).toBe(indexes);
  });

  it.each([
    ['<tab><tab>(a', 'bad regular expression', ')', 'Café a.c'],
    ['<shift-tab>n>', 'bad condition', '5', 'cafe\u0301'],
  ])('keep the prompt open on %s until it is mended', (keys, reason, rest, label) => {
    const editor = open(TASKS);
    expect(refused(editor, `/${keys}<enter>`)).toContain(reason);
    expect(editor.type(`${rest}<enter>`)).toMatchObject({ label, mode: 'browse', error: undefined });
  });
});

describe('the filter', () => {
  it.each([
    ['fpea<enter>', 'R(fruit(pear*) veg(pea))'],
    ['/pea<enter>fjj', 'R(fruit(pear) veg(pea*))'],
    ['/pea<enter><escape>f<enter>', 'R(fruit(pear) veg(pea*))'],
    ['fpea<enter>hJ ', 'R(fruit(pear) veg*+)'],
    ['fpea<enter>G/l<enter>', 'R(fruit(apple) veg(leek*))'],
    ['fpea<enter>hz', 'fruit*(pear)'],
    ['fpea<enter>ofig<enter>', 'R(fruit(pear fig*) veg(pea))'],
    ['fpea<enter>ofig<enter>j', 'R(fruit(pear) veg*(pea))'],
    ['fpea<enter>Gf', 'R(fruit+ veg(pea* leek) pet)'],
    ['fpea<enter>f', 'R(fruit(apple pear*) veg(pea leek) pet)'],
    ['ffig<enter>', 'R*'],
  ])('after %j shows %s', (keys, view) => {
    expect(garden().type(keys).view).toBe(view);
  });
});

it('places any path among the hits as a sorted list does', () => {
  const full = { childCount: (depth: number) => (depth < 3 ? 3 : 0), childAt: (depth: number) => depth + 1 };
  const paths = fc.array(fc.array(fc.nat(3), { maxLength: 4 }), { minLength: 40, maxLength: 40 });
  const property = fc.property(fc.uniqueArray(fc.nat(39)), paths, (chosen, probes) => {
    const hits = new Hits();
    const found: number[][] = [];
    [...new Walk(full, rootPosition(0))].forEach((position, order) => {
      if (chosen.includes(order)) {
        hits.add(position);
        found.push(pathOf(position));
      }
      const sides = found.map((hit) => comparePaths(hit, probes[order]));
      const before = sides.filter((side) => side < 0).length;
      expect(hits.place(probes[order])).toEqual({ before, isHit: sides.includes(0) });
    });
    expect(found.map((_, rank) => hits.pathAt(rank))).toEqual(found);
  });
  fc.assert(property, { seed: 1, numRuns: rounds(100) });
});
