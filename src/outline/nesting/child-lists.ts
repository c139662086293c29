// Makes a children field in an item that has none, and takes it away again.
import type { Document } from '../../document/document.js';
import { newArray, newNull, newObject } from '../../document/new-values.js';
import { fieldOf, type Value, valueOn } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { type Field, findChildren, findField } from '../field.js';
import type { Item, ItemPosition } from '../item.js';
import { shortLabel } from '../label.js';
import { addUnderKeys, type MadeField, requireFreeKey } from '../new-field.js';
import { Outline } from '../outline.js';
import { askPeers } from '../peers.js';

export function requireItem(outline: Outline, position: ItemPosition): void {
  if (position.node.role === 'item') return;
  throw new Refusal(
    `${quoted(shortLabel(outline, position))} is a plain value, not an object, so it cannot have children`,
  );
}

/** Refuses a missing or taken key for a child of `parent` that goes into the object `owner`. */
export function requireKey(
  outline: Outline,
  parent: ItemPosition,
  owner: Value,
  key: string | undefined,
): void {
  if (key !== undefined) return requireFreeKey(owner, key);
  throw new Refusal(
    `the children of ${quoted(shortLabel(outline, parent))} are named by keys, and this item has no key or label to go by`,
  );
}

/**
 * Gives an item an empty list under one of `names`. The items nearby, or else its parent, show which name
 * that is, and whether the list is an array or an object. The list is noted in `madeLists`.
 */
export function withNewList(
  outline: Outline,
  position: ItemPosition,
  names: readonly string[],
  madeLists: Map<number, MadeField>,
): Document {
  const { node, parent } = position;
  requireItem(outline, position);
  const listOf = ({ value }: Item): Field | undefined => findChildren(value, names);
  const model = parent && (askPeers(outline, parent, position.index, listOf) ?? listOf(parent.node));
  const waiting = names
    .map((name) => findField(node.value, name))
    .find((field) => field?.value.kind === 'null');
  // With nothing to go by, the dots in the name reach inside.
  const keys = waiting?.keys ?? model?.keys ?? findField(node.value, names[0]!)?.keys ?? names[0]!.split('.');
  const route = outline.routeTo(position);
  const list = model?.value.kind === 'object' ? newObject() : newArray();
  const { document, ...made } = addUnderKeys(outline.document, route, keys, list);
  madeLists.set(keys.reduce((owner, key) => fieldOf(owner, key)!, valueOn(document.root, route)).id, made);
  return document;
}

/** Undoes `withNewList` for a list of the item that is empty again. A list that the file had stays. */
export function withoutEmptiedList(
  outline: Outline,
  position: ItemPosition,
  madeLists: ReadonlyMap<number, MadeField>,
): Document {
  let { document } = outline;
  const list = position.node.lists.find(({ value }) => value.count === 0 && madeLists.has(value.id));
  if (!list) return document;
  const made = madeLists.get(list.value.id)!;
  const route = [...outline.routeTo(position), ...list.route];
  for (let left = Math.min(made.keysMade, list.route.length); left > 0; left--, route.pop()) {
    if (valueOn(document.root, route).count > 0) break;
    const wasNull = left === 1 && made.overNull;
    document = wasNull ? document.replace(route, newNull()) : document.remove(route);
  }
  return document;
}
