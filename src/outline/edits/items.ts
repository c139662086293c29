// Edits of the outline's structure, shared by the browser and the commands.
import { type Content, contentValue, isClip } from '../../document/document.js';
import { newArray, newObject, newString } from '../../document/new-values.js';
import { isContainer, isList, scalarText, type Value } from '../../document/value.js';
import { counted, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { comparePaths, followNearest, isWithin, pathOf } from '../../tree/paths.js';
import { findField, findLabel } from '../field.js';
import type { ItemPosition } from '../item.js';
import { shortLabel } from '../label.js';
import { type Change, indexAt, type ItemClip, neighbourAt, type Outline, type Place } from '../outline.js';
import { labelFieldNear } from '../peers.js';
import type { Origin } from '../upkeep/keeper.js';
import { afterInsert, afterMove, afterRemove } from '../upkeep/upkeep.js';
import { type Assignment, changeFields, setField } from './fields.js';
import { labelFieldFor, objectOf } from './new-item.js';

export function requireParent(position: ItemPosition, verb: string): ItemPosition {
  if (!position.parent) throw new Refusal(`the root cannot be ${verb}`);
  return position.parent;
}

function requirePlace(outline: Outline, parent: ItemPosition, place: Place, last: number): void {
  if (typeof place !== 'number' || (Number.isInteger(place) && place >= 0 && place <= last)) return;
  const has = counted(outline.childCount(parent.node), 'child', 'children');
  throw new Refusal(
    `index ${place} is ${place > last ? 'too large' : 'not a place'}: ` +
      `${quoted(shortLabel(outline, parent))} has ${has}, so give 0${last > 0 ? ` to ${last}` : ''}`,
  );
}

/** For a new child with these fields: refuses a key that would be lost, and the lack of one that is needed. */
export function requireFittingKey(
  outline: Outline,
  parent: ItemPosition,
  place: Place,
  key: string | undefined,
  assignments: readonly Assignment[],
): void {
  const isKeyed = outline.keysAt(parent, place) !== undefined;
  const hasLabel = assignments.some(({ field }) => outline.layout.label.includes(field));
  const children = `the children of ${quoted(shortLabel(outline, parent))}`;
  if (!isKeyed && key !== undefined) throw new Refusal(`${children} have no keys; leave --key out`);
  if (isKeyed && key === undefined && !hasLabel) {
    throw new Refusal(`${children} are named by keys; give the new one with --key`);
  }
}

/** Adds a value as a new child. It needs a key where `keysAt` gives an object. */
export function addValue(
  outline: Outline,
  parent: ItemPosition,
  place: Place,
  content: Content,
  key?: string,
): Change {
  requirePlace(outline, parent, place, outline.childCount(parent.node));
  const bare = outline.insert(parent, place, { content, key, list: null });
  return afterInsert(outline, parent, bare, { kind: 'new' });
}

/**
 * Adds an object with these fields. Among keyed children its key is `key`, or else its label, which
 * then is a field as well only if its siblings have one.
 */
export function addItem(
  outline: Outline,
  parent: ItemPosition,
  place: Place,
  assignments: readonly Assignment[],
  key?: string,
): Change {
  const count = outline.childCount(parent.node);
  requirePlace(outline, parent, place, count);
  const index = indexAt(place, count);
  const fields = new Map(assignments.map(({ field, value }) => [field, contentValue(value)]));
  const labelName = outline.layout.label.find((name) => fields.has(name) && !isContainer(fields.get(name)!));
  if (outline.keysAt(parent, place) && key === undefined && labelName !== undefined) {
    key = scalarText(fields.get(labelName)!);
    if (labelFieldNear(outline, parent, index) === undefined) fields.delete(labelName);
  }
  const added = addValue(outline, parent, place, objectOf(outline, parent, index, fields), key);
  // A value that was assigned wins over a link that the insertion wrote, and it keeps its comments.
  const item = added.outline.at(added.path);
  const lost = assignments.filter(({ field, value }) => {
    const now = fields.get(field) === contentValue(value) ? findField(item.node.value, field) : undefined;
    return (
      now !== undefined &&
      (isClip(value) || (!isContainer(value) && scalarText(now.value) !== scalarText(value)))
    );
  });
  return { ...added, ...changeFields(added.outline, item, lost) };
}

/**
 * Adds an item that has only a label, of the sort of its neighbour: next to plain strings it is one too, and
 * next to groups, a group. In the raw view the label is a key, or else a string. `assignments` give it fields.
 */
export function addLabelled(
  outline: Outline,
  parent: ItemPosition,
  place: Place,
  label: string,
  assignments: readonly Assignment[] = [],
): Change {
  const count = outline.childCount(parent.node);
  requirePlace(outline, parent, place, count);
  const { raw, keyed } = outline.layout;
  const near = count > 0 ? outline.childAt(parent.node, neighbourAt(place, count)) : undefined;
  const hasKey = outline.keysAt(parent, place) !== undefined;
  const add = (content: Value): Change => {
    const added = addValue(outline, parent, place, content, label);
    return { ...added, ...changeFields(added.outline, added.outline.at(added.path), assignments) };
  };
  if (raw || (near?.value.kind === 'string' && outline.layout.id === undefined))
    return add(newString(hasKey ? '' : label));
  if (near?.role === 'group' && hasKey) return add(newArray());
  if (near?.isWrapper)
    return add(newObject([[label, isList(near.value.valueAt(0)) ? newArray() : newString('')]]));
  const field = labelFieldFor(outline, parent, indexAt(place, count));
  if (field === undefined || (keyed && parent.node.isWrapper && !hasKey))
    return add(hasKey ? newObject() : newString(label));
  return addItem(outline, parent, place, [{ field, value: newString(label) }, ...assignments]);
}

/** The path that comes back is the nearest item's: the next sibling, the previous one, or the parent. */
export function removeItem(before: Outline, position: ItemPosition): Change {
  requireParent(position, 'removed');
  const change = afterRemove(before, position, before.remove(position));
  const { outline, path } = change;
  return { ...change, path: pathOf(followNearest(outline, outline.root, [...path, position.index])) };
}

/** An item with its subtree and comments, ready to be put elsewhere. */
export function clipOf(outline: Outline, position: ItemPosition): ItemClip {
  if (position.node.value.kind === 'stream')
    throw new Refusal('a list of documents cannot be taken as one value');
  return { ...outline.clip(position), depth: position.depth };
}

/** The same item, made of values with ids of their own, so that it can stand beside its original. */
export function duplicateOf(clip: ItemClip): ItemClip {
  const below = clip.rows?.below.map((row) => ({ ...row, content: row.content.duplicate() }));
  return {
    ...clip,
    content: clip.content.duplicate(),
    rows: below && { id: clip.rows!.id, below },
    isCopy: true,
  };
}

/** The key for an item among keyed children: the one it had, or its label. */
export function keyFor(outline: Outline, value: Value, key: string | undefined): string | undefined {
  const label = value.kind === 'string' ? value : findLabel(value, outline.layout.label)?.value;
  return key ?? (label && scalarText(label));
}

/** An item that came to a place where it has no key keeps that key as its label. The key is never dropped. */
function withKeyKept(change: Change, oldKey: string | undefined): Change {
  const { outline, path } = change;
  const item = outline.at(path);
  if (oldKey === undefined || (item.node.key !== undefined && !item.node.isWrapper)) return change;
  const { role, value } = item.node;
  const names = outline.layout.label;
  if (scalarText(findLabel(value, names)?.value ?? value) === oldKey && oldKey !== '') return change;
  const field =
    role === 'item' && !findLabel(value, names)
      ? labelFieldFor(outline, item.parent!, item.index)
      : undefined;
  const old = field === undefined ? undefined : findField(value, field)?.value;
  if (field === undefined || (old && isContainer(old))) {
    throw new Refusal(`${quoted(oldKey)} would lose its key there, since that list is an array`);
  }
  return { ...change, outline: setField(outline, item, { field, value: newString(oldKey) }) };
}

/** Where a clip comes from, as upkeep needs to know it. */
export function originOf({ rows, depth, isCopy }: ItemClip): Origin {
  const rowIds = rows && [rows.id, ...rows.below.map(({ id }) => id)];
  return { kind: isCopy ? 'copied' : 'moved', depth, rowIds };
}

/** Puts a clip under `parent`. */
export function pasteItem(
  outline: Outline,
  parent: ItemPosition,
  place: Place,
  clip: ItemClip,
  key = keyFor(outline, clip.content.value, clip.key),
): Change {
  return afterInsert(outline, parent, pasteBare(outline, parent, place, clip, key), originOf(clip));
}

/** `pasteItem` without upkeep, which an edit of many items does once for all. */
export function pasteBare(
  outline: Outline,
  parent: ItemPosition,
  place: Place,
  clip: ItemClip,
  key: string | undefined,
): Change {
  requirePlace(outline, parent, place, outline.childCount(parent.node));
  return withKeyKept(outline.insert(parent, place, { ...clip, key }), clip.key);
}

/** Moves an item with its subtree. An index is the one that it ends up at. */
export function moveItem(
  outline: Outline,
  position: ItemPosition,
  parent: ItemPosition,
  place: Place = 'last',
): Change {
  return afterMove(outline, position, parent, moveBare(outline, position, parent, place));
}

/** `moveItem` without upkeep, which an edit of many items does once for all. */
export function moveBare(
  outline: Outline,
  position: ItemPosition,
  parent: ItemPosition,
  place: Place,
): Change {
  const oldParent = requireParent(position, 'moved');
  const { value, key, role, isWrapper } = position.node;
  if (isWithin(pathOf(parent), pathOf(position))) {
    throw new Refusal(`${quoted(shortLabel(outline, position))} cannot be moved into its own subtree`);
  }
  const count = outline.childCount(parent.node);
  if (comparePaths(pathOf(parent), pathOf(oldParent)) === 0) {
    requirePlace(outline, parent, place, count - 1);
    if (typeof place !== 'object') return outline.moveAmongSiblings(position, place);
    const index = indexAt(place, count);
    return outline.moveAmongSiblings(position, index > position.index ? index - 1 : index);
  }
  if (role === 'group' && !outline.layout.raw && !outline.layout.keyed) {
    throw new Refusal(
      `${quoted(shortLabel(outline, position))} is a list, not an item, so it stays at the top; move its items`,
    );
  }
  requirePlace(outline, parent, place, count);
  const ownKey = isWrapper ? undefined : key;
  return withKeyKept(outline.move(position, parent, place, keyFor(outline, value, ownKey)), ownKey);
}
