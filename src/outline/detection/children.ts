// Chooses the children fields, one at a time, for the items that have none yet.
import { isContainer, isList } from '../../document/value.js';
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
import { areReadable, textsOf, variety } from './texts.js';

const MAX_NAMES = 8;
const MAX_DOTTED_NAMES = 3;
const MAX_KEYS = 4;
/** The part of the nested objects that an outline may leave out. Nested maps read well in the raw view. */
const MAX_HIDDEN = 0.4;
const MAX_HIDDEN_IN_MAPS = 0.1;
/** The part of its owners that a list must fill to be their content. */
const MIN_SHARE = 0.4;
/** The part of the leaves that must have it. */
const MIN_OWNERS = 0.2;
/** An object with more fields than this is a record, and a list of strings in it one of its details. */
const MAX_HEADING_FIELDS = 4;
/** With fewer lists than this, names may repeat by chance. */
const MIN_TABLES = 3;

/** Whether the owners of some lists are little more than headings for them. */
function areHeadings(found: readonly Owned[]): boolean {
  return found.every(
    ({ owner, field }) =>
      owner === field.parent && owner.value.count <= MAX_HEADING_FIELDS && owner.key === undefined,
  );
}

/** Whether lists are tables of properties: pairs whose first halves come round again for each owner. */
function areProperties(found: readonly Owned[], members: readonly Node[]): boolean {
  const isPair = (member: Node): boolean =>
    member.value.count === 2 && member.members.filter(({ value }) => value.kind === 'string').length === 2;
  if (found.length < MIN_TABLES || !members.every(isPair)) return false;
  return variety(textsOf(members.map((pair) => pair.members[0]!))) < 0.4;
}

/** Whether some lists hold what could be items, and not the tags of their owners. */
function holdItems(found: readonly Owned[], isUsual: boolean): boolean {
  const first = found[0]!.field;
  const members = found.flatMap(({ field }) => field.members);
  const isAttachment = suggestsAttachments(first.key!);
  if (fraction(members, ({ value }) => value.kind === 'string') <= 0.5) {
    if (isUsual) return members.some(isObject);
    return (
      holdsRecords({ ...first, members }) &&
      (areHeadings(found) || !(isAttachment || areProperties(found, members)))
    );
  }
  if (isAttachment || !areReadable(members)) return false;
  // Tags repeat from one item to the next. Entries do not.
  const areEntries = found.length > 1 && members.length > found.length && variety(textsOf(members)) > 0.85;
  return isUsual || (areEntries && areHeadings(found));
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
  // A list inside one of several parts of an item belongs to that part.
  if (name !== key && !suggestsChildren(key) && found[0]!.owner.value.count > 1) return 0;
  if (!holdItems(found, isUsual) || (nesting && suggestsAttachments(key))) return 0;

  const owners = new Set(found.map(({ owner }) => owner));
  const families = new Set(items.filter(({ node }) => owners.has(node)).map(({ family }) => family));
  const peers = items.filter(({ family }) => families.has(family));
  const leaves = peers.filter(({ isBranch }) => !isBranch).map(({ node }) => node);
  const branches = peers.filter(({ isBranch }) => isBranch).map(({ node }) => node);
  const isCommon = found.length >= leaves.length * MIN_OWNERS;
  if (!isUsual && !(isCommon && mass >= massOf(leaves) * MIN_SHARE)) return 0;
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

/** Whether an outline would leave much of the nesting out, as in a syntax tree with many kinds of branch. */
export function hidesMuch(root: Root, children: readonly string[], { lists }: Nesting): boolean {
  if (children.filter((name) => name.includes('.')).length > MAX_DOTTED_NAMES) return true;
  const members = [...lists].flatMap((list) => list.members);
  // An array among the children is shown as one row, whatever is in it.
  const arrays = members.filter(({ value }) => isList(value));
  if (massOf(arrays) > root.node.mass * 0.25) return true;
  const shown = new Set(reach(root, children).map(({ node }) => node));
  const limit = [...lists].every(isObject) ? MAX_HIDDEN_IN_MAPS : MAX_HIDDEN;
  return fraction(members.filter(isObject), (member) => !shown.has(member)) > limit;
}
