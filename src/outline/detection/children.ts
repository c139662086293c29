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
  type ListFields,
  massOf,
  type Owned,
  reach,
  type Reached,
  type Root,
} from './nodes.js';
import { holdsRecords, isNamed } from './root.js';
import type { Node } from './sample.js';
import { areReadable, holdsLines, textsOf, variety } from './texts.js';

const MAX_NAMES = 8;
const MAX_DOTTED_NAMES = 3;
const MAX_KEYS = 4;
/** The part of the nested objects that an outline may leave out. Nested maps read well in the raw view. */
const MAX_HIDDEN = 0.4;
const MAX_HIDDEN_IN_MAPS = 0.1;
/** The part of its owners that a list must fill to be their content. */
const MIN_SHARE = 0.4;
/** The part of the leaves that must have such a list. */
const MIN_OWNERS = 0.2;
/** The part of the branches that must have a second list, if its members are not named as the other items are. */
const MIN_OWNERS_OF_UNLIKE = 0.4;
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

/** Whether a record is a setting of its owner, such as a header: a name or a key, with its value. */
function isProperty({ value }: Node): boolean {
  return value.indexOfKey('value') >= 0 && ['name', 'key'].some((key) => value.indexOfKey(key) >= 0);
}

/** Whether lists are tables of properties: name-value pairs, or pairs whose first texts repeat for each owner. */
function areProperties(found: readonly Owned[], members: readonly Node[]): boolean {
  const isPair = (member: Node): boolean =>
    member.value.count === 2 && member.members.filter(({ value }) => value.kind === 'string').length === 2;
  if (members.every(isProperty)) return true;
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
  if (isAttachment || !areReadable(members) || found.some(({ field }) => holdsLines(field))) return false;
  // Tags repeat from one item to the next. Entries do not.
  const areEntries = found.length > 1 && members.length > found.length && variety(textsOf(members)) > 0.85;
  return isUsual || (areEntries && areHeadings(found));
}

/**
 * Whether leaves have this list in place of the children field of their siblings, as the last folders have
 * files. It must be rare on branches, its owners must look like those branches, and its members like items.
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

/** How well a list would serve as the children of items that have none yet. It is 0 if it only describes them. */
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
  const branches = peers
    .filter(({ isBranch, node }) => isBranch && !owners.has(node))
    .map(({ node }) => node);
  const isCommon = found.length >= leaves.length * MIN_OWNERS;
  if (!isUsual && !(isCommon && mass >= massOf(leaves) * MIN_SHARE)) return 0;
  if (branches.length > 0 && !standsIn(name, found, branches)) return 0;
  return isUsual ? mass * 3 : mass;
}

/**
 * Whether lists that stand beside the children hold items of another sort, as files do beside folders. Their
 * members must have names, and more than the root must have such a list, since a root has lists of all kinds.
 */
function holdAnotherSort(found: readonly Owned[], items: readonly Reached[]): boolean {
  const members = found.flatMap(({ field }) => field.members);
  if (members.length === 0 || suggestsAttachments(found[0]!.field.key!) || members.every(isProperty))
    return false;
  const isRoot = (node: Node): boolean => node === items[0]!.node && items[0]!.family === 'root';
  const branches = items.filter(({ isBranch }) => isBranch).map(({ node }) => node);
  const isRootsAlone = found.every(({ owner }) => isRoot(owner));
  if (!members.some(isObject)) return !isRootsAlone && holdItems(found, false);
  if (!found.every(({ field }) => isList(field.value))) return false;
  const nameKeys = new Set(
    items.flatMap(({ node }) => (isRoot(node) ? [] : keysRead(node).filter((key) => labelHint(key) > 1))),
  );
  const areNamedAlike =
    fraction(members, (member) => keysRead(member).some((key) => nameKeys.has(key))) >= 0.8;
  if (isRootsAlone) return areNamedAlike && branches.every(isRoot);
  return (
    areNamedAlike ||
    (fraction(members, isNamed) >= 0.8 && found.length >= branches.length * MIN_OWNERS_OF_UNLIKE)
  );
}

/** The largest list that branches have besides those that are shown, and that should be shown too. */
function furtherList(
  items: readonly Reached[],
  { children }: ListFields,
  nesting?: Nesting,
): string | undefined {
  const shown = new Set(items.flatMap(({ lists }) => lists));
  const branches = items.filter(({ isBranch }) => isBranch).map(({ node }) => node);
  const lists = fieldsByName(branches, 1, (field) => field.isCollection && !shown.has(field));
  // A leaf's list of the same name shows that the root is not alone in having one.
  const everywhere = fieldsByName(
    items.map(({ node }) => node),
    1,
    (field) => field.isCollection,
  );
  return best(lists, ([name, found]) => {
    const fields = found.map(({ field }) => field);
    const isKnown = children.includes(name) || fields.some((field) => nesting?.lists.has(field));
    if (isKnown) return fields.some(({ value }) => value.count > 0) ? massOf(fields) : 0;
    return holdAnotherSort(everywhere.get(name)!, items) ? massOf(fields) : 0;
  })?.[0];
}

/**
 * The fields that hold children in the outline at `root`, from the top down; none, if it is a flat list.
 * If `also` is given, no other list is added to it.
 */
export function chooseChildren(
  root: Root,
  nesting: Nesting | undefined,
  also?: readonly string[],
): ListFields {
  let fields: ListFields = { children: [], ...(also && { also }) };
  for (let round = 0; round < MAX_NAMES; round++) {
    const items = reach(root, fields);
    const { children } = fields;
    const taken = [...children, ...(fields.also ?? [])];
    const further = also ? undefined : furtherList(items, fields, nesting);
    if (further !== undefined) {
      fields = {
        children: children.filter((name) => name !== further),
        also: [...(fields.also ?? []), further],
      };
      continue;
    }
    // Until there is a first list, an item that has only the given further ones still needs it.
    const leaves = items.filter(({ isBranch }) => !isBranch || children.length === 0).map(({ node }) => node);
    const lists = fieldsByName(leaves, MAX_KEYS, (field) => field.isCollection);
    const winner = best(lists, ([name, found]) =>
      taken.includes(name) ? 0 : merit(name, found, items, nesting),
    );
    if (!winner) break;
    fields = { ...fields, children: [...children, winner[0]] };
  }
  return fields;
}

/** Whether an outline would leave much of the nesting out, as in a syntax tree with many kinds of branch. */
export function hidesMuch(root: Root, fields: ListFields, { lists }: Nesting): boolean {
  if (fields.children.filter((name) => name.includes('.')).length > MAX_DOTTED_NAMES) return true;
  const members = [...lists].flatMap((list) => list.members);
  // An array among the children is shown as one row, whatever is in it.
  const arrays = members.filter(({ value }) => isList(value));
  if (massOf(arrays) > root.node.mass * 0.25) return true;
  const shown = new Set(reach(root, fields).map(({ node }) => node));
  const limit = [...lists].every(isObject) ? MAX_HIDDEN_IN_MAPS : MAX_HIDDEN;
  return fraction(members.filter(isObject), (member) => !shown.has(member)) > limit;
}
