import { describe, expect, it } from 'vitest';
import { finished } from '../../src/document/steps.js';
import { startPicking } from '../../src/editor/commands/pick.js';
import { barring } from '../../src/editor/jump/barred.js';
import { MOST_LISTED, Ranking } from '../../src/editor/jump/ranking.js';
import { requireBindable } from '../../src/editor/own-keys.js';
import { listOf } from '../../src/editor/state.js';
import { geometryOf } from '../../src/editor/view/geometry.js';
import { addressOf } from '../../src/outline/address.js';
import { edited, jsonOf, open, refused, sketched } from './harness.js';
import { browse, useSessions } from './session/running.js';

const BOOK = 'Book(One*(Intro Setup) Two+(Intro Tips(Linting)) Print)';
const flat = (labels: string[]) =>
  open(JSON.stringify({ title: 'R', children: labels.map((title) => ({ title })) }));
const many = (count: number) => Array.from({ length: count }, (_, index) => `chapter-${index}`).join(' ');
const addresses = ({ best }: Ranking) => best.map(({ position }) => addressOf(position()));
const found = (query: string) => addresses(listOf(sketched(BOOK).type(`@${query}`).state)!.ranking);

describe('@', () => {
  it('lists every item in order at first, folded or not', () => {
    expect(sketched(BOOK).type('@').listed!.join(' ')).toBe(
      'Book* One Intro Setup Two Intro Tips Linting Print',
    );
  });

  it('ranks word starts and runs first, then short labels, then early ones', () => {
    // The order is that of fzf 0.73.
    const labels = ['a raft of bars', 'fob', 'far below', 'fooBar', 'foo bar baz', 'fb', 'foo-bar', 'bf'];
    expect(flat(labels).type('@fb').listed).toEqual([
      'fb*',
      'far below',
      'foo bar baz',
      'fooBar',
      'foo-bar',
      'fob',
      'a raft of bars',
    ]);
  });

  it('lets an ancestor match some of the words, but not all, and never the root', () => {
    expect(found('intro two')).toEqual(['1.0']);
    expect(found('two')).toEqual(['1']);
    expect(found('intro book')).toEqual([]);
    expect(found('int !two')).toEqual(['0.0', '2']);
    expect(sketched('R(ab(x) a-----b----x)').type('@ab x').listed).toEqual(['a-----b----x*', 'x']);
  });

  it('prefers a short word that matches well to a long one that is scattered', () => {
    expect(sketched('R(fit(p-xa-xp) paper(fire))').type('@fi pap').listed).toEqual(['fire*', 'p-xa-xp']);
  });

  it('goes there out of a zoom, through folds and past the filter', () => {
    expect(sketched(BOOK).type('z@lint<enter>').view).toBe(
      'Book(One(Intro Setup) Two(Intro Tips(Linting*)) Print)',
    );
    expect(sketched(BOOK).type('fSetup<enter>@print<enter>').view).toBe('Book(One(Setup) Print*)');
  });

  it('stays open if nothing matches, and leaves the window as it was on Esc', () => {
    const editor = sketched(`R(${many(60)})`).type('j'.repeat(16));
    const { rows } = editor;
    expect(editor.type('@zz<enter>')).toMatchObject({ error: 'no item matches "zz"', mode: 'prompt' });
    expect(editor.type('<escape>').rows).toEqual(rows);
  });

  it('finds labels that are edited, huge or odd', () => {
    const editor = flat(['a', `needle ${'x'.repeat(100_000)}`, 'nul\0thread', 'ü', 'last']);
    const reached = (keys: string) => editor.type(`${keys}<enter>`).state.cursor;
    expect(['@needle', '@thread', '@last', 'ge<enter>jezebra<enter>G@zebra'].map(reached)).toEqual([
      [1],
      [2],
      [4],
      [0],
    ]);
  });

  it('takes the mouse', () => {
    const editor = sketched(BOOK).type('@');
    const click = { kind: 'click', column: 5, row: geometryOf(editor.state).list.row + 3 } as const;
    expect(editor.input(click).listed![3]).toBe('Setup*');
    expect(editor.input(click)).toMatchObject({ mode: 'browse', label: 'Setup' });
  });

  it('says so at the end of a list that is cut short', () => {
    const editor = sketched(`R(${many(1200)})`).type(`@${'<pagedown>'.repeat(101)}`);
    expect(editor.listed).toHaveLength(MOST_LISTED);
    expect(editor.notice).toBe('Only the first 1,000 are listed; type more');
  });
});

