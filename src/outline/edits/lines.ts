// Makes items of lines of text, such as a list that was copied from another program.
import { newArray, newObject, newString } from '../../document/new-values.js';
import type { Steps } from '../../document/steps.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import type { Path } from '../../tree/tree.js';
import type { ItemPosition } from '../item.js';
import { type Change, indexAt, type Outline, type Place } from '../outline.js';
import { addItem, addLabelled, addValue } from './items.js';
import { moveItemsUnder } from './many-moves.js';
import { FEW_ITEMS } from './many.js';
import { labelFieldFor } from './new-item.js';

/** The label of an item to be. The first has depth 0, and each is at most one deeper than the one before. */
export interface OutlineLine {
  readonly label: string;
  readonly depth: number;
}

const TAB_COLUMNS = 4;

/** White space, and the guides of a tree as `show` and `tree` draw it. */
const INDENT = /^(?:[\s│]|[├└]─+)*/;

/** A bullet needs a space after it, so `-5 degrees` and `1.5 litres` keep their start. */
const BULLET = /^(?:[-*+•◦▪‣⁃●○■]|\d{1,3}[.)])\s+/;

function columnsOf(indent: string): number {
  let columns = 0;
  for (const char of indent) columns += char === '\t' ? TAB_COLUMNS - (columns % TAB_COLUMNS) : 1;
  return columns;
}

/** Reads the lines that are not blank. A line lies under the nearest one above it that is indented less. */
export function readLines(text: string): OutlineLine[] {
  const lines: OutlineLine[] = [];
  const openIndents: number[] = [];
  for (const line of text.split(/\r\n?|\n/)) {
    const indent = INDENT.exec(line)![0];
    const label = line.slice(indent.length).trimEnd().replace(BULLET, '');
    if (label === '') continue;
    const columns = columnsOf(indent);
    while (openIndents.length > 0 && openIndents.at(-1)! >= columns) openIndents.pop();
    lines.push({ label, depth: openIndents.push(columns) - 1 });
  }
  return lines;
}

/** Adds an item that can take children, even where its neighbours are plain strings. */
function addParent(outline: Outline, parent: ItemPosition, place: Place, label: string): Change {
  const change = addLabelled(outline, parent, place, label);
  const { node, index } = change.outline.at(change.path);
  if (node.role !== 'value') return change;
  if (outline.layout.raw && node.key === undefined) return change;
  const field =
    outline.layout.raw || parent.node.isWrapper ? undefined : labelFieldFor(outline, parent, index);
  if (field !== undefined) return addItem(outline, parent, place, [{ field, value: newString(label) }]);
  // With no label field it is named by a key: its own, or in an array, that of a wrapper.
  return addValue(
    outline,
    parent,
    place,
    newObject(node.key === undefined ? [[label, newArray()]] : []),
    label,
  );
}

function* addOneByOne(
  before: Outline,
  parent: ItemPosition,
  place: Place,
  lines: readonly OutlineLine[],
): Steps<Change> {
  const notes = new Set<string>();
  /** The parent for each depth. */
  const parents: Path[] = [pathOf(parent)];
  let outline = before;
  for (const [done, { label, depth }] of lines.entries()) {
    const add = (lines[done + 1]?.depth ?? 0) > depth ? addParent : addLabelled;
    let change: Change;
    try {
      change = add(outline, outline.at(parents[depth]!), depth > 0 ? 'last' : place, label);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`nothing was added, since the line ${quoted(label, 40)} cannot be: ${error.message}`);
    }
    outline = change.outline;
    parents[depth + 1] = change.path;
    if (depth === 0) place = { beside: change.path.at(-1)!, offset: 1 };
    for (const note of change.notes ?? []) notes.add(note);
    yield done / lines.length;
  }
  return { outline, path: parents[1]!, notes: [...notes] };
}

/** Adds an item for each line, from `place` on. The path that comes back is that of the last one at depth 0. */
export function* addLines(
  before: Outline,
  parent: ItemPosition,
  place: Place,
  lines: readonly OutlineLine[],
): Steps<Change> {
  const count = before.childCount(parent.node);
  const [index, tops] = [indexAt(place, count), lines.filter(({ depth }) => depth === 0).length];
  const shiftsMany = tops > FEW_ITEMS && count - index > FEW_ITEMS;
  if (!shiftsMany || parent.node.lists.length > 1) return yield* addOneByOne(before, parent, place, lines);
  // Each new item could renumber all later siblings. So they are added last, and then moved to their place at once.
  const added = yield* addOneByOne(before, parent, 'last', lines);
  const above = pathOf(parent);
  const paths = Array.from({ length: tops }, (_, rank) => [...above, count + rank]);
  const { outline, notes = [] } = yield* moveItemsUnder(added.outline, paths, above, {
    beside: index,
    offset: 0,
  });
  return { outline, path: [...above, index + tops - 1], notes: [...(added.notes ?? []), ...notes] };
}
