import type { Document } from '../../../document/document.js';
import type { Steps } from '../../../document/steps.js';
import { membersOf } from '../../../document/value.js';
import { quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { findField } from '../../field.js';
import { updatedNote } from '../../notes.js';
import { withMemberMoved, withMembersInOrder } from '../members.js';
import { numbersAfterInsert } from '../rising-numbers.js';
import { type LinkedFrame, LinkWriter } from './link-writer.js';
import { linkText, orderKey, TOP } from './read-links.js';
import { RowTree } from './row-tree.js';

const STALE_INDEXES =
  'Rows were renumbered; anything outside them that refers to one by its index is now stale';

/**
 * Carries out one edit of linked rows, and keeps their tree in step with the document. Its methods name rows by
 * their numbers in the tree.
 */
export class RowEditor extends LinkWriter {
  /** Set once the tree no longer matches the document, and has to be read again. */
  isTreeStale = false;
  readonly notes = new Set<string>();

  constructor(
    document: Document,
    frame: LinkedFrame,
    public tree: RowTree,
  ) {
    super(document, frame);
  }

  placeOf(row: number): number {
    return this.tree.places.placeOf(row);
  }

  idOf(row: number): string | undefined {
    return row === TOP ? undefined : this.idAt(this.placeOf(row));
  }

  /** Whether the order of this parent's children is that of their rows in the file. */
  goesByFile(parent: number): boolean {
    return this.frame.layout.order === undefined && !this.listsChildren(parent);
  }

  /** Takes a row from its parent. It stays in the file. */
  unlink(parent: number, index: number): void {
    if (this.listsChildren(parent))
      this.removeEntry(this.placeOf(parent), this.idOf(this.tree.childAt(parent, index))!);
    this.tree = this.tree.detached(parent, index);
  }

  /** Makes a row that has no parent child `index` of one. The row moves in the file only if it has to. */
  link(row: number, parent: number, index: number): void {
    const { tree } = this;
    const next = tree.childrenOf(parent)[index];
    if (this.goesByFile(parent)) {
      const [previous, place] = [tree.childrenOf(parent)[index - 1], this.placeOf(row)];
      const fits =
        (previous === undefined || this.placeOf(previous) < place) &&
        (next === undefined || place < this.placeOf(next));
      if (!fits) this.moveRow(place, this.placeFor(parent, index));
    }
    if (parent !== tree.parentOf(row) || tree.faultOf(row))
      this.writeParent(this.placeOf(row), this.idOf(parent));
    if (this.listsChildren(parent)) {
      const id = this.idOf(row);
      if (id === undefined)
        throw new Refusal(`this row has no ${quoted(this.frame.layout.id!)}, so no parent can list it`);
      this.addEntry(this.placeOf(parent), id, next === undefined ? undefined : this.idOf(next));
    }
    this.tree = this.tree.attached(row, parent, index);
    if (this.frame.layout.order !== undefined) this.numberChild(parent, index);
  }

  /** Where in the file a new child `index` belongs: after the rows of the sibling before it, or after its parent. */
  placeFor(parent: number, index: number): number {
    const { tree } = this;
    const next = tree.childrenOf(parent)[index];
    if (index === 0 && next !== undefined) return this.placeOf(next);
    let row = index > 0 ? tree.childAt(parent, index - 1) : parent;
    let last = row === TOP ? this.rows.count - 1 : this.placeOf(row);
    while (index > 0 && tree.childCount(row) > 0)
      last = Math.max(last, this.placeOf((row = tree.childrenOf(row).at(-1)!)));
    return next !== undefined && this.goesByFile(parent) ? Math.min(last + 1, this.placeOf(next)) : last + 1;
  }

  /** Takes rows out of the file. None of those that stay may link to them. */
  removeRows(rows: readonly number[]): void {
    const places = Int32Array.from(rows, (row) => this.placeOf(row)).sort();
    const splices = Array.from(places, (place) => ({ place, removed: 1, added: [] }));
    this.tree = this.tree
      .withIds(
        rows.map((row) => this.idOf(row)),
        false,
      )
      .withPlaces(this.tree.places.withSplices(splices));
    for (const place of places.toReversed())
      this.document = this.document.remove([...this.frame.rootRoute, place]);
    if (places[0]! === this.rows.count) return;
    this.renumber((old) => old - firstWhere(places.length, (rank) => places[rank]! >= old));
  }

  /** Puts children `from` and after into this order, which lists their rows. */
  *arrange(parent: number, from: number, rows: readonly number[]): Steps<void> {
    const { layout, rootRoute } = this.frame;
    const before = this.tree.childrenOf(parent);
    const children = before.slice();
    children.set(rows, from);
    this.tree = this.tree.withChildren(parent, children);
    if (layout.order !== undefined) return yield* this.tradeNumbers(before, children, from, rows.length);
    if (this.listsChildren(parent)) {
      return yield* this.orderEntries(parent, rows);
    }
    const places = rows.map((row) => this.placeOf(row));
    this.document = yield* withMembersInOrder(this.document, rootRoute, places);
    const sorted = places.toSorted((a, b) => a - b);
    const splices = sorted.map((place, rank) => ({ place, removed: 1, added: [rows[rank]!] }));
    this.tree = this.tree.withPlaces(this.tree.places.withSplices(splices));
    if (!this.linksByIndex) return;
    const newPlaces = new Map(sorted.map((place, rank) => [places[rank]!, place]));
    this.renumber((old) => newPlaces.get(old) ?? old);
  }

  /** Where links are indexes, makes them follow the rows. The rows for which `isNew` holds are left alone. */
  renumber(newPlaceOf: (old: number) => number, isNew?: (place: number) => boolean): void {
    if (!this.linksByIndex) return;
    this.notes.add(STALE_INDEXES);
    this.isTreeStale = true;
    const renamed = (id: string): string | undefined =>
      /^\d+$/.test(id) ? `${newPlaceOf(Number(id))}` : undefined;
    for (let place = 0; place < this.rows.count; place++) if (!isNew?.(place)) this.relink(place, renamed);
  }

  protected listsChildren(parent: number): boolean {
    return parent !== TOP && this.frame.layout.children.length > 0;
  }

  /** Where each id first stands in a parent's list. */
  protected entriesOf(parent: number): Map<string | undefined, number> {
    const { list } = this.findEntry(this.placeOf(parent), undefined)!;
    return new Map(
      membersOf(list)
        .map((member, entry) => [linkText(member), entry] as const)
        .reverse(),
    );
  }

  /** Puts the entries for these rows, in a parent's list, into this order. */
  protected *orderEntries(parent: number, rows: readonly number[]): Steps<void> {
    const { route } = this.findEntry(this.placeOf(parent), undefined)!;
    const entries = this.entriesOf(parent);
    const order = rows.map((row) => entries.get(this.idOf(row))!);
    this.document = yield* withMembersInOrder(this.document, route, order);
  }

  /** Moves a row to just before the one that is now at `before`. */
  private moveRow(from: number, before: number): void {
    const to = before > from ? before - 1 : before;
    const { places } = this.tree;
    this.document = withMemberMoved(this.document, this.frame.rootRoute, from, to);
    this.tree = this.tree.withPlaces(places.spliced(from, 1).spliced(to, 0, [places.rowAt(from)]));
    this.renumber((old) => (old < this.rows.count ? this.placeOf(places.rowAt(old)) : old));
  }

  protected orderOf(row: number): number | string | undefined {
    return orderKey(this.fieldAt(this.placeOf(row), this.frame.layout.order!));
  }

  /** What the order field of a first child holds: 0 or 1, as in the first rows of the file. */
  protected get firstNumber(): number {
    return this.frame.models.some((row) => orderKey(findField(row, this.frame.layout.order!)?.value) === 0)
      ? 0
      : 1;
  }

  protected writeOrder(row: number, number: number): void {
    this.writeLink(this.placeOf(row), this.frame.layout.order!, `${number}`);
    this.notes.add(updatedNote([this.frame.layout.order!]));
  }

  private numberChild(parent: number, index: number): void {
    const children = this.tree.childrenOf(parent);
    const numberAt = (at: number): number | undefined => {
      const key = this.orderOf(children[at]!);
      if (typeof key !== 'string') return key;
      if (at === index) return undefined;
      throw new Refusal(
        `${quoted(this.frame.layout.order!)} holds text there, so no place can be made in its order`,
      );
    };
    // Rows with no number are shown last, so to come after one of them takes a number for each.
    const changes =
      index > 0 && numberAt(index - 1) === undefined
        ? Array.from(children, (_, at) => [at, this.firstNumber + at] as const)
        : [...numbersAfterInsert(numberAt, children.length, index, this.firstNumber)];
    for (const [at, number] of changes) this.writeOrder(children[at]!, number);
  }

  /** The places keep their order values, and the rows trade them. Where values tie or lack, all are numbered anew. */
  private *tradeNumbers(before: Int32Array, after: Int32Array, from: number, count: number): Steps<void> {
    const name = this.frame.layout.order!;
    this.notes.add(updatedNote([name]));
    const around = Array.from(before.subarray(Math.max(0, from - 1), from + count + 1), (row) =>
      this.orderOf(row),
    );
    const canTrade = !around.includes(undefined) && new Set(around).size === around.length;
    const values = canTrade
      ? Array.from(before.subarray(from, from + count), (row) => this.fieldAt(this.placeOf(row), name)!)
      : [];
    for (let at = canTrade ? from : 0, end = canTrade ? from + count : after.length; at < end; at++) {
      if (canTrade) this.write(this.placeOf(after[at]!), name, values[at - from]!);
      else this.writeOrder(after[at]!, this.firstNumber + at);
      yield at / after.length;
    }
  }
}
