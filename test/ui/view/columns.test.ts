import stringWidth from 'string-width';
import { describe, expect, it } from 'vitest';
import { applied } from '../../../src/editor/dispatch.js';
import { drawn } from '../screen.js';
import { after, type Setting, stateAfter } from '../states.js';

const PLAN = {
  title: 'Plan',
  children: [
    {
      title: 'Find a room',
      children: [
        { title: 'View 漢字 rooms', done: true, hours: 9.5, note: 'a long note\nof two lines, \x1b[2J' },
        { title: 'Sign', done: false, hours: 120, note: null },
      ],
    },
    { title: 'Open', done: false, note: ['a'] },
  ],
};

const state = (keys: string, setting?: Setting) => stateAfter(keys, { data: PLAN, ...setting });
const tree = (keys: string, setting?: Setting) => drawn(state(keys, setting)).slice(1, 7);

describe('columns', () => {
  it('stand under their headings, with numbers to the right and the star after the label', () => {
    expect(tree(':columns done,sum(hours),count(done)\rj')).toEqual([
      '                                  done  sum(hours)  count(done)',
      ' Plan                                        129.5          1/3',
      ' ├── Find a room*                            129.5          1/2',
      ' │   ├── View 漢字 rooms          [x]          9.5          1/1',
      ' │   └── Sign                     [ ]          120          0/1',
      ' └── Open                         [ ]                       0/1',
    ]);
  });

  it('show texts on one line, null, and nested values', () => {
    expect(tree(':columns note\r').slice(3)).toEqual([
      ' │   ├── View 漢字 rooms          a long note\\nof two lines, \\u001b[2J',
      ' │   └── Sign                     null',
      ' └── Open                         ["a"]',
    ]);
  });

  it('give way before the labels do: texts are cut, and then columns are left out', () => {
    const rows = (columns: number) => tree(':columns hours,note\r', { columns });
    expect(rows(46)[3]).toBe(' │   ├── View 漢字 rooms     9.5  a long note…');
    expect(rows(36)[0]).toBe(' 1 more column ›               hours');
    expect(rows(36)[3]).toBe(' │   ├── View 漢字 rooms         9.5');
    expect(rows(26)[0]).toBe(' 2 more columns ›');
    for (let columns = 1; columns < 70; columns++) {
      const plain = drawn(state('', { columns })).slice(1, 6);
      rows(columns)
        .slice(1)
        .forEach((row, index) => {
          expect(row.startsWith(plain[index]), `at ${columns}: ${row}`).toBe(true);
          expect(stringWidth(row)).toBeLessThanOrEqual(columns);
        });
    }
  });

  it('are not driven out by one very long label', () => {
    const [, row] = tree(':columns n\r', { data: { title: 'x'.repeat(200), n: 7 } });
    expect(row).toMatch(/^ x{70,}…\* +7$/);
  });

  it('follow an edit and its undo at once', () => {
    const edit = ':columns sum(hours)\rjjijje\x1530\r\x1b';
    expect(tree(edit)[1]).toMatch(/^ Plan +150$/);
    expect(drawn(after(state(edit), { kind: 'key', name: 'u' }))[2]).toMatch(/^ Plan +129.5$/);
  });

  it('leave a click on the row that it is on', () => {
    const clicked = after(state(':columns done\r'), { kind: 'click', column: 5, row: 3 });
    expect(drawn(clicked)[3]).toContain('Find a room*');
  });

  it('lose their headings first in a very low window', () => {
    expect(drawn(state(':columns sum(hours)\r', { rows: 4 }))[0]).toMatch(/^ Plan\* +129.5$/);
  });
});

describe('the totals of a large outline', () => {
  const data = { title: 'all', children: Array.from({ length: 1000 }, () => ({ title: 'x', n: 1 })) };

  it('wait for their turn, and after an edit show the earlier value until then', () => {
    const opened = state(':columns sum(n)\r', { data });
    expect(drawn(opened).slice(2, 4)).toEqual([' all*             …', ' ├── x                 1']);
    opened.table!.advance(() => false);
    expect(drawn(opened)[2]).toMatch(/^ all\* +1000$/);

    const edited = ['j', 'd'].reduce((before, name) => after(before, { kind: 'key', name }), opened);
    expect(drawn(edited)[2]).toMatch(/^ all +1000$/);
    edited.table!.advance(() => false);
    expect(drawn(applied(edited, (same) => same))[2]).toMatch(/^ all +999$/);
  });
});

it('hides the fields pane, except while it has the keys', () => {
  const hasPane = (keys: string, columns: number) =>
    drawn(state(keys, { columns })).join().includes('"Plan"');
  for (const columns of [50, 120]) {
    expect(['', 'I', 'Ii', 'Iih', 'II'].map((keys) => hasPane(keys, columns))).toEqual([
      true,
      false,
      true,
      false,
      true,
    ]);
  }
});