describe('M', () => {
  it('moves the item under the chosen one, and . moves another there', () => {
    const editor = edited(sketched('R(A*(A1) B C+(C1))'), 'Mc<enter>');
    expect(editor.view).toBe('R(B C(C1 A*(A1)))');
    expect(editor.type('gj.').view).toBe('R(C(C1 A(A1) B*))');
  });

  it('moves the selection, and offers nothing within it', () => {
    const editor = sketched('R(A*(A1) B(B1(B11) B2) C)').type('mjmjjmM');
    expect(editor).toMatchObject({ prompt: 'Move 2 items under: |', listed: ['R*', 'B', 'B2', 'C'] });
    expect(editor.type('1').listed).toEqual([]);
    expect(editor.type('<backspace>c<enter>').view).toBe('R(B(B2) C(A(A1) B1*(B11)))');
  });

  it('refuses the root at once', () => {
    expect(refused(sketched('R*(A)'), 'M')).toBe('the root cannot be moved');
  });
});

describe('in an outline of several blocks of labels', () => {
  useSessions();
  const sketch = `R(alpha(${many(5000)}) beta(${many(5000)} ch))`;

  it('hands words and bars down from block to block', () => {
    const { outline } = open(jsonOf(sketch)).state;
    const ranked = (query: string, barred: number[][] = []) => {
      const ranking = new Ranking(outline, query, finished(barring(barred)));
      ranking.advance(() => false);
      return ranking;
    };
    expect(addresses(ranked('4999 beta'))).toEqual(['1.4999']);
    expect(addresses(ranked('4999', [[1]]))).toEqual(['0.4999']);
    expect(addresses(ranked('4999', [[0, 4999]]))).toEqual(['1.4999']);
    expect(ranked('', [[0], [0, 7], [1, 3000]]).count).toBe(5002);
  });

  it('shows the best so far at once, and the rest between keys', async () => {
    const running = (await browse(sketch)).press('@ch');
    expect(listOf(running.state)!.ranking.hasWork).toBe(true);
    expect(running.listed![0]).toBe('chapter-0*');
    await running.session.idle();
    expect(running.listed![0]).toBe('ch*');
  });

  it('waits for the best item on Enter, unless the user has chosen one', async () => {
    const running = await browse(sketch);
    expect((await running.type('@ch<enter>k')).state.cursor).toEqual([1, 4999]);
    expect((await running.type('@ch<down>')).listed).toContain('chapter-1*');
    expect((await running.type('<enter>')).state.cursor).toEqual([0, 1]);
    expect((await running.type('Mch<enter>')).state.cursor).toEqual([1, 5000, 0]);
  });
});

describe('own keys', () => {
  const bound = (keys: object) =>
    sketched(BOOK).run((state) => ({ ...state, ownKeys: new Map(Object.entries(keys)) }));

  it('work in the list, and change nothing in the tree', () => {
    const editor = bound({ 'ctrl-t': 'jump', 'ctrl-k': 'list-next', tab: 'list-accept' });
    expect(editor.type('<ctrl-t>intro<ctrl-k><tab>').state.cursor).toEqual([1, 0]);
    expect(editor.type('j<tab>').state.cursor).toEqual([1, 0, 0]);
  });

  it('for the tree change nothing in the list', () => {
    const editor = bound({ backspace: 'page-up', enter: null, t: 'suspend' });
    expect(editor.type('@tipx<backspace><enter>')).toMatchObject({ label: 'Tips', effects: [] });
  });

  it('cannot take a letter from the list', () => {
    expect(() => requireBindable('j', 'list-next')).toThrow('"j" is typed in the list');
  });
});

describe('--pick', () => {
  const TEXT =
    '{"title":"R","children":[{"title":"a\\"b","id":12345678901234567890,"tags":[1,\n2]},{"title":"c"}]}';
  const picking = (field?: string) => open(TEXT).run((state) => startPicking(state, field));

  it.each([
    [undefined, 'j', '0'],
    [undefined, '', '.'],
    [undefined, 'jRRi', '0'],
    [undefined, 'jR', '/children/0'],
    ['title', 'j', 'a"b'],
    ['id', 'j', '12345678901234567890'],
    ['tags', 'j', '[1, 2]'],
  ])('with the field %s, after %j, gives %s', (field, keys, picked) => {
    expect(picking(field).type(`${keys}<enter>`).effect).toEqual({ kind: 'quit', picked });
  });

  it('goes on if the item lacks the field', () => {
    expect(picking('id').type('G<enter>')).toMatchObject({
      error: expect.stringContaining('"id"'),
      effects: [],
    });
  });

  it('is refused in an ordinary browser', () => {
    expect(open(TEXT).type(':pick<enter>').error).toContain('--pick');
  });
});
