// Reads the links of all rows once, and makes a tree of them in which every row stands exactly once.
import { preview } from '../../../document/one-line.js';
import { isContainer, isList, membersOf, scalarText, type Value } from '../../../document/value.js';
import { quoted } from '../../../text/printable.js';
import { type Field, findChildren, findField } from '../../field.js';
import type { Layout } from '../../layout.js';
import type { Mark } from '../../outline.js';
import { IdTable, NO_ROW } from './id-table.js';
import { TextColumn } from './text-column.js';

/** The parent of the rows at the top level. */
export const TOP = -1;

/** As `--id`, this stands for a row's index in its array, or its key in its object. */
export const OWN_PLACE = '#';

/** What a parent link may hold to mean the top level, unless some row has that as its id. */
export const TOP_MARKS = ['', '0', '-1', '#', 'NaN', 'root', '00000000-0000-0000-0000-000000000000'];

/** Up to this many siblings are sorted by insertion, which is faster than the built-in sort. */
const FEW_SIBLINGS = 24;

export interface LinkFault extends Mark {
  readonly fault: string;
}

const ORPHAN = 'orphan';

/** A row keeps the first fault of each kind that it has. */
function addFault(faults: Map<number, LinkFault>, row: number, added: LinkFault): void {
  const old = faults.get(row);
  if (old?.text.includes(added.text)) return;
  faults.set(
    row,
    old ? { text: `${old.text}, ${added.text}`, fault: `${old.fault}; ${added.fault}` } : added,
  );
}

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

/**
 * A link or an id as text, so that `1` and `"1"` are the same. Only numbers and strings can be one. The number
 * `1.0` is the same too, since data frames write a column of whole numbers so when it has gaps.
 */
export function linkText(value: Value | undefined): string | undefined {
  if (value?.kind === 'number') return scalarText(value).replace(/\.0$/, '');
  return value?.kind === 'string' ? scalarText(value) : undefined;
}

/** Whether writing `value` over `old` would change at most its spelling. */
export function isSameScalar(old: Value | undefined, value: Value): boolean {
  const textOf = (scalar: Value): string => linkText(scalar) ?? scalarText(scalar);
  return old?.kind === value.kind && !isContainer(value) && textOf(old) === textOf(value);
}

export function idOfRow(rows: Value, place: number, layout: Layout): string | undefined {
  if (layout.id === OWN_PLACE) return rows.keyAt(place) ?? `${place}`;
  return linkText(findField(rows.valueAt(place), layout.id!)?.value);
}

/** The field in which a row lists the ids of its children. */
export function childIdsOf(row: Value, { children }: Layout): Field | undefined {
  const field = findChildren(row, children);
  return field && isList(field.value) ? field : undefined;
}

/** Groups rows by their parents. `sequence` gives the order among siblings, which is else that of the file. */
function groupedByParent(
  parents: Int32Array,
  sequence?: readonly number[],
): Pick<Links, 'children' | 'starts'> {
  const starts = new Int32Array(parents.length + 3);
  for (let row = 0; row < parents.length; row++) starts[parents[row]! + 3]!++;
  for (let at = 1; at < starts.length; at++) starts[at]! += starts[at - 1]!;
  const children = new Int32Array(parents.length);
  // Filling a row's range moves its start to its end, which is where the next row's range starts.
  for (let at = 0; at < parents.length; at++) {
    const row = sequence ? sequence[at]! : at;
    children[starts[parents[row]! + 2]!++] = row;
  }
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
    addFault(faults, first, { text: 'cycle', fault: 'it is its own ancestor, so it is shown at the top' });
  }
}

/** An order field as it is compared. Digits in a string count as their number. */
export function orderKey(value: Value | undefined): number | string | undefined {
  const text = linkText(value);
  return text === undefined ? undefined : orderKeyOf(text);
}

function orderKeyOf(text: string): number | string {
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}

/** Sorts siblings by their order field: numbers, then texts, then rows that have neither. Ties keep the file's order. */
function sortSiblings({ children, starts }: Pick<Links, 'children' | 'starts'>, order: TextColumn): void {
  const numbers = new Float64Array(order.count).fill(Infinity);
  const texts = new Map<number, string>();
  for (let row = 0; row < numbers.length; row++) {
    if (!order.has(row)) continue;
    const whole = order.wholeNumber(row);
    const key = whole >= 0 ? whole : orderKeyOf(order.text(row));
    if (typeof key === 'number') numbers[row] = Math.min(key, Number.MAX_VALUE);
    else texts.set(row, key);
  }
  const compare = (a: number, b: number): number => {
    if (numbers[a] !== numbers[b]) return numbers[a]! < numbers[b]! ? -1 : 1;
    const [left, right] = [texts.get(a), texts.get(b)];
    if (left === right) return a - b;
    return right === undefined || left! < right ? -1 : 1;
  };
  for (let parent = 0; parent + 2 < starts.length; parent++) {
    const start = starts[parent]!;
    const end = starts[parent + 1]!;
    if (end - start > FEW_SIBLINGS) children.subarray(start, end).sort(compare);
    else {
      for (let next = start + 1; next < end; next++) {
        const row = children[next]!;
        let at = next;
        for (; at > start && compare(children[at - 1]!, row) > 0; at--) children[at] = children[at - 1]!;
        children[at] = row;
      }
    }
  }
}

