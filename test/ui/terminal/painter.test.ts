import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Painter } from '../../../src/ui/terminal/painter.js';

function painted(rows: string[]) {
  const painter = new Painter();
  painter.paint(rows, undefined);
  return painter;
}

it('writes only the rows that differ, as one update', () => {
  expect(painted(['a', 'b', 'c']).paint(['a', 'x', 'c'], undefined)).toBe(
    '\x1b[?2026h\x1b[?25l\x1b[2;1H\x1b[2Kx\x1b[?2026l',
  );
});

it('writes nothing for the same frame, unless told to forget', () => {
  const painter = painted(['one', 'two']);
  expect(painter.paint(['one', 'two'], undefined)).toBe('');
  painter.forget();
  expect(painter.paint(['one', 'two'], undefined)).toMatch(/one.*two/);
});

it('shows, moves and hides the caret when no row changes', () => {
  const painter = painted(['a']);
  expect(painter.paint(['a'], { row: 0, column: 4 })).toContain('\x1b[1;5H\x1b[?25h');
  expect(painter.paint(['a'], { row: 0, column: 4 })).toBe('');
  expect(painter.paint(['a'], undefined)).toBe('\x1b[?2026h\x1b[?25l\x1b[?2026l');
});

it('leaves the last frame on the screen, whatever came before', async () => {
  const frame = fc.array(fc.constantFrom('', 'a', 'longer', 'full width', '漢字'), {
    minLength: 4,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(frame, { minLength: 1 }), async (frames) => {
      const terminal = new xterm.Terminal({ cols: 10, rows: 4, allowProposedApi: true });
      const painter = new Painter();
      const codes = frames.map((rows) => painter.paint(rows, undefined)).join('');
      await new Promise<void>((resolve) => terminal.write(codes, resolve));
      const { active } = terminal.buffer;
      const screen = Array.from({ length: active.length }, (_, row) =>
        active.getLine(row)!.translateToString(true),
      );
      expect(screen).toEqual(frames.at(-1));
    }),
    { seed: 23, numRuns: 50 },
  );
});
