import { follow, pathOf } from '../../tree/paths.js';
import type { ItemPosition } from '../item.js';
import { labelOf } from '../label.js';
import type { Outline } from '../outline.js';
import { type LabelBlock, NO_PARENT, SEPARATOR } from './block.js';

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

  /** All labels, composed (NFC). It is several times faster than asking for each. */
  labels(): string[] {
    const { bytes, isAscii, unstored } = this.block;
    const labels = bytes.toString(isAscii ? 'latin1' : 'utf8', 0, bytes.length - 1).split(SEPARATOR);
    for (const rank of unstored) labels[rank] = this.readLabel(rank);
    return labels;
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
