import type { ItemPosition } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';
import { firstWhere } from '../../tree/binary-search.js';
import { childPosition, type Path, type Position, rootPosition, type Tree } from '../../tree/tree.js';
import { type State, zoomOf } from '../state.js';
import { type FoldState, foldStateAt, foldStateOf } from './folds.js';
import type { HitTree } from './hit-tree.js';
import { childOf, itemAt, sharedLength } from './items.js';

/**
 * The children that the filter shows. `nodes` are those that are or contain hits, as nodes of `HitTree`. `extra`
 * is the child that leads to the cursor, which is shown even without a hit. An `index` counts all children,
 * and a `place` only those shown.
 */
interface Selection {
  readonly nodes: readonly number[];
  readonly count: number;
  readonly extra: { readonly index: number; readonly place: number } | undefined;
}

/** An item that has a row. */
export interface Row {
  readonly item: ItemPosition;
  readonly fold: FoldState;
  /** Whether it is the current item or an ancestor of it. */
  readonly leadsToCursor: boolean;
  readonly selection: Selection | undefined;
}

export type RowPosition = Position<Row>;

function hitsShown({ filter, search }: State): HitTree | undefined {
  return filter && search?.shown.tree;
}

/**
 * The part of the outline that the zoom, the folds and the filter leave visible. It is a `Tree`, so the steps
 * and box-drawing rows of `src/tree` work on it.
 */
export class VisibleTree implements Tree<Row> {
  readonly root: RowPosition;
  /** The cursor's row, or if it has none, a near one. */
  readonly cursor: RowPosition;
  private readonly outline: Outline;
  private readonly hits: HitTree | undefined;

  /** `earlier` is a tree that differs only in its cursor. The rows above both cursors are taken from it. */
  constructor(
    private readonly state: State,
    earlier?: VisibleTree,
  ) {
    this.outline = state.outline;
    this.hits = hitsShown(state);
    // The deepest row that both cursors share is built again, because under a filter its children depend on
    // the cursor.
    const kept = earlier?.sharedWith(state.cursor).parent;
    this.root = kept ? earlier.root : this.rootRow();
    this.cursor = this.descend(kept ?? this.root, state.cursor);
  }

  childCount({ item, fold, selection }: Row): number {
    if (!fold.open) return 0;
    return selection ? selection.count + (selection.extra ? 1 : 0) : this.outline.childCount(item.node);
  }

  childAt(parent: Row, place: number): Row {
    const { index, node } = this.childInPlace(parent, place);
    const item = childOf(this.outline, parent.item, index);
    const leadsToCursor = parent.leadsToCursor && this.state.cursor[parent.item.depth] === index;
    return this.rowOf(item, foldStateOf(this.state.folds, item, parent.fold), leadsToCursor, node);
  }

  /** The row of the item at `path`; if that has none, of a near one: an ancestor or an ancestor's sibling. */
  locate(path: Path): RowPosition {
    return this.descend(this.sharedWith(path), path);
  }

  /** The path of a row's item. Near the cursor it costs only a copy. */
  pathOf(row: RowPosition): Path {
    const tail: number[] = [];
    for (; !row.node.leadsToCursor; row = row.parent!) tail.push(row.node.item.index);
    const { cursor } = this.state;
    const { depth } = row.node.item;
    return tail.length === 0 && depth === cursor.length
      ? cursor
      : cursor.slice(0, depth).concat(tail.reverse());
  }

  private rootRow(): RowPosition {
    const zoom = zoomOf(this.state);
    const item = itemAt(this.outline, zoom);
    return rootPosition(this.rowOf(item, foldStateAt(this.state.folds, item), true, this.hits?.nodeAt(zoom)));
  }

  /** The deepest row that lies on the way both to the cursor and to `path`. */
  private sharedWith(path: Path): RowPosition {
    const shared = sharedLength(path, this.state.cursor);
    let at = this.cursor;
    while (at.parent && (at.node.item.depth > shared || !at.node.leadsToCursor)) at = at.parent;
    return at;
  }

  private descend(at: RowPosition, path: Path): RowPosition {
    for (const index of path.slice(at.node.item.depth)) {
      const count = this.childCount(at.node);
      if (count === 0) break;
      const parent = at.node;
      const place = parent.selection
        ? firstWhere(count, (each) => this.childInPlace(parent, each).index >= index)
        : index;
      at = childPosition(this, at, Math.min(place, count - 1));
      if (at.node.item.index !== index) break;
    }
    return at;
  }

  private childInPlace({ selection }: Row, place: number): { index: number; node: number | undefined } {
    if (!selection) return { index: place, node: undefined };
    const { nodes, extra } = selection;
    if (place === extra?.place) return { index: extra.index, node: undefined };
    const node = nodes[extra && place > extra.place ? place - 1 : place]!;
    return { index: this.hits!.indexOf(node), node };
  }

  private rowOf(item: ItemPosition, fold: FoldState, leadsToCursor: boolean, node: number | undefined): Row {
    const { hits } = this;
    if (!hits) return { item, fold, leadsToCursor, selection: undefined };
    const nodes = node === undefined ? [] : hits.childrenOf(node);
    const placeOf = (index: number): number =>
      firstWhere(nodes.length, (at) => hits.indexOf(nodes[at]!) >= index);
    // Hits from before an edit may name children that are gone.
    const count = placeOf(this.outline.childCount(item.node));
    const index = leadsToCursor ? this.state.cursor[item.depth] : undefined;
    const isExtra = index !== undefined && placeOf(index) === placeOf(index + 1);
    const extra = isExtra ? { index, place: placeOf(index) } : undefined;
    return { item, fold, leadsToCursor, selection: { nodes, count, extra } };
  }
}

let latest: { parts: readonly unknown[]; cursor: Path; tree: VisibleTree } | undefined;

/** The visible tree of a state, and the cursor's row in it. A move costs its distance, not the cursor's depth. */
export function cursorRow(state: State): { tree: VisibleTree; at: RowPosition } {
  const { outline, folds, zooms, cursor } = state;
  const hits = hitsShown(state);
  const parts = [outline, folds, zooms.at(-1), hits, hits?.count];
  const earlier = latest?.parts.every((part, index) => part === parts[index]) ? latest : undefined;
  latest =
    earlier?.cursor === cursor ? earlier : { parts, cursor, tree: new VisibleTree(state, earlier?.tree) };
  return { tree: latest.tree, at: latest.tree.cursor };
}
