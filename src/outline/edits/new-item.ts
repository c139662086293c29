// What a new item looks like, going by the items near its place.
import { newObject } from '../../document/new-values.js';
import { keysOf, type Value } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { findField, findLabel } from '../field.js';
import type { ItemPosition } from '../item.js';
import { Outline } from '../outline.js';
import { keysNear, labelFieldNear } from '../peers.js';

type Members = Map<string, Value | Members>;

function objectFrom(members: Members): Value {
  return newObject(
    [...members].map(([key, value]) => [key, value instanceof Map ? objectFrom(value) : value]),
  );
}

/** A new object for this place. A name with dots makes nested objects where the items nearby have them. */
export function objectOf(
  outline: Outline,
  parent: ItemPosition,
  index: number,
  fields: Map<string, Value>,
): Value {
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
 * Chooses the field that names a new child. Items nearby decide. Failing those, the parent's field is used
 * if the level above it agrees; otherwise each level has its own, and the layout lists the leaves' last.
 */
export function labelFieldFor(outline: Outline, parent: ItemPosition, index: number): string | undefined {
  const names = outline.layout.label;
  const near = labelFieldNear(outline, parent, index);
  if (near !== undefined || !parent.parent || outline.document.outline) return near ?? names[0];
  const [own, above] = [parent, parent.parent].map(({ node }) =>
    findLabel(node.value, names)?.keys.join('.'),
  );
  return own !== undefined && own === above ? own : names.at(-1);
}
