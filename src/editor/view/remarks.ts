// The comments that belong to an item, for the fields pane.
import type { ItemPosition } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';
import { wrappedLines } from '../../text/wrap.js';

/** Only so many of an item's fields are asked for their remarks. */
const MAX_FIELDS = 50;

/** The item's own remarks, then those of its fields, each after the field's name. Its children have their own. */
function* remarksOn(outline: Outline, position: ItemPosition): Generator<string, void> {
  const { document } = outline;
  const { value, lists, isWrapper } = position.node;
  const route = outline.routeTo(position);
  yield* document.remarks!(route);
  if (value.kind !== 'object' || lists.some((list) => list.route.length === 0 && !list.members)) return;
  for (let index = 0; index < Math.min(value.count, MAX_FIELDS); index++) {
    if (lists.some((list) => list.route.length === 0 && list.members!.includes(index))) continue;
    const name = isWrapper ? '' : `${value.keyAt(index)!.slice(0, 200)}: `;
    for (const remark of document.remarks!([...route, index])) yield name + remark;
  }
}

/** Up to `limit` printable lines. */
export function remarkLines(
  outline: Outline,
  position: ItemPosition,
  columns: number,
  limit: number,
): string[] {
  const lines: string[] = [];
  if (!outline.document.remarks || limit <= 1) return lines;
  for (const remark of remarksOn(outline, position)) {
    lines.push(...wrappedLines(remark, Math.max(2, columns), limit - lines.length));
    if (lines.length >= limit) break;
  }
  return lines;
}
