// Reads a bounded part of a document. Values that stand in the same place (the same keys from the top,
// whatever the indexes) are read as one batch, so every level gets its turn however wide the others are.
import { isContainer, isList, type Value } from '../../document/value.js';
import { areMaps, spread } from './maps.js';
import { suggestsChildren } from './names.js';

/** No batch is begun once this many values have been read. */
const BUDGET = 4000;
const MAX_DEPTH = 40;
/** Records with more fields than this are picked in smaller numbers, so that a batch costs about the same. */
const FIELDS_A_PICK = 14;
/** How many members' sizes are compared to find the largest, in a batch of one list and in one of many. */
const MEASURED_IN_ONE_LIST = 5000;
const MEASURED_IN_MANY = 300;
const MAX_FIELDS = 200;
const MAX_BATCH_FIELDS = 2800;

/** How many members are taken from one batch of lists. */
export interface Effort {
  /** How many are taken evenly, from the first to the last. */
  readonly picks: number;
  /** How many more are taken for their size, since a rare item with children is likely to be among them. */
  readonly largest: number;
}

export const GLANCE: Effort = { picks: 5, largest: 1 };
export const STUDY: Effort = { picks: 28, largest: 4 };

/** A value that was read. */
export interface Node {
  readonly value: Value;
  readonly parent: Node | undefined;
  readonly index: number;
  readonly key: string | undefined;
  readonly depth: number;
  /** How many values of the document it stands for: 10 if one in ten members of its list was read. */
  readonly weight: number;
  /** Those of its members that were read. */
  readonly members: Node[];
  /** An array, a stream or a map: its members are of one kind, and not fields. */
  isCollection: boolean;
  /** An estimate of its size: the number of values in it, times its weight. */
  mass: number;
}

/** The nodes that were read, the top first and each one after its parent. */
export type Sample = readonly [Node, ...Node[]];

interface Place {
  readonly parent: Node;
  readonly index: number;
}

interface Batch {
  readonly nodes: readonly Node[];
  /** An estimate of the containers in them. Unlike their length, it does not depend on spacing. */
  readonly size: number;
}

function nodeOf(value: Value, parent: Node | undefined, index: number, weight: number): Node {
  const key = parent?.value.keyAt(index);
  const depth = parent ? parent.depth + 1 : 0;
  const node = {
    value,
    parent,
    index,
    key,
    depth,
    weight,
    members: [],
    isCollection: isList(value),
    mass: 0,
  };
  parent?.members.push(node);
  return node;
}

/** The members with the most containers inside, among those that are looked at. */
function largest(collections: readonly Node[], total: number, wanted: number): Place[] {
  const step = Math.ceil(total / (collections.length > 1 ? MEASURED_IN_MANY : MEASURED_IN_ONE_LIST));
  const found: (Place & { size: number })[] = [];
  let least = 1;
  for (const parent of collections) {
    const { value } = parent;
    for (let index = 0, { count } = value; index < count; index += step) {
      const size = value.containersAt(index);
      if (size <= least) continue;
      found.push({ parent, index, size });
      if (found.length <= wanted) continue;
      found.sort((a, b) => b.size - a.size).pop();
      least = found[wanted - 1]!.size;
    }
  }
  return found;
}

/** Takes members from some collections as if they were one long list. */
function pickMembers(collections: readonly Node[], effort: Effort): Node[] {
  const filled = collections.filter(({ value }) => value.count > 0);
  const first = filled[0]?.value.valueAt(0);
  if (!first) return [];
  const total = filled.reduce((sum, { value }) => sum + value.count, 0);
  const width = first.kind === 'object' ? first.count : 1;
  const limit = Math.ceil(effort.picks * Math.max(0.4, Math.min(1, FIELDS_A_PICK / width)));
  const extras = total > limit ? largest(filled, total, effort.largest) : [];
  const places: Place[] = [];
  let at = 0;
  let passed = 0;
  for (const place of spread(total, limit)) {
    while (place - passed >= filled[at]!.value.count) passed += filled[at++]!.value.count;
    const parent = filled[at]!;
    const index = place - passed;
    if (!extras.some((extra) => extra.parent === parent && extra.index === index))
      places.push({ parent, index });
  }
  // The largest members are not typical, so each stands only for itself. The others share the rest.
  const share = (total - extras.length) / places.length;
  return places
    .concat(extras)
    .map(({ parent, index }, taken) =>
      nodeOf(parent.value.valueAt(index), parent, index, parent.weight * (taken < places.length ? share : 1)),
    );
}

/** Reads the fields of some records, and returns them by key. */
function readFields(records: readonly Node[]): Iterable<Node[]> {
  const byKey = new Map<string, Node[]>();
  const limit = Math.min(MAX_FIELDS, Math.ceil(MAX_BATCH_FIELDS / records.length));
  for (const record of records) {
    const { count } = record.value;
    const weight = record.weight * Math.max(1, count / limit);
    for (const index of spread(count, limit)) {
      const field = nodeOf(record.value.valueAt(index), record, index, weight);
      const others = byKey.get(field.key!);
      if (others) others.push(field);
      else byKey.set(field.key!, [field]);
    }
  }
  return byKey.values();
}

function isInsideMapOfItsName({ parent, key }: Node): boolean {
  const outer = parent?.parent;
  return outer !== undefined && outer.isCollection && outer.key === key && outer.value.kind === 'object';
}

/** Reads one level below a batch, and returns the batches found there. */
function readBatch(nodes: readonly Node[], effort: Effort, childrenKeys: readonly string[]): Node[][] {
  const lists = nodes.filter((node) => node.isCollection);
  const objects = nodes.filter((node) => !node.isCollection);
  const found = lists.length > 0 ? [pickMembers(lists, effort)] : [];
  const first = objects[0];
  if (!first) return found;
  const key = first.parent?.isCollection ? undefined : first.key;
  const expected =
    key !== undefined && (childrenKeys.includes(key) || suggestsChildren(key) || isInsideMapOfItsName(first));
  const values = objects.map((object) => object.value);
  if (!areMaps(values, key, expected)) return [...found, ...readFields(objects)];
  for (const object of objects) object.isCollection = true;
  return [...found, pickMembers(objects, effort)];
}

/** Samples a container, its largest parts first. Objects under `childrenKeys` are expected to be maps. */
export function sampleOf(top: Value, effort: Effort, childrenKeys: readonly string[] = []): Sample {
  const sample: [Node, ...Node[]] = [nodeOf(top, undefined, 0, 1)];
  // In rising order of size, so that the next to be read is the last.
  const pending: Batch[] = [{ nodes: [sample[0]], size: 0 }];
  while (pending.length > 0 && sample.length < BUDGET) {
    for (const found of readBatch(pending.pop()!.nodes, effort, childrenKeys)) {
      sample.push(...found);
      const nodes = found.filter((node) => isContainer(node.value) && node.depth < MAX_DEPTH);
      if (nodes.length === 0) continue;
      const size = nodes.reduce(
        (sum, node) => sum + node.weight * node.parent!.value.containersAt(node.index),
        0,
      );
      let place = pending.length;
      while (place > 0 && pending[place - 1]!.size > size) place--;
      pending.splice(place, 0, { nodes, size });
    }
  }
  for (let at = sample.length - 1; at >= 0; at--) {
    const node = sample[at]!;
    node.mass += node.weight;
    if (node.parent) node.parent.mass += node.mass;
  }
  return sample;
}
