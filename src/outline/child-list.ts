// Makes the children field of an item that has none, and takes it away again.
import { parseValue, removeMember, replaceValue } from '../json/edits.js';
import { rootOf } from '../json/document.js';
import { valueOn } from '../json/value.js';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { pathOf } from '../tree/paths.js';
import { type Field, findField, keysForNewField } from './field.js';
import { addUnderKeys } from './field-edits.js';
import { shortLabel } from './label.js';
import type { ItemPosition, Outline } from './outline.js';
import { childrenNear } from './relabel.js';

/** The children field of the nearest item at the same depth that has one: a sibling, or a cousin. */
function peerList(outline: Outline, { parent, index }: ItemPosition): Field | undefined {
  if (!parent) return undefined;
  const families = [parent, ...(parent.parent ? childrenNear(outline, parent.parent, parent.index) : [])];
  for (const family of families) {
    for (const { node } of childrenNear(outline, family, family === parent ? index : 0)) {
      if (node.role === 'item' && node.children) return node.children;
    }
  }
  return undefined;
}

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
    peerList(outline, position) ?? (parent?.node.role === 'item' ? parent.node.children : undefined);
  const list = parseValue(model?.value.kind === 'object' ? '{}' : '[]');
  const route = outline.routeTo(position);
  const empty = names
    .map((name) => findField(node.value, name))
    .find((field) => field?.value.kind === 'null');
  if (empty) {
    outline.madeLists.set(list.id, 'null');
    return outline.withDocument(replaceValue(outline.document, [...route, ...empty.route], list));
  }
  const keys = model?.keys ?? keysForNewField(node.value, names[0]!);
  const { document, keysMade } = addUnderKeys(outline.document, route, keys, list);
  outline.madeLists.set(list.id, { keysMade });
  return outline.withDocument(document);
}

/** Undoes `withChildList` if the list is empty again. A list that the file had stays. */
export function withoutSpentList(outline: Outline, position: ItemPosition): Outline {
  const list = outline.at(pathOf(position)).node.children;
  const made = list?.value.count === 0 ? outline.madeLists.get(list.value.id) : undefined;
  if (!list || !made) return outline;
  const route = [...outline.routeTo(position), ...list.route];
  if (made === 'null') return outline.withDocument(replaceValue(outline.document, route, parseValue('null')));
  let document = removeMember(outline.document, route);
  for (let left = made.keysMade - 1; left > 0; left--) {
    route.pop();
    if (valueOn(rootOf(document), route).count > 0) break;
    document = removeMember(document, route);
  }
  return outline.withDocument(document);
}
