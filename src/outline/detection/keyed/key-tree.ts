// Objects within objects, named by their keys, as in design tokens or a taxonomy. Settings nest objects
// too. What sets a tree apart is that its leaves are all of one kind, and the objects above hold little else.
import { isContainer, isList } from '../../../document/value.js';
import type { NestedOutline } from '../lists.js';
import { best, fraction, isObject, massOf, tally, wasRead } from '../nodes.js';
import type { Node, Sample } from '../sample.js';
import { textsOf, variety } from '../texts.js';
import type { KeyedShape } from './shape.js';

/** Members that describe a group, or the file, and so do not make it a record. */
const REMARK = /^[$_@]|^(description|comment)$/;
const VALUE = /^\$?value$/;
const MIN_DATA_MEMBERS = 3;

function isPlain({ value }: Node): boolean {
  return !isContainer(value) && value.kind !== 'null';
}

/** The containers that can be reached from the top through keys alone, without entering those that `ends`. */
function containersBelow(top: Node, ends: (node: Node) => boolean): Node[] {
  const found = [top];
  for (const node of found) {
    if (!isObject(node)) continue;
    found.push(
      ...node.members.filter((member) => isContainer(member.value) && wasRead(member) && !ends(member)),
    );
  }
  return found;
}

/** A tree with no plain fields at all, whose leaves are empty objects or lists of names. */
function isTreeOfNames(top: Node): boolean {
  const nodes = containersBelow(top, () => false);
  const names = nodes.filter(({ value }) => isList(value)).flatMap(({ members }) => members);
  return (
    nodes.filter(({ depth }) => depth >= 2).length >= 2 &&
    nodes.every((node) => !isObject(node) || !node.members.some(isPlain)) &&
    names.every(({ value }) => value.kind === 'string') &&
    variety(textsOf(names)) > 0.7
  );
}

/** The key that marks an entry: the one under which most objects hold a plain value. `value` wins a near tie. */
function entryKeyOf(top: Node): string | undefined {
  const fields = containersBelow(top, () => false).flatMap((node) => (isObject(node) ? node.members : []));
  const counts = tally(
    fields.filter((field) => isPlain(field) || VALUE.test(field.key!)).map(({ key }) => key!),
  );
  return best(counts, ([key, count]) => count * (VALUE.test(key) ? 2 : 1))?.[0];
}

/** A tree in which most objects keep all their own data in one member, such as `__meta`, beside their children. */
function findTreeWithDataMember(top: Node): KeyedShape | undefined {
  const isData = ({ key, value }: Node): boolean => REMARK.test(key!) && value.kind === 'object';
  const nodes = containersBelow(top, isData).filter(isObject);
  const counts = tally(nodes.flatMap(({ members }) => members.filter(isData).map(({ key }) => key!)));
  const [key, count = 0] = best(counts, ([, each]) => each) ?? [];
  if (key === undefined || count < MIN_DATA_MEMBERS) return undefined;
  const owners = nodes.filter(({ value }) => value.indexOfKey(key) >= 0);
  const data = owners.flatMap(({ members }) => members.filter(isData));
  const nests = owners.some(({ parent }) => parent && owners.includes(parent));
  return nests && massOf(data) >= top.mass / 2 && !owners.some(({ members }) => members.some(isPlain))
    ? { root: top, fields: [...counts.keys()] }
    : undefined;
}

/** A tree of groups whose leaves are records that share a field. */
function findTreeOfRecords(top: Node): KeyedShape | undefined {
  const entryKey = entryKeyOf(top);
  if (entryKey === undefined) return undefined;
  const isEntry = ({ value }: Node): boolean => value.indexOfKey(entryKey) >= 0;
  const isDetail = (node: Node): boolean =>
    isEntry(node.parent!)
      ? VALUE.test(node.key!) || !isEntry(node)
      : REMARK.test(node.key!) && !isEntry(node);
  const nodes = containersBelow(top, isDetail);
  const entries = nodes.filter(isEntry);
  const groups = nodes.filter((node) => !isEntry(node));
  const isDeep = entries.some(({ depth }) => depth >= 2) || VALUE.test(entryKey);
  if (entries.length < 2 || !isDeep) return undefined;

  const keyCounts = tally(entries.flatMap(({ members }) => members.map(({ key }) => key!)));
  const isShared = (key: string): boolean => (keyCounts.get(key) ?? 0) > entries.length / 2;
  const isStray = (field: Node): boolean =>
    isPlain(field) && !REMARK.test(field.key ?? '') && !isShared(field.key!);
  const strays = groups.flatMap((group) => (isList(group.value) ? group : group.members.filter(isStray)));
  if (top.members.some(isStray) || massOf(strays) > massOf(entries) * 0.15) return undefined;

  const detailsOf = (node: Node): Node[] =>
    node.members.filter((member) => (isObject(member) || member.members.some(isObject)) && isDetail(member));
  // Blocks of settings differ in the objects that they hold. Entries have the same few, or none.
  if (!VALUE.test(entryKey) && fraction(entries, (entry) => detailsOf(entry).length === 0) < 0.7)
    return undefined;
  // A field's name hides every member of that name, so a name that an item has too cannot be one.
  const itemKeys = new Set(nodes.map(({ key }) => key));
  const details = nodes
    .filter(isObject)
    .flatMap(detailsOf)
    .map(({ key }) => key!);
  // The sample may have missed the few entries whose value is an object.
  const fields = new Set([...(VALUE.test(entryKey) && !isWhole(top) ? [entryKey] : []), ...details]);
  return { root: top, fields: [...fields].filter((key) => key !== '' && !itemKeys.has(key)) };
}

function isWhole(top: Node): boolean {
  return containersBelow(top, () => false).every(
    ({ members, value }) => members.length === value.count && members.every(wasRead),
  );
}

export function findKeyTree([top]: Sample, nested: NestedOutline | undefined): KeyedShape | undefined {
  if (!isObject(top) || nested?.recurs) return undefined;
  const shape = findTreeWithDataMember(top) ?? (isTreeOfNames(top) ? { root: top } : findTreeOfRecords(top));
  // A map of records that have names reads better by those, if it leaves nothing out.
  const isCovered = nested && nested.root.mass > top.mass * 0.9 && nested.root.depth > 0;
  return isCovered ? undefined : shape;
}
