import { describe, expect, it, vi } from 'vitest';
import { key } from '../../../src/editor/input.js';
import { App } from '../../../src/ui/view/components/app.js';
import { Renderer } from '../../../src/ui/view/renderer.js';
import { styled, themeFor } from '../../../src/ui/view/theme.js';
import { drawn, view } from '../screen.js';
import { after, item, stateAfter } from '../states.js';

describe('App', () => {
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
    expect(view.editor(stateAfter('j')).rows[2]).toContain('\x1b[7mChild 1\x1b[27m\x1b[7m*');
    expect(drawn(stateAfter('jdq', { columns: 50, rows: 8 })).slice(-2)).toEqual([
      ' Save changes to book.json before quitting?',
      ' y save  n discard  Esc stay',
    ]);
  });

  it('renders again only the rows that a move changes', async () => {
    // Each row of the tree looks up the style of its guide lines when it is rendered.
    const faint = vi.fn(() => ({}));
    const theme = Object.defineProperty({ ...themeFor(true) }, 'faint', { get: faint });
    const renderer = await Renderer.create(theme, () => {});
    const lookUps = [10, 40].map((rows) => {
      const state = stateAfter('j', { data: item('root', ...Array(50).fill(item('x'))), rows });
      renderer.render(<App state={state} />, 80);
      faint.mockClear();
      renderer.render(<App state={after(state, key('j'))} />, 80);
      return faint.mock.calls.length;
    });
    expect(lookUps[0]).toBeGreaterThan(0);
    expect(lookUps[1]).toBe(lookUps[0]);
  });
});

describe('the theme', () => {
  it('comes from the context', async () => {
    const renderer = await Renderer.create({ ...themeFor(true), current: { color: 'blue' } }, () => {});
    expect(renderer.render(<App state={stateAfter('')} />, 80).rows[1]).toContain('\x1b[34mroot');
  });

  const codes = (colour: boolean) =>
    Object.values(themeFor(colour))
      .flatMap((style) => styled('x', style).match(/\d+/g) ?? [])
      .map(Number);

  it('uses no background, black, white or yellow, which would not suit light and dark alike', () => {
    expect(codes(true)).toContain(36);
    expect(codes(true).filter((code) => code >= 40 || [30, 33, 37, 38].includes(code))).toEqual([]);
  });

  it('tells the current item and hits apart without colour', () => {
    expect(Math.max(...codes(false))).toBeLessThan(30);
    const looks = (['plain', 'current', 'hit', 'current-hit'] as const).map((tone) =>
      styled('x', themeFor(false)[tone]),
    );
    expect(new Set(looks).size).toBe(4);
  });
});
