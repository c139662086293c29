import type { Prompt, State } from '../../editor/state.js';
import { MARGIN } from '../../editor/view/geometry.js';
import { printable } from '../../text/printable.js';
import { clipped, clippedAtStart, widthOf } from '../../text/width.js';
import { hitCount } from './hit-count.js';
import { UNITS_PER_COLUMN } from './label-start.js';
import { inset, type Line, lineWidth, spread } from './line.js';
import { listCount } from './list-lines.js';

/**
 * The prompt's label and its text, scrolled sideways to keep the caret in sight. Only the text near the
 * caret is looked at, so a long one costs no more than a short one.
 */
export function promptLine(
  state: State,
  { label, isSearch, list, line: { text, caret } }: Prompt,
): { line: Line; caretColumn: number } {
  const columns = state.size.columns - MARGIN;
  const name = clipped(printable(label), Math.max(columns >> 1, columns - 20));
  const free = columns - widthOf(name) - 1;
  let count = list ? listCount(list.ranking) : isSearch ? hitCount(state) : [];
  if (lineWidth(count) + 2 > free * 0.6) count = [];
  const room = free - (count.length > 0 ? lineWidth(count) + 2 : 0);
  const reach = (Math.max(0, room) + 1) * UNITS_PER_COLUMN;
  const after = clipped(printable(text.slice(caret, caret + reach)), room + 2);
  const kept = Math.min(widthOf(after), room >> 2);
  const before = clippedAtStart(printable(text.slice(Math.max(0, caret - reach), caret)), room - kept);
  const left: Line = [
    [name, 'name'],
    [before + clipped(after, room - widthOf(before) + 1), 'plain'],
  ];
  const caretColumn = Math.min(MARGIN + widthOf(name) + widthOf(before), state.size.columns - 1);
  return { line: inset(spread(left, count, columns), state.size.columns), caretColumn };
}
