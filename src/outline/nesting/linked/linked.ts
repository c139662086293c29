import type { Document, Sought } from '../../../document/document.js';
import { newNull } from '../../../document/new-values.js';
import { oneLineJson } from '../../../document/one-line.js';
import { finished, type Steps } from '../../../document/steps.js';
import { isContainer, membersOf, type Route, type Value, valueOn } from '../../../document/value.js';
import { quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { followNearest, isWithin, pathOf } from '../../../tree/paths.js';
import { rootPosition } from '../../../tree/tree.js';
import { Walk } from '../../../tree/walk.js';
import { findField, findLabel } from '../../field.js';
import { type Item, type ItemPosition, NO_LISTS, ownMembers } from '../../item.js';
import { shortLabel } from '../../label.js';
import type { Layout } from '../../layout.js';
import {
  type Arrival,
  type BulkEdits,
  type Change,
  type EarlierSiblings,
  indexAt,
  type ItemClip,
  type Mark,
  Outline,
  type Place,
  type Siblings,
} from '../../outline.js';
import { requireItem, requireKey } from '../child-lists.js';
import { isNear, orderAfterMove } from '../members.js';
import { BulkEditor } from './bulk-editor.js';
import { changedRows } from './changed-rows.js';
import { insertRows } from './insert-rows.js';
import type { LinkedFrame } from './link-writer.js';
import { OWN_PLACE, TOP } from './read-links.js';
import { RowEditor } from './row-editor.js';
import { RowTree } from './row-tree.js';

/** How many of the first rows show how links are written. */
const MODEL_ROWS = 200;

/** A search that may match more rows than this visits them all, so that it can pause on its way. */
const MAX_CANDIDATES = 2000;

interface RowItem extends Item {
  /** Its number in the tree; `TOP` for the root. */
  readonly row: number;
}

function rowOf(item: Item): number {
  return (item as RowItem).row;
}

/** Rows in one flat list, which name their parents or their children by id. */
export class LinkedOutline extends Outline {
  readonly root: ItemPosition;
  readonly rows: Value;
  private readonly changedSince = new WeakMap<LinkedOutline, ReadonlySet<number> | undefined>();

  private constructor(
    document: Document,
    override readonly frame: LinkedFrame,
    readonly tree: RowTree,
  ) {
    super(document, frame);
    this.rows = valueOn(document.root, frame.rootRoute);
    const root: RowItem = {
      value: this.rows,
      key: undefined,
      role: 'list',
      lists: ownMembers(this.rows),
      row: TOP,
    };
    this.root = rootPosition(root);
  }

  /** Reads the links of all rows. */
  static open(document: Document, layout: Layout, name: string, rootRoute: Route): LinkedOutline {
    const rows = valueOn(document.root, rootRoute);
    if (!isContainer(rows))
      throw new Refusal(`--id needs a list of rows, but ${quoted(layout.at)} is a plain value`);
    const tree = RowTree.read(rows, layout);
    const top = tree.childrenOf(TOP).find((row) => !tree.faultOf(row) && rows.valueAt(row).kind === 'object');
    const topRow = top === undefined ? undefined : rows.valueAt(top);
    const topLink =
      layout.parent === undefined ? undefined : topRow ? findField(topRow, layout.parent)?.value : newNull();
    return new LinkedOutline(
      document,
      { layout, name, rootRoute, models: membersOf(rows, MODEL_ROWS), topLink, topRow },
      tree,
    );
  }

  childCount(item: Item): number {
    return this.tree.childCount(rowOf(item));
  }

  childAt(item: Item, index: number): RowItem {
    const row = this.tree.childAt(rowOf(item), index);
    const place = this.tree.places.placeOf(row);
    const value = this.rows.valueAt(place);
    return {
      value,
      key: this.rows.keyAt(place),
      role: value.kind === 'object' ? 'item' : 'value',
      lists: NO_LISTS,
      row,
    };
  }

  stepTo({ node }: ItemPosition): { from: ItemPosition; route: Route } {
    return { from: this.root, route: [this.tree.places.placeOf(rowOf(node))] };
  }

  routeTo(position: ItemPosition): number[] {
    return [...this.frame.rootRoute, ...(position.parent ? this.stepTo(position).route : [])];
  }

  itemAround(route: Route): { position: ItemPosition; used: number } | undefined {
    const { length } = this.frame.rootRoute;
    if (!isWithin(route, this.frame.rootRoute)) return undefined;
    const place = route[length];
    if (place === undefined || place >= this.rows.count) return { position: this.root, used: length };
    return { position: this.at(this.pathOfPlace(place)), used: length + 1 };
  }

  /** A row's text does not hold that of its children, so all rows are probed first, in the order of the file. */
  walk(top: ItemPosition, sought?: Sought): Walk<Item> {
    if (!sought) return new Walk(this, top);
    // A search starts anew with each typed letter, so nothing is done until the walk takes a step.
    let probed: { ways: Map<number, number[]> | undefined } | undefined;
    const seek = ({ node }: ItemPosition, from: number): number => {
      const { ways } = (probed ??= { ways: this.waysTo(sought) });
      if (!ways) return from;
      const indexes = ways.get(rowOf(node)) ?? [];
      return indexes[firstWhere(indexes.length, (rank) => indexes[rank]! >= from)] ?? Infinity;
    };
    return new Walk(this, top, { seek });
  }

  hasSameChildren({ parent, from }: Siblings, count: number, earlier: EarlierSiblings): boolean {
    const old = earlier.outline as LinkedOutline;
    if (!this.changedSince.has(old)) this.changedSince.set(old, changedRows(this, old));
    const changed = this.changedSince.get(old);
    const oldRows = old.tree.childrenOf(rowOf(earlier.parent.node));
    const rows = this.tree.childrenOf(rowOf(parent.node)).subarray(from, from + count);
    return (
      changed !== undefined &&
      rows.every((row, rank) => row === oldRows[earlier.from + rank] && !changed.has(row))
    );
  }

  markOf({ node }: ItemPosition): Mark | undefined {
    return this.tree.faultOf(rowOf(node));
  }

  /** Rows in an object get their ids as keys. Only where the key is also the label does the user choose it. */
  keysAt(parent: ItemPosition): Value | undefined {
    this.requireLinkable(parent);
    const [model] = this.frame.models;
    const isNamedByKey = this.layout.id === OWN_PLACE && !(model && findLabel(model, this.layout.label));
    return this.rows.kind === 'object' && isNamedByKey ? this.rows : undefined;
  }

  withDocument(document: Document): LinkedOutline {
    return new LinkedOutline(document, this.frame, this.tree);
  }

  /** Links follow a changed id. Any other change to a link or an order gives another tree. */
  withItemEdited(position: ItemPosition, document: Document): Outline {
    const editor = new RowEditor(document, this.frame, this.tree);
    const { layout } = this;
    const row = rowOf(position.node);
    if (row === TOP) return LinkedOutline.open(document, layout, this.name, this.frame.rootRoute);
    const linksIn = (value: Value): string =>
      [layout.parent, layout.order, ...layout.children]
        .map((name) => (name === undefined ? undefined : findField(value, name)))
        .map((field) => field && oneLineJson(field.value))
        .join();
    editor.isTreeStale = linksIn(position.node.value) !== linksIn(editor.rows.valueAt(editor.placeOf(row)));
    const [oldId, id] = [this.editor().idOf(row), editor.idOf(row)];
    if (id !== oldId) this.followId(editor, position, oldId, id);
    if (this.frame.postponed && id === oldId) {
      this.frame.postponed.isTreeStale ||= editor.isTreeStale;
      return this.withDocument(document);
    }
    return editor.isTreeStale || id !== oldId
      ? this.changeBy(editor, row).outline
      : this.withDocument(document);
  }

  clip(position: ItemPosition): ItemClip {
    const content = this.document.clip(this.routeTo(position));
    if (!position.parent) return { content };
    const editor = this.editor();
    const [own, ...below] = Array.from(this.walk(position), (each) => ({
      content: this.document.clip(this.routeTo(each)),
      id: editor.idOf(rowOf(each.node)),
      depth: each.depth - position.depth,
    }));
    return { content, key: content.key, rows: { id: own!.id, below } };
  }

  insert(parent: ItemPosition, place: Place, item: Arrival): Change {
    const owner = this.keysAt(parent);
    if (owner) requireKey(this, parent, owner, item.key);
    const editor = this.editor();
    const index = indexAt(place, this.childCount(parent.node));
    // A key that was only made from the label is no id.
    const arrival = owner ? item : { ...item, key: undefined };
    return this.changeBy(
      editor,
      finished(insertRows(editor, this.frame, rowOf(parent.node), index, arrival)),
    );
  }

  remove(position: ItemPosition): Change {
    const editor = this.editor();
    editor.unlink(rowOf(position.parent!.node), position.index);
    editor.removeRows(Array.from(this.walk(position), ({ node }) => rowOf(node)));
    const { outline, notes } = this.changeBy(editor, TOP);
    return { outline, path: pathOf(followNearest(outline, outline.root, pathOf(position.parent!))), notes };
  }

  move(position: ItemPosition, parent: ItemPosition, place: Place): Change {
    this.requireLinkable(parent);
    this.requireMovable(position);
    const { node } = position;
    const editor = this.editor();
    editor.unlink(rowOf(position.parent!.node), position.index);
    editor.link(rowOf(node), rowOf(parent.node), indexAt(place, editor.tree.childCount(rowOf(parent.node))));
    return this.changeBy(editor, rowOf(node));
  }

  moveAmongSiblings(position: ItemPosition, place: number | 'last'): Change {
    const parent = position.parent!;
    const [from, to] = [position.index, indexAt(place, this.childCount(parent.node) - 1)];
    if (from === to) return { outline: this, path: pathOf(position) };
    const editor = this.editor();
    if (editor.goesByFile(rowOf(parent.node)) || !isNear(from, to)) return this.move(position, parent, to);
    finished(this.arranging(editor, parent, Math.min(from, to), orderAfterMove(from, to)));
    return this.changeBy(editor, rowOf(position.node));
  }

  *reorder(parent: ItemPosition, order: readonly number[]): Steps<Change> {
    const editor = this.editor();
    yield* this.arranging(editor, parent, 0, order);
    return this.changeBy(editor, rowOf(parent.node));
  }

  bulkEdits(): BulkEdits {
    const editor = new BulkEditor(this.document, this.frame, this.tree);
    const rowsOf = (items: readonly ItemPosition[]): number[] => items.map(({ node }) => rowOf(node));
    return {
      remove: (items) => this.changeAfter(editor, editor.removeAll(rowsOf(items))),
      move: (moves) => {
        const rowMoves = moves.map(({ items, parent, place }) => {
          this.requireLinkable(parent);
          for (const item of items) this.requireMovable(item);
          return { rows: rowsOf(items), parent: rowOf(parent.node), place };
        });
        return this.changeAfter(editor, editor.moveAll(rowMoves));
      },
      insert: (parent, place, clips) => this.insertAll(editor, parent, place, clips),
      editFields: (edits) => this.withLinksPostponed(edits),
    };
  }

  /** It takes only clips of rows, and where the user names rows by their keys, only those whose keys are free. */
  private *insertAll(
    editor: BulkEditor,
    parent: ItemPosition,
    place: Place,
    clips: readonly ItemClip[],
  ): Steps<Change | undefined> {
    const needsKeys = this.keysAt(parent) !== undefined;
    if (clips.some(({ rows, key }) => !rows || (needsKeys && (key === undefined || this.tree.hasId(key)))))
      return undefined;
    const index = indexAt(place, this.childCount(parent.node));
    return yield* this.changeAfter(editor, editor.insertAll(rowOf(parent.node), index, clips));
  }

  /** `steps` may end with the row whose path is wanted. */
  private *changeAfter(editor: RowEditor, steps: Steps<number | void>): Steps<Change> {
    return this.changeBy(editor, (yield* steps) ?? TOP);
  }

  private *withLinksPostponed(edits: (outline: Outline) => Steps<Outline>): Steps<Outline> {
    const postponed = { isTreeStale: false };
    const start = new LinkedOutline(this.document, { ...this.frame, postponed }, this.tree);
    const { document, rows, tree } = (yield* edits(start)) as LinkedOutline;
    return new LinkedOutline(
      document,
      this.frame,
      postponed.isTreeStale ? RowTree.read(rows, this.layout) : tree,
    );
  }

  private arranging(
    editor: RowEditor,
    parent: ItemPosition,
    from: number,
    order: readonly number[],
  ): Steps<void> {
    const row = rowOf(parent.node);
    return editor.arrange(
      row,
      from,
      order.map((index) => this.tree.childAt(row, index)),
    );
  }

  private editor(): RowEditor {
    return new RowEditor(this.document, this.frame, this.tree);
  }

  /** The outline that an edit leaves, and the path of one row in it. */
  private changeBy(editor: RowEditor, row: number): Change {
    const isTrue = !editor.isTreeStale && editor.tree.canFollowEdits;
    const outline = new LinkedOutline(
      editor.document,
      this.frame,
      isTrue ? editor.tree : RowTree.read(editor.rows, this.layout),
    );
    return {
      outline,
      path: row === TOP ? [] : outline.pathOfPlace(editor.placeOf(row)),
      notes: [...editor.notes],
    };
  }

  /** For each parent, the sorted indexes of its children that may hold `sought` or lead to a row that may. */
  private waysTo(sought: Sought): Map<number, number[]> | undefined {
    const { rows, tree } = this;
    const probe = this.document.probe(sought);
    if (!probe) return undefined;
    const reached = new Set([TOP]);
    const ways = new Map<number, number[]>();
    for (let place = probe(rows, 0), found = 0; place < rows.count; place = probe(rows, place + 1)) {
      if (++found > MAX_CANDIDATES) return undefined;
      for (let row = tree.places.rowAt(place); !reached.has(row); row = tree.parentOf(row)) {
        reached.add(row);
        if (!ways.has(tree.parentOf(row))) ways.set(tree.parentOf(row), []);
        ways.get(tree.parentOf(row))!.push(tree.indexOf(row));
      }
    }
    for (const indexes of ways.values()) indexes.sort((a, b) => a - b);
    return ways;
  }

  private pathOfPlace(place: number): number[] {
    const { tree } = this;
    const path: number[] = [];
    for (let row = tree.places.rowAt(place); row !== TOP; row = tree.parentOf(row))
      path.push(tree.indexOf(row));
    return path.reverse();
  }

  private requireMovable(position: ItemPosition): void {
    const mark = this.markOf(position);
    if (position.node.role !== 'item')
      throw new Refusal(`${quoted(shortLabel(this, position))} is no object, so it has no links to change`);
    if (mark && this.layout.children.length > 0 && ['cycle', 'listed twice'].includes(mark.text)) {
      throw new Refusal(
        `${quoted(shortLabel(this, position))} cannot be moved while ${mark.fault}; mend the lists first`,
      );
    }
  }

  private requireLinkable(parent: ItemPosition): void {
    if (!parent.parent) return;
    requireItem(this, parent);
    const name = quoted(shortLabel(this, parent));
    if (this.editor().idOf(rowOf(parent.node)) === undefined) {
      throw new Refusal(`${name} has no ${quoted(this.layout.id!)}, so no row can link to it`);
    }
    if (this.layout.parent !== undefined && this.markOf(parent)?.text === 'repeated id') {
      throw new Refusal(
        `${name} has the id of an earlier row, which would get the child; give it an id of its own`,
      );
    }
  }

  private followId(
    editor: RowEditor,
    position: ItemPosition,
    oldId: string | undefined,
    id: string | undefined,
  ): void {
    const row = rowOf(position.node);
    const isLinkedTo =
      this.childCount(position.node) > 0 || (this.layout.children.length > 0 && position.depth > 1);
    if (id === undefined && isLinkedTo) throw new Refusal('other rows link to this id, so it cannot go');
    if (id !== undefined && this.tree.hasId(id))
      throw new Refusal(`another row has the id ${quoted(id)} already`);
    const linking = [rowOf(position.parent!.node), ...this.tree.childrenOf(row)].filter(
      (other) => other !== TOP,
    );
    if (this.markOf(position)?.text !== 'repeated id') {
      for (const other of linking)
        editor.relink(editor.placeOf(other), (link) => (link === oldId ? id : undefined));
    }
    // The new id may be the one that an orphan was waiting for.
    editor.isTreeStale ||= this.tree.hasFaults;
    editor.tree = editor.tree.withIds([oldId], false).withIds([id], true);
  }
}
