// How the fields pane shares out its columns and rows. At 80 columns it is 33 wide.
import { describe, expect, it } from 'vitest';
import { open } from './harness.js';

const paneOf = (item: object, rows = 20, children = ['c']) =>
  open(JSON.stringify(item), { layout: { children, label: ['t'] }, size: { columns: 80, rows: rows + 3 } })
    .pane;

const lines = (count: number) => Array.from({ length: count }, (_, line) => line).join('\n');

describe('a long name', () => {
  it('gets the columns that the values do not need', () => {
    expect(paneOf({ t: 'x', 'Actual Startup Time': 0.01 })).toEqual(['t "x"', 'Actual Startup Time 0.01']);
  });

  it('is cut before a value that fits on one line is wrapped', () => {
    expect(paneOf({ t: 'Index Only Scan', 'Actual Startup Time': 1 })).toEqual([
      't "Index Only Scan"',
      'Actual Startu… 1',
    ]);
  });

  it('takes columns from a wrapped text only together with others, and leaves it half', () => {
    const item = { t: 'x'.repeat(20), 'Actual Startup Time': 1 };
    expect(paneOf(item).slice(1)).toEqual(['xxx"', 'Actual Start… 1']);
    expect(paneOf({ ...item, 'Parallel Aware': 2 }).slice(1)).toEqual([
      'xxxxx"',
      'Actual Startup… 1',
      'Parallel Aware 2',
    ]);
  });
});

describe('a long text', () => {
  it('is marked where the last row cuts it', () => {
    const editor = open(JSON.stringify({ t: lines(3), note: lines(3) }), { size: { columns: 80, rows: 7 } });
    expect(editor.type('i').pane).toEqual(['t "0', '1', '2"', 'note "0…']);
  });

  it('takes one row of a low pane', () => {
    expect(paneOf({ id: lines(2), t: 'x', a: 1, b: 2 }, 4)).toEqual(['id "0…', 't "x"', 'a 1', 'b 2']);
  });

  it('shares the rows with another, and leaves one for each later field', () => {
    expect(paneOf({ a: lines(9), b: lines(9), t: 'x' }, 7)).toEqual([
      'a "0',
      '1',
      '2…',
      'b "0',
      '1',
      '2…',
      't "x"',
    ]);
  });

  it.each([
    ['x'.repeat(29), [`t "${'x'.repeat(28)}`, 'x"']],
    [`${'x'.repeat(27)}😀`, [`t "${'x'.repeat(27)}`, '😀"']],
    ['x\n', ['t "x', '"']],
  ])('has its closing quote alone only after a line break: %j', (t, pane) =>
    expect(paneOf({ t })).toEqual(pane),
  );
});

it.each([
  [{ on: [{ t: 'child' }] }, 'c {"on": […]}'],
  [{ n: [1], on: { key: { t: 'child' } } }, 'c {"n": [1], "on": {…}}'],
  [{ on: [] }, 'c {"on": []}'],
])('leaves the children out of the field that holds them: %j', (c, line) => {
  expect(paneOf({ t: 'x', c }, 20, ['c.on'])).toEqual(['t "x"', line]);
});
