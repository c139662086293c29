// Finds what a layout leaves out of the tree, so that the user can be told.
import { pointerOf, routeOf } from '../../document/pointer.js';
import { isContainer, isList, membersOf, type Value } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { findLabel, findLists } from '../field.js';
import { idsInTree, type Item } from '../item.js';
import { fieldListText, type Layout, rawLayout } from '../layout.js';
import type { Outline } from '../outline.js';
import { areMaps, spread } from './maps.js';

/** How many items are looked at unless more are asked for. The browser pays for these at its start. */
const ITEMS_AT_A_GLANCE = 60;
const MAX_FIELDS = 200;
const MAX_LISTS_NAMED = 4;
/** A list within one of an item's objects is a detail of that object, unless it has this many containers. */
const MIN_INNER_LIST_SIZE = 12;
/** A shorter object of objects is more likely a record of settings than a list. */
const MIN_LONG_MAP = 20;
const MAX_KEYS = 3;
/** How many members of one edited container are looked at to tell its size, and how many in all. */
const MEMBERS_SIZED = 50;
const MAX_SIZED = 1000;

/** A part of the file that the tree does not show. */
export interface Hidden {
  /** A few words for it, such as the names of the lists. */
  readonly what: string;
  /** The option that bears on it. */
  readonly option: string;
  /** What it is and how to see it, as a sentence. */
  readonly advice: string;
  /** A layout that shows it. */
  readonly layout: Layout;
}

/** About `limit` items. Each level gets half of what is left, unless it is the last, so that all are reached. */
function* someItems(outline: Outline, limit: number): Generator<Item, void> {
  let level = [outline.root.node];
  for (let left = limit; level.length > 0 && left > 0;) {
    yield* level;
    left -= level.length;
    const parents = level.filter((item) => outline.childCount(item) > 0);
    const room = Math.ceil(left / 2);
    level = spread(parents.length, room).flatMap((index) => {
      const parent = parents[index]!;
      const picks = spread(outline.childCount(parent), Math.ceil(room / parents.length));
      return picks.map((child) => outline.childAt(parent, child));
    });
  }
}

/** About how many containers a member holds. An edited container cannot tell that, so a sample is counted. */
function containersAt(container: Value, index: number): number {
  let total = 0;
  const places = [{ container, index, weight: 1 }];
  for (const { container, index, weight } of places) {
    if (container.isUnedited || places.length > MAX_SIZED) {
      total += weight * container.containersAt(index);
      continue;
    }
    const member = container.valueAt(index);
    if (isContainer(member)) total += weight;
    const picks = spread(member.count, MEMBERS_SIZED);
    for (const pick of picks)
      places.push({ container: member, index: pick, weight: (weight * member.count) / picks.length });
  }
  return total;
}

/** Whether a value is an array of records, or a map of records that is long or whose members look like the items. */
function isListOfRecords(value: Value, key: string, layout: Layout): boolean {
  const firsts = membersOf(value, 3).filter((member) => member.kind === 'object' && member.count > 0);
  if (isList(value)) return firsts.length > 0;
  const isItem = (member: Value): boolean =>
    !!findLabel(member, layout.label) || findLists(member, layout).length > 0;
  return (value.count >= MIN_LONG_MAP || firsts.some(isItem)) && areMaps([value], key, false);
}

/** Adds the lists of records among an item's fields to `sizes`, by their dotted names. */
function noteListsIn(item: Item, layout: Layout, sizes: Map<string, number>): void {
  // A list root of linked rows, and a group, show all of their members.
  if (item.lists.some(({ route, members }) => route.length === 0 && !members)) return;
  let inTree: Set<number> | undefined;
  const pending = [{ owner: item.value, keys: [] as string[] }];
  for (const { owner, keys } of pending) {
    if (owner.kind !== 'object' || owner.count > MAX_FIELDS) continue;
    for (let index = 0; index < owner.count; index++) {
      const size = keys.length === 0 ? owner.containersAt(index) : containersAt(owner, index);
      if (size < (keys.length === 0 ? 1 : MIN_INNER_LIST_SIZE)) continue;
      const [value, key] = [owner.valueAt(index), owner.keyAt(index)!];
      if (key === '' || (inTree ??= new Set(idsInTree(item))).has(value.id)) continue;
      const leadsToChildren = item.lists.some(({ route }) => keys.length === 0 && route[0] === index);
      const name = [...keys, key].join('.');
      if (!leadsToChildren && isListOfRecords(value, key, layout))
        sizes.set(name, (sizes.get(name) ?? 0) + size);
      else if (keys.length + 1 < MAX_KEYS) pending.push({ owner: value, keys: [...keys, key] });
    }
  }
}

