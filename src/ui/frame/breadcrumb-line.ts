// The line under the tree: where the cursor is.
import { keyOfAction } from '../../editor/own-keys.js';
import { current, type State } from '../../editor/state.js';
import { MARGIN } from '../../editor/view/geometry.js';
import { addressOf } from '../../outline/address.js';
import type { ItemPosition } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';
import { printable } from '../../text/printable.js';
import { clipped, clippedAtStart, widthOf } from '../../text/width.js';
import { hitCount } from './hit-count.js';
import { labelStart } from './label-start.js';
import { inset, type Line, lineWidth, spread } from './line.js';

const SEPARATOR = ' › ';
const LEFT_OUT = `…${SEPARATOR}`;

/** When the breadcrumb is too long, each ancestor's label is cut to this width. */
const ANCESTOR_COLUMNS = 20;

/** The address and "? help" are dropped if they would leave the current label less than this width. */
const LABEL_COLUMNS = 18;

/** The labels of an item's ancestors. To fit, long ones are cut, and then those nearest the root are left out. */
function ancestorLabels(outline: Outline, item: ItemPosition, columns: number): string {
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

/** The current item's label gets its room first, and its ancestors get what is left. */
export function breadcrumbLine(state: State): Line {
  const { outline, search, size } = state;
  const columns = size.columns - MARGIN;
  const item = current(state);
  const label = clipped(printable(labelStart(outline, item, columns)), columns);
  const least = Math.min(widthOf(label), LABEL_COLUMNS);

  const query = search && clipped(`/${printable(search.run.query.text.slice(0, 200))}`, columns >> 2);
  let right: Line = query ? [[`${query}  `, 'faint'], ...hitCount(state)] : [];
  const helpKey = keyOfAction(state, 'help') ?? ':help';
  const withHelp: Line = [...right, [query ? `   ${helpKey}` : helpKey, 'name'], [' help', 'faint']];
  if (lineWidth(withHelp) + 2 + least <= columns) right = withHelp;
  let room = columns - (right.length > 0 ? lineWidth(right) + 2 : 0);
  // The address is cut only at a dot, since the end of a number would be read as a whole number.
  const indexes = clippedAtStart(addressOf(item), Math.max(5, columns >> 2)).replace(/^…\d*\./, '…');
  let address = item.parent ? `   ${indexes}` : '';
  if (address.length + least > room) address = '';
  room -= address.length;

  const own = clipped(label, Math.max(least, room));
  const left: Line = [
    [ancestorLabels(outline, item, room - widthOf(own)), 'faint'],
    [own, 'plain'],
    [address, 'faint'],
  ];
  return inset(spread(left, right, columns), size.columns);
}
