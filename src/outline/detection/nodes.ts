// Questions about the nodes of a sample.
import { pointerOf } from '../../document/pointer.js';
import { isContainer, isList } from '../../document/value.js';
import { findLists } from '../field.js';
import type { Layout } from '../layout.js';
import type { Node } from './sample.js';

export function isObject(node: Node): boolean {
  return node.value.kind === 'object';
}

export function isRecord(node: Node): boolean {
  return isObject(node) && !node.isCollection;
}

/** Whether the sample went into a value. It stops short of some containers, whose content is then unknown. */
export function wasRead({ members, value }: Node): boolean {
  return members.length > 0 || value.count === 0;
}

export function liesWithin(node: Node, outer: Node): boolean {
  let step = node;
  while (step.depth > outer.depth) step = step.parent!;
  return step === outer;
}

/** Whether a value stands alone, and is not one of many that the members of some list above it hold. */
export function isOnlyOfItsKind(node: Node): boolean {
  for (let outer = node.parent; outer; outer = outer.parent)
    if (isList(outer.value) && outer.value.count > 1) return false;
  return node.weight === 1;
}

/** How many times each text occurs. */
export function tally(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

export function massOf(nodes: readonly Node[]): number {
  return nodes.reduce((sum, node) => sum + node.mass, 0);
}

/** The part of `all` that passes the test, from 0 to 1. It is 0 if `all` is empty. */
export function fraction<T>(all: readonly T[], test: (one: T) => boolean): number {
  return all.length === 0 ? 0 : all.filter(test).length / all.length;
}

/** The first of those with the highest score, if that is above 0. */
export function best<T>(all: Iterable<T>, scoreOf: (one: T) => number): T | undefined {
  let winner: T | undefined;
  let highest = 0;
  for (const one of all) {
    const score = scoreOf(one);
    if (score > highest) [winner, highest] = [one, score];
  }
  return winner;
}

export function keysRead(node: Node): string[] {
  return node.members.map((member) => member.key ?? '');
}

/** A field, and the item that it belongs to, perhaps through some records in between. */
export interface Owned {
  readonly owner: Node;
  readonly field: Node;
}

/** The fields of some objects by dotted name, down to `maxKeys` keys. Only records are looked into. */
export function fieldsByName(
  owners: readonly Node[],
  maxKeys: number,
  wanted: (field: Node) => boolean,
): Map<string, Owned[]> {
  const byName = new Map<string, Owned[]>();
  const pending = owners.map((owner) => ({ owner, record: owner, prefix: '' }));
  for (const { owner, record, prefix } of pending) {
    for (const field of record.members) {
      // A list of field names has no way to spell an empty one.
      if (!field.key) continue;
      if (wanted(field)) {
        const others = byName.get(prefix + field.key);
        if (others) others.push({ owner, field });
        else byName.set(prefix + field.key, [{ owner, field }]);
      }
      if (isRecord(field) && field.depth - owner.depth < maxKeys)
        pending.push({ owner, record: field, prefix: `${prefix}${field.key}.` });
    }
  }
  return byName;
}

/** The node at the end of a route, if it was read. */
export function nodeOn(node: Node, route: readonly number[]): Node | undefined {
  let found: Node | undefined = node;
  for (const index of route) found = found?.members.find((member) => member.index === index);
  return found;
}

/** The JSON Pointer to a node from the top of its sample. */
export function pointerTo(node: Node): string {
  const route: number[] = [];
  let step = node;
  for (; step.parent; step = step.parent) route.unshift(step.index);
  return pointerOf(step.value, route);
}

/** The fields of a layout that hold children. */
export type ListFields = Pick<Layout, 'children' | 'also'>;

/** Where an outline starts: at an item, or at a list of them. */
export interface Root {
  readonly node: Node;
  readonly isList: boolean;
}

/** An object that is an item under some children fields. */
export interface Reached {
  readonly node: Node;
  /** The same for items in lists of the same name, which are expected to be alike. */
  readonly family: string;
  /** Whether it has a children field, even an empty one. */
  readonly isBranch: boolean;
  /** Those of its lists that the outline shows. */
  readonly lists: readonly Node[];
}

/** The items of the sample that an outline would show, from the top down. */
export function reach(root: Root, fields: ListFields): Reached[] {
  const pending: { node: Node; family: string }[] = [];
  const add = (list: Node, family: string): void => {
    for (const node of list.members) if (isObject(node)) pending.push({ node, family });
  };
  if (!root.isList) pending.push({ node: root.node, family: 'root' });
  else add(root.node, 'top');
  if (root.isList && isObject(root.node))
    for (const group of root.node.members)
      if (isContainer(group.value) && !isObject(group)) add(group, `group ${group.key}`);
  const reached: Reached[] = [];
  for (const { node, family } of pending) {
    const found = findLists(node.value, fields);
    const lists = found.flatMap(({ route }) => nodeOn(node, route) ?? []);
    for (const list of lists) add(list, `in ${list.key}`);
    reached.push({ node, family, isBranch: found.length > 0, lists });
  }
  return reached;
}
