// Asks the items near a place how things are done there.
import type { Value } from '../document/value.js';
import { childPosition } from '../tree/tree.js';
import { type Field, findField, findLabel, keysForNewField } from './field.js';
import type { Item, ItemPosition } from './item.js';
import { Outline } from './outline.js';

/** How many siblings on each side are asked. */
const REACH = 20;

/** The children of `parent` near `index`, nearest first. */
export function* childrenNear(
  outline: Outline,
  parent: ItemPosition,
  index: number,
  reach = REACH,
): Generator<ItemPosition, void> {
  const count = outline.childCount(parent.node);
  for (let distance = 0; distance < reach; distance++) {
    for (const at of [index - 1 - distance, index + distance]) {
      if (at >= 0 && at < count) yield childPosition(outline, parent, at);
    }
  }
}

/** The first answer from the items at the depth of `parent`'s children: those near `index`, then cousins. */
export function askPeers(
  outline: Outline,
  parent: ItemPosition,
  index: number,
  ask: (item: Item) => Field | undefined,
): Field | undefined {
  const askAll = (positions: Iterable<ItemPosition>): Field | undefined => {
    for (const { node } of positions) {
      const answer = node.role === 'item' ? ask(node) : undefined;
      if (answer) return answer;
    }
    return undefined;
  };
  const near = askAll(childrenNear(outline, parent, index));
  if (near || !parent.parent) return near;
  for (const family of childrenNear(outline, parent.parent, parent.index)) {
    const answer = askAll(childrenNear(outline, family, 0, REACH / 4));
    if (answer) return answer;
  }
  return undefined;
}

/** The name of the label field that the items near this place use, if any does. */
export function labelFieldNear(outline: Outline, parent: ItemPosition, index: number): string | undefined {
  return askPeers(outline, parent, index, ({ value }) => findLabel(value, outline.layout.label))?.keys.join(
    '.',
  );
}

/**
 * The keys under which `owner`, an object at this place, gets a field that it lacks. A name with dots
 * is one key or several, as it is in the items nearby.
 */
export function keysNear(
  outline: Outline,
  { parent, index }: Pick<ItemPosition, 'parent' | 'index'>,
  owner: Value,
  name: string,
): readonly string[] {
  const own = keysForNewField(owner, name);
  if (!parent || !own.at(-1)!.includes('.')) return own;
  const model =
    askPeers(outline, parent, index, ({ value }) => findField(value, name)) ??
    (parent.node.role === 'item' ? findField(parent.node.value, name) : undefined);
  return model && model.keys.length > own.length ? model.keys : own;
}
