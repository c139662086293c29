// Tells a map, whose keys are data and whose members are of one kind, from a record of fields.
import { keysOf, type Value } from '../../document/value.js';

const OBJECTS = 8;
const MEMBERS = 12;
const KEYS = 24;

/**
 * Up to `limit` indexes below `count`, spread from the first to the last. The steps are uneven, so that in a
 * list whose kinds of member take turns, they do not all land on one kind.
 */
export function spread(count: number, limit: number): number[] {
  const indexes: number[] = [];
  const taken = Math.min(count, limit);
  for (let step = 0; step < taken; step++) {
    const from = Math.floor((step * count) / taken);
    const width = Math.floor(((step + 1) * count) / taken) - from;
    indexes.push(
      step > 0 && step === taken - 1 ? count - 1 : from + Math.floor(((step * 0.618) % 1) * width),
    );
  }
  return indexes;
}

/** How far some sets of keys agree: 1 if they are all the same, 0 if no key is in two of them. */
export function agreement(keySets: readonly (readonly string[])[]): number {
  const seen = new Map<string, number>();
  let total = 0;
  let repeats = 0;
  for (const keys of keySets) {
    for (const key of keys) {
      const before = seen.get(key) ?? 0;
      seen.set(key, before + 1);
      repeats += before * 2;
      total++;
    }
  }
  return repeats === 0 ? 0 : repeats / (total * (keySets.length - 1));
}

/**
 * Whether objects that stand in the same place, under `key`, are maps of objects.
 * If the key is `expected` to hold children, it is enough that they hold objects.
 */
export function areMaps(objects: readonly Value[], key: string | undefined, expected: boolean): boolean {
  const filled = objects.filter((object) => object.count > 0).slice(0, OBJECTS);
  const members: Value[] = [];
  let strays = 0;
  for (const object of filled) {
    for (const index of spread(object.count, Math.ceil(MEMBERS / filled.length))) {
      const member = object.valueAt(index);
      if (member.kind === 'object') members.push(member);
      else if (member.kind !== 'null' && ++strays > 1) return false;
    }
  }
  if (members.length <= strays * 8) return false;
  if (expected) return true;
  // The same keys each time, as in `start` and `end`, are the fields of a record.
  if (filled.length > 2 && agreement(filled.map((object) => keysOf(object, KEYS))) > 0.8) return false;
  if (key !== undefined && members.some((member) => member.indexOfKey(key) >= 0)) return true;
  return agreement(members.map((member) => keysOf(member, KEYS))) >= 0.4;
}
