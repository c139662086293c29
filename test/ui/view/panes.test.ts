import chalk from 'chalk';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, it, vi } from 'vitest';
import { key } from '../../../src/editor/input.js';
import type { State } from '../../../src/editor/state.js';
import { geometryOf } from '../../../src/editor/view/geometry.js';
import { printable } from '../../../src/text/printable.js';
import { fitting } from '../../../src/text/width.js';
import { helpLines } from '../../../src/ui/frame/help-lines.js';
import { drawn, rowsOf, view } from '../screen.js';
import { after, chain, item, stateAfter, textOf } from '../states.js';
import { rounds } from '../../rounds.js';

describe('the fields pane', () => {
  const pane = (keys: string, data: object, rows = 24) =>
    drawn(stateAfter(keys, { data, rows }))
      .slice(1, -2)
      .map((row) => row.slice(45));

  it('tells the kinds of value apart', () => {
    const { rows } = view.editor(stateAfter('', { data: { title: 'a', n: 1, yes: true } }));
    expect(rows[1]).toContain(chalk.green('"a"'));
    expect(rows[2]).toContain(chalk.magenta('1'));
    expect(rows[3]).toContain(chalk.magenta('true'));
  });

  it('marks every line of the chosen field in its rule', () => {
    const lines = pane('ij', { title: 'a', note: 'one\ntwo', n: 1 });
    expect(lines.slice(0, 5)).toEqual(['│ title  "a"', '┃ note   "one', '┃        two"', '│ n      1', '│']);
  });

  it('counts the fields that it has no row for', () => {
    const data = { title: 'a', ...Object.fromEntries([...'bcdefghij'].map((name) => [name, 1])) };
    expect(pane('', data, 7).slice(2)).toEqual(['│ c      1', '│ … 7 more']);
  });

  it('says so when there are none', () => {
    expect(pane('j', item('root', {}))[0]).toBe('│ no fields');
  });
});

it('scrolls the help to its end, and says how far it is', () => {
  const rows = drawn(stateAfter('?G'));
  const [, last, count] = /(\d+) of (\d+)/.exec(rows.at(-2)!)!;
  expect(last).toBe(count);
  expect(rows.at(-3)).not.toBe('');
});

it.each([20, 35, 36, 40, 57])('wraps the help to %i columns, and loses no word of it', (columns) => {
  const words = (width: number) =>
    helpLines(0, { column: 0, row: 0, columns: width, rows: 1000 }).flatMap(
      (line) => textOf(line).match(/\S+/g) ?? [],
    );
  expect(words(columns)).toEqual(words(80));
});

it('reads no more items for a frame of a long list than of a short one', () => {
  const reads = [100, 20_000].map((length) => {
    const state = stateAfter('G', { data: item('root', ...Array(length).fill(item('x'))) });
    const childAt = vi.spyOn(state.outline, 'childAt');
    view.editor(state);
    return childAt.mock.calls.length;
  });
  expect(reads[0]).toBeGreaterThan(20);
  expect(reads[1]).toBe(reads[0]);
});

describe('every frame', () => {
  const ODD = 'a\x1b[2J\n\u202e\ud800 漢😀e\u0301';
  const data = item(
    ODD,
    { title: '漢'.repeat(90), [ODD]: ODD.repeat(30), ['k'.repeat(90)]: [1, { [ODD]: null }], '': '' },
    chain(...([...'abcdefghijklmnop', '👨‍👩‍👧'.repeat(30)] as [string])),
    item('folds', ...Array(40).fill(item('a'))),
    {},
  );
  const keys = [...'jjjklhGg zZ/nfeaiiccIrdpR?:q1漢', 'enter', 'enter', 'escape', 'escape', 'tab', 'left'];
  const extent = (most: number) =>
    fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: most }));

  function faultsOf(state: State) {
    const frame = view.editor(state);
    const [lines, { caret }] = [rowsOf(frame), frame];
    const { columns, rows } = state.size;
    const { body, tree, headingRows, sideBySide } = geometryOf(state);
    const bodyLines = state.mode.kind === 'help' ? [] : lines.slice(body.row, body.row + body.rows);
    const stars = bodyLines
      .slice(headingRows, headingRows + tree.rows)
      .filter((text) => /\*( ▸.*?)?( {2}| ?[│┃]|$)/.test(text)).length;
    const hasEdge = (text: string) => /^[│┃]/.test(text.slice(fitting(text, tree.columns).length));
    return [
      ...lines.filter((text) => stringWidth(text) > columns || printable(text) !== text),
      ...bodyLines.filter((text) => sideBySide && !hasEdge(text)),
      lines.length !== rows && 'not as high as the window',
      bodyLines.length > 0 && stars !== 1 && `${stars} stars`,
      Boolean(caret) !== (state.mode.kind === 'prompt') && 'a caret without a prompt, or the reverse',
      caret && !(caret.row >= 0 && caret.row < rows && caret.column < columns) && 'caret off the screen',
    ].filter(Boolean);
  }

  it('fills the window exactly, is printable, and has one star', () => {
    const presses = fc.array(fc.constantFrom(...keys), { maxLength: 25, size: 'max' });
    const start = fc.constantFrom('', ':columns title,count(title),"",max(title)\r');
    fc.assert(
      fc.property(extent(170), extent(50), start, presses, (columns, rows, first, names) => {
        let state = stateAfter(first, { data, columns, rows, file: { name: ODD } });
        for (const name of names) expect(faultsOf((state = after(state, key(name))))).toEqual([]);
      }),
      { seed: 24, numRuns: rounds(40) },
    );
  });
});
