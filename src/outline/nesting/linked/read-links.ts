// Reads the links of all rows once, and makes a tree of them in which every row stands exactly once.
import { preview } from '../../../document/one-line.js';
import { isList, membersOf, scalarText, type Value } from '../../../document/value.js';
import { quoted } from '../../../text/printable.js';
import { type Field, findChildren, findField } from '../../field.js';
import type { Layout } from '../../layout.js';
import type { Mark } from '../../outline.js';
import { IdTable } from './id-table.js';

/** The parent of the rows at the top level. */
export const TOP = -1;

/** As `--id`, this stands for a row's index in its array, or its key in its object. */
export const OWN_PLACE = '#';

/** What a parent link may hold to mean the top level, unless some row has that as its id. */
export const TOP_MARKS = ['', '0', '-1'];

const UNCLAIMED = -2;

export interface LinkFault extends Mark {
  readonly fault: string;
}

const ORPHAN = 'orphan';

/** The tree as it was read. Rows are numbered by their place in the file. */
export interface Links {
  readonly ids: IdTable;
  readonly parents: Int32Array;
  /** The children of all rows, those of the top first. */
  readonly children: Int32Array;
  /** The children of a row lie between `starts[row + 1]` and `starts[row + 2]`. */
  readonly starts: Int32Array;
  readonly faults: ReadonlyMap<number, LinkFault>;
  readonly hasOnlyOrphans: boolean;
}

/** A link or an id as text, so that `1` and `"1"` are the same. Only numbers and strings can be one. */
export function linkText(value: Value | undefined): string | undefined {
  return value?.kind === 'number' || value?.kind === 'string' ? scalarText(value) : undefined;
}

export function idOfRow(
  rows: Value,
  place: number,
  layout: Layout,
  row = rows.valueAt(place),
): string | undefined {
  if (layout.id === OWN_PLACE) return rows.keyAt(place) ?? `${place}`;
  return linkText(findField(row, layout.id!)?.value);
}

/** The field in which a row lists the ids of its children. */
export function childIdsOf(row: Value, { children }: Layout): Field | undefined {
  const field = findChildren(row, children);
  return field && isList(field.value) ? field : undefined;
}

/** Groups rows by their parents. `sequence` gives the order among siblings. */
function groupedByParent(
  parents: Int32Array,
  sequence: Iterable<number>,
): Pick<Links, 'children' | 'starts'> {
  const starts = new Int32Array(parents.length + 3);
  for (const parent of parents) starts[parent + 3]!++;
  for (let at = 1; at < starts.length; at++) starts[at]! += starts[at - 1]!;
  const children = new Int32Array(parents.length);
  // Filling a row's range moves its start to its end, which is where the next row's range starts.
  for (const row of sequence) children[starts[parents[row]! + 2]!++] = row;
  return { children, starts };
}

/** Puts the first row of each cycle at the top, from where the others can be reached. */
function breakCycles(parents: Int32Array, faults: Map<number, LinkFault>): void {
  const seenFrom = new Int32Array(parents.length);
  for (let start = 0; start < parents.length; start++) {
    let row = start;
    for (; row !== TOP && seenFrom[row] === 0; row = parents[row]!) seenFrom[row] = start + 1;
    if (row === TOP || seenFrom[row] !== start + 1) continue;
    let first = row;
    for (let next = parents[row]!; next !== row; next = parents[next]!) first = Math.min(first, next);
    parents[first] = TOP;
    faults.set(first, { text: 'cycle', fault: 'it is its own ancestor, so it is shown at the top' });
  }
}

