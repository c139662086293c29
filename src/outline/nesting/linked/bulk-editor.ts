import type { Steps } from '../../../document/steps.js';
import { quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { type ItemClip, indexAt, type Place } from '../../outline.js';
import { insertRows } from './insert-rows.js';
import { RowEditor } from './row-editor.js';

/** A `Move` in terms of the rows' numbers. */
export interface RowMove {
  readonly rows: readonly number[];
  readonly parent: number;
  readonly place: Place;
}

/** A row that has to move in the file, to just before the one that is now at `before`. */
interface Relocation {
  readonly from: number;
  readonly before: number;
}

/**
 * Carries out one edit of many linked rows. It works out the children that each parent ends up with, and
 * writes the links once. The tree is not kept in step, but read again afterwards.
 */
export class BulkEditor extends RowEditor {
  override isTreeStale = true;

  /** Removes rows with their subtrees. */
  *removeAll(tops: readonly number[]): Steps<void> {
    const { tree } = this;
    const leaving = new Set(tops);
    for (const parent of new Set(tops.map((row) => tree.parentOf(row)))) {
      if (this.listsChildren(parent)) yield* this.unlist(parent, leaving);
    }
    const rows = [...tops];
    for (const row of rows) for (const child of tree.childrenOf(row)) rows.push(child);
    const places = Int32Array.from(rows, (row) => this.placeOf(row)).sort();
    yield* this.removeAt(places);
    if (places[0]! < this.rows.count) this.renumber((old) => old - countBelow(places, old));
  }

  *moveAll(moves: readonly RowMove[]): Steps<void> {
    const { tree } = this;
    const moving = new Set(moves.flatMap(({ rows }) => rows));
    const leaving = new Set<number>();
    const byParent = new Map<number, RowMove[]>();
    for (const move of moves) {
      if (!byParent.has(move.parent)) byParent.set(move.parent, []);
      byParent.get(move.parent)!.push(move);
      for (const row of move.rows) if (tree.parentOf(row) !== move.parent) leaving.add(row);
    }
    for (const parent of new Set([...leaving].map((row) => tree.parentOf(row)))) {
      if (this.listsChildren(parent)) yield* this.unlist(parent, leaving);
    }
    const relocations: Relocation[] = [];
    let done = 0;
    for (const [parent, own] of byParent) {
      const children = childrenAfter(tree.childrenOf(parent), own, moving);
      const arriving = new Set(children.filter((row) => leaving.has(row)));
      for (const row of arriving) {
        this.writeParent(this.placeOf(row), this.idOf(parent));
        yield done++ / leaving.size;
      }
      if (this.goesByFile(parent)) this.planRelocations(children, moving, relocations);
      else if (arriving.size > 0 || children.length < tree.childCount(parent))
        yield* this.writeChildren(parent, children, arriving, moving);
      else yield* this.arrange(parent, 0, children);
      // `arrange` notes its change in the tree, which would cost more with each parent.
      this.tree = tree;
    }
    yield* this.relocate(relocations);
  }

  /** Puts clips under a parent, from child `index` on. Gives the number of the first one's row. */
  *insertAll(parent: number, index: number, [first, ...others]: readonly ItemClip[]): Steps<number> {
    const below = [
      ...first!.rows!.below,
      ...others.flatMap(({ content, rows }) => [{ content, id: rows!.id, depth: 0 }, ...rows!.below]),
    ];
    // The others travel as further rows of the first, at its own depth. So they get their ids and parent links.
    const all = { ...first!, key: undefined, rows: { id: first!.rows!.id, below } };
    const row = yield* insertRows(this, this.frame, parent, index, all);
    const tops = below.flatMap(({ depth }, offset) => (depth === 0 ? row + 1 + offset : []));
    const old = [...this.tree.childrenOf(parent)];
    const children = [...old.slice(0, index + 1), ...tops, ...old.slice(index + 1)];
    const arriving = new Set(tops);
    yield* this.writeChildren(parent, children, arriving, arriving);
    return row;
  }

  /** Takes the children that are leaving out of a parent's list. */
  private *unlist(parent: number, leaving: ReadonlySet<number>): Steps<void> {
    const gone = this.tree.childrenOf(parent).filter((row) => leaving.has(row));
    const { route, list } = this.findEntry(this.placeOf(parent), undefined)!;
    if (gone.length === list.count && !this.leavesHaveLists) {
      this.document = this.document.remove(route);
      yield 0;
      return;
    }
    const entries = this.entriesOf(parent);
    for (const entry of gone
      .map((row) => entries.get(this.idOf(row))!)
      .sort()
      .reverse()) {
      this.document = this.document.remove([...route, entry]);
      yield 0;
    }
  }

  /** Makes a parent's list, and the order fields of its children, agree with `children`. */
  private *writeChildren(
    parent: number,
    children: readonly number[],
    arriving: ReadonlySet<number>,
    moving: ReadonlySet<number>,
  ): Steps<void> {
    if (this.frame.layout.order !== undefined) yield* this.numberChildren(children, moving);
    if (!this.listsChildren(parent)) return;
    for (const row of arriving) {
      const id = this.idOf(row);
      if (id === undefined)
        throw new Refusal(`a row has no ${quoted(this.frame.layout.id!)}, so no parent can list it`);
      this.addEntry(this.placeOf(parent), id, undefined);
      yield 1;
    }
    yield* this.orderEntries(parent, children);
  }

  /** Numbers the rows that moved after those before them, and pushes later ones up as far as it takes. */
  private *numberChildren(children: readonly number[], moving: ReadonlySet<number>): Steps<void> {
    const [first, last] = [
      children.findIndex((row) => moving.has(row)),
      children.findLastIndex((row) => moving.has(row)),
    ];
    let previous: number | undefined;
    for (const [index, row] of children.entries()) {
      const key = moving.has(row) ? undefined : this.orderOf(row);
      const fits = typeof key === 'number' && (index < first || previous === undefined || key > previous);
      if (index > last && (fits || typeof key !== 'number')) return;
      if (typeof key === 'string') {
        throw new Refusal(
          `${quoted(this.frame.layout.order!)} holds text there, so no place can be made in its order`,
        );
      }
      if (fits) previous = key;
      else
        this.writeOrder(
          row,
          (previous = previous === undefined ? this.firstNumber : Math.floor(previous) + 1),
        );
      yield 1;
    }
  }

  /** Where siblings go by the file's order: adds to `plan` the moving rows that do not lie in that order yet. */
  private planRelocations(
    children: readonly number[],
    moving: ReadonlySet<number>,
    plan: Relocation[],
  ): void {
    /** The lowest place that the next child may have. */
    let free = 0;
    /** The index of the next child that stays. */
    let fixed = 0;
    for (const [index, row] of children.entries()) {
      while (fixed < children.length && (fixed < index || moving.has(children[fixed]!))) fixed++;
      const [from, next] = [this.placeOf(row), children[fixed]];
      const limit = next === undefined ? undefined : this.placeOf(next);
      if (next === row || (from >= free && from < (limit ?? Infinity))) free = from + 1;
      else plan.push({ from, before: (free = limit ?? free) });
    }
  }

  private *relocate(plan: readonly Relocation[]): Steps<void> {
    if (plan.length === 0) return;
    const { rootRoute } = this.frame;
    const source = this.document;
    const sorted = plan.toSorted((a, b) => a.before - b.before);
    const origins = Int32Array.from(plan, ({ from }) => from).sort();
    const targets = Int32Array.from(sorted, ({ before }) => before);
    yield* this.removeAt(origins);
    const newPlaces = new Map<number, number>();
    for (const [rank, { from, before }] of sorted.entries()) {
      const [clip, place] = [source.clip([...rootRoute, from]), before - countBelow(origins, before) + rank];
      this.document = this.document.insert(rootRoute, place, clip, clip.key);
      newPlaces.set(from, place);
      yield rank / sorted.length;
    }
    this.renumber(
      (old) => newPlaces.get(old) ?? old - countBelow(origins, old) + countBelow(targets, old + 1),
    );
  }

  /** `places` must be sorted. */
  private *removeAt(places: Int32Array): Steps<void> {
    for (const [rank, place] of places.toReversed().entries()) {
      this.document = this.document.remove([...this.frame.rootRoute, place]);
      yield rank / places.length;
    }
  }
}

/** How many of some sorted numbers are less than `limit`. */
function countBelow(numbers: Int32Array, limit: number): number {
  return firstWhere(numbers.length, (rank) => numbers[rank]! >= limit);
}

/** A parent's children, less all rows that are moving, and with those of its own moves in their places. */
function childrenAfter(old: Int32Array, moves: readonly RowMove[], moving: ReadonlySet<number>): number[] {
  const indexOf = ({ place }: RowMove): number => indexAt(place, old.length);
  const waiting = moves.toSorted((a, b) => indexOf(a) - indexOf(b));
  const children: number[] = [];
  for (let index = 0, next = 0; index <= old.length; index++) {
    for (; next < waiting.length && indexOf(waiting[next]!) === index; next++)
      for (const row of waiting[next]!.rows) children.push(row);
    if (index < old.length && !moving.has(old[index]!)) children.push(old[index]!);
  }
  return children;
}
