import chalk from 'chalk';
import { expect, it } from 'vitest';
import { parseStyle } from '../../../src/ui/view/style.js';
import { styled, themeFor } from '../../../src/ui/view/theme.js';
import { drawn } from '../screen.js';
import { stateAfter } from '../states.js';

it('draws a style of the settings', () => {
  expect(styled('x', parseStyle('Italic black on bright yellow'))).toBe(
    chalk.black.bgYellowBright.italic('x'),
  );
  expect(styled('x', parseStyle('#f80 on #000080'))).toBe(chalk.hex('#f80').bgHex('#000080')('x'));
  expect(styled('x', parseStyle('on grey'))).toBe('\x1b[100mx\x1b[49m');
  expect(styled('x', parseStyle('plain'))).toBe('x');
});

it('lets a match in the current item follow its style, and uses no colour under NO_COLOR', () => {
  const own = { current: parseStyle('black on yellow'), hit: parseStyle('italic') };
  expect(themeFor(true, own)['current-hit']).toEqual({ ...own.current, bold: true, underline: true });
  expect(themeFor(false, own)).toEqual({ ...themeFor(false), hit: { italic: true } });
});

it("hints at the user's own keys, and at none that is gone", () => {
  const ownKeys = new Map(Object.entries({ у: 'edit', d: null, '?': null, т: 'next-hit', f: null }));
  const lastRows = (keys: string) => drawn({ ...stateAfter(keys, { columns: 160 }), ownKeys }).slice(-2);
  const [trail, hints] = lastRows('');
  expect(trail).toMatch(/F1 help$/);
  expect(hints).toContain('у edit');
  expect(hints).not.toContain('cut');
  expect(lastRows('/Child\r')[1]).toMatch(/^ т N hits {2}Esc clear/);
});
