// The items of a source that no edit has touched. They are made when they are asked for.
import { type Piece, type Shift, shifted } from '../../../document/rope.js';
import { type MemberOrigin, reserveIds } from '../../../document/value.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { contentEnd, withIndents } from '../syntax/lines.js';
import { Branch } from './rows.js';
import { IDS_PER_ITEM, Item, Passage, type Entry, type Row } from './item.js';
import type { Family, Source } from './source.js';

/** A source as it stands in a document. */
export interface View {
  readonly source: Source;
  /** The id of the item in slot 0. A copy has other ids than its original. */
  readonly firstId: number;
  /** Set if the items were re-indented. All their lines, but for blank ones, start with its `from` in the source. */
  readonly shift?: Shift | undefined;
}

export function newView(source: Source, shift?: Shift): View {
  return { source, firstId: reserveIds(source.structure.count * IDS_PER_ITEM), shift };
}

/** The bytes `[start, end)`, which begin at the start or at the end of a line. */
class SourcePassage extends Passage {
  private decoded: string | undefined;

  constructor(
    private readonly view: View,
    private readonly start: number,
    private readonly end: number,
    private readonly startsLine: boolean,
  ) {
    super();
  }

  get text(): string {
    return (this.decoded ??= this.decode());
  }

  pieces(): Piece[] {
    const { source, shift } = this.view;
    if (!shift || !this.startsLine) return [shifted({ source, start: this.start, end: this.end }, shift)];
    return [shift.to, shifted({ source, start: this.start + shift.from.length, end: this.end }, shift)];
  }

  private decode(): string {
    const { source, shift } = this.view;
    const text = source.text(this.start, this.end);
    if (!shift) return text;
    const moved = (start: string): string => shift.to + start.slice(shift.from.length);
    return this.startsLine ? moved(withIndents(text, moved)) : withIndents(text, moved);
  }
}

/** The children `[from, to)` of the item in `slot`. */
export class Run implements Row {
  readonly count: number;

  constructor(
    readonly view: View,
    private readonly slot: number,
    private readonly family: Family,
    private readonly from: number,
    private readonly to: number,
  ) {
    this.count = to - from;
  }

  /** The bytes of the run in its source. */
  get range(): { start: number; end: number } {
    return {
      start: this.gapStart(this.from),
      end: this.view.source.structure.end(this.family.slots[this.to - 1]!),
    };
  }

  at(index: number): Entry {
    const slot = this.family.slots[this.from + index]!;
    const start = this.view.source.structure.start(slot);
    const gap = new SourcePassage(this.view, this.gapStart(this.from + index), start, false).text;
    return { gap, item: itemAt(this.view, slot) };
  }

  originAt(index: number): MemberOrigin {
    const source = this.view.firstId + this.slot * IDS_PER_ITEM;
    return { source, index: this.from + index, count: this.count - index };
  }

  afterProse(): readonly number[] {
    const { afterProse } = this.family;
    const rankOf = (index: number): number =>
      firstWhere(afterProse.length, (rank) => afterProse[rank]! >= index);
    return afterProse.slice(rankOf(this.from), rankOf(this.to)).map((index) => index - this.from);
  }

  spliced(from: number, to: number, added: readonly Row[]): Row[] {
    return [...this.slice(0, from), ...added, ...this.slice(to, this.count)];
  }

  /** Where a child starts in the source. */
  startOf(index: number): number {
    return this.view.source.structure.start(this.family.slots[this.from + index]!);
  }

  /** The first child, from the index `from` on, that reaches up to an offset in the source; or else the count. */
  firstEndingAfter(offset: number, from: number): number {
    const { structure } = this.view.source;
    const reaches = (rank: number): boolean =>
      structure.end(this.family.slots[this.from + from + rank]!) > offset;
    return from + firstWhere(this.count - from, reaches);
  }

  inView(view: View): Run {
    return new Run(view, this.slot, this.family, this.from, this.to);
  }

  pieces(): Piece[] {
    const { start, end } = this.range;
    return new SourcePassage(this.view, start, end, false).pieces();
  }

  private slice(from: number, to: number): Run[] {
    return from < to ? [new Run(this.view, this.slot, this.family, this.from + from, this.from + to)] : [];
  }

  private gapStart(index: number): number {
    const { source } = this.view;
    return index > 0 ? source.structure.end(this.family.slots[index - 1]!) : headEnd(source, this.slot);
  }
}

function headEnd({ structure, latin1 }: Source, slot: number): number {
  if (structure.next(slot) === slot + 1) return structure.end(slot);
  return contentEnd(latin1, structure.start(slot), structure.start(slot + 1));
}

export function itemAt(view: View, slot: number): Item {
  const { source } = view;
  const { structure } = source;
  const [start, end] = [structure.start(slot), structure.end(slot)];
  const family = source.familyOf(slot);
  const last = family.slots.at(-1);
  const tailStart = last === undefined ? end : structure.end(last);
  return new Item({
    id: view.firstId + slot * IDS_PER_ITEM,
    offset: start,
    level: structure.level(slot),
    conventions: source.conventions,
    head: new SourcePassage(view, start, headEnd(source, slot), true),
    children:
      last === undefined ? Branch.NONE : new Branch([new Run(view, slot, family, 0, family.slots.length)]),
    tail: tailStart < end ? new SourcePassage(view, tailStart, end, false) : Passage.EMPTY,
    foot: slot === 0 ? new SourcePassage(view, end, source.bytes.length, false) : Passage.EMPTY,
    hasList: slot === 0,
    unchanged: slot === 0 ? undefined : new SourcePassage(view, start, end, true),
  });
}
