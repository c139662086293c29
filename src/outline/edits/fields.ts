// Edits of one item's fields. Each gives the next outline, in which `positionAfterEdit` finds the item again:
// where rows are linked, the edit of a link moves it.
import { type Content, contentValue, type Document, isClip, type Notation } from '../../document/document.js';
import { newString } from '../../document/new-values.js';
import { isContainer, keysOf, type Route, scalarText, type Value, valueOn } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { mostSimilar } from '../../text/similar.js';
import { pathOf } from '../../tree/paths.js';
import { type Field, findField } from '../field.js';
import { type ItemPosition, membersInTree } from '../item.js';
import { shortLabel } from '../label.js';
import { addUnderKeys, requireFreeKey } from '../new-field.js';
import { type Change, Outline } from '../outline.js';
import { childrenNear, keysNear } from '../peers.js';
import { idRegisterOf } from '../upkeep/ids.js';

/** A field and the value to give it. */
export interface Assignment {
  readonly field: string;
  readonly value: Content;
}

/** Reads `field=text`, which gives a string, or `field:=json`. */
export function parseAssignment(text: string, notation: Notation): Assignment {
  const [, field, operator, value] = /^(.+?)(:?=)(.*)$/s.exec(text) ?? [];
  if (field === undefined || value === undefined || text.startsWith(':=')) {
    throw new Refusal(`${quoted(text)} is not an assignment: write field=text for a string, or field:=json`);
  }
  if (operator === '=') return { field, value: newString(value) };
  try {
    return { field, value: notation.parse(value) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(
      `the value for ${quoted(field)} is ${error.message}; for a string, write = in place of :=`,
    );
  }
}

/** The refusal for a field that an item lacks. */
export function noSuchField(outline: Outline, position: ItemPosition, name: string): Refusal {
  const similar = mostSimilar(name, keysOf(position.node.value, 1000));
  const hint = similar === undefined ? '' : `; did you mean ${quoted(similar)}?`;
  return new Refusal(`${quoted(shortLabel(outline, position))} has no field ${quoted(name)}${hint}`);
}

export function requireObject(outline: Outline, position: ItemPosition): void {
  if (position.node.value.kind === 'object') return;
  const what = position.node.role === 'value' ? 'a plain value' : 'a list';
  throw new Refusal(
    `${quoted(shortLabel(outline, position))} is ${what}, not an object, so it has no fields`,
  );
}

/** Whether putting `content` in the place of `old` would change no more than a string's escapes. */
function isSameString(old: Value, content: Content): boolean {
  if (isClip(content) || old.kind !== 'string' || content.kind !== 'string') return false;
  return scalarText(old) === scalarText(content);
}

/** An edited field may be an id, or hold items that have ids, which no new item may then be given. */
function withItemEdited(
  outline: Outline,
  position: ItemPosition,
  document: Document,
  content?: Content,
): Outline {
  const next = outline.withItemEdited(position, document);
  const mayHoldItems = content !== undefined && isContainer(contentValue(content));
  idRegisterOf(outline).notice(() => {
    const item = next.positionAfterEdit(outline, position);
    return mayHoldItems ? next.walk(item) : [item];
  });
  return next;
}

/** The browser keeps an item's own fields together, and the commands append. */
export type NewFieldPlace = 'last' | 'before-children';

/** Whether an object of one member is named by it, and is no record like its siblings that has one field so far. */
function isNamedByWrapping(outline: Outline, { node, parent, index }: ItemPosition): boolean {
  if (!node.isWrapper) return false;
  const others = [...childrenNear(outline, parent!, index, 3)].filter((other) => other.index !== index);
  return !others.some((other) => other.node.value.indexOfKey(node.key!) >= 0 && !other.node.isWrapper);
}

/** Finds a field by name. The fields of a wrapper are also those of the object in it. */
function ownField({ node }: ItemPosition, name: string): Field | undefined {
  return (
    findField(node.value, name) ??
    (node.isWrapper ? findField(node.value, `${node.key!}.${name}`) : undefined)
  );
}

/** Adds a field that the item lacks. Several `keys` make a field inside nested objects. */
export function addField(
  outline: Outline,
  position: ItemPosition,
  keys: readonly string[],
  content: Content,
  place: NewFieldPlace,
): Outline {
  requireObject(outline, position);
  const { value } = position.node;
  if (keys.length === 1) requireFreeKey(value, keys[0]!);
  if (
    keys[0] !== position.node.key &&
    !outline.layout.label.includes(keys.join('.')) &&
    isNamedByWrapping(outline, position)
  ) {
    if (value.valueAt(0).kind === 'object')
      return addField(outline, position, [position.node.key!, ...keys], content, place);
    throw new Refusal(
      `${quoted(position.node.key!)} is named by its only key, so another field would take its name away`,
    );
  }
  const inTree = place === 'before-children' ? membersInTree(position.node) : [];
  let index = value.count;
  for (let last = inTree.length - 1; inTree[last] === index - 1; last--) index--;
  const { document } = addUnderKeys(outline.document, outline.routeTo(position), keys, content, index);
  const next = withItemEdited(outline, position, document, content);
  if (!outline.layout.keyed) return next;
  if (next.childCount(next.positionAfterEdit(outline, position).node) >= outline.childCount(position.node))
    return next;
  throw new Refusal(
    `with this field, the lists in ${quoted(shortLabel(outline, position))} would be fields too and leave the tree; add it in the raw view`,
  );
}

/** Replaces the value on `route` within an item. The empty route replaces the whole item. */
export function replaceInItem(
  outline: Outline,
  position: ItemPosition,
  route: Route,
  content: Content,
): Outline {
  const old = valueOn(position.node.value, route);
  if (old.kind === 'stream') {
    throw new Refusal('a list of documents cannot be replaced as one value; give one of its items');
  }
  if (isSameString(old, content)) return outline;
  return withItemEdited(
    outline,
    position,
    outline.document.replace([...outline.routeTo(position), ...route], content),
    content,
  );
}

/** Removes the member on `route` within an item. */
export function removeField(outline: Outline, position: ItemPosition, route: Route): Outline {
  if (route.length === 1 && isNamedByWrapping(outline, position)) {
    throw new Refusal(
      `${quoted(position.node.key!)} is named by its only key, so nothing would be left of it; remove the item instead`,
    );
  }
  return withItemEdited(outline, position, outline.document.remove([...outline.routeTo(position), ...route]));
}

/** Changes a field, or adds it. The label field of a plain value is the value itself. */
export function setField(
  outline: Outline,
  position: ItemPosition,
  { field: name, value }: Assignment,
): Outline {
  if (position.node.role === 'value' && outline.layout.label.includes(name)) {
    return replaceInItem(outline, position, [], value);
  }
  requireObject(outline, position);
  const field = ownField(position, name);
  if (field) return replaceInItem(outline, position, field.route, value);
  return addField(outline, position, keysNear(outline, position, position.node.value, name), value, 'last');
}

/** Removes a field, and any duplicates of its key, which would otherwise take its place. */
export function unsetField(outline: Outline, position: ItemPosition, name: string): Outline {
  requireObject(outline, position);
  let field = ownField(position, name);
  if (!field) throw noSuchField(outline, position, name);
  const depth = field.keys.length;
  while (field?.keys.length === depth) {
    const next = removeField(outline, position, field.route);
    [outline, position] = [next, next.positionAfterEdit(outline, position)];
    field = ownField(position, name);
  }
  return outline;
}

/** Gives the member on `route` within an item another key, unless that is taken. The empty route is the item. */
export function renameKey(outline: Outline, position: ItemPosition, route: Route, key: string): Outline {
  const { document } = outline;
  const isWrapped = route.length === 0 && position.node.isWrapper;
  const fullRoute = [...outline.routeTo(position), ...(isWrapped ? [0] : route)];
  const owner = valueOn(document.root, fullRoute.slice(0, -1));
  if (owner.keyAt(fullRoute.at(-1)!) === key) return outline;
  requireFreeKey(owner, key);
  return withItemEdited(outline, position, document.rename(fullRoute, key));
}

/** Sets some fields of an item and removes others. */
export function changeFields(
  before: Outline,
  item: ItemPosition,
  assignments: readonly Assignment[],
  unset: Iterable<string> = [],
): Change {
  let [outline, position] = [before, item];
  const goOn = (next: Outline): void => {
    [outline, position] = [next, next.positionAfterEdit(outline, position)];
  };
  for (const assignment of assignments) goOn(setField(outline, position, assignment));
  for (const name of unset) goOn(unsetField(outline, position, name));
  return { outline, path: pathOf(position) };
}
