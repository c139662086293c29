// Makes the references within a pasted copy follow its new ids.
import { isContainer, type Route, type Value } from '../../document/value.js';
import { idsInTree, type ItemPosition } from '../item.js';
import { linkText } from '../nesting/linked/read-links.js';
import { wordsOf } from './sample.js';

const LINK_NAME =
  /\b(after|before|blocked|blocks|depends|dependencies|deps|links?|needs|next|prev|previous|predecessors?|refs?|references?|related|requires|see|source|successors?|target)\b/;

/** A long id with a digit in it does not occur by chance. A small number or a word does. */
function isUnmistakable(id: string): boolean {
  return id.length >= 6 && /\d/.test(id) && /\D/.test(id);
}

export interface Reference {
  /** The name of the field that it is, or whose array it is in. */
  readonly name: string;
  readonly route: Route;
  readonly value: Value;
  readonly newId: string;
}

/** The values in an item's own fields that refer to an id which `newIds` replaces. */
export function* referencesIn(item: ItemPosition, newIds: ReadonlyMap<string, string>): Generator<Reference> {
  const children = new Set(idsInTree(item.node));
  const waiting = [{ name: '', route: [] as Route, value: item.node.value }];
  for (const { name, route, value } of waiting) {
    if (isContainer(value)) {
      for (let index = 0; index < value.count && !children.has(value.id); index++) {
        const key = value.keyAt(index);
        const inner = key === undefined ? name : name === '' ? key : `${name}.${key}`;
        waiting.push({ name: inner, route: [...route, index], value: value.valueAt(index) });
      }
      continue;
    }
    const id = linkText(value);
    const newId = id === undefined ? undefined : newIds.get(id);
    if (
      newId !== undefined &&
      (isUnmistakable(id!) || name.split('.').some((key) => LINK_NAME.test(wordsOf(key))))
    )
      yield { name, route, value, newId };
  }
}
