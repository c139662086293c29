import type { Value } from '../document/value.js';
import type { Position } from '../tree/tree.js';
import type { Field } from './field.js';

/** A container within an item whose members are children of that item. */
export interface ChildList extends Field {
  /** The indexes of the members that are children, in order, if not all are. */
  readonly members?: readonly number[];
}

/** A value seen as a node of the outline. It belongs to one version of the document. */
export interface Item {
  readonly value: Value;
  /** The key that names it, if it has one: its own in its parent's object, or the one that it wraps. */
  readonly key: string | undefined;
  /**
   * An `item` has fields, and a `value` has none. The others hold their members as children: a `list` is a
   * root that is no item itself, and a `group` is an array with a key, or any container in the raw view.
   */
  readonly role: 'item' | 'value' | 'list' | 'group';
  /** Where its children lie within its value, in their order. Rows that are linked by id have none there. */
  readonly lists: readonly ChildList[];
  /** Whether it is an object of one member that stands for that member, as `{"Home": "index.md"}` does. */
  readonly isWrapper?: boolean;
}

export type ItemPosition = Position<Item>;

export const NO_LISTS: readonly ChildList[] = [];

/** The lists of a list root or a group: its own members are its children. */
export function ownMembers(value: Value): ChildList[] {
  return [{ keys: [], route: [], value }];
}

export function sizeOf({ value, members }: ChildList): number {
  return members ? members.length : value.count;
}

/** The indexes of an item's own members that the tree shows as its children, or as lists of them. Sorted. */
export function membersInTree({ lists }: Item): readonly number[] {
  const indexes = lists.map(
    ({ route, members }) => (route.length === 1 ? route : route.length === 0 ? members : undefined) ?? [],
  );
  return indexes.length === 1 ? indexes[0]! : indexes.flat().sort((a, b) => a - b);
}

/** The ids of the values within an item that are, or hold nothing but, its children. */
export function idsInTree({ lists }: Item): number[] {
  return lists.flatMap(({ value, members }) => members?.map((index) => value.valueAt(index).id) ?? value.id);
}
