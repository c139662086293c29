import { Refusal } from '../../text/refusal.js';
import { type Command, inform, type State, warn } from '../state.js';
import { ProgressMeter } from './work.js';

/** The part of the session that jobs may use. */
export interface Store {
  readonly state: State;
  readonly hasEnded: boolean;
  /** Runs a command. */
  apply(command: Command): void;
  /** Runs a command, handles any queued keys, and draws. */
  update(command: Command): void;
}

/** Asynchronous work. It returns a command that applies its result to the latest state. */
export type Work = (report: ProgressMeter['report'], signal: AbortSignal) => Promise<Command>;

export interface Job {
  /** What the progress bar calls it. With none there is no bar. */
  readonly label?: string;
  readonly cancellable?: boolean;
  readonly work: Work;
}

/** The queue of jobs. They run one at a time, so two never use the file at once. */
export class Jobs {
  private readonly pending = new Set<Promise<void>>();
  private latest: Promise<void> | undefined;
  /**
   * One entry for each job that blocks the keys: its controller, or `undefined` if it cannot be cancelled.
   */
  private readonly blockers: (AbortController | undefined)[] = [];

  /** `onOutcome` receives the result of each blocking job. */
  constructor(
    private readonly store: Store,
    private readonly onOutcome: (outcome: Command) => void,
  ) {}

  get isBlocking(): boolean {
    return this.blockers.length > 0;
  }

  get isBusy(): boolean {
    return this.latest !== undefined;
  }

  /** Runs a job, and holds the user's keys back until it ends. */
  block(job: Job): void {
    const controller = new AbortController();
    this.blockers.push(job.cancellable ? controller : undefined);
    this.enqueue(async () => {
      const outcome = await this.attempt(job, controller.signal);
      this.blockers.shift();
      this.onOutcome(outcome);
    });
  }

  /** Runs a job while keys are handled as usual. */
  background(job: Job, onOutcome: (outcome: Command) => void): void {
    this.enqueue(async () => onOutcome(await this.attempt(job, new AbortController().signal)));
  }

  /** Cancels the job that the keys wait for, and says whether it could. */
  cancel(): boolean {
    this.blockers[0]?.abort();
    return this.blockers[0] !== undefined;
  }

  /** Makes `idle` wait for `work` too, without putting it in the queue. */
  track(work: Promise<void>): void {
    this.pending.add(work);
    // A failure here is a bug. It stays unhandled, so that the program ends and says so.
    void work.finally(() => this.pending.delete(work));
  }

  async idle(): Promise<void> {
    while (this.pending.size > 0) await Promise.all(this.pending);
  }

  private enqueue(run: () => Promise<void>): void {
    const turn = (this.latest ?? Promise.resolve()).then(run).then(() => {
      if (this.latest === turn) this.latest = undefined;
    });
    this.latest = turn;
    this.track(turn);
  }

  private async attempt({ label, cancellable = false, work }: Job, signal: AbortSignal): Promise<Command> {
    const meter =
      label === undefined
        ? undefined
        : new ProgressMeter(label, cancellable, (progress) =>
            this.store.update((state) => ({ ...state, progress })),
          );
    try {
      return await work(meter?.report ?? (() => {}), signal);
    } catch (error) {
      if (signal.aborted) return (state) => inform(state, `${label} was cancelled; nothing changed`);
      if (!(error instanceof Refusal)) throw error;
      return (state) => warn(state, error.message);
    } finally {
      meter?.stop();
      if (this.store.state.progress) this.store.apply((state) => ({ ...state, progress: undefined }));
    }
  }
}
