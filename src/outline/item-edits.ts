// Edits of the outline's structure, shared by the browser and the commands.
import {
  type Clip,
  clipAt,
  type Content,
  insertMember,
  parseValue,
  removeMember,
  reorderMembers,
} from '../json/edits.js';
import { textOf } from '../json/rope.js';
import { Span } from '../json/span.js';
import { scalarText } from '../json/value.js';
import { counted, quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { followNearest, isWithin, pathOf } from '../tree/paths.js';
import type { Path } from '../tree/tree.js';
import { withChildList, withoutSpentList } from './child-list.js';
import { findLabel } from './field.js';
import { type Assignment, requireFreeKey, setField } from './field-edits.js';
import { shortLabel } from './label.js';
import type { ItemPosition, Outline } from './outline.js';
import { childrenNear, labelFieldNear } from './relabel.js';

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
  if (index > count) {
    const has = counted(count, 'child', 'children');
    throw new Refusal(
      `index ${index} is too large: ${quoted(shortLabel(before, position))} has ${has}, so give 0 to ${count}`,
    );
  }
  const outline = withChildList(before, position);
  const path = pathOf(position);
  const parent = outline.at(path);
  const list = parent.node.children!.value;
  const { content, key } = make(outline, parent, index);
  if (list.kind === 'object') {
    if (key === undefined) {
      throw new Refusal(
        `the children of ${quoted(shortLabel(outline, parent))} are named by keys, so the item needs a label`,
      );
    }
    requireFreeKey(list, key);
  }
  const document = insertMember(outline.document, listRoute(outline, parent), index, content, key);
  return { outline: outline.withDocument(document), path: [...path, index] };
}

function objectOf(members: readonly { keys: readonly string[]; value: Span }[]): Span {
  const texts = members.map(({ keys, value }) => {
    const inner = keys.slice(1).reduceRight((text, key) => `{${JSON.stringify(key)}:${text}}`, textOf(value));
    return `${JSON.stringify(keys[0])}:${inner}`;
  });
  return parseValue(`{${texts.join(',')}}`);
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
  return insertChild(before, position, index, (outline, parent, at) => {
    const fields = new Map(assignments.map(({ field, value }) => [field, value]));
    const usual = labelFieldNear(outline, parent, at);
    const labelName = outline.layout.label.find((name) => fields.has(name));
    if (parent.node.children!.value.kind === 'object' && key === undefined && labelName !== undefined) {
      key = scalarText(fields.get(labelName)!);
      if (!usual) fields.delete(labelName);
    }
    const nested = usual ?? findLabel(parent.node.value, outline.layout.label)?.keys;
    const members = [...fields].map(([name, value]) => ({
      keys: nested?.join('.') === name ? nested : [name],
      value,
    }));
    return { content: objectOf(members), key };
  });
}

/** Adds an item that has only a label. Next to plain strings, it is a plain string too. */
export function addLabelled(outline: Outline, parent: ItemPosition, index: number, label: string): Change {
  const [nearest] = childrenNear(outline, parent, index);
  if (nearest?.node.value.kind === 'string' && nearest.node.key === undefined) {
    return insertChild(outline, parent, index, () => ({ content: Span.ofString(label) }));
  }
  const names = outline.layout.label;
  // With no sibling to follow: where labels change by level, the last one named is for the deepest.
  const field =
    labelFieldNear(outline, parent, index)?.join('.') ?? (parent.depth > 0 ? names.at(-1)! : names[0]!);
  return addItem(outline, parent, index, [{ field, value: Span.ofString(label) }]);
}

/** The path that comes back is the nearest item's: the next sibling, the previous one, or the parent. */
export function removeItem(before: Outline, position: ItemPosition): Change {
  const parent = requireParent(position, 'removed');
  const outline = withoutSpentList(
    before.withDocument(removeMember(before.document, before.routeTo(position))),
    parent,
  );
  return { outline, path: pathOf(followNearest(outline, outline.root, pathOf(position))) };
}

/** An item with its subtree and comments, ready to be put elsewhere. */
export function clipOf(outline: Outline, position: ItemPosition): Clip {
  if (position.node.value.kind === 'stream')
    throw new Refusal('a list of documents cannot be taken as one value');
  return clipAt(outline.document, outline.routeTo(position));
}

/** The key for a clip among keyed children: the one it had, or its label. */
export function keyFor(outline: Outline, { member }: Clip): string | undefined {
  const { value } = member.parts;
  const label = value.kind === 'string' ? value : findLabel(value, outline.layout.label)?.value;
  return member.decodedKey ?? (label && scalarText(label));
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
  const oldKey = clip.member.decodedKey;
  if (oldKey === undefined || pasted.node.key !== undefined || shortLabel(outline, pasted) === oldKey)
    return { outline, path };
  if (pasted.node.role !== 'item' || findLabel(pasted.node.value, outline.layout.label)) {
    throw new Refusal(`${quoted(oldKey)} would lose its key there, since that list is an array`);
  }
  return {
    outline: setField(outline, pasted, { field: outline.layout.label[0]!, value: Span.ofString(oldKey) }),
    path,
  };
}

/** How far an item moves among its siblings by trading places; further, it is cut and pasted. */
const MAX_TRADE = 64;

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
    if (target > last) throw new Refusal(`index ${target} is too large: give 0 to ${last}`);
    if (Math.abs(target - position.index) <= MAX_TRADE) return tradePlaces(outline, position, target);
  }
  const clip = clipOf(outline, position);
  // Taking the item out moves its later siblings up, and the new parent may be one of them, or below one.
  if (isWithin(to, from.slice(0, level)) && to[level]! > position.index) to[level]!--;
  const without = outline.withDocument(removeMember(outline.document, outline.routeTo(position)));
  const tidied = withoutSpentList(without, oldParent);
  return pasteItem(tidied, tidied.at(to), index, clip);
}

function tradePlaces(outline: Outline, position: ItemPosition, target: number): Change {
  const path = [...pathOf(position.parent!), target];
  if (target === position.index) return { outline, path };
  const first = Math.min(target, position.index);
  const order = Array.from({ length: Math.abs(target - position.index) + 1 }, (_, offset) => first + offset);
  order.splice(target - first, 0, ...order.splice(position.index - first, 1));
  const document = reorderMembers(outline.document, listRoute(outline, position.parent!), first, order);
  return { outline: outline.withDocument(document), path };
}
