import type { ItemPosition } from '../../outline/item.js';
import { labelOf } from '../../outline/label.js';
import type { Outline } from '../../outline/outline.js';

/** An upper bound on the bytes, or UTF-16 code units, that real text needs to fill one screen column. */
export const UNITS_PER_COLUMN = 16;

/** The start of an item's label, long enough to fill `columns`. Control characters are not yet escaped. */
export function labelStart(outline: Outline, item: ItemPosition, columns: number): string {
  const limit = (Math.max(0, columns) + 1) * UNITS_PER_COLUMN;
  return labelOf(outline, item, limit).slice(0, limit);
}
