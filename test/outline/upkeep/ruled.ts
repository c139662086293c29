// A field for each rule of upkeep, and a naive check of them all.
import { fieldOf, scalarText } from '../../../src/document/value.js';
import { labelOf } from '../../../src/outline/label.js';
import type { Model } from '../nesting/ways.js';

/** Gives every item below the top such fields. */
export function withRuledFields(top: Model): Model {
  let uid = 100;
  const fill = ({ children, fields }, depth) => {
    for (const [index, child] of children.entries()) {
      child.fields = {
        uid: ++uid,
        parentUid: fields?.uid ?? null,
        depth,
        index,
        sortOrder: 10 * (index + 1),
      };
      fill(child, depth + 1);
    }
  };
  fill(top as never, 0);
  return top;
}

const numberIn = (item, key) => {
  const value = item && fieldOf(item.node.value, key);
  return value && JSON.parse(scalarText(value));
};

const itemsOf = (outline) => [...outline.walk(outline.root)].slice(1);

export const uidsIn = (outline) =>
  itemsOf(outline)
    .map((item) => `${labelOf(outline, item)} ${numberIn(item, 'uid')}`)
    .sort();

/** Names each field that is missing or wrong, with its item. */
export function brokenRules(outline) {
  const uids = new Set();
  const lastOrders = new Map();
  return itemsOf(outline).flatMap((item) => {
    const [uid, order] = [numberIn(item, 'uid'), numberIn(item, 'sortOrder')];
    const holds = {
      uid: Number.isInteger(uid) && uids.size < uids.add(uid).size,
      parentUid: numberIn(item, 'parentUid') === (item.depth > 1 ? numberIn(item.parent, 'uid') : null),
      depth: numberIn(item, 'depth') === item.depth - 1,
      index: numberIn(item, 'index') === item.index,
      sortOrder: order > (lastOrders.get(item.parent) ?? -Infinity),
    };
    lastOrders.set(item.parent, order);
    return Object.keys(holds).flatMap((key) => (holds[key] ? [] : `${key} of ${labelOf(outline, item)}`));
  });
}
