import { preview } from '../document/one-line.js';
import { isContainer, scalarText } from '../document/value.js';
import { findField, findLabel, isBlank, lineEndOf } from './field.js';
import type { Item, ItemPosition } from './item.js';
import { Outline } from './outline.js';

const SUMMARY_FIELDS = 3;
const SUMMARY_VALUE_LENGTH = 30;
const PREVIEW_LENGTH = 80;

/** Leads the label of a line that does not parse. */
const INVALID_MARK = '[invalid]';

/** The first few plain fields of an item that has no name. */
function summary(item: Item): string {
  const { value } = item;
  const plain: string[] = [];
  const nested: string[] = [];
  for (let index = 0; index < Math.min(value.count, 50) && plain.length < SUMMARY_FIELDS; index++) {
    const member = value.valueAt(index);
    if (
      member.kind === 'null' ||
      item.lists.some(({ route, members }) => route[0] === index || members?.includes(index))
    )
      continue;
    const fields = isContainer(member) ? nested : plain;
    fields.push(
      `${value.keyAt(index)!.slice(0, SUMMARY_VALUE_LENGTH)}: ${preview(member, SUMMARY_VALUE_LENGTH)}`,
    );
  }
  const shown = (plain.length > 0 ? plain : nested).slice(0, SUMMARY_FIELDS);
  return `{${shown.join(', ') || (value.count > 0 ? '…' : '')}}`;
}

function valueLabel(outline: Outline, position: ItemPosition, maxBytes: number): string {
  const { value, key } = position.node;
  const { raw } = outline.layout;
  let text = isContainer(value) ? preview(value, PREVIEW_LENGTH) : scalarText(value, maxBytes);
  if (value.kind === 'string' && (raw || text === '')) text = `"${text}"`;
  if (value.kind === 'invalid') text = `${INVALID_MARK} ${text}`;
  const name = key ?? (raw && position.parent ? position.index : undefined);
  return name === undefined ? text : `${name}: ${text}`;
}

function itemLabel(outline: Outline, { node, parent }: ItemPosition, maxBytes: number): string {
  const names = outline.layout.label;
  const field = findLabel(node.value, names);
  if (field) {
    const text = scalarText(field.value, maxBytes);
    return text.slice(0, text.length - lineEndOf(field, text).length);
  }
  if (node.key !== undefined) return node.key;
  if (!parent) return outline.name;
  return names.some((name) => isBlank(findField(node.value, name)?.value)) ? '' : summary(node);
}

/**
 * What an item is called, as the user's own text: pass it through `printable` before a terminal sees it.
 * With `maxBytes`, a long label is decoded only that far.
 */
export function labelOf(outline: Outline, position: ItemPosition, maxBytes = Infinity): string {
  const { role, value, key } = position.node;
  switch (role) {
    case 'list':
      return outline.name;
    case 'group':
      return outline.layout.raw && value.count === 0
        ? valueLabel(outline, position, maxBytes)
        : (key ?? `${position.index}`);
    case 'value':
      return valueLabel(outline, position, maxBytes);
    case 'item':
      return itemLabel(outline, position, maxBytes);
  }
}

/** Whether an item's label holds its index, and so changes when an earlier sibling comes or goes. */
export function showsIndex({ layout }: Outline, { node }: ItemPosition): boolean {
  return node.key === undefined && (layout.raw || node.role === 'group');
}

/** Enough of a label for a message. */
export function shortLabel(outline: Outline, position: ItemPosition): string {
  return labelOf(outline, position, 400);
}
