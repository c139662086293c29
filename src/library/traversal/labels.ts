import { isRecord, readField, withoutField } from '../query/fields.js';
import { preview } from '../query/preview.js';

/** How much of an item is shown in place of a label. */
const SUMMARY_LENGTH = 500;

/** An item's label as text, or `undefined` if it has none. A child that is no object is its own label. */
export function labelOf(item: unknown, labelField: string): string | undefined {
  const label = isRecord(item) ? readField(item, labelField) : item;
  if (label === undefined || label === null) return undefined;
  return typeof label === 'string' ? label : preview(label, SUMMARY_LENGTH);
}

/** An item's fields, less its children, on one line of bounded length. */
export function summaryOf(item: unknown, childrenField: string): string {
  return preview(withoutField(item, childrenField), SUMMARY_LENGTH);
}