/** The rows' ids, parent links and order fields, as far as the layout has them. */
function columnsOf(rows: Value, { id, parent, order }: Layout): (TextColumn | undefined)[] {
  const isKey = (name: string | undefined): name is string =>
    name !== undefined && name !== OWN_PLACE && !name.includes('.');
  const keys = [id, parent, order].filter(isKey);
  const found = new Set(keys).size === keys.length ? rows.fieldRanges?.(keys) : undefined;
  return [id, parent, order].map((name, part) => {
    if (name === undefined) return undefined;
    const ranges = found?.ranges[keys.indexOf(name)] ?? new Int32Array(rows.count * 2);
    return new TextColumn(found?.bytes ?? Buffer.alloc(0), ranges, (row) =>
      part === 0 && name === OWN_PLACE
        ? (rows.keyAt(row) ?? `${row}`)
        : linkText(findField(rows.valueAt(row), name)?.value),
    );
  });
}

/** Gives each listed row the first row that lists it as its parent. Returns those rows in the order of the lists. */
function followLists(
  rows: Value,
  layout: Layout,
  { ids, parents }: Pick<Links, 'ids' | 'parents'>,
  faults: Map<number, LinkFault>,
): number[] {
  const owners: number[] = [];
  const links: string[] = [];
  for (let row = 0; row < parents.length; row++) {
    const list = childIdsOf(rows.valueAt(row), layout)?.value;
    for (const entry of list ? membersOf(list) : []) {
      owners.push(row);
      links.push(linkText(entry) ?? preview(entry, 40));
    }
  }
  const listed = ids.rowsOf(TextColumn.of(links));
  const sequence: number[] = [];
  listed.forEach((child, at) => {
    if (child === NO_ROW) {
      ids.reserve(links[at]!);
      const fault = `it lists the child ${quoted(links[at]!)}, but no row has that id`;
      addFault(faults, owners[at]!, { text: 'missing child', fault });
    } else if (parents[child] !== TOP) {
      const fault = 'it is listed as a child more than once, and shown under the first';
      addFault(faults, child, { text: 'listed twice', fault });
    } else {
      parents[child] = owners[at]!;
      sequence.push(child);
    }
  });
  return sequence;
}

export function readLinks(rows: Value, layout: Layout): Links {
  const [idColumn, links, order] = columnsOf(rows, layout);
  const byLists = layout.children.length > 0;
  const ids = new IdTable(idColumn!);
  const faults = new Map<number, LinkFault>();
  for (const row of ids.repeats) {
    const fault = `an earlier row has the id ${quoted(idColumn!.text(row))} too, and gets its children`;
    addFault(faults, row, { text: 'repeated id', fault });
  }
  const parents = new Int32Array(rows.count).fill(TOP);
  const listed = byLists ? followLists(rows, layout, { ids, parents }, faults) : undefined;

  const named = links && ids.rowsOf(links);
  for (let row = 0; named && row < named.length; row++) {
    if (named[row] !== NO_ROW && !byLists) parents[row] = named[row]!;
    if (parents[row] !== TOP || !links.has(row)) continue;
    const link = links.text(row);
    if (named[row] === NO_ROW && TOP_MARKS.includes(link)) continue;
    ids.reserve(link);
    const why = named[row] === NO_ROW ? 'no row has that id' : 'that row does not list it';
    addFault(faults, row, { text: ORPHAN, fault: `its parent is ${quoted(link)}, but ${why}` });
  }
  breakCycles(parents, faults);

  // Listed children go in the order of their lists, and all others in that of the file.
  const sequence = listed && [
    ...[...parents.keys()].filter((row) => parents[row] === TOP),
    ...listed.filter((row) => parents[row] !== TOP),
  ];
  const tree = groupedByParent(parents, sequence);
  if (order) sortSiblings(tree, order);
  const hasOnlyOrphans = [...faults.values()].every(({ text }) => text === ORPHAN && !byLists);
  return { ids, parents, faults, hasOnlyOrphans, ...tree };
}
