// Fits an item, with all below it, to another place: a list item by its marker, and a heading by its level.
import type { Shift } from '../../../document/rope.js';
import { Refusal } from '../../../text/refusal.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { Branch, Single } from '../reading/rows.js';
import { type Item, Passage, type Entry, type Row } from '../reading/item.js';
import { Run } from '../reading/run.js';
import { DEEPEST_HEADING, headText, placeOf, WRAPS } from '../syntax/head.js';
import { spellLabel } from '../syntax/label.js';
import { columnAfter, keepsTabStops, withIndents } from '../syntax/lines.js';
import { contentIndent, type Marker, markerOf, markerText, mayHoldChildAt } from '../syntax/marker.js';
import { nameOf } from './seams.js';

/** How the lines inside a list item change when it goes from one marker to another. */
class Reindent {
  /** What happens to every line that starts with its `from`. */
  readonly shift: Shift;
  /** How many columns the lines move to the right. */
  readonly columns: number;
  private readonly content: Shift;

  constructor(
    private readonly from: Marker,
    private readonly to: Marker,
  ) {
    this.content = { from: contentIndent(from), to: contentIndent(to) };
    this.columns = columnAfter(this.content.to) - columnAfter(this.content.from);
    const movesWhole = this.columns === columnAfter(to.indent) - columnAfter(from.indent);
    this.shift =
      movesWhole && keepsTabStops(this.columns) ? { from: from.indent, to: to.indent } : this.content;
  }

  /** A tab that follows the item's own indentation may be code, and stays. */
  prose(text: string): string {
    return withIndents(text, (indent) =>
      indent.startsWith(this.shift.from) ? this.shifted(indent) : this.moved(indent),
    );
  }

  /** A child that is one tab further in stays so if it can. Any other keeps its distance from the item's text. */
  child(indent: string): string {
    const tabbed = `${this.to.indent}\t`;
    if (indent === `${this.from.indent}\t` && !tabbed.includes(' ') && mayHoldChildAt(this.to, tabbed))
      return tabbed;
    const shifted = indent.startsWith(this.shift.from) ? this.shifted(indent) : undefined;
    return shifted !== undefined && columnAfter(shifted) === columnAfter(indent) + this.columns
      ? shifted
      : this.moved(indent);
  }

  private shifted(indent: string): string {
    return this.shift.to + indent.slice(this.shift.from.length);
  }

  /** A line with less than the item's indentation goes on with a paragraph, and does so from any column. */
  private moved(indent: string): string {
    const extra = columnAfter(indent) - columnAfter(this.content.from);
    return extra < 0 ? indent : this.content.to + ' '.repeat(extra);
  }
}

/** One shift that does what two do in a row, for lines that both apply to. */
function bothShifts(first: Shift, second: Shift): Shift | undefined {
  if (first.to.startsWith(second.from))
    return { from: first.from, to: second.to + first.to.slice(second.from.length) };
  return second.from.startsWith(first.to)
    ? { from: first.from + second.from.slice(first.to.length), to: second.to }
    : undefined;
}

/**
 * Re-indents a run without copying it, which needs all its lines to start alike and its tabs to keep their width.
 * That is so in most files, and testing for it is a hundred times faster than changing each item.
 */
function shiftedRun(run: Run, { shift: added, columns }: Reindent): Run | undefined {
  const { source, shift: earlier = { from: '', to: '' } } = run.view;
  const shift = bothShifts(earlier, added);
  if (!shift) return undefined;
  const { start, end } = run.range;
  const text = source.latin1.slice(start, end);
  if (new RegExp(`[\\r\\n](?!${shift.from})[ \\t]*[^ \\t\\r\\n]`).test(text)) return undefined;
  const movesTabs =
    !keepsTabStops(columns) && (earlier.to.slice(added.from.length).includes('\t') || text.includes('\t'));
  return movesTabs ? undefined : run.inView({ ...run.view, shift });
}

function reindentedRow(row: Row, reindent: Reindent): Row {
  if (row instanceof Branch) return new Branch(row.rows.map((inner) => reindentedRow(inner, reindent)));
  const whole = row instanceof Run && shiftedRun(row, reindent);
  if (whole) return whole;
  const singles = Array.from({ length: row.count }, (_, index) => {
    const { gap, item } = row.at(index);
    const { marker } = item;
    return new Single({
      gap: reindent.prose(gap),
      item: withMarker(item, { ...marker, indent: reindent.child(marker.indent) }),
    });
  });
  return singles.length === 1 ? singles[0]! : Branch.over(singles);
}

/** A list item with another marker. The lines inside it move along with its text. */
export function withMarker(item: Item, marker: Marker): Item {
  const { head, tail } = item.parts;
  const old = item.marker;
  if (markerText(old) === markerText(marker)) return item;
  const text = head.text.slice(old.indent.length + old.bullet.length);
  // An item whose first line is empty, or is code, keeps the white space that it has.
  const hasText = text.startsWith(old.space) && /^[^ \t\r\n]/.test(text.slice(old.space.length));
  const start =
    marker.indent + marker.bullet + (hasText ? marker.space + text.slice(old.space.length) : text);
  const reindent = new Reindent(old, markerOf(start));
  if (reindent.shift.from === reindent.shift.to) return item.withHead(start);
  return item.with({
    head: Passage.of(reindent.prose(start)),
    children: reindentedRow(item.children, reindent) as Branch,
    tail: tail.text ? Passage.of(reindent.prose(tail.text)) : tail,
  });
}

/** How many of an item's children are list items. They all stand before its headings. */
export function listItemCount({ children }: Item): number {
  return firstWhere(children.count, (index) => !children.at(index).item.isListItem);
}

/** An underline has only two levels, so a deeper heading gets `#` signs. */
function headAtLevel({ head, conventions }: Item, level: number): string {
  const hashes = '#'.repeat(level);
  if (placeOf(head) === 'after-hashes') {
    const old = /#+/.exec(head.opening)![0];
    const closing = head.closing.trim() === old ? head.closing.replace(old, hashes) : head.closing;
    return headText({ ...head, opening: head.opening.replace(old, hashes), closing });
  }
  if (level <= 2)
    return headText({ ...head, closing: head.closing.replace(/[-=]/g, level === 1 ? '=' : '-') });
  const title = head.link
    ? head.title.replace(WRAPS, ' ')
    : spellLabel(head.label, 'after-hashes', conventions.definitions);
  return `${head.opening}${hashes} ${title}${head.rest}`;
}

/** A heading at another level. The headings below it change by as much. */
export function withLevel(item: Item, level: number): Item {
  if (level === item.level) return item;
  if (level > DEEPEST_HEADING) {
    throw new Refusal(
      `${nameOf(item)} would be a heading of level ${level}, and Markdown has only six levels`,
    );
  }
  const { children } = item;
  const first = listItemCount(item);
  const headings = Array.from({ length: children.count - first }, (_, offset): Entry => {
    const { gap, item: child } = children.at(first + offset);
    return { gap, item: withLevel(child, child.level + level - item.level) };
  });
  return item.with({
    level,
    head: Passage.of(headAtLevel(item, level)),
    children: headings.length > 0 ? children.with(first, children.count, headings) : children,
  });
}
