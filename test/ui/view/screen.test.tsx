import { stripVTControlCharacters } from 'node:util';
import { cleanup, render } from 'ink-testing-library';
import { afterEach, describe, expect, it } from 'vitest';
import type { State } from '../../../src/editor/state.js';
import { frameOf } from '../../../src/ui/frame/compose.js';
import type { Tone } from '../../../src/ui/frame/frame.js';
import { Screen } from '../../../src/ui/view/screen.js';
import { themeFor } from '../../../src/ui/view/theme.js';
import { item, stateAfter } from '../states.js';

const screen = (state: State) => <Screen frame={frameOf(state)} theme={themeFor(true)} />;
const rowsOf = (output = '') =>
  stripVTControlCharacters(output)
    .split('\n')
    .map((row) => row.trimEnd());
const drawn = (state: State) => rowsOf(render(screen(state)).lastFrame());

afterEach(cleanup);

describe('Screen', () => {
  it('puts the fields beside the tree in a wide window', () => {
    expect(drawn(stateAfter('jjjj k', { rows: 10 }))).toEqual([
      ' book.json   children: children   label: title',
      ' root                                        │ title  "Grandchild 1"',
      ' ├── Child 1                                 │ pages  12',
      ' ├── Child 2                                 │ tags   ["draft"]',
      ' │   ├── Grandchild 1*                       │',
      ' │   └── Grandchild 2 ▸ 1                    │',
      ' └── Child 3                                 │',
      '                                             │',
      ' root › Child 2 › Grandchild 1   1.0                                      ? help',
      ' Space fold  / search  e edit  a child  i fields  u undo  d cut  s save  q quit',
    ]);
  });

  it('puts them below it in a narrow one', () => {
    expect(
      drawn(stateAfter('j', { data: item('root', item('食パン')), columns: 24, rows: 12 })).slice(1, -1),
    ).toEqual([
      ' root',
      ' └── 食パン*',
      '',
      '',
      '',
      '─'.repeat(24),
      ' title  "食パン"',
      '',
      '',
      expect.stringMatching(/食パン {3}0 +\? help$/),
    ]);
  });

  it('keeps the rule straight beside wide characters', () => {
    const rows = drawn(stateAfter('', { data: item('root', item('食パン🥨')) }));
    expect(rows[2]).toBe(` └── 食パン🥨${' '.repeat(32)}│`);
  });

  it('has only the current row in a window of one', () => {
    expect(drawn(stateAfter('G', { columns: 20, rows: 1 }))).toEqual([' └── Child 3*']);
  });

  it('follows the state from frame to frame', () => {
    const { lastFrame, rerender } = render(screen(stateAfter('j')));
    expect(lastFrame()).toContain('\x1b[7mChild 1*\x1b[27m');
    rerender(screen(stateAfter('jdq', { columns: 50, rows: 8 })));
    expect(rowsOf(lastFrame()).slice(-2)).toEqual([
      ' Save changes to book.json before quitting?',
      ' y save  n discard  Esc stay',
    ]);
  });
});

describe('the theme', () => {
  // prettier-ignore
  const TONES: Tone[] = [
    'plain', 'faint', 'strong', 'current', 'hit', 'current-hit', 'name', 'string', 'number', 'constant', 'warning', 'error',
  ];
  const codes = (colour: boolean) => {
    const text = themeFor(colour)(TONES.map((tone) => ['x', tone]));
    return text.match(/\d+/g)!.map(Number);
  };

  it('uses no background, black, white or yellow, which would not suit light and dark alike', () => {
    expect(codes(true)).toContain(36);
    expect(codes(true).filter((code) => code >= 40 || [30, 33, 37, 38].includes(code))).toEqual([]);
  });

  it('tells the current item and hits apart without colour', () => {
    expect(Math.max(...codes(false))).toBeLessThan(30);
    const looks = (['plain', 'current', 'hit', 'current-hit'] as const).map((tone) =>
      themeFor(false)([['x', tone]]),
    );
    expect(new Set(looks).size).toBe(4);
  });
});