/** Sorts siblings by their order field: numbers, then texts, then rows that have neither. Ties keep the file's order. */
function sortSiblings(
  { children, starts }: Pick<Links, 'children' | 'starts'>,
  keys: (number | string | undefined)[],
): void {
  const rank = (key: number | string | undefined): number =>
    key === undefined ? 2 : Number(typeof key === 'string');
  const compare = (a: number, b: number): number => {
    const [left, right] = [keys[a], keys[b]];
    if (left === right) return a - b;
    return rank(left) - rank(right) || (left! < right! ? -1 : 1);
  };
  for (let at = 0; at + 2 < starts.length; at++) {
    if (starts[at + 1]! - starts[at]! > 1) children.subarray(starts[at], starts[at + 1]).sort(compare);
  }
}

/** An order field as it is compared. Digits in a string count as their number. */
export function orderKey(value: Value | undefined): number | string | undefined {
  const text = linkText(value);
  return text !== undefined && /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}

export function readLinks(rows: Value, layout: Layout): Links {
  const { count } = rows;
  const byLists = layout.children.length > 0;
  const ids = new IdTable();
  const faults = new Map<number, LinkFault>();
  const parents = new Int32Array(count).fill(UNCLAIMED);
  const orderKeys: (number | string | undefined)[] = [];
  /** Links that cannot be followed until all ids are known. */
  const waiting: [row: number, link: string][] = [];
  const listed: [row: number, link: string][] = [];

  for (let row = 0; row < count; row++) {
    const value = rows.valueAt(row);
    const id = idOfRow(rows, row, layout, value);
    if (id !== undefined && !ids.add(id, row)) {
      faults.set(row, {
        text: 'repeated id',
        fault: `an earlier row has the id ${quoted(id)} too, and gets its children`,
      });
    }
    if (layout.order !== undefined) orderKeys.push(orderKey(findField(value, layout.order)?.value));
    const list = byLists ? childIdsOf(value, layout)?.value : undefined;
    for (const entry of list ? membersOf(list) : [])
      listed.push([row, linkText(entry) ?? preview(entry, 40)]);
    const link = layout.parent === undefined ? undefined : linkText(findField(value, layout.parent)?.value);
    const parent = link === undefined || byLists ? undefined : ids.rowOf(link);
    if (parent !== undefined) parents[row] = parent;
    else if (link !== undefined) waiting.push([row, link]);
  }

  const sequence: number[] = [];
  for (const [row, link] of listed) {
    const child = ids.rowOf(link);
    if (child === undefined) {
      ids.reserve(link);
      faults.set(row, {
        text: 'missing child',
        fault: `it lists the child ${quoted(link)}, but no row has that id`,
      });
    } else if (parents[child] !== UNCLAIMED) {
      faults.set(child, {
        text: 'listed twice',
        fault: 'it is listed as a child more than once, and shown under the first',
      });
    } else {
      parents[child] = row;
      sequence.push(child);
    }
  }
  for (const [row, link] of waiting) {
    const parent = ids.rowOf(link);
    if (parents[row] !== UNCLAIMED || (parent === undefined && TOP_MARKS.includes(link))) continue;
    if (parent !== undefined && !byLists) {
      parents[row] = parent;
      continue;
    }
    ids.reserve(link);
    const why = parent === undefined ? 'no row has that id' : 'that row does not list it';
    if (!faults.has(row))
      faults.set(row, { text: ORPHAN, fault: `its parent is ${quoted(link)}, but ${why}` });
  }
  for (let row = 0; row < count; row++) if (parents[row] === UNCLAIMED) parents[row] = TOP;
  breakCycles(parents, faults);

  // Listed children go in the order of their lists, and all others in that of the file.
  const all = Int32Array.from(parents.keys());
  const inOrder = byLists
    ? [...all.filter((row) => parents[row] === TOP), ...sequence.filter((row) => parents[row] !== TOP)]
    : all;
  const tree = groupedByParent(parents, inOrder);
  if (layout.order !== undefined) sortSiblings(tree, orderKeys);
  const hasOnlyOrphans = [...faults.values()].every(({ text }) => text === ORPHAN && !byLists);
  return { ids, parents, faults, hasOnlyOrphans, ...tree };
}
