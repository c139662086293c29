// Lets a search pass over the items whose bytes cannot hold what it seeks.
import type { Probe, Sought } from '../../document/document.js';
import { firstWhere } from '../../tree/binary-search.js';
import { aliasesOf, needleFor } from '../json/reading/needle.js';
import { Column, type Source } from './reading/source.js';
import { ItemList, Run } from './values/element.js';
import { CHILDREN, FOREIGN_CONTENT } from './values/fields.js';

/** Gives the first offset in `[start, end)` at which the thing sought may be, or else `end`. */
type Finder = (source: Source, start: number, end: number) => number;

/** The most that is read at a time, so that a search can pause often. */
const WINDOW_BYTES = 1 << 18;

/** Any reference but these may spell a character of the needle. */
const OTHER_REFERENCE = '&(?!(?:amp|lt|gt|quot|apos|#9|#10|#13|#34|#38|#39);)[#a-z]';

/** A label may show these keys, which the file does not have. */
const UNWRITTEN_KEYS = [CHILDREN, FOREIGN_CONTENT];

function idFinder(ids: readonly number[]): Finder {
  const sorted = ids.toSorted((a, b) => a - b);
  return ({ idBase }, start, end) => {
    const id = sorted[firstWhere(sorted.length, (index) => sorted[index]! >= idBase + start)] ?? Infinity;
    return Math.min(id - idBase, end);
  };
}

function textFinder(text: string): Finder | undefined {
  // These characters are escaped or stand for others in the file, or are in keys that the file does not have.
  const needle = needleFor(text.replace(/[&<>'#@]/g, '"'))
    .slice(0, 100)
    .replace(/\p{Cs}$/u, '');
  if (UNWRITTEN_KEYS.some((key) => key.includes(needle.toLowerCase()))) return undefined;
  const spelled = [needle, ...aliasesOf(needle)].map((each) =>
    Buffer.from(each).toString('hex').replace(/../g, '\\x$&'),
  );
  // In an attribute, a tab or a line break reads as a space.
  const pattern = new RegExp(
    [...spelled, OTHER_REFERENCE].join('|').replaceAll('\\x20', '(?:\\r\\n|\\s)'),
    'i',
  );
  const overlap = 2 * Buffer.byteLength(needle) + '&quot;'.length;
  let clear = { source: undefined as Source | undefined, start: 0, end: 0 };
  return (source, start, end) => {
    if (clear.source !== source || start < clear.start || start > clear.end)
      clear = { source, start, end: start };
    const limit = Math.min(end, start + WINDOW_BYTES);
    if (clear.end < limit) {
      const found = source.bytes.toString('latin1', clear.end, limit + overlap).search(pattern);
      clear.end = found < 0 ? limit : Math.min(clear.end + found, limit);
    }
    return Math.min(clear.end, limit);
  };
}

export function opmlProbe(sought: Sought): Probe | undefined {
  const find =
    'ids' in sought ? idFinder(sought.ids) : 'text' in sought ? textFinder(sought.text) : undefined;
  if (!find) return undefined;
  return (container, from) => {
    // Only unchanged bytes can be passed over, so the search stops at any child that was edited.
    while (container instanceof ItemList && from < container.count) {
      const { leaf, within } = container.children.locate(from);
      if (!(leaf instanceof Run)) break;
      const offsetOf = (index: number, column: Column): number => leaf.source.get(leaf.slotAt(index), column);
      const found = find(leaf.source, offsetOf(within, Column.Start), offsetOf(leaf.count - 1, Column.End));
      const left = leaf.count - within;
      const passed = firstWhere(left, (index) => offsetOf(within + index, Column.End) > found);
      from += passed;
      if (passed < left) break;
    }
    return from;
  };
}
