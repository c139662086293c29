// Finds where the outline starts, by going down through whatever only wraps it.
import { isContainer, isList } from '../../document/value.js';
import { findChildren } from '../field.js';
import { agreement } from './maps.js';
import { labelHint, NAME_HINT } from './names.js';
import type { Nesting } from './nesting.js';
import { best, fraction, isObject, isRecord, keysRead, type Root } from './nodes.js';
import type { Node } from './sample.js';

/** Whether an object has a field that is plainly its name. */
export function isNamed(node: Node): boolean {
  return node.members.some(({ key, value }) => value.kind === 'string' && labelHint(key ?? '') >= NAME_HINT);
}

function isArray(node: Node): boolean {
  return isList(node.value);
}

/** Whether a collection's members are mostly objects that have fields in common. */
export function holdsRecords({ members, value }: Node): boolean {
  const objects = members.filter(isObject);
  if (objects.length * 2 < members.length || !objects.some((object) => object.value.count > 0)) return false;
  if (objects.length === 1 || value.kind === 'stream') return true;
  return agreement(objects.map(keysRead)) >= 0.25 || fraction(objects, isNamed) >= 0.5;
}

/** Whether an object is nothing but several lists of records, each of which can be a group. */
function holdsGroups(node: Node, counts: (list: Node) => boolean): boolean {
  return isRecord(node) && node.members.every(isArray) && node.members.filter(counts).length > 1;
}

/** A list under a named object makes that object the root, so that its name and fields are shown. */
function listOrOwner(node: Node): Root {
  const { parent } = node;
  const isOwned = node.key && node.isCollection && parent && isRecord(parent) && isNamed(parent);
  return isOwned ? { node: parent, isList: false } : { node, isList: true };
}

/**
 * The root for some trees: the first value on the way down that is a tree, or holds several. `fixed` says that
 * the children fields were given, so that none can be added to lead from a higher root to the trees.
 */
export function rootOfTrees(top: Node, { names, lists, pull }: Nesting, fixed: boolean): Root {
  const isTree = (node: Node): boolean => findChildren(node.value, names) !== undefined;
  const pullOf = (node: Node): number => pull.get(node) ?? 0;
  const heaviest = (node: Node): Node | undefined => best(node.members, pullOf);
  for (let node = top; ;) {
    if (isTree(node)) return { node, isList: false };
    const next = heaviest(node);
    if (!next || lists.has(node)) return fixed ? { node, isList: true } : listOrOwner(node);
    const holdsTrees = (member: Node): boolean =>
      isArray(member) ? member.members.some(isTree) : isTree(member);
    if (node.isCollection) {
      // One member is a level only if it is an item itself, with the next list directly in it.
      const isLevel =
        isRecord(next) && (node.value.count > 1 || (isNamed(next) && heaviest(next)?.isCollection));
      if (node.members.some(isTree) || (isLevel && !fixed))
        return fixed ? { node, isList: true } : listOrOwner(node);
    } else if (
      node.members.filter(holdsTrees).length > 1 ||
      (!fixed &&
        node.members.filter((member) => isRecord(member) && pullOf(member) > pullOf(next) / 10).length > 1) ||
      (holdsTrees(next) && holdsGroups(node, (list) => list.value.count > 0))
    ) {
      return { node, isList: true };
    }
    node = next;
  }
}

/** Whether a list fills most of its document. The more stands beside it, the larger its part must be. */
function dominates(list: Node, top: Node): boolean {
  const others: Node[] = [];
  for (let node = list; node.parent; node = node.parent)
    others.push(...node.parent.members.filter((other) => other !== node));
  const rivals = others.filter(({ members }) => members.length > 0).length;
  return list.mass / top.mass >= Math.min(0.45 + rivals * 0.1 + others.length * 0.02, 0.92);
}

/** Whether a flat collection has enough in it to be shown in place of the document around it. */
function isContent(list: Node): boolean {
  const { parent, members, value, depth } = list;
  const areNamed = fraction(members, isNamed) >= 0.8;
  // Settings are often objects of objects. So a map needs named members, or a named owner that holds no other.
  if (isObject(list))
    return (
      areNamed ||
      (depth === 1 &&
        isNamed(parent!) &&
        parent!.members.every((one) => one === list || !isContainer(one.value)))
    );
  if (!parent || (areNamed && depth === 1)) return true;
  const hasText = (record: Node): boolean =>
    record.members.some((field) => field.value.kind === 'string' || isNamed(field));
  return (
    value.count > 1 && members.some((record) => record.value.count > 1) && fraction(members, hasText) >= 0.5
  );
}

/** The root of a document in which no field recurs: the list of records that fills most of it. */
export function rootOfRecords(top: Node): Root | undefined {
  for (let node: Node | undefined = top; node;) {
    const next: Node | undefined = best(node.members, (member) =>
      isContainer(member.value) ? member.mass : 0,
    );
    if (holdsGroups(node, holdsRecords)) return dominates(node, top) ? { node, isList: true } : undefined;
    if (node.isCollection && holdsRecords(node)) {
      const onlyWraps =
        node.value.count === 1 &&
        node.value.kind !== 'stream' &&
        !isNamed(next!) &&
        next!.members.every((member) => isContainer(member.value));
      if (!onlyWraps) return isContent(node) && dominates(node, top) ? listOrOwner(node) : undefined;
    } else if (node.isCollection && node.value.count > 1) {
      return undefined;
    }
    node = next;
  }
  return undefined;
}

/** The root for a given label field: the largest list whose members have it. */
export function rootOfLabelled(sample: readonly Node[], hasLabel: (list: Node) => boolean): Root | undefined {
  const list = best(sample, (node) =>
    node.isCollection && node.weight === 1 && hasLabel(node) ? node.mass : 0,
  );
  return list && listOrOwner(list);
}
