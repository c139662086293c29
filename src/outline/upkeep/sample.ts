// Reads a bounded part of an outline, in which the other files of this folder look for rules.
import { scalarText, type Value, valueOn } from '../../document/value.js';
import { childPosition } from '../../tree/tree.js';
import { idsInTree, type Item, type ItemPosition } from '../item.js';
import { linkText } from '../nesting/linked/read-links.js';
import type { Outline } from '../outline.js';

const MAX_ITEMS = 400;
const MAX_SIBLINGS = 30;
const MAX_MEMBERS = 40;
const MAX_TEXT_BYTES = 200;

/** A plain field of a sampled item. */
export interface Cell {
  readonly value: Value;
  readonly text: string;
  readonly number: number | undefined;
}

export interface SampledItem {
  readonly position: ItemPosition;
  readonly parent: SampledItem | undefined;
  readonly childCount: number;
  /** Its plain fields by name. Those of an object within it have names such as `meta.order`. */
  readonly cells: ReadonlyMap<string, Cell>;
}

/** The sampled items that have a value in one field. */
export interface Column {
  readonly name: string;
  /** The last key of the name as lower-case words: `meta.sortOrder` gives `sort order`. */
  readonly words: string;
  readonly holders: readonly SampledItem[];
  /** The holders below the root, grouped by parent and in their order. */
  readonly families: readonly (readonly SampledItem[])[];
}

export interface Sample {
  readonly items: readonly SampledItem[];
  readonly columns: readonly Column[];
}

export function hasFields({ role, isWrapper }: Item): boolean {
  return role === 'item' && !isWrapper;
}

export function wordsOf(name: string): string {
  const key = name.slice(name.lastIndexOf('.') + 1);
  return key
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
    .toLowerCase();
}

function numberOf(text: string): number | undefined {
  return /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(text) ? Number(text) : undefined;
}

/** The number in a value. Some files, and some formats, write every number as a string. */
export function numberIn(value: Value | undefined): number | undefined {
  if (value?.kind !== 'number' && value?.kind !== 'string') return undefined;
  return numberOf(scalarText(value, MAX_TEXT_BYTES));
}

/** Whether more than half pass the test. */
export function most<Each>(all: readonly Each[], test: (each: Each) => boolean): boolean {
  return all.filter(test).length * 2 > all.length;
}

export function grouped<Each, Key>(all: Iterable<Each>, keyOf: (each: Each) => Key): Map<Key, Each[]> {
  const groups = new Map<Key, Each[]>();
  for (const each of all) {
    const key = keyOf(each);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(each);
  }
  return groups;
}

/** Tells apart the lists of one parent. It is the same in every version of the outline. */
export function listIdOf(outline: Outline, position: ItemPosition): number {
  const { from, route } = outline.stepTo(position);
  return valueOn(from.node.value, route.slice(0, -1)).id;
}

function cellsOf(item: Item): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  const read = (object: Value, prefix: string): void => {
    for (let index = 0; index < Math.min(object.count, MAX_MEMBERS); index++) {
      const value = object.valueAt(index);
      if (value.kind === 'string' || value.kind === 'number' || value.kind === 'boolean') {
        const text = value.kind === 'number' ? linkText(value)! : scalarText(value, MAX_TEXT_BYTES);
        cells.set(prefix + object.keyAt(index)!, { value, text, number: numberOf(text) });
      } else if (value.kind === 'object' && prefix === '' && !idsInTree(item).includes(value.id)) {
        read(value, `${object.keyAt(index)!}.`);
      }
    }
  };
  if (hasFields(item)) read(item.value, '');
  return cells;
}

/** Takes the first children of each parent. Early branches come first at any depth, so that deep levels are seen. */
function sampledItems(outline: Outline): SampledItem[] {
  const sampled = (position: ItemPosition, parent?: SampledItem): SampledItem => ({
    position,
    parent,
    childCount: outline.childCount(position.node),
    cells: cellsOf(position.node),
  });
  const items = [sampled(outline.root)];
  const waiting = [{ parent: items[0]!, delay: 0 }];
  while (waiting.length > 0 && items.length < MAX_ITEMS) {
    const next = waiting.sort((a, b) => b.delay - a.delay).pop()!;
    const { parent } = next;
    for (let index = 0, delay = next.delay; index < Math.min(parent.childCount, MAX_SIBLINGS); index++) {
      const child = sampled(childPosition(outline, parent.position, index), parent);
      items.push(child);
      if (child.childCount > 0) waiting.push({ parent: child, delay: ++delay });
    }
  }
  return items;
}

export function sampleOf(outline: Outline): Sample {
  const items = sampledItems(outline);
  const named = items.flatMap((item) => Array.from(item.cells.keys(), (name) => ({ name, item })));
  const columns = Array.from(
    grouped(named, ({ name }) => name),
    ([name, entries]): Column => {
      const holders = entries.map(({ item }) => item);
      const families = grouped(holders, ({ parent }) => parent);
      families.delete(undefined);
      return { name, words: wordsOf(name), holders, families: [...families.values()] };
    },
  );
  return { items, columns };
}

export function textAt(item: SampledItem | undefined, { name }: Column): string | undefined {
  return item?.cells.get(name)?.text;
}

/** `NaN` where there is no number, so that every comparison with it fails. */
export function numberAt(item: SampledItem | undefined, { name }: Column): number {
  return item?.cells.get(name)?.number ?? NaN;
}

export function distinctCount<Each>(all: readonly Each[], keyOf: (each: Each) => unknown): number {
  return new Set(all.map(keyOf)).size;
}
