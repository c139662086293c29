import type { Content, Document } from '../document/document.js';
import { newNull, newObject } from '../document/new-values.js';
import { fieldOf, type Route, type Value, valueOn } from '../document/value.js';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import type { Field } from './field.js';

/** How a field was made: so many nested keys got a value, the outermost perhaps in place of `null`. */
export interface MadeField {
  readonly keysMade: number;
  readonly overNull: boolean;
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
): { document: Document } & MadeField {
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

/**
 * Removes a field of the object on `route`. An object within it that this leaves empty becomes what `model`, an
 * object without the field, has there: null, or nothing. So `parent.id` leaves no `"parent": {}` behind.
 */
export function removeLike(
  document: Document,
  route: Route,
  field: Field,
  model: Value | undefined,
): Document {
  const owner = valueOn(document.root, route);
  let depth = field.keys.length;
  for (; depth > 1 && valueOn(owner, field.route.slice(0, depth - 1)).count === 1; depth--) {
    const like = field.keys.slice(0, depth - 1).reduce((value, key) => value && fieldOf(value, key), model);
    if (like?.kind === 'null')
      return document.replace([...route, ...field.route.slice(0, depth - 1)], newNull());
    if (like) break;
  }
  return document.remove([...route, ...field.route.slice(0, depth)]);
}
