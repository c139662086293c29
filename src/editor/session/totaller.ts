import { nextTurn } from '../../storage/slices.js';
import type { Jobs, Store } from './jobs.js';
import { deadline } from './work.js';

/** A key that comes during a slice waits for its end, so a slice is much shorter than a frame takes. */
const SLICE_MS = 0.25;
const DRAW_INTERVAL_MS = 80;

/** Finishes the totals that a frame left pending, between the keys. */
export class Totaller {
  private isRunning = false;

  constructor(
    private readonly store: Store,
    private readonly jobs: Jobs,
  ) {}

  /** Call it after each frame. */
  resume(): void {
    if (!this.isRunning && this.store.state.table?.hasWork) this.jobs.track(this.run());
  }

  private async run(): Promise<void> {
    const { store } = this;
    this.isRunning = true;
    let shouldDraw = deadline(DRAW_INTERVAL_MS);
    let hasNews = false;
    while (store.state.table?.hasWork && !store.hasEnded) {
      await nextTurn();
      const { table } = store.state;
      if (table?.advance(deadline(SLICE_MS))) hasNews = true;
      if (!hasNews || (table?.hasWork && !shouldDraw())) continue;
      store.update((state) => state);
      [shouldDraw, hasNews] = [deadline(DRAW_INTERVAL_MS), false];
    }
    this.isRunning = false;
  }
}
