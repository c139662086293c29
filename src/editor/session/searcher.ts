import { nextTurn } from '../../storage/slices.js';
import { Refusal } from '../../text/refusal.js';
import { endSearch } from '../commands/search.js';
import { warn } from '../state.js';
import type { Jobs, Store } from './jobs.js';
import { deadline } from './work.js';

/** A key that comes during a slice waits for its end. The first slice runs before the frame is drawn. */
const SLICE_MS = 3;
/** While the text is typed, the first slice may take one refresh of a screen, so that most frames show the final count. */
const TYPING_SLICE_MS = 16;
const DRAW_INTERVAL_MS = 80;

/** Runs the active search to its end in short slices, so that keys are handled in between. */
export class Searcher {
  private isRunning = false;

  /** `onTimeout` is called when a regular expression has run out of time. */
  constructor(
    private readonly store: Store,
    private readonly jobs: Jobs,
    private readonly onTimeout: () => void,
  ) {}

  get hasWork(): boolean {
    return this.store.state.search?.run.done === false;
  }

  /** Searches for a moment, and leaves the rest to later turns. */
  resume(): void {
    if (this.isRunning) return;
    this.advance(deadline(this.store.state.mode.kind === 'prompt' ? TYPING_SLICE_MS : SLICE_MS));
    if (this.hasWork) this.jobs.track(this.continueInBackground());
  }

  advance(shouldPause = deadline(SLICE_MS)): void {
    const { store } = this;
    if (!this.hasWork) return;
    const { run, jump } = store.state.search!;
    const found = run.hits.count;
    try {
      run.advance(shouldPause);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.onTimeout();
      return store.apply((state) => warn(endSearch(state), error.message));
    }
    if (run.done || (jump && run.hits.count > found)) store.apply((state) => state);
  }

  private async continueInBackground(): Promise<void> {
    const { store } = this;
    this.isRunning = true;
    let shouldDraw = deadline(DRAW_INTERVAL_MS);
    while (this.hasWork && !store.hasEnded) {
      await nextTurn();
      const jump = store.state.search?.jump;
      this.advance();
      if (this.hasWork && store.state.search!.jump === jump && !shouldDraw()) continue;
      store.update((state) => state);
      shouldDraw = deadline(DRAW_INTERVAL_MS);
    }
    this.isRunning = false;
  }
}
