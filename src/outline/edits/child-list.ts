// Makes the children field of an item that has none, and takes it away again.
import { newArray, newNull, newObject } from '../../document/new-values.js';
import { valueOn } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import { findField } from '../field.js';
import { shortLabel } from '../label.js';
import type { ItemPosition, Outline } from '../outline.js';
import { addUnderKeys } from './fields.js';
import { askPeers } from './peers.js';

/** The outline in which the item has a list for its children, made like its peers' or its parent's. */
export function withChildList(outline: Outline, position: ItemPosition): Outline {
  const { node, parent } = position;
  if (node.children) return outline;
  if (node.role !== 'item') {
    throw new Refusal(
      `${quoted(shortLabel(outline, position))} is a plain value, not an object, so it cannot have children`,
    );
  }
  const names = outline.layout.children;
  const model =
    parent && (askPeers(outline, parent, position.index, (peer) => peer.children) ?? parent.node.children);
  const list = model?.keys.length && model.value.kind === 'object' ? newObject() : newArray();
  const empty = names
    .map((name) => findField(node.value, name))
    .find((field) => field?.value.kind === 'null');
  let keys = empty?.keys ?? model?.keys ?? [];
  // With nothing to go by, the dots in the name reach inside.
  if (keys.length === 0) keys = findField(node.value, names[0]!)?.keys ?? names[0]!.split('.');
  const { document, ...made } = addUnderKeys(outline.document, outline.routeTo(position), keys, list);
  const next = outline.withDocument(document);
  next.madeLists.set(next.at(pathOf(position)).node.children!.value.id, made);
  return next;
}

/** Undoes `withChildList` if the list is empty again. A list that the file had stays. */
export function withoutEmptiedList(outline: Outline, position: ItemPosition): Outline {
  const list = outline.at(pathOf(position)).node.children;
  const made = list?.value.count === 0 ? outline.madeLists.get(list.value.id) : undefined;
  if (!list || !made) return outline;
  const route = [...outline.routeTo(position), ...list.route];
  let { document } = outline;
  for (let left = Math.min(made.keysMade, list.route.length); left > 0; left--, route.pop()) {
    if (valueOn(document.root, route).count > 0) break;
    const wasNull = left === 1 && made.overNull;
    document = wasNull ? document.replace(route, newNull()) : document.remove(route);
  }
  return outline.withDocument(document);
}
