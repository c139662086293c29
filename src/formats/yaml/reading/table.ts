import type { Style } from '../node.js';

/** The integers that are kept for each node. Offsets count bytes. */
export const enum Cell {
  /** Its `Style`, its `Flag`s, and its column. */
  Flags,
  /** Of a key, where its member starts. Of a value, the end of the indicator before it, if it has one. */
  Entry,
  /** Where it starts, after its anchor and tag. */
  Start,
  /** The end of its last token. */
  End,
  /** The number of the first node that is not inside it. */
  Next,
  /** How many nodes are directly inside it. Keys count too. */
  Children,
}

export const enum Flag {
  /** It follows a `-`, a `:` or a `---`. */
  HasIndicator = 1 << 4,
  IsRoot = 1 << 5,
  /** It has a tag that makes a scalar a string, whatever it looks like. */
  TaggedAsText = 1 << 6,
  /** Its tag makes it a number, a boolean or null, even in quotes. */
  TaggedAsOther = 1 << 7,
  /** It is a key, or lies in one. */
  IsInKey = 1 << 8,
}

const CELLS = 6;
/** A child further on than this is found through an index. */
const FEW_CHILDREN = 24;
const STYLE_MASK = 0xf;
const COLUMN_SHIFT = 9;

export interface TableReference {
  readonly node: number;
  readonly name: string;
  readonly isAlias: boolean;
  /** The first and the last node of the whole text that use this name, once `requireAnchors` has run. */
  uses: { readonly first: number; last: number } | undefined;
}

/**
 * Where the nodes of a text lie. They are numbered in the order in which they start, so a collection is
 * followed by all that it holds, and a key by its value. Node 0 is the stream.
 */
export class Table {
  count = 0;
  /** The anchors and aliases, in order. */
  readonly references: TableReference[] = [];
  /** The block scalars, in order, that need care when they are shifted. See `shifting.ts`. */
  readonly fragile: number[] = [];
  /** Where the directives of a document start, by its root. */
  readonly directives = new Map<number, number>();
  private readonly childIndexes = new Map<number, Int32Array>();
  private cells = new Int32Array(64 * CELLS);

  constructor(readonly bytes: Buffer) {}

  add(flags: number, column: number, entry: number, start: number, end: number): number {
    const at = this.count * CELLS;
    if (at === this.cells.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    const { cells } = this;
    cells[at + Cell.Flags] = flags | ((column + 1) << COLUMN_SHIFT);
    cells[at + Cell.Entry] = entry;
    cells[at + Cell.Start] = start;
    cells[at + Cell.End] = end;
    cells[at + Cell.Next] = this.count + 1;
    cells[at + Cell.Children] = 0;
    return this.count++;
  }

  /** Ends a collection, which holds all the nodes that were added since. */
  close(node: number, end: number, children: number): void {
    this.cells[node * CELLS + Cell.End] = end;
    this.cells[node * CELLS + Cell.Next] = this.count;
    this.cells[node * CELLS + Cell.Children] = children;
  }

  /** Forgets the nodes from `count` on. */
  truncate(count: number): void {
    this.count = count;
    while ((this.references.at(-1)?.node ?? -1) >= count) this.references.pop();
    while ((this.fragile.at(-1) ?? -1) >= count) this.fragile.pop();
  }

  get(node: number, cell: Cell): number {
    return this.cells[node * CELLS + cell]!;
  }

  /** The node that is child `rank` of `parent`, counting keys. One past the last gives the node after them. */
  childOf(parent: number, rank: number): number {
    let child = parent + 1;
    if (rank <= FEW_CHILDREN) {
      for (; rank > 0; rank--) child = this.get(child, Cell.Next);
      return child;
    }
    let all = this.childIndexes.get(parent);
    if (!all) {
      all = new Int32Array(this.get(parent, Cell.Children) + 1).fill(child);
      for (let each = 1; each < all.length; each++) all[each] = child = this.get(child, Cell.Next);
      this.childIndexes.set(parent, all);
    }
    return all[rank]!;
  }

  has(node: number, flag: Flag): boolean {
    return (this.get(node, Cell.Flags) & flag) !== 0;
  }

  styleOf(node: number): Style {
    return this.get(node, Cell.Flags) & STYLE_MASK;
  }

  columnOf(node: number): number {
    return (this.get(node, Cell.Flags) >> COLUMN_SHIFT) - 1;
  }
}
