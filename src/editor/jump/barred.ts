// The subtrees that a list leaves out, as a tree of their own that a walk can follow step by step.
import type { Steps } from '../../document/steps.js';
import type { Path } from '../../tree/tree.js';

/** What is left out at and below an item: everything, nothing, or something below these children. */
export type Barred = 'all' | undefined | Map<number, Barred>;

export function barredBelow(barred: Barred, index: number): Barred {
  return barred === 'all' ? barred : barred?.get(index);
}

/** Bars the items at some sorted paths, none of which is the root's, with all that lies below them. */
export function* barring(paths: readonly Path[]): Steps<Barred> {
  const root = new Map<number, Barred>();
  for (const [rank, path] of paths.entries()) {
    let at: Barred = root;
    for (const [level, index] of path.entries()) {
      if (!(at instanceof Map)) break;
      if (!at.has(index)) at.set(index, level === path.length - 1 ? 'all' : new Map());
      at = at.get(index);
    }
    yield rank / paths.length;
  }
  return root;
}
