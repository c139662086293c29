import { nextTurn } from '../../storage/slices.js';
import type { State } from '../state.js';
import type { Jobs, Store } from './jobs.js';
import { deadline } from './work.js';

/** A key that comes during a slice waits for its end, so a slice is much shorter than a frame takes. */
const SLICE_MS = 0.25;
const DRAW_INTERVAL_MS = 80;

/** Figures that are worked out in slices. `advance` says whether there is news to draw. */
interface Pending {
  readonly hasWork: boolean;
  advance(shouldPause: () => boolean): boolean;
}

/** Finishes figures that a frame left pending, such as the totals of columns, between the keys. */
export class Totaller {
  private isRunning = false;

  constructor(
    private readonly store: Store,
    private readonly jobs: Jobs,
    private readonly pendingIn: (state: State) => Pending | undefined,
  ) {}

  /** Call it after each frame. */
  resume(): void {
    if (!this.isRunning && this.pendingIn(this.store.state)?.hasWork) this.jobs.track(this.run());
  }

  private async run(): Promise<void> {
    const { store } = this;
    this.isRunning = true;
    let shouldDraw = deadline(DRAW_INTERVAL_MS);
    let hasNews = false;
    while (this.pendingIn(store.state)?.hasWork && !store.hasEnded) {
      await nextTurn();
      const pending = this.pendingIn(store.state);
      if (pending?.advance(deadline(SLICE_MS))) hasNews = true;
      if (!hasNews || (pending?.hasWork && !shouldDraw())) continue;
      store.update((state) => state);
      [shouldDraw, hasNews] = [deadline(DRAW_INTERVAL_MS), false];
    }
    this.isRunning = false;
  }
}
