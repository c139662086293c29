import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, it, vi } from 'vitest';
import { key } from '../../../src/editor/input.js';
import type { State } from '../../../src/editor/state.js';
import { printable } from '../../../src/text/printable.js';
import { frameOf } from '../../../src/ui/frame/compose.js';
import { clippedLine, type Line, spread } from '../../../src/ui/frame/frame.js';
import { helpLines } from '../../../src/ui/frame/help-lines.js';
import { after, chain, inTone, item, stateAfter, textOf } from '../states.js';

describe('a line', () => {
  const line: Line = [
    ['ab', 'name'],
    ['漢字', 'string'],
  ];

  it.each([
    [6, 'ab漢字'],
    [5, 'ab漢…'],
    [4, 'ab…'],
    [2, 'a…'],
    [0, ''],
  ])('is clipped to %i columns', (columns, text) => expect(textOf(clippedLine(line, columns))).toBe(text));

  it('is spread with another, which goes when there is no room', () => {
    const spreadOver = (columns: number) => textOf(spread(line, [['right', 'plain']], columns));
    expect([15, 12, 8].map(spreadOver)).toEqual(['ab漢字    right', 'ab漢…  right', 'ab漢字']);
  });
});

describe('the fields pane', () => {
  const pane = (keys: string, data: object, rows = 24) => frameOf(stateAfter(keys, { data, rows })).body.side;

  it('tells the kinds of value apart', () => {
    const all = pane('', { title: 'a', n: 1, yes: true }).flat();
    expect((['string', 'number', 'constant'] as const).map((tone) => inTone(all, tone))).toEqual([
      ['"a"'],
      ['1'],
      ['true'],
    ]);
  });

  it('marks every line of the chosen field in its rule', () => {
    const lines = pane('ij', { title: 'a', note: 'one\ntwo', n: 1 }).map(textOf);
    expect(lines.slice(0, 5)).toEqual(['│ title  "a"', '┃ note   "one', '┃        two"', '│ n      1', '│ ']);
  });

  it('counts the fields that it has no row for', () => {
    const data = { title: 'a', ...Object.fromEntries([...'bcdefghij'].map((name) => [name, 1])) };
    expect(pane('', data, 7).map(textOf).slice(2)).toEqual(['│ c      1', '│ … 7 more']);
  });

  it('says so when there are none', () => {
    expect(textOf(pane('j', item('root', {}))[0]!)).toBe('│ no fields');
  });
});

it('scrolls the help to its end, and says how far it is', () => {
  const { body, footer } = frameOf(stateAfter('?G'));
  const [, last, count] = /(\d+) of (\d+)/.exec(textOf(footer[0]!))!;
  expect([last, body.main.length]).toEqual([count, body.rows]);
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
    frameOf(state);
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
  const keys = [...'jjjklhGg zZ/nfeaiirdpR?:q1漢', 'enter', 'enter', 'escape', 'escape', 'tab', 'left'];
  const extent = (most: number) =>
    fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: most }));

  function faultsOf(state: State) {
    const { header, body, footer, caret } = frameOf(state);
    const { columns, rows } = state.size;
    const misfits = (lines: readonly Line[], room: number) =>
      lines.map(textOf).filter((text) => stringWidth(text) > room || printable(text) !== text);
    const showsTree = state.mode.kind !== 'help' && body.rows > 0;
    const stars = body.main.flat().filter(([text]) => text === '*').length;
    return [
      ...misfits([...header, ...footer], columns),
      ...misfits(body.main, body.mainColumns),
      ...misfits(body.side, columns - body.mainColumns),
      header.length + body.rows + footer.length !== rows && 'not as high as the window',
      Math.max(body.main.length, body.side.length) > body.rows && 'too many rows',
      showsTree && stars !== 1 && `${stars} stars`,
      caret && !(caret.row >= 0 && caret.row < rows && caret.column < columns) && 'caret off the screen',
    ].filter(Boolean);
  }

  it('fills the window exactly, is printable, and has one star', () => {
    const presses = fc.array(fc.constantFrom(...keys), { maxLength: 25, size: 'max' });
    fc.assert(
      fc.property(extent(170), extent(50), presses, (columns, rows, names) => {
        let state = stateAfter('', { data, columns, rows, file: { name: ODD } });
        for (const name of names) expect(faultsOf((state = after(state, key(name))))).toEqual([]);
      }),
      { seed: 24, numRuns: 250 },
    );
  });
});
