import { labelIndexOf } from '../../outline/label-index/label-index.js';
import type { Outline } from '../../outline/outline.js';

/** A smaller file is searched within a frame without any index. */
const WORTH_INDEXING_BYTES = 64 * 1024;

/** Brings the index of labels up to one version of the outline, so that a later search finds it ready. */
class Indexing {
  private readonly steps: Iterator<unknown>;
  private hasEnded = false;

  constructor(readonly outline: Outline) {
    this.steps = labelIndexOf(outline).partsBelow(outline);
  }

  get hasWork(): boolean {
    return !this.hasEnded && !labelIndexOf(this.outline).isSettledFor(this.outline);
  }

  /** There is never anything new to draw. */
  advance(shouldPause: () => boolean): false {
    do this.hasEnded = this.steps.next().done === true;
    while (!this.hasEnded && !shouldPause());
    return false;
  }
}

/** Gives a function that tells what is left to index in the present version. */
export function pendingIndexing(): (outline: Outline) => Indexing | undefined {
  let latest: Indexing | undefined;
  return (outline) => {
    if (outline.document.original.length < WORTH_INDEXING_BYTES) return undefined;
    return latest?.outline === outline ? latest : (latest = new Indexing(outline));
  };
}
