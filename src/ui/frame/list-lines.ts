// The rows of the list that `@` and `M` open: each item's label, its path and its address.
import { listWindow } from '../../editor/commands/jump.js';
import { matchedLabel, type Ranking } from '../../editor/jump/ranking.js';
import type { State } from '../../editor/state.js';
import { type Area, MARGIN } from '../../editor/view/geometry.js';
import { addressOf } from '../../outline/address.js';
import type { ItemPosition } from '../../outline/item.js';
import { NO_MATCH, type Term } from '../../text/fuzzy.js';
import { counted, printable } from '../../text/printable.js';
import { clippedAtStart, fitting, graphemes } from '../../text/width.js';
import { clippedLine, inset, type Line, lineWidth, type Segment, spread, type Tone } from './line.js';

const SEPARATOR: Segment = [' › ', 'faint'];
const LEFT_OUT: Segment = ['…', 'faint'];

/** An ancestor's label is cut to this width, unless it is the only one. */
const ANCESTOR_COLUMNS = 28;

/** A narrower window has no room for addresses. */
const LEAST_COLUMNS_FOR_ADDRESS = 50;

/** A label with its matched letters marked, and the terms that it did not match. */
function marked(
  label: string,
  terms: readonly Term[],
  columns: number,
  [rest, match]: readonly [Tone, Tone],
): { line: Line; unmatched: Term[] } {
  const matched = new Set<number>();
  const unmatched = terms.filter((term) => term.score(label, 0, label.length, matched) === NO_MATCH);
  const first = matched.size > 0 ? Math.min(...matched) : 0;
  // If the match would be out of sight, the label is shown from a little before it.
  const isFar = Math.max(...matched) >= fitting(label, columns - 1).length;
  const lead = printable(label.slice(0, first));
  const line: Segment[] = [[isFar ? clippedAtStart(lead, columns >> 2) : lead, rest]];
  let at = first;
  for (const grapheme of graphemes(fitting(label.slice(first), columns + 2))) {
    const tone = matched.has(at) ? match : rest;
    const before = line.at(-1)![1] === tone ? line.pop()![0] : '';
    line.push([before + printable(grapheme), tone]);
    at += grapheme.length;
  }
  return { line: clippedLine(line, columns), unmatched };
}

/** The labels between the root and an item. Those nearest the root are left out if there is no room. */
function pathLine({ outline }: Ranking, item: ItemPosition, terms: readonly Term[], columns: number): Line {
  let line: Line = [];
  for (let at = item.parent; at?.parent; at = at.parent) {
    const room = columns - lineWidth(line) - (at.depth > 1 ? lineWidth([LEFT_OUT, SEPARATOR]) : 0);
    const width = item.depth === 2 ? room : Math.min(ANCESTOR_COLUMNS, line.length > 0 ? Infinity : room);
    const label = marked(matchedLabel(outline, at), terms, Math.max(1, width), ['faint', 'hit']);
    const added = line.length > 0 ? [...label.line, SEPARATOR] : label.line;
    if (lineWidth(added) > room) return line.length > 0 ? [LEFT_OUT, SEPARATOR, ...line] : [LEFT_OUT];
    line = [...added, ...line];
    terms = label.unmatched;
  }
  return line;
}

function itemLine(ranking: Ranking, item: ItemPosition, isChosen: boolean, columns: number): Line {
  const indexes = clippedAtStart(addressOf(item), columns >> 3).replace(/^…\d*\./, '…');
  const address: Line = columns >= LEAST_COLUMNS_FOR_ADDRESS ? [[indexes, 'faint']] : [];
  const room = Math.max(0, columns - 2 - (address.length > 0 ? lineWidth(address) + 2 : 0));
  const { line: label, unmatched } = marked(
    matchedLabel(ranking.outline, item),
    ranking.terms.filter((term) => !term.excludes),
    item.depth > 1 ? Math.ceil(room * 0.6) : room,
    isChosen ? ['current', 'current-hit'] : ['plain', 'hit'],
  );
  const path = pathLine(ranking, item, unmatched, room - lineWidth(label) - 2);
  const gap: Line = path.length > 0 ? [['  ', 'plain']] : [];
  return spread([[isChosen ? '> ' : '  ', 'strong'], ...label, ...gap, ...path], address, columns);
}

export function listLines(state: State, ranking: Ranking, { columns, rows }: Area): Line[] {
  const { index, scroll } = listWindow(state);
  return ranking.best
    .slice(scroll, scroll + rows)
    .map(({ position }, row) => itemLine(ranking, position(), scroll + row === index, columns - MARGIN))
    .map((line) => inset(line, columns));
}

/** "12 items", with an ellipsis while the ranking goes on. */
export function listCount({ count, hasWork }: Ranking): Line {
  if (count === 0) return [hasWork ? ['searching…', 'faint'] : ['no match', 'warning']];
  return [[counted(count, 'item') + (hasWork ? '…' : ''), 'warning']];
}
