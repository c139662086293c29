// What an item looks like at a place among its siblings.
import { Refusal } from '../../../text/refusal.js';
import type { Item } from '../reading/item.js';
import { ROOT } from '../syntax/head.js';
import { hasBlankLine, isBlank } from '../syntax/lines.js';
import { contentIndent, type Marker, mayHoldChildAt, numberOf, withNumber } from '../syntax/marker.js';
import { repeatsNumber } from './numbering.js';
import { listItemCount } from './restyle.js';
import { nameOf } from './seams.js';

/** Refuses a place at which Markdown would read the item as another one's child, or as a parent. */
export function requirePlace(parent: Item, index: number, item: Item): void {
  const [before, after] = [index - 1, index].map((each) => parent.children.find(each)?.item);
  if (item.isListItem && before && !before.isListItem) {
    const count = listItemCount(parent);
    throw new Refusal(
      `the list item ${nameOf(item)} cannot follow the heading ${nameOf(before)}, since Markdown would put it ` +
        `under that heading; it can go to index ${count > 0 ? `0 to ${count}` : '0'} of ${nameOf(parent)}`,
    );
  }
  if (item.isListItem) return;
  if (parent.isListItem)
    throw new Refusal(`the heading ${nameOf(item)} cannot go under a list item in Markdown`);
  if (after?.isListItem) {
    throw new Refusal(
      `the heading ${nameOf(item)} cannot stand before the list item ${nameOf(after)}, since Markdown would ` +
        'put that item under it',
    );
  }
}

/** A heading takes a neighbour's level. With none, it lies one level below its parent. */
export function levelAt(parent: Item, index: number, own?: number): number {
  const levels = [index - 1, index].flatMap((each) => {
    const sibling = parent.children.find(each)?.item;
    return sibling && !sibling.isListItem ? [sibling.level] : [];
  });
  if (own !== undefined && levels.includes(own)) return own;
  return levels[0] ?? (parent.level === ROOT ? (own ?? 1) : parent.level + 1);
}

/** The indentation of a list item's first child: as far in as elsewhere in the file, if that is allowed here. */
function childIndent(parent: Item, grandparent: Item | undefined): string {
  const { marker } = parent;
  const least = contentIndent(marker);
  const [outer, inner] = grandparent?.isListItem
    ? [grandparent.marker, marker]
    : (parent.conventions.nesting ?? []);
  if (!outer || !inner?.indent.startsWith(outer.indent)) return least;
  const step = inner.indent.slice(outer.indent.length);
  if (!step.includes('\t') && inner.indent === contentIndent(outer)) return least;
  return mayHoldChildAt(marker, marker.indent + step) ? marker.indent + step : least;
}

/** Whether a list under this heading is written as Logseq does. Its bullets may follow only the heading's own lines. */
function takesTabbedList({ level, conventions, parts }: Item): boolean {
  return conventions.isTabbed && level !== ROOT && !hasBlankLine(parts.head.text);
}

/** A list item takes the marker of the sibling above it, or else of the one below. With none, its bullet stays. */
export function markerAt(parent: Item, grandparent: Item | undefined, index: number, own?: Marker): Marker {
  const { children, conventions } = parent;
  const sibling = children.find(Math.max(0, index - 1))?.item;
  if (sibling?.isListItem) {
    const { marker } = sibling;
    const number = numberOf(marker);
    const counts = number !== undefined && index > 0 && !repeatsNumber(children, index - 1);
    return counts ? withNumber(marker, number + 1) : marker;
  }
  if (!parent.isListItem && takesTabbedList(parent)) return { indent: '\t', bullet: '-', space: ' ' };
  const indent = parent.isListItem ? childIndent(parent, grandparent) : '';
  if (own) return { ...(numberOf(own) === undefined ? own : withNumber(own, 1)), indent };
  const inherited = parent.isListItem && numberOf(parent.marker) === undefined ? parent.marker : undefined;
  return { indent, bullet: inherited?.bullet ?? conventions.bullet, space: inherited?.space ?? ' ' };
}

/** The gap above the first of a parent's list items, or above the first of its headings. */
export function firstGap(parent: Item, item: Item): string {
  const { lineBreak } = parent.conventions;
  const isTight = parent.isListItem
    ? !hasBlankLine(parent.parts.head.text)
    : item.isListItem && takesTabbedList(parent);
  return isTight ? lineBreak : lineBreak + lineBreak;
}

/** The gap between two list items, or two headings, going by those near `index`. */
export function gapBetween({ children, conventions }: Item, index: number, { isListItem }: Item): string {
  for (const near of [index, index - 1, index + 1]) {
    const [above, below] = [children.find(near - 1), children.find(near)];
    const isModel = above?.item.isListItem === isListItem && below?.item.isListItem === isListItem;
    if (isModel && isBlank(below.gap)) return below.gap;
  }
  return conventions.lineBreak.repeat(isListItem || conventions.isTabbed ? 1 : 2);
}
