// Lets a search pass over the unchanged items whose bytes cannot hold what it seeks.
import type { Probe, Sought } from '../../../document/document.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { Branch } from './rows.js';
import { childrenIn, FIELDS, IDS_PER_ITEM, type Row } from './item.js';
import { Run, type View } from './run.js';
import type { Conventions } from './source.js';

/** The first offset in the view's source, from `start` on, at which the sought thing may lie. */
type Finder = (view: View, start: number) => number;

/** Letters that match an ASCII one when case is ignored, as their UTF-8 reads in Latin-1: the Kelvin sign and ſ. */
const ALSO_SPELLED: Readonly<Record<string, string>> = { k: '(?:k|\xe2\x84\xaa)', s: '(?:s|\xc5\xbf)' };

/** Escapes and wrapping change only signs and white space, so the words of a text stand in the file as they are. */
function wordFinder(text: string, { definitions }: Conventions): Finder | undefined {
  const words =
    text
      .normalize()
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  // A field's name may show in a label, and these values are written elsewhere, or in another way.
  const unwritten = [...FIELDS, 'true false', ...definitions.values()].join(' ').toLowerCase();
  const written = words.filter((word) => !unwritten.includes(word));
  if (written.length === 0) return undefined;
  const finders = written.map((word): Finder => {
    const pattern = new RegExp(
      word.replace(/[ks]/g, (letter) => ALSO_SPELLED[letter]!),
      'gi',
    );
    let last = { latin1: '', start: 0, found: -1 };
    return ({ source: { latin1 } }, start) => {
      if (last.latin1 === latin1 && last.start <= start && start <= last.found) return last.found;
      pattern.lastIndex = start;
      last = { latin1, start, found: pattern.exec(latin1)?.index ?? Infinity };
      return last.found;
    };
  });
  // An item that matches holds every word, so it cannot end before the next place of any of them.
  return (view, start) => Math.max(...finders.map((find) => find(view, start)));
}

function idFinder(ids: readonly number[]): Finder {
  const sorted = ids.toSorted((a, b) => a - b);
  return ({ source: { structure }, firstId }, start) => {
    const first = firstWhere(structure.count, (slot) => structure.start(slot) >= start);
    const id =
      sorted[firstWhere(sorted.length, (index) => sorted[index]! >= firstId + first * IDS_PER_ITEM)] ??
      Infinity;
    const slot = Math.floor((id - firstId) / IDS_PER_ITEM);
    return slot < structure.count ? structure.start(slot) : Infinity;
  };
}

function seek(row: Row, from: number, find: Finder): number {
  if (row instanceof Run) return row.firstEndingAfter(find(row.view, row.startOf(from)), from);
  if (!(row instanceof Branch)) return from;
  let before = 0;
  for (const inner of row.rows) {
    const found = from < before + inner.count ? seek(inner, Math.max(0, from - before), find) : inner.count;
    if (found < inner.count) return before + found;
    before += inner.count;
  }
  return before;
}

export function markdownProbe(sought: Sought, conventions: Conventions): Probe | undefined {
  const find =
    'ids' in sought
      ? idFinder(sought.ids)
      : 'text' in sought
        ? wordFinder(sought.text, conventions)
        : undefined;
  if (!find) return undefined;
  return (container, from) => {
    const children = childrenIn(container);
    return children ? seek(children, from, find) : from;
  };
}
