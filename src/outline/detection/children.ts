// Chooses the children fields, one at a time, for the items that have none yet.
import { isContainer, scalarText } from '../../json/value.js';
import { labelHint, suggestsAttachments, suggestsChildren } from './names.js';
import type { Nesting } from './nesting.js';
import {
  best,
  fieldsByName,
  fraction,
  isObject,
  keysRead,
  massOf,
  type Owned,
  reach,
  type Reached,
  type Root,
} from './nodes.js';
import { holdsRecords } from './root.js';
import type { Node } from './sample.js';

const MAX_NAMES = 8;
const MAX_KEYS = 4;
/** The part of its owners that a list must fill to be their content. */
const MIN_SHARE = 0.4;
/** An object with more fields than this is a record, and a list of strings in it one of its details. */
const MAX_HEADING_FIELDS = 4;

/** Whether strings are the entries under a heading. Tags repeat from one item to the next; entries do not. */
function areEntries(found: readonly Owned[], members: readonly Node[]): boolean {
  if (found.length < 2 || found.some(({ owner }) => owner.value.count > MAX_HEADING_FIELDS)) return false;
  const texts = new Set(members.map(({ value }) => scalarText(value, 100)));
  return members.length > found.length && texts.size > members.length * 0.85;
}

/**
 * Whether leaves have this list where their siblings have the children field, as the last folders have
 * files. A decoy is on branches too, or on leaves of a kind of their own, or holds things unlike items.
 */
function standsIn(name: string, found: readonly Owned[], branches: readonly Node[]): boolean {
  const { owner, field } = best(found, (one) => one.field.mass)!;
  const branchKeys = new Set(branches.flatMap(keysRead));
  const member = field.members.find(isObject);
  const isFilled = (node: Node): boolean =>
    node.members.some((one) => one.key === name && one.value.count > 0);
  return (
    fraction(branches, isFilled) <= 0.5 &&
    owner.members.every((one) => one === field || !isContainer(one.value) || branchKeys.has(one.key!)) &&
    (!member || keysRead(member).some((key) => branchKeys.has(key) && labelHint(key) > 1))
  );
}

/** How well a list would serve the leaves as children; 0 for a decoy. */
function merit(name: string, found: readonly Owned[], items: readonly Reached[], nesting?: Nesting): number {
  const lists = found.map(({ field }) => field);
  const mass = massOf(lists);
  const pull = lists.reduce((sum, list) => sum + (nesting?.pull.get(list) ?? 0), 0);
  const members = lists.flatMap((list) => list.members);
  if (nesting?.names.includes(name)) return mass * 100;
  if (pull >= mass * 0.1 && members.some(isObject)) return pull * 10;

  const key = lists[0]!.key!;
  const isUsual = suggestsChildren(key) && name === key;
  const isStrings = fraction(members, ({ value }) => value.kind === 'string') > 0.5;
  if (suggestsAttachments(key) && (isStrings || nesting)) return 0;
  if (isStrings ? !isUsual && !areEntries(found, members) : !holdsRecords({ ...lists[0]!, members }))
    return 0;

  const owners = new Set(found.map(({ owner }) => owner));
  const families = new Set(items.filter(({ node }) => owners.has(node)).map(({ family }) => family));
  const peers = items.filter(({ family }) => families.has(family));
  const leaves = peers.filter(({ isBranch }) => !isBranch).map(({ node }) => node);
  const branches = peers.filter(({ isBranch }) => isBranch).map(({ node }) => node);
  if (!isUsual && mass < massOf(leaves) * MIN_SHARE) return 0;
  if (branches.length > 0 && !standsIn(name, found, branches)) return 0;
  return isUsual ? mass * 3 : mass;
}

/** The children fields of the outline at `root`, from the top down. None, if it is a flat list. */
export function chooseChildren(root: Root, nesting: Nesting | undefined): string[] {
  const names: string[] = [];
  while (names.length < MAX_NAMES) {
    const items = reach(root, names);
    const leaves = items.filter(({ isBranch }) => !isBranch).map(({ node }) => node);
    const lists = fieldsByName(leaves, MAX_KEYS, (field) => field.isCollection);
    const winner = best(lists, ([name, found]) =>
      names.includes(name) ? 0 : merit(name, found, items, nesting),
    );
    if (!winner) break;
    names.push(winner[0]);
  }
  return names;
}

/** Whether an outline leaves much of the nesting out, as it does in a syntax tree with many kinds of branch. */
export function hidesMuch(items: readonly Reached[], { lists }: Nesting): boolean {
  const shown = new Set(items.map(({ node }) => node));
  const members = [...lists].flatMap((list) => list.members.filter(isObject));
  return fraction(members, (member) => shown.has(member)) < 0.6;
}