/** The option that makes children of some lists, the words for giving it, and the layout that results. */
function wayToShow(
  layout: Layout,
  names: readonly string[],
): [option: string, words: string, layout: Layout] {
  if (layout.id === undefined && !layout.keyed) {
    const also = [...(layout.also ?? []), ...names];
    const children = layout.children.filter((name, index) => index === 0 || !names.includes(name));
    const first = children.length < layout.children.length ? `--children ${fieldListText(children)} ` : '';
    return ['--also', `${first}--also ${fieldListText(also)}`, { ...layout, children, also }];
  }
  const fields = layout.fields?.filter((field) => !names.some((name) => `${name}.`.startsWith(`${field}.`)));
  return fields?.length && fields.length < layout.fields!.length
    ? ['--fields', `--fields ${fieldListText(fields)}`, { ...layout, fields }]
    : ['--raw', '--raw', rawLayout(layout.at)];
}

function hiddenLists(outline: Outline, limit: number): Hidden | undefined {
  const sizes = new Map<string, number>();
  for (const item of someItems(outline, limit)) noteListsIn(item, outline.layout, sizes);
  if (sizes.size === 0) return undefined;
  const names = [...sizes.keys()].sort((a, b) => sizes.get(b)! - sizes.get(a)!).slice(0, MAX_LISTS_NAMED);
  const more = sizes.size > names.length ? ` and ${sizes.size - names.length} more` : '';
  const [option, words, layout] = wayToShow(outline.layout, names);
  const advice = `the records in ${names.map((name) => quoted(name)).join(', ')}${more} are not in the tree; try ${words}`;
  return { what: names.join(','), option, advice, layout };
}

/** A rough size for a member: the containers in it, and the members of the outermost. */
function sizeAt(container: Value, index: number): number {
  const member = container.valueAt(index);
  return isContainer(member) ? containersAt(container, index) + member.count : 1;
}

/** The rest of the file, if that is larger than the outline. The advice names its largest part. */
function outsidePart({ document, layout }: Outline): Hidden | undefined {
  const route = routeOf(document.root, layout.at);
  let [inside, outside] = [0, 0];
  let largest = { route, size: 0 };
  let container = document.root;
  for (const [depth, step] of route.entries()) {
    const picks = spread(container.count, MAX_FIELDS);
    for (const index of picks.filter((each) => each !== step)) {
      const size = sizeAt(container, index);
      outside += (size * container.count) / picks.length;
      if (size > largest.size) largest = { route: [...route.slice(0, depth), index], size };
    }
    inside = sizeAt(container, step);
    container = container.valueAt(step);
  }
  if (outside <= inside || largest.size <= 1) return undefined;
  const pointer = pointerOf(document.root, largest.route);
  const advice = `most of the file lies outside the outline; try --at ${pointer}, or --raw`;
  return { what: 'most of the file', option: '--at', advice, layout: rawLayout() };
}

/** What an outline leaves out, going by a sample of its items. The raw view leaves nothing out. */
export function hiddenParts(outline: Outline, itemLimit = ITEMS_AT_A_GLANCE): Hidden[] {
  if (outline.layout.raw) return [];
  return [hiddenLists(outline, itemLimit), outsidePart(outline)].filter((part) => part !== undefined);
}

const knownParts = new WeakMap<Layout, Hidden[]>();

/** The same, found once for a layout and kept through the edits that follow, for use on every frame. */
export function hiddenPartsOfLayout(outline: Outline): readonly Hidden[] {
  if (!knownParts.has(outline.layout)) knownParts.set(outline.layout, hiddenParts(outline));
  return knownParts.get(outline.layout)!;
}
