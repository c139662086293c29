import stringWidth from 'string-width';
import { expect, it } from 'vitest';
import { listOf } from '../../../src/editor/state.js';
import { geometryOf } from '../../../src/editor/view/geometry.js';
import { listLines } from '../../../src/ui/frame/list-lines.js';
import { drawn } from '../screen.js';
import { chain, inTone, item, type Setting, stateAfter, textOf } from '../states.js';

function lines(keys: string, setting?: Setting) {
  const state = stateAfter(keys, setting);
  return listLines(state, listOf(state)!.ranking, geometryOf(state).list);
}

it('draws the list between the tree and the prompt', () => {
  expect(drawn(stateAfter('@gc\x1b[B', { columns: 60, rows: 13 })).slice(4)).toEqual([
    ' │   ├── Grandchild 1',
    '─'.repeat(60),
    '   Grandchild 1  Child 2'.padEnd(57) + '1.0',
    ' > Grandchild 2  Child 2'.padEnd(57) + '1.1',
    '',
    '',
    '',
    ' Jump to: gc'.padEnd(53) + '2 items',
    ' Enter accept  Esc cancel  ↓ next  ↑ previous',
  ]);
});

it('marks the matched letters, in the path too', () => {
  const [line] = lines('@lf grand');
  expect([inTone(line!, 'current-hit'), inTone(line!, 'hit')]).toEqual([['L', 'f'], ['Grand']]);
  expect(textOf(line!)).toContain('Leaf  Child 2 › Grandchild 2');
});

it('shows a match that lies far into a label, and the near end of a long path', () => {
  const data = chain(
    'root',
    ...Array.from({ length: 40 }, (_, level) => `Level ${level}`),
    `${'x '.repeat(200)}needle`,
  );
  expect(textOf(lines('@needle', { data })[0]!)).toMatch(
    /^ > …[x ]+needle {2}… › Level \d+ .*Level 39 +…[.0]+$/,
  );
});

it('fits any window, and escapes control characters', () => {
  const data = item('root', chain('漢字'.repeat(30), 'e\u0301\x1b[2J👍🏽'.repeat(20), '漢\n字 e'));
  for (const columns of [1, 2, 5, 12, 30, 51, 80]) {
    for (const rows of [1, 3, 14])
      expect(drawn(stateAfter('@e', { data, columns, rows }))).toHaveLength(rows);
    for (const text of lines('@e', { data, columns }).map(textOf)) {
      expect(stringWidth(text)).toBeLessThanOrEqual(columns);
      expect(text).not.toMatch(/\p{Cc}/u);
    }
  }
});
