import { comparePaths } from '../../tree/paths.js';
import type { Path, Position } from '../../tree/tree.js';

/** A list of integers that takes four bytes for each, outside the heap. */
class IntList {
  length = 0;
  private cells = new Int32Array(16);

  at(index: number): number {
    return this.cells[index]!;
  }

  set(index: number, value: number): void {
    this.cells[index] = value;
  }

  push(value: number): void {
    if (this.length === this.cells.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[this.length++] = value;
  }
}

/** The first of `count` numbers from 0 that passes `test`, given that all later ones pass too; else `count`. */
export function firstWhere(count: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A list of children is kept once it is this long. */
const WORTH_KEEPING = 64;

/**
 * The hits of a search and their ancestors, as a tree of child indexes. Its *nodes* are numbered in
 * document order from 0, the root. It gives the order of the hits, and the shape of the filtered view.
 */
export class Hits {
  private readonly parents = new IntList();
  private readonly indexes = new IntList();
  /** Each node's next sibling, or 0. */
  private readonly nextSiblings = new IntList();
  private readonly hitNodes = new IntList();
  /** The way to the last hit. */
  private readonly trail: { position: Position<unknown> | undefined; node: number }[] = [];
  private readonly longLists = new Map<number, number[]>();

  constructor() {
    this.addNode(undefined, 0, 0);
  }

  get count(): number {
    return this.hitNodes.length;
  }

  /** Hits must come from one walk, in its order. */
  add(position: Position<unknown>): void {
    const { trail } = this;
    const fresh: Position<unknown>[] = [];
    for (let at = position; at.parent && trail[at.depth]?.position !== at; at = at.parent) fresh.push(at);
    for (const at of fresh.reverse()) {
      const elder = trail[at.depth];
      if (elder) this.nextSiblings.set(elder.node, this.parents.length);
      trail.length = at.depth;
      this.addNode(at, trail[at.depth - 1]!.node, at.index);
    }
    this.hitNodes.push(trail[position.depth]!.node);
  }

  /** The path of the hit with this number, counted from 0. */
  pathAt(rank: number): number[] {
    const path: number[] = [];
    for (let node = this.hitNodes.at(rank); node > 0; node = this.parents.at(node))
      path.push(this.indexOf(node));
    return path.reverse();
  }

  /** How many hits come before `path`, and whether it is one itself. */
  place(path: Path): { before: number; isHit: boolean } {
    const before = firstWhere(this.count, (rank) => comparePaths(this.pathAt(rank), path) >= 0);
    return { before, isHit: before < this.count && comparePaths(this.pathAt(before), path) === 0 };
  }

  /** The place of a node's item among all its siblings. */
  indexOf(node: number): number {
    return this.indexes.at(node);
  }

  childrenOf(node: number): readonly number[] {
    if (node + 1 >= this.parents.length || this.parents.at(node + 1) !== node) return [];
    const children = this.longLists.get(node) ?? [node + 1];
    for (let next = this.nextSiblings.at(children.at(-1)!); next > 0; next = this.nextSiblings.at(next)) {
      children.push(next);
    }
    if (children.length >= WORTH_KEEPING) this.longLists.set(node, children);
    return children;
  }

  private addNode(position: Position<unknown> | undefined, parent: number, index: number): void {
    this.trail.push({ position, node: this.parents.length });
    this.parents.push(parent);
    this.indexes.push(index);
    this.nextSiblings.push(0);
  }
}
