// An outline as a value, for the formats that can hold any data.
import { lazyContainer, newObject, newString } from '../../document/new-values.js';
import type { Route, Value } from '../../document/value.js';
import type { ReportLoss } from '../../document/writer.js';
import { childPosition } from '../../tree/tree.js';
import { type Field, findField, findLabel } from '../field.js';
import type { ItemPosition } from '../item.js';
import type { Layout } from '../layout.js';
import { OWN_PLACE } from '../nesting/linked/read-links.js';
import type { Outline } from '../outline.js';

type Member = readonly [key: string, value: Value];

/** A value with its aliases replaced by what they stand for. */
export function resolved({ document }: Outline, value: Value): Value {
  return document.expanded?.(value) ?? value;
}

/** The fields by which a row names its parent or its children. Nesting takes their place. */
export function linkFields({ id, parent, children }: Layout, row: Value): Field[] {
  if (id === undefined) return [];
  return [...(parent === undefined ? [] : [parent]), ...children].flatMap(
    (name) => findField(row, name) ?? [],
  );
}

/** Tells if nesting cannot stand for a row's links, which are left out all the same. */
export function reportBrokenLink(outline: Outline, row: ItemPosition, lose: ReportLoss): void {
  const mark = outline.markOf(row);
  if (!mark?.fault || mark.text === 'repeated id') return;
  const { parent, children } = outline.layout;
  lose(
    children[0] ?? parent,
    `nesting cannot say what the mark [${mark.text}] does; validate names the rows`,
  );
}

function entriesOf(object: Value): Member[] {
  return Array.from({ length: object.count }, (_, index) => [object.keyAt(index)!, object.valueAt(index)]);
}

/** An object without the member that `keys` lead to. */
function without(object: Value, [key, ...inner]: readonly string[]): Value {
  return newObject(
    entriesOf(object).flatMap((member): Member[] => {
      if (member[0] !== key) return [member];
      return inner.length > 0 ? [[key, without(member[1], inner)]] : [];
    }),
  );
}

function freeKey(object: Value, key: string): string {
  while (object.indexOfKey(key) >= 0) key = `_${key}`;
  return key;
}

function nestedRows(outline: Outline, parent: ItemPosition): Value {
  return lazyContainer('array', outline.childCount(parent.node), (index) =>
    nestedRow(outline, childPosition(outline, parent, index)),
  );
}

/** A linked row with the rows below it inside. A key that it had in the list of rows becomes a field. */
function nestedRow(outline: Outline, position: ItemPosition): Value {
  const { layout } = outline;
  const row = position.node;
  const data = resolved(outline, row.value);
  if (data.kind !== 'object') return data;
  const fields = linkFields(layout, row.value).reduce((object, { keys }) => without(object, keys), data);
  const members = entriesOf(fields);
  if (row.key !== undefined && !findField(fields, layout.id!))
    members.unshift([freeKey(fields, 'id'), newString(row.key)]);
  if (outline.childCount(row) > 0) members.push([freeKey(fields, 'children'), nestedRows(outline, position)]);
  return newObject(members);
}

/** A document's root with another value in the place of the one on `route`. */
function withValueOn(outline: Outline, container: Value, [index, ...rest]: Route, value: Value): Value {
  if (index === undefined) return value;
  const valueAt = (at: number): Value =>
    at === index
      ? withValueOn(outline, container.valueAt(at), rest, value)
      : resolved(outline, container.valueAt(at));
  return lazyContainer(container.kind, container.count, valueAt, (at) => container.keyAt(at));
}

/** The key that an item must take along, since nothing within it names it. */
export function namingKey({ layout }: Outline, { node }: ItemPosition): string | undefined {
  return node.isWrapper || layout.raw || findLabel(node.value, layout.label) ? undefined : node.key;
}

/** The data of a subtree, or of the whole document. Linked rows are nested. */
export function dataOf(
  outline: Outline,
  top: ItemPosition,
  isWholeDocument: boolean,
  lose: ReportLoss,
): Value {
  const { document, layout } = outline;
  const { node } = top;
  if (layout.id !== undefined) {
    for (const row of outline.walk(top)) reportBrokenLink(outline, row, lose);
    if (isWholeDocument && layout.id === OWN_PLACE && node.value.kind === 'array' && layout.at !== '')
      lose(
        layout.at,
        'its rows are there, but nested, so anything that refers to one by its index is now stale',
      );
    const rows = top.parent ? nestedRow(outline, top) : nestedRows(outline, top);
    return isWholeDocument ? withValueOn(outline, document.root, outline.routeTo(top), rows) : rows;
  }
  const data = resolved(outline, isWholeDocument ? document.root : node.value);
  const key = namingKey(outline, top);
  return key === undefined ? data : newObject([[key, data]]);
}
