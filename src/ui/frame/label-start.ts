import { labelOf } from '../../outline/label.js';
import type { ItemPosition, Outline } from '../../outline/outline.js';

/** More bytes, or code units, than one screen column can take in any but contrived text. */
export const UNITS_PER_COLUMN = 16;

/** Enough of an item's label to overfill `columns`, however long the label is. It is not yet printable. */
export function labelStart(outline: Outline, item: ItemPosition, columns: number): string {
  const limit = (Math.max(0, columns) + 1) * UNITS_PER_COLUMN;
  return labelOf(outline, item, limit).slice(0, limit);
}
