import { follow, pathOf } from '../../tree/paths.js';
import type { ItemPosition } from '../item.js';
import { labelOf } from '../label.js';
import type { Outline } from '../outline.js';
import { type LabelBlock, NO_PARENT, SEPARATOR } from './block.js';

const SHARE_WORTH_DECODING = 0.25;

/** A block of labels at its place in one version of an outline: it starts with child `from` of `parent`. */
export class LabelPart {
  constructor(
    readonly block: LabelBlock,
    readonly outline: Outline,
    readonly parent: ItemPosition,
    readonly from: number,
  ) {}

  get count(): number {
    return this.block.ends.length;
  }

  /** Does what `labelAt` does, for about `count` rising ranks. For many, the block is decoded in one go. */
  readerFor(count: number): (rank: number) => string {
    const { bytes, isAscii, ends, unstored } = this.block;
    if (count < this.count * SHARE_WORTH_DECODING || unstored.length > 0) return (rank) => this.labelAt(rank);
    const text = bytes.toString(isAscii ? 'latin1' : 'utf8');
    if (isAscii) return (rank) => text.slice(rank === 0 ? 0 : ends[rank - 1]! + 1, ends[rank]);
    let [next, start, end] = [0, 0, -1];
    return (rank) => {
      for (; next <= rank; next++) end = text.indexOf(SEPARATOR, (start = end + 1));
      return text.slice(start, end);
    };
  }

  /** One label, composed (NFC). */
  labelAt(rank: number): string {
    const { bytes, ends, unstored } = this.block;
    const start = rank === 0 ? 0 : ends[rank - 1]! + 1;
    if (start === ends[rank] && unstored.includes(rank)) return this.readLabel(rank);
    return bytes.toString('utf8', start, ends[rank]);
  }

  /** The path of an item from the root. It is found without reading the outline. */
  pathAt(rank: number): number[] {
    return pathOf(this.parent).concat(this.pathBelowParent(rank));
  }

  positionAt(rank: number): ItemPosition {
    return follow(this.outline, this.parent, this.pathBelowParent(rank))!;
  }

  private pathBelowParent(rank: number): number[] {
    const { parents, indexes } = this.block;
    const path: number[] = [];
    for (let at = rank; at !== NO_PARENT; at = parents[at]!) path.push(indexes[at]!);
    path[path.length - 1]! += this.from;
    return path.reverse();
  }

  private readLabel(rank: number): string {
    return labelOf(this.outline, this.positionAt(rank)).normalize();
  }
}
