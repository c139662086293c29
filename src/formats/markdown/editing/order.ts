// Puts the children of one item in another order.
import type { Steps } from '../../../document/steps.js';
import { Refusal } from '../../../text/refusal.js';
import type { Entry, Item } from '../reading/item.js';
import { hasBlankLine, isBlank } from '../syntax/lines.js';
import { withLevel, withMarker } from './restyle.js';
import { type Edited, nameOf } from './seams.js';
import { needsBlankLineAbove, withRoomToStart } from './siblings.js';

const STEP_ENTRIES = 256;

/** An item in the place of another of its kind, with that one's marker or level. */
function inPlaceOf(old: Item, item: Item): Item {
  if (!item.isListItem) return withLevel(item, old.level);
  const [own, { indent, bullet, space }] = [item.marker, old.marker];
  return withMarker(item, { indent, bullet, space: bullet.length === own.bullet.length ? own.space : space });
}

/**
 * Whether an entry starts an item after any sibling that has the same indentation as `model`. A sort of many items
 * reads only the seams of the others.
 */
function startsSurely({ gap, item }: Entry, model: Item): boolean {
  if (!isBlank(gap)) return false;
  if (!item.isListItem) return item.head.opening.startsWith('#') && hasBlankLine(gap);
  return model.isListItem && item.marker.indent === model.marker.indent && /[^-*_ \t]/.test(item.head.title);
}

/** The child `order[n]` goes to index `from + n`. Gaps, markers and levels stay with their places. */
export function* withChildrenInOrder(parent: Item, from: number, order: readonly number[]): Steps<Edited> {
  const { children } = parent;
  const entries: Entry[] = [];
  const seams = new Set([from, from + order.length]);
  const starts: number[] = [];
  const model = children.at(from).item;
  for (const [offset, source] of order.entries()) {
    const index = from + offset;
    const { gap, item: old } = children.at(index);
    const { item } = children.at(source);
    if (item.isListItem !== old.isListItem) {
      const [listItem, heading] = item.isListItem ? [item, old] : [old, item];
      throw new Refusal(
        `the list item ${nameOf(listItem)} cannot follow a heading such as ${nameOf(heading)}, since Markdown ` +
          'would put it under that heading',
      );
    }
    const entry = { gap, item: inPlaceOf(old, item) };
    entries.push(entry);
    // The last child may leave a code fence open, since nothing came after it.
    if (!startsSurely(entry, model) || source === children.count - 1) seams.add(index).add(index + 1);
    if (needsBlankLineAbove(entry.item) && !needsBlankLineAbove(old)) starts.push(index);
    if (entries.length % STEP_ENTRIES === 0) yield offset / order.length;
  }
  let item = parent.with({ children: children.with(from, from + order.length, entries) });
  for (const index of starts) item = withRoomToStart(item, index, undefined);
  return { item, seams: [...seams] };
}
