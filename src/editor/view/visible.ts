import type { ItemPosition, Outline } from '../../outline/outline.js';
import { childPosition, type Path, type Position, rootPosition, type Tree } from '../../tree/tree.js';
import { type State, zoomOf } from '../state.js';
import { type FoldState, foldStateAt, foldStateOf } from './folds.js';
import { firstWhere, type Hits } from './hits.js';

/** The children that the filter lets through: those among the hits, and one more if the cursor is in it. */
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

/** The outline as the zoom, the folds and the filter leave it. The engine's steps and box lines run on this. */
export class VisibleTree implements Tree<Row> {
  readonly root: RowPosition;
  private readonly outline: Outline;
  private readonly hits: Hits | undefined;

  constructor(private readonly state: State) {
    this.outline = state.outline;
    this.hits = state.filter && state.search?.shown;
    const zoom = zoomOf(state);
    const item = this.outline.at(zoom);
    const node = zoom.reduce<number | undefined>((parent, index) => this.hitChild(parent, index), 0);
    this.root = rootPosition(this.rowOf(item, foldStateAt(state.folds, item), true, node));
  }

  childCount({ item, fold, selection }: Row): number {
    if (!fold.open) return 0;
    return selection ? selection.count + (selection.extra ? 1 : 0) : this.outline.childCount(item.node);
  }

  childAt(parent: Row, place: number): Row {
    const { index, node } = this.childInPlace(parent, place);
    const item = childPosition(this.outline, parent.item, index);
    const leadsToCursor = parent.leadsToCursor && this.state.cursor[parent.item.depth] === index;
    return this.rowOf(item, foldStateOf(this.state.folds, item, parent.fold), leadsToCursor, node);
  }

  /** The row of the item at `path`; if that has none, of a near one: an ancestor or an ancestor's sibling. */
  locate(path: Path): RowPosition {
    let at = this.root;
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

  private hitChild(parent: number | undefined, index: number): number | undefined {
    const { hits } = this;
    return parent === undefined
      ? undefined
      : hits?.childrenOf(parent).find((node) => hits.indexOf(node) === index);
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

/** The visible tree of a state, and the cursor's row in it. */
export function cursorRow(state: State): { tree: VisibleTree; at: RowPosition } {
  const tree = new VisibleTree(state);
  return { tree, at: tree.locate(state.cursor) };
}
