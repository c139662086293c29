// Items that keep their children in several maps, or reach them through other objects, as a JSON Schema
// does with `properties`, `definitions` and `items`.
import { isContainer } from '../../../document/value.js';
import type { NestedOutline } from '../lists.js';
import { best, fraction, isObject, keysRead, massOf, tally, wasRead } from '../nodes.js';
import type { Node, Sample } from '../sample.js';
import type { KeyedShape } from './shape.js';

/** The part of the document that the root's maps must fill. */
const MIN_SHARE = 0.4;

function holdsOnlyObjects(node: Node): boolean {
  const { members } = node;
  return (
    isObject(node) &&
    members.some(isObject) &&
    members.every((member) => isObject(member) || member.value.kind === 'boolean')
  );
}

function plainKeysOf({ members }: Node): string[] {
  return members.flatMap(({ key, value }) => (isContainer(value) ? [] : key!));
}

function membersRead(maps: readonly Node[]): Node[] {
  return maps.flatMap(({ members }) => members).filter((member) => isObject(member) && wasRead(member));
}

/** Whether the members of some maps are of the same kind as the objects that hold those maps. */
function holdTheirLike(key: string, maps: readonly Node[]): boolean {
  const members = membersRead(maps);
  const ownerKeys = new Set(maps.flatMap(({ parent }) => plainKeysOf(parent!)));
  const sharing = fraction(members, (member) => plainKeysOf(member).some((each) => ownerKeys.has(each)));
  const recurs = members.some(({ value }) => value.indexOfKey(key) >= 0);
  return members.length > 1 && sharing >= (recurs ? 0.2 : 0.5);
}

export function findNamedMaps(sample: Sample, nested: NestedOutline | undefined): KeyedShape | undefined {
  const [top] = sample;
  const ownMaps = top.members.filter((member) => member.key && holdsOnlyObjects(member));
  if (plainKeysOf(top).length === 0 || massOf(ownMaps) < top.mass * MIN_SHARE) return undefined;

  const allMaps = sample.filter((node) => node.key && holdsOnlyObjects(node));
  const mapsUnder = (key: string): Node[] => allMaps.filter((map) => map.key === key);
  const counts = tally(allMaps.map(({ key }) => key!));
  const main = best(counts, ([key, count]) => (holdTheirLike(key, mapsUnder(key)) ? count : 0))?.[0];
  if (main === undefined) return undefined;

  const mainMaps = mapsUnder(main);
  const items = membersRead(mainMaps);
  const keyCounts = tally(items.flatMap(keysRead));
  const isItem = (node: Node): boolean =>
    keysRead(node).some((key) => key === main || (keyCounts.get(key) ?? 0) >= items.length * 0.15);
  const rootMaps = ownMaps.filter((map) => map.key === main || fraction(membersRead([map]), isItem) >= 0.5);
  if (massOf(rootMaps) < top.mass * MIN_SHARE) return undefined;

  // Where one children field reaches everything, the simpler layout does as well.
  const shown = new Set(nested?.items.map(({ node }) => node));
  if (membersRead([...mainMaps, ...rootMaps]).every((item) => shown.has(item))) return undefined;
  return { root: top, children: [...new Set([main, ...rootMaps.map(({ key }) => key!)])] };
}
