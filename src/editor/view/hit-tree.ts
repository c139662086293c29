import { NO_PARENT } from '../../outline/label-index/block.js';
import type { LabelPart } from '../../outline/label-index/part.js';
import { firstWhere } from '../../tree/binary-search.js';
import type { Path, Position } from '../../tree/tree.js';

const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** A list of integers that takes four bytes for each, outside the heap. It grows by pages, without copying. */
class IntList {
  length = 0;
  private readonly pages: Int32Array[] = [];

  at(index: number): number {
    return this.pages[index >> PAGE_BITS]![index & PAGE_MASK]!;
  }

  set(index: number, value: number): void {
    this.pages[index >> PAGE_BITS]![index & PAGE_MASK] = value;
  }

  push(value: number): void {
    if ((this.length & PAGE_MASK) === 0) this.pages.push(new Int32Array(PAGE_MASK + 1));
    this.set(this.length++, value);
  }
}

/** Lists of children are cached once they are this long. */
const MIN_CACHED_CHILDREN = 64;

/**
 * The hits of a search and their ancestors, as a tree of child indexes. Its *nodes* are numbered in
 * document order from 0, the root. It gives the order of the hits, and the shape of the filtered view.
 */
export class HitTree {
  private readonly parents = new IntList();
  private readonly indexes = new IntList();
  /** Each node's next sibling, or 0. */
  private readonly nextSiblings = new IntList();
  private readonly hitNodes = new IntList();
  /** The nodes from the root down to the latest hit, which lies at `lastDepth`, and their positions where known. */
  private readonly lastNodes = [0];
  private readonly lastPositions: (Position<unknown> | undefined)[] = [undefined];
  private lastDepth = 0;
  /** The nodes that `follow` passed last, from the root down. The rows of one screen share most of them. */
  private readonly lastFollowed = [0];
  private readonly longLists = new Map<number, number[]>();

  constructor() {
    this.addNode(0, 0);
  }

  get count(): number {
    return this.hitNodes.length;
  }

  /** Hits must come in the order of a walk. It is fastest if they share the objects of their ancestors. */
  add(position: Position<unknown>): void {
    this.descendTo(position);
    this.hitNodes.push(this.lastNodes[position.depth]!);
  }

  /** Adds items of a block of labels, given their rising ranks. It makes no object for any of them. */
  addRanks({ parent, from, block }: LabelPart, ranks: Uint16Array): void {
    const { parents, indexes } = block;
    const { lastNodes, lastPositions } = this;
    this.descendTo(parent);
    lastPositions.length = parent.depth + 1;
    // The ranks from the block's top level down to the latest hit are the first `known` of `line`.
    const line: number[] = [];
    const missing: number[] = [];
    let known = 0;
    for (let hit = 0; hit < ranks.length; hit++) {
      let count = 0;
      for (let rank = ranks[hit]!; ; rank = parents[rank]!) {
        // An ancestor has a lower rank than all below it.
        while (known > 0 && (rank === NO_PARENT || line[known - 1]! > rank)) known--;
        if (rank === NO_PARENT || (known > 0 && line[known - 1] === rank)) break;
        missing[count++] = rank;
      }
      while (count > 0) {
        const rank = missing[--count]!;
        this.stepDown(parent.depth + known + 1, indexes[rank]! + (known === 0 ? from : 0));
        line[known++] = rank;
      }
      this.hitNodes.push(lastNodes[parent.depth + known]!);
    }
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
    const { depth, node } = this.follow(path);
    const bound = depth === path.length ? node : this.nodeAfter(node, path[depth]!);
    const before = firstWhere(this.count, (rank) => this.hitNodes.at(rank) >= bound);
    return {
      before,
      isHit: depth === path.length && before < this.count && this.hitNodes.at(before) === node,
    };
  }

  /** The node of the item at `path`, if that is a hit or holds one. */
  nodeAt(path: Path): number | undefined {
    const { depth, node } = this.follow(path);
    return depth === path.length ? node : undefined;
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
    if (children.length >= MIN_CACHED_CHILDREN) this.longLists.set(node, children);
    return children;
  }

  /** Follows `path` as far as this tree has nodes for it, and gives the node and depth reached. */
  private follow(path: Path): { depth: number; node: number } {
    const { lastFollowed } = this;
    let depth = 0;
    while (
      depth < path.length &&
      depth + 1 < lastFollowed.length &&
      this.indexOf(lastFollowed[depth + 1]!) === path[depth]
    )
      depth++;
    for (; depth < path.length; depth++) {
      const child = this.childFrom(lastFollowed[depth]!, path[depth]!);
      if (child === undefined || this.indexOf(child) !== path[depth]) break;
      lastFollowed.length = depth + 1;
      lastFollowed.push(child);
    }
    return { depth, node: lastFollowed[depth]! };
  }

  /** The first child of a node whose item is at `index` or later. */
  private childFrom(node: number, index: number): number | undefined {
    const children = this.childrenOf(node);
    return children[firstWhere(children.length, (place) => this.indexOf(children[place]!) >= index)];
  }

  /** The first node after the place where a child at `index` would be. */
  private nodeAfter(parent: number, index: number): number {
    let found = this.childFrom(parent, index);
    for (let up = parent; !found && up > 0; up = this.parents.at(up)) found = this.nextSiblings.at(up);
    return found || this.parents.length;
  }

  /** Makes `lastNodes` lead to a position. */
  private descendTo(position: Position<unknown>): void {
    const { lastPositions } = this;
    while (lastPositions.length <= position.depth) lastPositions.push(undefined);
    let at = position;
    for (; at.parent && lastPositions[at.depth] !== at; at = at.parent) lastPositions[at.depth] = at;
    for (let depth = at.depth + 1; depth <= position.depth; depth++)
      this.stepDown(depth, lastPositions[depth]!.index);
  }

  /** Makes `lastNodes` lead, at this depth, to the child with this index. */
  private stepDown(depth: number, index: number): void {
    const { lastNodes } = this;
    if (depth <= this.lastDepth) {
      if (this.indexOf(lastNodes[depth]!) === index) return;
      this.nextSiblings.set(lastNodes[depth]!, this.parents.length);
    }
    lastNodes[depth] = this.addNode(lastNodes[depth - 1]!, index);
    this.lastDepth = depth;
  }

  private addNode(parent: number, index: number): number {
    this.parents.push(parent);
    this.indexes.push(index);
    this.nextSiblings.push(0);
    return this.parents.length - 1;
  }
}
