// Keeps ordered lists counting as they did: 1, 2, 3 is renumbered, and 1, 1, 1 stays so.
import type { Children, Entry } from '../reading/item.js';
import { isBlank } from '../syntax/lines.js';
import { type Marker, numberOf, withNumber } from '../syntax/marker.js';
import { withMarker } from './restyle.js';

/** The number of a child, if it is in an ordered list with the same `.` or `)` as the marker. */
function numberLike(marker: Marker, entry: Entry | undefined): number | undefined {
  const own = entry?.item.isListItem ? entry.item.marker : undefined;
  return own && own.bullet.at(-1) === marker.bullet.at(-1) ? numberOf(own) : undefined;
}

/** Whether the child at `index`, which has a number, shares it with the rest of its list. */
export function repeatsNumber(children: Children, index: number): boolean {
  const { gap, item } = children.at(index);
  const { marker } = item;
  const next = children.find(index + 1);
  const after = next && isBlank(next.gap) ? numberLike(marker, next) : undefined;
  const before = isBlank(gap) ? numberLike(marker, children.find(index - 1)) : undefined;
  return (after ?? before) === numberOf(marker);
}

/**
 * The children from `index` on, as far as they count upward from `last`, each with `step` added to its
 * number. A list goes on counting across prose.
 */
export function renumbered(
  children: Children,
  index: number,
  style: Marker,
  last: number,
  step: 1 | -1,
): Entry[] {
  const entries: Entry[] = [];
  for (let entry = children.find(index); entry; entry = children.find(++index)) {
    const number = numberLike(style, entry);
    if (number === undefined || number <= last) break;
    entries.push({
      gap: entry.gap,
      item: withMarker(entry.item, withNumber(entry.item.marker, number + step)),
    });
    last = number;
  }
  return entries;
}
