// Edits of one item's fields. Each gives the next outline; the item keeps its path.
import { type JsonDocument, rootOf } from '../json/document.js';
import {
  type Content,
  insertMember,
  parseValue,
  removeMember,
  renameMember,
  replaceValue,
} from '../json/edits.js';
import { keysOf } from '../json/pointer.js';
import { Span } from '../json/span.js';
import { type Route, scalarText, type Value, valueOn } from '../json/value.js';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { mostSimilar } from '../text/similar.js';
import { pathOf } from '../tree/paths.js';
import { findField } from './field.js';
import { shortLabel } from './label.js';
import type { ItemPosition, MadeList, Outline } from './outline.js';
import { keysNear } from './peers.js';

/** A field and the value to give it. */
export interface Assignment {
  readonly field: string;
  readonly value: Span;
}

/** Reads `field=text`, which gives a string, or `field:=json`. */
export function parseAssignment(text: string): Assignment {
  const [, field, operator, value] = /^(.+?)(:?=)(.*)$/s.exec(text) ?? [];
  if (field === undefined || value === undefined || text.startsWith(':=')) {
    throw new Refusal(`${quoted(text)} is not an assignment: write field=text for a string, or field:=json`);
  }
  if (operator === '=') return { field, value: Span.ofString(value) };
  try {
    return { field, value: parseValue(value) };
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

/** Adds `content` under nested `keys` of the object on `route`, making the objects that are missing or null. */
export function addUnderKeys(
  document: JsonDocument,
  route: Route,
  keys: readonly string[],
  content: Content,
): { document: JsonDocument } & MadeList {
  let keysMade = 0;
  let overNull = false;
  for (const [step, key] of keys.entries()) {
    const owner = valueOn(rootOf(document), route);
    const last = step === keys.length - 1;
    const value = last ? content : parseValue('{}');
    let index = owner.indexOfKey(key);
    if (index < 0) {
      index = owner.count;
      document = insertMember(document, route, index, value, key);
      keysMade++;
    } else if (owner.valueAt(index).kind === 'null') {
      document = replaceValue(document, [...route, index], value);
      keysMade++;
      overNull = true;
    } else if (last || owner.valueAt(index).kind !== 'object') {
      throw new Refusal(`the field ${quoted(key)} holds something else; change or delete it first`);
    }
    route = [...route, index];
  }
  return { document, keysMade, overNull };
}

/** Whether putting `value` in the place of `old` would change no more than a string's escapes. */
export function isSameString(old: Value, value: Span): boolean {
  return old.kind === 'string' && value.kind === 'string' && scalarText(old) === scalarText(value);
}

/** Changes a field, or adds it. The label field of a plain value is the value itself. */
export function setField(
  outline: Outline,
  position: ItemPosition,
  { field: name, value }: Assignment,
): Outline {
  const { document } = outline;
  const route = outline.routeTo(position);
  if (position.node.role === 'value' && outline.layout.label.includes(name)) {
    if (isSameString(position.node.value, value)) return outline;
    return outline.withDocument(replaceValue(document, route, value));
  }
  requireObject(outline, position);
  const field = findField(position.node.value, name);
  if (!field) {
    const keys = keysNear(outline, position, position.node.value, name);
    return outline.withDocument(addUnderKeys(document, route, keys, value).document);
  }
  if (isSameString(field.value, value)) return outline;
  return outline.withDocument(replaceValue(document, [...route, ...field.route], value));
}

/** Removes a field, and any duplicates of its key, which would otherwise take its place. */
export function unsetField(outline: Outline, position: ItemPosition, name: string): Outline {
  requireObject(outline, position);
  let field = findField(position.node.value, name);
  if (!field) throw noSuchField(outline, position, name);
  const path = pathOf(position);
  const route = outline.routeTo(position);
  const depth = field.keys.length;
  while (field?.keys.length === depth) {
    outline = outline.withDocument(removeMember(outline.document, [...route, ...field.route]));
    field = findField(outline.at(path).node.value, name);
  }
  return outline;
}

/** Gives the member on `route` of `owner` another key, unless that key is taken. */
export function renameKey(outline: Outline, owner: Value, route: Route, key: string): Outline {
  if (owner.keyAt(route.at(-1)!) === key) return outline;
  requireFreeKey(owner, key);
  return outline.withDocument(renameMember(outline.document, route, key));
}
