// The line under the tree: where the cursor is, or what is being typed.
import { current, type Prompt, type State } from '../../editor/state.js';
import { MARGIN } from '../../editor/view/geometry.js';
import { addressOf, trailOf } from '../../outline/address.js';
import { counted, grouped, printable } from '../../text/printable.js';
import { clipped, clippedAtStart, widthOf } from '../../text/width.js';
import { inset, type Line, lineWidth, spread } from './frame.js';

/** "3 of 12", with an ellipsis while the search goes on. */
function hitCount({ search, cursor }: State): Line {
  if (!search) return [];
  const { hits, done } = search.run;
  if (hits.count === 0) return [done ? ['no hits', 'warning'] : ['searching…', 'faint']];
  const { before, isHit } = hits.place(cursor);
  const text = isHit ? `${grouped(before + 1)} of ${grouped(hits.count)}` : counted(hits.count, 'hit');
  return [[text + (done ? '' : '…'), 'warning']];
}

export function breadcrumbLine(state: State): Line {
  const { search, size } = state;
  const columns = size.columns - MARGIN;
  const item = current(state);
  const query = search ? clipped(`/${printable(search.run.query.text.slice(0, 200))}`, columns >> 2) : '';
  const right: Line = search ? [[`${query}  `, 'faint'], ...hitCount(state), ['   ', 'plain']] : [];
  const help: Line = [...right, ['?', 'name'], [' help', 'faint']];
  const address = item.parent ? `   ${clippedAtStart(addressOf(item), Math.max(5, columns >> 2))}` : '';
  const room = Math.max(columns >> 1, columns - lineWidth(help) - 2) - widthOf(address);
  const labels = trailOf(state.outline, item, (columns >> 2) + 1);
  const own = clipped(
    labels.pop()!,
    labels.length > 0 ? Math.max(room >> 1, room - widthOf(labels.join(' › ')) - 3) : room,
  );
  const above = labels.map((label) => `${clipped(label, Math.max(20, room >> 1))} › `).join('');
  const left: Line = [
    [clippedAtStart(above, room - widthOf(own)), 'faint'],
    [own, 'plain'],
    [address, 'faint'],
  ];
  return inset(spread(left, help, columns), size.columns);
}

/** Only the text near the caret is looked at, so a long one costs no more than a short one. */
export function promptLine(
  state: State,
  { label, line: { text, caret } }: Prompt,
): { line: Line; caretColumn: number } {
  const columns = state.size.columns - MARGIN;
  const name = clipped(label, columns >> 1);
  const count = columns >= 40 && state.mode.kind === 'prompt' && label.endsWith('/') ? hitCount(state) : [];
  const room = columns - widthOf(name) - (count.length > 0 ? lineWidth(count) + 2 : 0) - 1;
  const reach = Math.max(0, room) * 16 + 2;
  const after = printable(text.slice(caret, caret + reach));
  const kept = Math.min(widthOf(after), room >> 2);
  const before = clippedAtStart(printable(text.slice(Math.max(0, caret - reach), caret)), room - kept);
  const left: Line = [
    [name, 'name'],
    [before + clipped(after, room - widthOf(before) + 1), 'plain'],
  ];
  const caretColumn = Math.min(MARGIN + widthOf(name) + widthOf(before), state.size.columns - 1);
  return { line: inset(spread(left, count, columns), state.size.columns), caretColumn };
}
