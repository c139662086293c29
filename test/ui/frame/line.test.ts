import { describe, expect, it } from 'vitest';
import { clippedLine, type Line, spread } from '../../../src/ui/frame/line.js';
import { textOf } from '../states.js';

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
