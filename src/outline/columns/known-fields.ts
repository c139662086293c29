// Which fields an outline has, for completing a column's name and for pointing out a mistyped one.
import { keysOf } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { mostSimilar } from '../../text/similar.js';
import { Walk } from '../../tree/walk.js';
import { type Item, type ItemPosition, membersInTree } from '../item.js';
import type { Outline } from '../outline.js';
import { type Column, columnField, TOTAL_NAMES } from './column.js';

const SAMPLED_ITEMS = 1000;
const SAMPLED_KEYS = 100;

/** The first items of a subtree, which are all of it if there are fewer than `SAMPLED_ITEMS`. */
function firstItems(outline: Outline, top: ItemPosition): Item[] {
  const items: Item[] = [];
  for (const { node } of new Walk(outline, top)) if (items.push(node) === SAMPLED_ITEMS) break;
  return items;
}

function fieldNames(item: Item): string[] {
  if (item.isWrapper) return keysOf(item.value.valueAt(0), SAMPLED_KEYS);
  const inTree = item.role === 'item' ? new Set(membersInTree(item).slice(0, SAMPLED_KEYS)) : undefined;
  return keysOf(item.value, SAMPLED_KEYS).filter((_, index) => !inTree?.has(index));
}

/** The names of the fields that the first items of some subtrees have. */
export function knownFields(outline: Outline, tops: readonly ItemPosition[]): string[] {
  return [...new Set(tops.flatMap((top) => firstItems(outline, top)).flatMap(fieldNames))];
}

/** A warning about the first column whose field seems to be in none of these subtrees. */
export function describeUnknownColumn(
  outline: Outline,
  tops: readonly ItemPosition[],
  columns: readonly Column[],
): string | undefined {
  const isIn = (top: ItemPosition, field: string): boolean => {
    const walk = new Walk(outline, top);
    for (let left = SAMPLED_ITEMS, at; left > 0 && (at = walk.step()); left--) {
      if (columnField(at.node, field)) return true;
    }
    return false;
  };
  const unknown = columns.find(({ field }) => !tops.some((top) => isIn(top, field)))?.field;
  if (unknown === undefined) return undefined;
  const sawAll = tops.every((top) => firstItems(outline, top).length < SAMPLED_ITEMS);
  const fault = `${sawAll ? 'no item' : 'none of the first items'} has a field ${quoted(unknown)}`;
  if (/^\w+\(.*\)$/.test(unknown)) return `${fault}; the totals are ${TOTAL_NAMES.join(', ')}`;
  const similar = mostSimilar(unknown, knownFields(outline, tops));
  return similar === undefined ? fault : `${fault}; did you mean ${quoted(similar)}?`;
}
