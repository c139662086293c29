// Edits of the outline's structure, shared by the browser and the commands.
import { type Clip, type Content, contentValue, isClip } from '../../document/document.js';
import { newArray, newObject, newString } from '../../document/new-values.js';
import { finished } from '../../document/steps.js';
import { isContainer, keysOf, scalarText, type Value } from '../../document/value.js';
import { counted, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { followNearest, isWithin, pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import { findField, findLabel } from '../field.js';
import { shortLabel } from '../label.js';
import type { ItemPosition, Outline } from '../outline.js';
import { withChildList, withoutEmptiedList } from './child-list.js';
import { type Assignment, requireFreeKey, setField } from './fields.js';
import { childrenNear, keysNear, labelFieldNear } from './peers.js';

/** The outline after an edit, and the path of the item that the edit was about. */
export interface Change {
  readonly outline: Outline;
  readonly path: Path;
}

export function listRoute(outline: Outline, parent: ItemPosition): number[] {
  return [...outline.routeTo(parent), ...parent.node.children!.route];
}

export function requireParent(position: ItemPosition, verb: string): ItemPosition {
  if (!position.parent) throw new Refusal(`the root cannot be ${verb}`);
  return position.parent;
}

function requireIndex(outline: Outline, parent: ItemPosition, index: number, last: number): void {
  if (Number.isInteger(index) && index >= 0 && index <= last) return;
  const has = counted(outline.childCount(parent.node), 'child', 'children');
  throw new Refusal(
    `index ${index} is ${index > last ? 'too large' : 'not a place'}: ` +
      `${quoted(shortLabel(outline, parent))} has ${has}, so give 0${last > 0 ? ` to ${last}` : ''}`,
  );
}

/**
 * Puts a child at `index`, or last. `make` is given the parent once it has a list, and must give a key
 * if that list is an object.
 */
export function insertChild(
  before: Outline,
  position: ItemPosition,
  index: number | undefined,
  make: (
    outline: Outline,
    parent: ItemPosition,
    index: number,
  ) => { content: Content; key?: string | undefined },
): Change {
  const count = before.childCount(position.node);
  index ??= count;
  requireIndex(before, position, index, count);
  const outline = withChildList(before, position);
  const path = pathOf(position);
  const parent = outline.at(path);
  const list = parent.node.children!.value;
  const { content, key } = make(outline, parent, index);
  if (list.kind === 'object') {
    if (key === undefined) {
      throw new Refusal(
        `the children of ${quoted(shortLabel(outline, parent))} are named by keys, and this item has no key or label to go by`,
      );
    }
    requireFreeKey(list, key);
  }
  const document = outline.document.insert(listRoute(outline, parent), index, content, key);
  return { outline: outline.withDocument(document), path: [...path, index] };
}

type Members = Map<string, Value | Members>;

function objectFrom(members: Members): Value {
  return newObject(
    [...members].map(([key, value]) => [key, value instanceof Map ? objectFrom(value) : value]),
  );
}

/** A new object for this place. A name with dots makes nested objects where the items nearby have them. */
function objectOf(outline: Outline, parent: ItemPosition, index: number, fields: Map<string, Value>): Value {
  const top: Members = new Map();
  for (const [name, value] of fields) {
    const owner = objectFrom(top);
    const keys = findField(owner, name)?.keys ?? keysNear(outline, { parent, index }, owner, name);
    let members = top;
    for (const key of keys.slice(0, -1)) {
      const inner = membersToExtend(members.get(key), key);
      members.set(key, inner);
      members = inner;
    }
    members.set(keys.at(-1)!, value);
  }
  return objectFrom(top);
}

function membersToExtend(value: Value | Members | undefined, key: string): Members {
  if (value instanceof Map) return value;
  if (value && value.kind !== 'object' && value.kind !== 'null') {
    throw new Refusal(`the field ${quoted(key)} holds something else; change or delete it first`);
  }
  return new Map(value && keysOf(value).map((each, index) => [each, value.valueAt(index)]));
}

/**
 * Adds an object with these fields. Among keyed children its key is `key`, or else its label, which
 * then is a field as well only if its siblings have one.
 */
export function addItem(
  before: Outline,
  position: ItemPosition,
  index: number | undefined,
  assignments: readonly Assignment[],
  key?: string,
): Change {
  const added = insertChild(before, position, index, (outline, parent, at) => {
    const fields = new Map(assignments.map(({ field, value }) => [field, contentValue(value)]));
    const labelName = outline.layout.label.find(
      (name) => fields.has(name) && !isContainer(fields.get(name)!),
    );
    if (parent.node.children!.value.kind === 'object' && key === undefined && labelName !== undefined) {
      key = scalarText(fields.get(labelName)!);
      if (labelFieldNear(outline, parent, at) === undefined) fields.delete(labelName);
    }
    return { content: objectOf(outline, parent, at, fields), key };
  });
  // The object was made from values alone, so those that came with comments are put in again.
  const outline = assignments
    .filter(({ value }) => isClip(value))
    .reduce((next, assignment) => setField(next, next.at(added.path), assignment), added.outline);
  return { outline, path: added.path };
}

/**
 * Chooses the field that names a new child. Items nearby decide. Failing those, the parent's field is used
 * if the level above it agrees; otherwise each level has its own, and the layout lists the leaves' last.
 */
function labelFieldFor(outline: Outline, parent: ItemPosition, index: number): string {
  const names = outline.layout.label;
  const near = labelFieldNear(outline, parent, index);
  if (near !== undefined || !parent.parent) return near ?? names[0]!;
  const [own, above] = [parent, parent.parent].map(({ node }) =>
    findLabel(node.value, names)?.keys.join('.'),
  );
  return own !== undefined && own === above ? own : names.at(-1)!;
}

/**
 * Adds an item that has only a label, of the sort of its nearest sibling: next to plain strings it is
 * one too, and next to groups, a group. In the raw view the label is a key, or else a string.
 */
export function addLabelled(outline: Outline, parent: ItemPosition, index: number, label: string): Change {
  const [nearest] = childrenNear(outline, parent, index);
  const { raw } = outline.layout;
  if (raw || nearest?.node.role === 'group' || nearest?.node.value.kind === 'string') {
    const isKeyed = parent.node.children?.value.kind === 'object';
    const content = !raw && nearest?.node.role === 'group' ? newArray() : newString(isKeyed ? '' : label);
    return insertChild(outline, parent, index, () => ({ content, key: label }));
  }
  const field = labelFieldFor(outline, parent, index);
  return addItem(outline, parent, index, [{ field, value: newString(label) }]);
}

/** The path that comes back is the nearest item's: the next sibling, the previous one, or the parent. */
export function removeItem(before: Outline, position: ItemPosition): Change {
  const parent = requireParent(position, 'removed');
  const outline = withoutEmptiedList(
    before.withDocument(before.document.remove(before.routeTo(position))),
    parent,
  );
  return { outline, path: pathOf(followNearest(outline, outline.root, pathOf(position))) };
}

/** An item with its subtree and comments, ready to be put elsewhere. */
export function clipOf(outline: Outline, position: ItemPosition): Clip {
  if (position.node.value.kind === 'stream')
    throw new Refusal('a list of documents cannot be taken as one value');
  return outline.document.clip(outline.routeTo(position));
}

/** The key for a clip among keyed children: the one it had, or its label. */
export function keyFor(outline: Outline, { value, key }: Clip): string | undefined {
  const label = value.kind === 'string' ? value : findLabel(value, outline.layout.label)?.value;
  return key ?? (label && scalarText(label));
}

/** Puts a clip under `parent`. A key that has no place there becomes its label; it is never dropped. */
export function pasteItem(
  before: Outline,
  position: ItemPosition,
  index: number | undefined,
  clip: Clip,
  key = keyFor(before, clip),
): Change {
  const { outline, path } = insertChild(before, position, index, () => ({ content: clip, key }));
  const pasted = outline.at(path);
  const oldKey = clip.key;
  if (oldKey === undefined || pasted.node.key !== undefined) return { outline, path };
  const { role, value } = pasted.node;
  const names = outline.layout.label;
  if (scalarText(findLabel(value, names)?.value ?? value) === oldKey && oldKey !== '')
    return { outline, path };
  const field =
    role === 'item' && !findLabel(value, names)
      ? labelFieldFor(outline, pasted.parent!, pasted.index)
      : undefined;
  const old = field === undefined ? undefined : findField(value, field)?.value;
  if (field === undefined || (old && isContainer(old))) {
    throw new Refusal(`${quoted(oldKey)} would lose its key there, since that list is an array`);
  }
  return { outline: setField(outline, pasted, { field, value: newString(oldKey) }), path };
}

/** How far an item moves among its siblings by trading places; further, it is cut and pasted. */
const MAX_REORDERED = 64;

/** Moves an item with its subtree. `index` is the place that it ends up at; by default, last. */
export function moveItem(
  outline: Outline,
  position: ItemPosition,
  parent: ItemPosition,
  index?: number,
): Change {
  const oldParent = requireParent(position, 'moved');
  const from = pathOf(position);
  const to = pathOf(parent);
  if (isWithin(to, from)) {
    throw new Refusal(`${quoted(shortLabel(outline, position))} cannot be moved into its own subtree`);
  }
  const level = oldParent.depth;
  if (to.length === level && isWithin(from, to)) {
    const last = outline.childCount(parent.node) - 1;
    const target = index ?? last;
    requireIndex(outline, parent, target, last);
    return moveAmongSiblings(outline, position, target);
  }
  if (position.node.role === 'group' && !outline.layout.raw) {
    throw new Refusal(
      `${quoted(shortLabel(outline, position))} is a list, not an item, so it stays at the top; move its items`,
    );
  }
  const clip = clipOf(outline, position);
  // Taking the item out moves its later siblings up, and the new parent may be one of them, or below one.
  if (isWithin(to, from.slice(0, level)) && to[level]! > position.index) to[level]!--;
  const without = outline.withDocument(outline.document.remove(outline.routeTo(position)));
  const tidied = withoutEmptiedList(without, oldParent);
  return pasteItem(tidied, tidied.at(to), index, clip);
}

function moveAmongSiblings(outline: Outline, position: ItemPosition, target: number): Change {
  const path = [...pathOf(position.parent!), target];
  if (target === position.index) return { outline, path };
  const route = listRoute(outline, position.parent!);
  if (Math.abs(target - position.index) > MAX_REORDERED) {
    const without = outline.document.remove([...route, position.index]);
    const document = without.insert(route, target, clipOf(outline, position), position.node.key);
    return { outline: outline.withDocument(document), path };
  }
  const first = Math.min(target, position.index);
  const order = Array.from({ length: Math.abs(target - position.index) + 1 }, (_, offset) => first + offset);
  order.splice(target - first, 0, ...order.splice(position.index - first, 1));
  const document = finished(outline.document.reorder(route, first, order));
  return { outline: outline.withDocument(document), path };
}
