import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { type Field, findField } from '../field.js';
import type { Item } from '../item.js';
import { fieldListText, parseFieldList } from '../layout.js';

export const TOTAL_NAMES = ['sum', 'min', 'max', 'count'] as const;

export type TotalName = (typeof TOTAL_NAMES)[number];

/** A field that is shown for every item, or with `total`, one that is gathered from the items below. */
export interface Column {
  readonly field: string;
  readonly total?: TotalName | undefined;
}

const TOTAL = new RegExp(`^(${TOTAL_NAMES.join('|')})\\((.*)\\)$`, 's');
const QUOTED = /^"(.*)"$/s;

function parseColumn(text: string): Column {
  const [, total, inner = text] = TOTAL.exec(text.trim()) ?? [];
  const name = inner.trim();
  if (name === '') throw new Refusal(`${quoted(text)} lacks a field name; write columns as done,sum(hours)`);
  return { field: QUOTED.exec(name)?.[1] ?? name, total: total as TotalName | undefined };
}

/**
 * Reads a list such as `done,sum(hours)`. Spaces around a name are dropped. A name in double quotes is taken
 * as it is, which reaches a field that is itself called `sum(hours)`.
 */
export function parseColumns(text: string): Column[] {
  return text === '' ? [] : parseFieldList(text).map(parseColumn);
}

/** What stands above a column. */
export function headingOf({ field, total }: Column): string {
  return total ? `${total}(${field})` : field;
}

/** The text that `parseColumns` reads as these columns. */
export function columnsText(columns: readonly Column[]): string {
  return fieldListText(
    columns.map(({ field, total }) => {
      const isPlain = field !== '' && field === field.trim() && !TOTAL.test(field) && !QUOTED.test(field);
      return headingOf({ field: isPlain ? field : `"${field}"`, total });
    }),
  );
}

/** An item's own field for a column. An item such as `{"Home": {…}}` has the fields of the value that it wraps. */
export function columnField({ value, isWrapper, key }: Item, name: string): Field | undefined {
  const inner = isWrapper ? findField(value.valueAt(0), name) : undefined;
  if (!inner) return findField(value, name);
  return { keys: [key!, ...inner.keys], route: [0, ...inner.route], value: inner.value };
}
