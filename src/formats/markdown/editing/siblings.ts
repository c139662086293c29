// Adds and removes the children of one item. Its own prose stays where it is between them.
import { type Item, Passage, type Entry } from '../reading/item.js';
import { asFileStart } from '../syntax/front-matter.js';
import { isBlank, lineEnd, stretchOf, widened } from '../syntax/lines.js';
import { numberOf } from '../syntax/marker.js';
import { renumbered, repeatsNumber } from './numbering.js';
import { firstGap, gapBetween, levelAt, markerAt, requirePlace } from './placing.js';
import { withLevel, withMarker } from './restyle.js';
import type { Edited } from './seams.js';

/** Whether the child at `index` starts a list, or is the first heading. */
function startsRun({ children }: Item, index: number): boolean {
  const { gap, item } = children.at(index);
  return index === 0 || !isBlank(gap) || children.at(index - 1).item.isListItem !== item.isListItem;
}

/** CommonMark lets no list interrupt a paragraph with an empty item, or with a number other than 1. */
export function needsBlankLineAbove(item: Item): boolean {
  if (!item.isListItem || item.conventions.isTabbed) return false;
  const { bullet, indent } = item.marker;
  const { text } = item.parts.head;
  return (
    (numberOf(item.marker) ?? 1) !== 1 || isBlank(text.slice(indent.length + bullet.length, lineEnd(text)))
  );
}

/** The item with a blank line above the child at `index`, if that needs one which the child in `before` did not. */
export function withRoomToStart(parent: Item, index: number, before: Item | undefined): Item {
  const entry = parent.children.find(index);
  if (!entry?.gap || !needsBlankLineAbove(entry.item) || (before && needsBlankLineAbove(before)))
    return parent;
  if (!startsRun(parent, index)) return parent;
  const { lead, prose, trail } = stretchOf(entry.gap);
  const { lineBreak } = parent.conventions;
  const gap = prose ? lead + prose + widened(trail, lineBreak) : widened(lead, lineBreak);
  return parent.with({ children: parent.children.with(index, index + 1, [{ gap, item: entry.item }]) });
}

/** The seams below those of the renumbered entries, from `index` on, whose text has moved to another column. */
function seamsOfRenumbered(entries: readonly Entry[], index: number): number[] {
  return entries.flatMap(({ item }, offset) =>
    /^(9+|10+)[.)]$/.test(item.marker.bullet) ? [index + offset + 1] : [],
  );
}

/** Puts an item at `index`, and gives it the marker or the level of that place. */
export function withChildAdded(
  parent: Item,
  grandparent: Item | undefined,
  index: number,
  arrival: Item,
): Edited {
  requirePlace(parent, index, arrival);
  const { children, parts } = parent;
  const item = arrival.isListItem
    ? withMarker(arrival, markerAt(parent, grandparent, index, arrival.marker))
    : withLevel(arrival, levelAt(parent, index, arrival.level));
  const number = item.isListItem ? numberOf(item.marker) : undefined;
  const sibling = children.find(Math.max(0, index - 1))?.item;
  const counts =
    number !== undefined && sibling?.isListItem && !repeatsNumber(children, Math.max(0, index - 1));
  const following = counts ? renumbered(children, index, item.marker, number - 1, 1) : [];
  const next = following[0] ?? children.find(index);
  const isFileStart = index === 0 && parts.head.text === '';

  let { tail } = parts;
  let gaps: [own: string, next?: string];
  if (
    next?.item.isListItem === item.isListItem &&
    (item.isListItem ? index === 0 : startsRun(parent, index))
  ) {
    // The item becomes the first of a list or of the headings, in the place of the one that was.
    gaps = [next.gap, gapBetween(parent, index, item)];
  } else if (isFileStart) {
    gaps = [next?.gap ?? '', next && firstGap(item, next.item)];
  } else {
    const gap =
      index > 0 && sibling!.isListItem === item.isListItem
        ? gapBetween(parent, index, item)
        : firstGap(parent, item);
    // Prose that came after a heading would be that heading's.
    gaps = [item.isListItem ? gap : tail.text + gap];
    if (!item.isListItem) tail = Passage.EMPTY;
  }
  const after = next ? [{ gap: gaps[1] ?? next.gap, item: next.item }, ...following.slice(1)] : [];
  const added = parent.with({
    children: children.with(index, index + after.length, [{ gap: gaps[0], item }, ...after]),
    tail,
  });
  return {
    item: withRoomToStart(added, index, sibling),
    seams: [index, index + 1, ...seamsOfRenumbered(following, index + 1)],
  };
}

/** Removes the child at `index`. This undoes `withChildAdded` byte for byte. */
export function withChildRemoved(parent: Item, index: number): Edited {
  const { children, conventions } = parent;
  const { gap, item } = children.at(index);
  const number = item.isListItem ? numberOf(item.marker) : undefined;
  const above = children.find(index - 1)?.item;
  const counts =
    number !== undefined &&
    !(above?.isListItem && isBlank(gap) && above.marker.bullet === item.marker.bullet);
  const following = counts ? renumbered(children, index + 1, item.marker, number, -1) : [];
  const next = following[0] ?? children.find(index + 1);

  let { head, tail } = parent.parts;
  const own = stretchOf(gap);
  const below = stretchOf(next ? next.gap : tail.text);
  const isFileStart = index === 0 && head.text === '';
  // Whether the next child becomes the first of a list or of the headings, and so gets this one's gap.
  const takesPlace =
    next &&
    !below.prose &&
    (isFileStart || (startsRun(parent, index) && next.item.isListItem === item.isListItem));
  // What now stands between the child above and the child below.
  let space = takesPlace ? gap : below.lead + below.prose + below.trail;
  // Prose from above and below the item now meets, and must not run together into one paragraph.
  if (below.prose && (own.prose || index === 0))
    space = (isFileStart ? gap : widened(below.lead, conventions.lineBreak)) + below.prose + below.trail;
  if (own.prose && !takesPlace) space = own.lead + own.prose + space;
  if (index === 0 && below.prose) {
    // Prose with no child above it is part of the head.
    const text = space.slice(0, space.length - below.trail.length);
    head = Passage.of(head.text + (isFileStart ? asFileStart(text, conventions.lineBreak) : text));
    space = below.trail;
  }
  if (!next) tail = Passage.of(space);
  const after = next ? [{ gap: space, item: next.item }, ...following.slice(1)] : [];
  const removed = parent.with({
    head,
    children: children.with(index, index + 1 + after.length, after),
    tail,
  });
  return {
    item: withRoomToStart(removed, index, item),
    seams: [index, ...seamsOfRenumbered(following, index)],
  };
}
