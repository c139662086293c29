import type { LabelPart } from '../../outline/label-index/part.js';
import { firstWhere } from '../../tree/binary-search.js';
import { comparePaths } from '../../tree/paths.js';
import type { Path, Position } from '../../tree/tree.js';
import { HitTree } from './hit-tree.js';

/** A path is found in a batch by comparing whole paths, which is too slow for hits that lie deeper than this. */
const DEEPEST_IN_A_BATCH = 100;

/** Hits within one block of labels. */
interface Batch {
  readonly part: LabelPart;
  readonly ranks: Uint16Array;
  /** How many hits come before them. */
  readonly before: number;
}

/**
 * The hits of a search, in the order of a walk. Those from the index of labels stay in batches, at two bytes each,
 * until the filter needs them as a tree. So a first letter that hits a million items costs little.
 */
export class Hits {
  count = 0;
  /** The first hits. All batches come after them. */
  private readonly planted = new HitTree();
  private batches: Batch[] = [];

  /** All hits with their ancestors. Each hit that is new since the last use takes about 0.1 µs. */
  get tree(): HitTree {
    for (const { part, ranks } of this.batches) this.planted.addRanks(part, ranks);
    this.batches = [];
    return this.planted;
  }

  add(position: Position<unknown>): void {
    this.tree.add(position);
    this.count++;
  }

  /** Adds items of a block of labels, given their rising ranks. There must be at least one. */
  addRanks(part: LabelPart, ranks: Uint16Array): void {
    if (part.parent.depth + part.block.height > DEEPEST_IN_A_BATCH) this.tree.addRanks(part, ranks);
    else this.batches.push({ part, ranks, before: this.count });
    this.count += ranks.length;
  }

  /** The path of the hit with this number, counted from 0. */
  pathAt(number: number): number[] {
    const { batches, planted } = this;
    if (number < planted.count) return planted.pathAt(number);
    const { part, ranks, before } =
      batches[firstWhere(batches.length, (at) => batches[at]!.before > number) - 1]!;
    return part.pathAt(ranks[number - before]!);
  }

  /** How many hits come before `path`, and whether it is one itself. */
  place(path: Path): { before: number; isHit: boolean } {
    const inTree = this.planted.place(path);
    const { count } = this.planted;
    if (inTree.before < count) return inTree;
    const side = (number: number): number => comparePaths(this.pathAt(number), path);
    const before = count + firstWhere(this.count - count, (later) => side(count + later) >= 0);
    return { before, isHit: before < this.count && side(before) === 0 };
  }
}
