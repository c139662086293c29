// The line under the tree: where the cursor is, or what is being typed.
import { current, type Prompt, type State } from '../../editor/state.js';
import { MARGIN } from '../../editor/view/geometry.js';
import { addressOf } from '../../outline/address.js';
import type { ItemPosition, Outline } from '../../outline/outline.js';
import { counted, grouped, printable } from '../../text/printable.js';
import { clipped, clippedAtStart, widthOf } from '../../text/width.js';
import { inset, type Line, lineWidth, spread } from './frame.js';
import { labelStart, UNITS_PER_COLUMN } from './label-start.js';

const SEPARATOR = ' › ';
const LEFT_OUT = `…${SEPARATOR}`;

/** An ancestor's label is cut to this, if the trail is too long as it is. */
const ANCESTOR_COLUMNS = 20;

/** The address and the reminder of the help give way, to leave the current label this much. */
const LABEL_COLUMNS = 18;

/** "3 of 12", with an ellipsis while the search goes on. */
function hitCount({ search, cursor }: State): Line {
  if (!search) return [];
  const { hits, done } = search.run;
  if (hits.count === 0) return [done ? ['no hits', 'warning'] : ['searching…', 'faint']];
  const { before, isHit } = hits.place(cursor);
  const text = isHit ? `${grouped(before + 1)} of ${grouped(hits.count)}` : counted(hits.count, 'hit');
  return [[text + (done ? '' : '…'), 'warning']];
}

/** The way down to an item. If it is too long, long labels are cut, and then the farthest ones are left out. */
function ancestors(outline: Outline, item: ItemPosition, columns: number): string {
  const labels: string[] = [];
  let room = columns;
  let at = item.parent;
  for (; at; at = at.parent) {
    const label = printable(labelStart(outline, at, columns));
    room -= widthOf(clipped(label, ANCESTOR_COLUMNS)) + SEPARATOR.length;
    if (room < (at.parent ? LEFT_OUT.length : 0)) break;
    labels.push(label);
  }
  const joined = (limit: number): string =>
    labels.reduce((below, label) => clipped(label, limit) + SEPARATOR + below, '');
  if (at) return columns < LEFT_OUT.length ? '' : LEFT_OUT + joined(ANCESTOR_COLUMNS);
  const whole = joined(columns);
  return widthOf(whole) <= columns ? whole : joined(ANCESTOR_COLUMNS);
}

/** The current label has the first claim on the room, and its ancestors get what is left. */
export function breadcrumbLine(state: State): Line {
  const { outline, search, size } = state;
  const columns = size.columns - MARGIN;
  const item = current(state);
  const label = clipped(printable(labelStart(outline, item, columns)), columns);
  const least = Math.min(widthOf(label), LABEL_COLUMNS);

  const query = search && clipped(`/${printable(search.run.query.text.slice(0, 200))}`, columns >> 2);
  let right: Line = query ? [[`${query}  `, 'faint'], ...hitCount(state)] : [];
  const withHelp: Line = [...right, [query ? '   ?' : '?', 'name'], [' help', 'faint']];
  if (lineWidth(withHelp) + 2 + least <= columns) right = withHelp;
  let room = columns - (right.length > 0 ? lineWidth(right) + 2 : 0);
  // Half a number would pass for a whole one.
  const indexes = clippedAtStart(addressOf(item), Math.max(5, columns >> 2)).replace(/^…\d*\./, '…');
  let address = item.parent ? `   ${indexes}` : '';
  if (address.length + least > room) address = '';
  room -= address.length;

  const own = clipped(label, Math.max(least, room));
  const left: Line = [
    [ancestors(outline, item, room - widthOf(own)), 'faint'],
    [own, 'plain'],
    [address, 'faint'],
  ];
  return inset(spread(left, right, columns), size.columns);
}

/** Only the text near the caret is looked at, so a long one costs no more than a short one. */
export function promptLine(
  state: State,
  { label, isSearch, line: { text, caret } }: Prompt,
): { line: Line; caretColumn: number } {
  const columns = state.size.columns - MARGIN;
  const name = clipped(printable(label), Math.max(columns >> 1, columns - 20));
  const free = columns - widthOf(name) - 1;
  let count = isSearch ? hitCount(state) : [];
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
