import { pacer } from '../slices.js';

const SLICE_MS = 3;

/** Work in short steps, which can run in idle moments and be finished as soon as it is needed. */
export class IdleWork<Result> {
  private outcome: { result: Result } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private onDone: ((result: Result) => void) | undefined;

  constructor(private readonly steps: Iterator<unknown, Result>) {}

  /** Starts to run in the background, in short slices. It does not keep the process alive. */
  start(onDone?: (result: Result) => void): void {
    this.stop();
    this.onDone = onDone;
    const slice = (): void => {
      const end = performance.now() + SLICE_MS;
      while (this.step() && performance.now() < end);
      if (this.outcome) this.finishIfAwaited();
      else this.timer = setTimeout(slice).unref();
    };
    this.timer = setTimeout(slice).unref();
  }

  /** If `start` was given a callback, finishes the work now and calls it. */
  finishIfAwaited(): void {
    const { onDone } = this;
    this.stop();
    onDone?.(this.finishNow());
  }

  stop(): void {
    clearTimeout(this.timer);
    this.onDone = undefined;
  }

  finishNow(): Result {
    while (this.step());
    return this.outcome!.result;
  }

  async finish(): Promise<Result> {
    const pause = pacer();
    while (this.step()) await pause();
    return this.outcome!.result;
  }

  /** Runs one step, and says whether more are left. */
  step(): boolean {
    if (this.outcome) return false;
    const next = this.steps.next();
    if (next.done) this.outcome = { result: next.value };
    return !next.done;
  }
}
