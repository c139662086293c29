// Helpers that keep the screen responsive during long work.
import { nextTurn } from '../../storage/slices.js';
import type { Command, Progress, Task } from '../state.js';
import { withTimeLimit } from '../time-limit.js';

/** Work that ends sooner than this shows no progress bar. */
const QUIET_MS = 300;
const PROGRESS_INTERVAL_MS = 80;
const SLICE_MS = 8;

/**
 * Returns a function that tells whether `ms` have passed. That reads the clock at every call, since any one
 * step may be slow.
 */
export function deadline(ms = SLICE_MS): () => boolean {
  const end = performance.now() + ms;
  return () => performance.now() >= end;
}

/** Passes on how far some work has come, once it has taken long enough to be worth showing. */
export class ProgressMeter {
  private done = 0;
  private total: number | undefined;
  private timer: NodeJS.Timeout;

  constructor(label: string, cancellable: boolean, show: (progress: Progress) => void) {
    const tick = (): void => {
      this.timer = setTimeout(tick, PROGRESS_INTERVAL_MS);
      show({ label, done: this.done, total: this.total, cancellable });
    };
    this.timer = setTimeout(tick, QUIET_MS);
  }

  readonly report = (done: number, total?: number): void => {
    [this.done, this.total] = [done, total];
  };

  stop(): void {
    clearTimeout(this.timer);
  }
}

/** Runs a task in slices. A `risky` one uses a regular expression of the user's, so it gets a time limit. */
export async function runTask(
  task: Task,
  risky: boolean,
  signal: AbortSignal,
  report: (done: number) => void,
): Promise<Command> {
  const slice = (): ReturnType<Task['next']> => {
    const shouldPause = deadline();
    let step = task.next();
    while (!step.done && !shouldPause()) step = task.next();
    return step;
  };
  for (;;) {
    const step = risky ? withTimeLimit(slice) : slice();
    if (step.done) return step.value;
    report(step.value);
    await nextTurn();
    signal.throwIfAborted();
  }
}
