// Finds the field that recurs down the tree.
import { isList } from '../../document/value.js';
import { findChildren } from '../field.js';
import { agreement } from './maps.js';
import { childIdsHint, labelHint, suggestsAttachments, suggestsChildren } from './names.js';
import { best, isObject, keysRead, massOf, nodeOn } from './nodes.js';
import type { Node, Sample } from './sample.js';
import { areReadable } from './texts.js';

/** The part of a document that a tree must fill to be its outline. Settings often nest maps, so those need more. */
const MIN_SHARE = 0.1;
const MIN_MAP_SHARE = 0.5;
/** The smaller part that is enough if the tree's field has a usual name, and recurs or plainly says "children". */
const MIN_SURE_SHARE = 0.02;

/** The trees of a document. */
export interface Nesting {
  /** Names by which an item holds more items. */
  readonly names: readonly string[];
  /** Every list of children. */
  readonly lists: ReadonlySet<Node>;
  /** For each of those lists, and each value around one, how much of its mass is that of the trees. */
  readonly pull: ReadonlyMap<Node, number>;
}

function nestingOf(names: readonly string[], found: readonly Node[]): Nesting {
  const lists = new Set(found);
  const pull = new Map<Node, number>();
  for (const list of lists) {
    pull.set(list, list.mass);
    for (let node = list.parent; node && !lists.has(node); node = node.parent)
      pull.set(node, (pull.get(node) ?? 0) + list.mass);
  }
  return { names, lists, pull };
}

/** The dotted name of a field within the nearest member of a collection, and that collection. */
function placeOf(field: Node): { name: string; outer: Node | undefined } {
  let name = field.key!;
  let owner = field.parent!;
  for (; owner.parent && !owner.parent.isCollection; owner = owner.parent) name = `${owner.key}.${name}`;
  return { name, outer: owner.parent };
}

/** Whether a list's members look like the object that holds it, as they do in a tree of only two levels. */
function resemblesOwner(list: Node): boolean {
  const member = list.members.find(isObject);
  if (!member || suggestsAttachments(list.key!)) return false;
  const own = keysRead(list.parent!).filter((key) => key !== list.key);
  const keys = keysRead(member);
  if (suggestsChildren(list.key!) && keys.some((key) => own.includes(key) && labelHint(key) > 1)) return true;
  return agreement([own, keys]) > 0.7;
}

/** Whether lists belong to the members of an array, and hold entries: two levels that need not be alike. */
function areUnderHeadings(lists: readonly Node[]): boolean {
  const members = lists.flatMap((list) => list.members);
  return (
    lists.every(({ parent }) => parent!.parent && isList(parent!.parent.value)) &&
    (members.some(isObject) || areReadable(members))
  );
}

/** Whether a field lies within a list of the same name, which is to say that it recurs. */
function liesInItsLike(field: Node): boolean {
  for (let node = field.parent; node; node = node.parent)
    if (node.isCollection && node.key === field.key) return true;
  return false;
}

/** Finds the field whose trees fill most of the document. Only lists that pass `counts` can start the search. */
export function findNesting(sample: Sample, counts: (list: Node) => boolean): Nesting | undefined {
  const byKey = new Map<string, Node[]>();
  for (const node of sample) {
    // A null list shows that a field recurs as well as an empty one does.
    if (!node.key || node.parent!.isCollection || !(node.isCollection || node.value.kind === 'null'))
      continue;
    const others = byKey.get(node.key);
    if (others) others.push(node);
    else byKey.set(node.key, [node]);
  }
  const candidates = [...byKey].flatMap(([key, fields]) => {
    const lists = fields.filter((field) => field.isCollection);
    if (!lists.some((list) => list.members.length > 0 && counts(list))) return [];
    const isUsual = suggestsChildren(key);
    const inner = new Set(
      lists.some((list) => list.members.some(isObject)) ? fields.filter(liesInItsLike) : [],
    );
    if (inner.size === 0 && !lists.some(resemblesOwner) && !(isUsual && areUnderHeadings(lists))) return [];
    const share = massOf(lists.filter((list) => !inner.has(list))) / sample[0].mass;
    const isSure = inner.size > 0 || (childIdsHint(key) === 'plain' && lists.some(resemblesOwner));
    const least = isUsual
      ? isSure
        ? MIN_SURE_SHARE
        : MIN_SHARE
      : isObject(lists[0]!)
        ? MIN_MAP_SHARE
        : MIN_SHARE;
    if (share < least) return [];
    const places = [...inner].map(placeOf).filter(({ outer }) => outer?.key === key);
    const names = places.length > 0 ? [...new Set(places.map(({ name }) => name))] : [key];
    return [{ names, lists, score: share * (inner.size > 0 ? 2 : 1) * (isUsual ? 1.5 : 1) }];
  });
  const winner = best(candidates, ({ score }) => score);
  return winner && nestingOf(winner.names, winner.lists);
}

/** The trees that the given children fields make, if any object has one. */
export function nestingUnder(sample: Sample, names: readonly string[]): Nesting | undefined {
  const lists = sample.flatMap((node) => {
    const field = isObject(node) ? findChildren(node.value, names) : undefined;
    return (field && nodeOn(node, field.route)) ?? [];
  });
  return lists.length > 0 ? nestingOf(names, lists) : undefined;
}
