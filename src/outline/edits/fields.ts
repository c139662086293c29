// Edits of one item's fields. Each gives the next outline; the item keeps its path.
import { type Content, type Document, isClip, type Notation } from '../../document/document.js';
import { newObject, newString } from '../../document/new-values.js';
import { keysOf, type Route, scalarText, type Value, valueOn } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { mostSimilar } from '../../text/similar.js';
import { pathOf } from '../../tree/paths.js';
import { findField } from '../field.js';
import { shortLabel } from '../label.js';
import type { ItemPosition, MadeList, Outline } from '../outline.js';
import { keysNear } from './peers.js';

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

export function requireFreeKey(owner: Value, key: string): void {
  if (owner.indexOfKey(key) >= 0)
    throw new Refusal(`the key ${quoted(key)} is already there; choose another name`);
}

/**
 * Adds `content` under nested `keys` of the object on `route`, making the objects that are missing or null.
 * A new member of that object goes to `place`, and by default last.
 */
export function addUnderKeys(
  document: Document,
  route: Route,
  keys: readonly string[],
  content: Content,
  place?: number,
): { document: Document } & MadeList {
  let keysMade = 0;
  let overNull = false;
  for (const [step, key] of keys.entries()) {
    const owner = valueOn(document.root, route);
    const last = step === keys.length - 1;
    const value = last ? content : newObject();
    let index = owner.indexOfKey(key);
    if (index < 0) {
      index = (step === 0 ? place : undefined) ?? owner.count;
      document = document.insert(route, index, value, key);
      keysMade++;
    } else if (owner.valueAt(index).kind === 'null') {
      document = document.replace([...route, index], value);
      keysMade++;
      overNull = true;
    } else if (last || owner.valueAt(index).kind !== 'object') {
      throw new Refusal(`the field ${quoted(key)} holds something else; change or delete it first`);
    }
    route = [...route, index];
  }
  return { document, keysMade, overNull };
}

/** Whether putting `content` in the place of `old` would change no more than a string's escapes. */
function isSameString(old: Value, content: Content): boolean {
  if (isClip(content) || old.kind !== 'string' || content.kind !== 'string') return false;
  return scalarText(old) === scalarText(content);
}

/** The browser keeps an item's own fields together, and the commands append. */
export type NewFieldPlace = 'last' | 'before-children';

/** Adds a field that the item lacks. Several `keys` make a field inside nested objects. */
export function addField(
  outline: Outline,
  position: ItemPosition,
  keys: readonly string[],
  content: Content,
  place: NewFieldPlace,
): Outline {
  requireObject(outline, position);
  const { value, children } = position.node;
  if (keys.length === 1) requireFreeKey(value, keys[0]!);
  const endsWithChildren = children?.route.length === 1 && children.route[0] === value.count - 1;
  const index = place === 'before-children' && endsWithChildren ? value.count - 1 : value.count;
  return outline.withDocument(
    addUnderKeys(outline.document, outline.routeTo(position), keys, content, index).document,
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
  return outline.withDocument(outline.document.replace([...outline.routeTo(position), ...route], content));
}

/** Removes the member on `route` within an item. */
export function removeField(outline: Outline, position: ItemPosition, route: Route): Outline {
  return outline.withDocument(outline.document.remove([...outline.routeTo(position), ...route]));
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
  const field = findField(position.node.value, name);
  if (field) return replaceInItem(outline, position, field.route, value);
  return addField(outline, position, keysNear(outline, position, position.node.value, name), value, 'last');
}

/** Removes a field, and any duplicates of its key, which would otherwise take its place. */
export function unsetField(outline: Outline, position: ItemPosition, name: string): Outline {
  requireObject(outline, position);
  let field = findField(position.node.value, name);
  if (!field) throw noSuchField(outline, position, name);
  const path = pathOf(position);
  const depth = field.keys.length;
  while (field?.keys.length === depth) {
    outline = removeField(outline, outline.at(path), field.route);
    field = findField(outline.at(path).node.value, name);
  }
  return outline;
}

/** Gives the member on `route` within an item another key, unless that is taken. The empty route is the item. */
export function renameKey(outline: Outline, position: ItemPosition, route: Route, key: string): Outline {
  const { document } = outline;
  const fullRoute = [...outline.routeTo(position), ...route];
  const owner = valueOn(document.root, fullRoute.slice(0, -1));
  if (owner.keyAt(fullRoute.at(-1)!) === key) return outline;
  requireFreeKey(owner, key);
  return outline.withDocument(document.rename(fullRoute, key));
}
