// Questions about the nodes of a sample.
import { isContainer } from '../../document/value.js';
import { findChildren } from '../field.js';
import type { Node } from './sample.js';

export function isObject(node: Node): boolean {
  return node.value.kind === 'object';
}

export function isRecord(node: Node): boolean {
  return isObject(node) && !node.isCollection;
}

export function massOf(nodes: readonly Node[]): number {
  return nodes.reduce((sum, node) => sum + node.mass, 0);
}

/** The part of `all` that passes the test; 0 of nothing. */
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

export function routeTo(node: Node): number[] {
  const route: number[] = [];
  for (let step = node; step.parent; step = step.parent) route.unshift(step.index);
  return route;
}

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
  readonly isBranch: boolean;
}

/** The items of the sample that an outline would show, from the top down. */
export function reach(root: Root, children: readonly string[]): Reached[] {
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
    const field = findChildren(node.value, children);
    const list = field && nodeOn(node, field.route);
    if (list) add(list, `in ${list.key}`);
    reached.push({ node, family, isBranch: field !== undefined });
  }
  return reached;
}
