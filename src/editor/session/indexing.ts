import { HitFinder } from '../../outline/hit-finder.js';
import { labelIndexOf } from '../../outline/label-index/label-index.js';
import type { Outline } from '../../outline/outline.js';
import { compileSearch } from '../../outline/search.js';
import { Hits } from '../view/hits.js';

/** A smaller file is searched within a frame without any index. */
const WORTH_INDEXING_BYTES = 64 * 1024;

function* indexingSteps(outline: Outline): Generator<unknown, void> {
  const index = labelIndexOf(outline);
  const isNew = index.status === 'partial';
  for (const parts = index.partsBelow(outline); !index.isSettledFor(outline) && !parts.next().done;) yield;
  if (!isNew || index.status !== 'whole') return;
  // V8 optimises code only once it has run, so without a rehearsal the user's first search takes twice as long.
  const rehearsal = new HitFinder(compileSearch({ text: 'e 1' }), outline, outline.root, new Hits());
  while (!rehearsal.advance(() => true)) yield;
}

/** Brings the index of labels up to one version of the outline, so that a later search finds it ready. */
class Indexing {
  hasWork = true;
  private readonly steps: Iterator<unknown>;

  constructor(readonly outline: Outline) {
    this.steps = indexingSteps(outline);
  }

  /** There is never anything new to draw. */
  advance(shouldPause: () => boolean): false {
    do this.hasWork = !this.steps.next().done;
    while (this.hasWork && !shouldPause());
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
