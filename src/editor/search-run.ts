import { HitFinder } from '../outline/hit-finder.js';
import type { Outline } from '../outline/outline.js';
import { compileSearch, type Search } from '../outline/search.js';
import type { Path } from '../tree/tree.js';
import { withTimeLimit } from './time-limit.js';
import { Hits } from './view/hits.js';

export const SEARCH_MODES = ['labels', 'all fields', 'regex', 'conditions'] as const;

export interface Query {
  readonly text: string;
  readonly mode: (typeof SEARCH_MODES)[number];
}

/**
 * One search of one version of the outline, done in slices so that keys are answered meanwhile.
 * It is the one part of the state that changes, and it only ever gains hits.
 */
export class SearchRun {
  readonly hits = new Hits();
  done = false;
  private readonly search: Search;
  private readonly finder: HitFinder;

  /** Refuses a bad regular expression or condition. */
  constructor(
    readonly query: Query,
    readonly outline: Outline,
    readonly top: Path,
  ) {
    const { text, mode } = query;
    this.search = compileSearch(
      mode === 'conditions'
        ? { where: [text] }
        : { text, regex: mode === 'regex', allFields: mode === 'all fields' },
    );
    this.finder = new HitFinder(this.search, outline, outline.at(top), this.hits);
  }

  /** What to highlight in the label of a hit. */
  get pattern(): RegExp | undefined {
    return this.search.pattern;
  }

  /** Whether it runs a regular expression that the user wrote, which may never end. */
  get risky(): boolean {
    const { text, mode } = this.query;
    return mode === 'regex' || (mode === 'conditions' && text.includes('~'));
  }

  /**
   * Searches until the end, or until `shouldPause` says so. Refuses if a regular expression takes too long.
   */
  advance(shouldPause: () => boolean): void {
    const slice = (): boolean => this.finder.advance(shouldPause);
    this.done = this.risky ? withTimeLimit(slice) : slice();
  }
}
