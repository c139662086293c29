import type { Outline } from '../../outline/outline.js';
import type { StoredFile } from '../../storage/stored-file.js';
import { Refusal } from '../../text/refusal.js';
import { withDiskChange } from '../commands/files.js';
import { endSearch, withoutJump } from '../commands/search.js';
import { applied, bindingFor, dispatch, keysIn } from '../dispatch.js';
import { type Input, isCancel } from '../input.js';
import { type Command, type Effect, inform, initialState, isDirty, type State, warn } from '../state.js';
import { FileKeeper, type FileOptions } from './file-keeper.js';
import type { Host } from './host.js';
import { deadline, nextTurn, ProgressMeter, runTask } from './work.js';

type Work = (signal: AbortSignal, report: ProgressMeter['report']) => Promise<Command>;

/** A search gets this long before the frame is drawn, which in all but huge files is enough to end it. */
const FIRST_SLICE_MS = 3;
const SEARCH_DRAW_MS = 80;

/** After a reload that failed, the next try waits this many times as long as that one took. */
const RETRY_FACTOR = 20;

/**
 * Runs the editor: holds the state, feeds it the keys in order, and carries out its effects. Keys that
 * arrive while it waits for something are kept until they can act on the outcome.
 */
export class Session {
  state: State;
  private readonly keeper: FileKeeper;
  /** `typedAhead` marks a key that came in one read with the key before it. */
  private queue: { input: Input; typedAhead: boolean }[] = [];
  /** The work that keys wait for. */
  private blocker: { cancel: (() => void) | undefined } | undefined;
  private readonly pending = new Set<Promise<void>>();
  private autosaving: Promise<void> | undefined;
  private isSearching = false;
  private hasEnded = false;
  private retryReloadAt = 0;

  constructor(
    outline: Outline,
    file: StoredFile,
    size: State['size'],
    options: FileOptions,
    private readonly host: Host,
  ) {
    // The failure comes up in the middle of an update, so its notice goes in after that.
    const onJournalFailure = (message: string): void =>
      queueMicrotask(() => this.update((state) => warn(state, message)));
    this.keeper = new FileKeeper(file, outline.document, options, onJournalFailure);
    this.state = initialState(outline, size, this.keeper.status);
    const { name, readOnly } = this.state.file;
    if (readOnly !== undefined && !options.readOnly)
      this.state = warn(this.state, `${name} is read-only: ${readOnly}`);
  }

  /** Looks for edits that an earlier run left, and draws the first frame. */
  start(): void {
    this.block('Looking for unsaved edits', false, () => this.keeper.findAbandoned());
  }

  /** Takes the inputs of one read. */
  press(inputs: readonly Input[]): void {
    const cancels = inputs[0] !== undefined && isCancel(inputs[0]);
    const stopsSearch = this.state.search?.run.done === false && this.state.mode.kind === 'browse';
    if (cancels && (this.blocker ? this.blocker.cancel : stopsSearch)) {
      this.queue = [];
      inputs = inputs.slice(1);
      if (this.blocker) this.blocker.cancel!();
      else this.apply((state) => inform(endSearch(state), 'Search stopped'));
    }
    inputs.forEach((input, index) => this.queue.push({ input, typedAhead: index > 0 }));
    this.proceed();
  }

  update(command: Command): void {
    this.apply(command);
    this.proceed();
  }

  /** Takes in a change of the file on disk, or tells of it if that would lose something. */
  checkDisk(): void {
    if (this.blocker || this.autosaving || this.hasEnded) return;
    const { disk } = this.keeper;
    const { mode, file } = this.state;
    if (disk !== 'changed' || isDirty(this.state)) {
      if (disk !== file.disk) this.update((state) => withDiskChange(state, disk));
    } else if (
      mode.kind !== 'prompt' &&
      mode.kind !== 'question' &&
      performance.now() >= this.retryReloadAt
    ) {
      this.block('Reloading', true, (signal, report) => this.reloadUnasked(signal, report));
    }
  }

  /** Resolves once no key waits and no work is under way. */
  async idle(): Promise<void> {
    while (this.pending.size > 0) await Promise.all(this.pending);
  }

  /** Ends without a choice by the user, so unsaved edits stay in the journal. */
  abandon(): void {
    if (!this.hasEnded) this.keeper.close('keep');
    this.hasEnded = true;
  }

  private proceed(): void {
    for (let next = this.queue[0]; next && !this.blocker && !this.hasEnded; next = this.queue[0]) {
      if (this.waitsForHit(next)) this.search(FIRST_SLICE_MS);
      if (this.waitsForHit(next)) break;
      const [input, ...rest] = keysIn(this.state, next.input);
      this.queue.splice(0, 1, ...rest.map((later) => ({ input: later, typedAhead: true })));
      const inPrompt = this.state.mode.kind === 'prompt';
      this.moveTo(dispatch(inPrompt ? this.state : withoutJump(this.state), input!));
    }
    if (this.hasEnded) return;
    if (!this.isSearching) this.search(FIRST_SLICE_MS);
    if (!this.isSearching && this.state.search?.run.done === false) void this.track(this.searchOn());
    this.host.draw();
  }

  /** A key that was meant for the hit, or that would edit the wrong item, waits until the hit is found. */
  private waitsForHit({ input, typedAhead }: Session['queue'][number]): boolean {
    if (!this.state.search?.jump || this.state.mode.kind === 'prompt') return false;
    const binding = bindingFor(this.state, input);
    return typedAhead || binding?.edits === true || /-hit$|^filter$|^fields$|^copy/.test(binding?.name ?? '');
  }

  private search(ms?: number): void {
    const run = this.state.search?.run;
    if (!run || run.done) return;
    try {
      run.advance(deadline(ms));
      if (run.done || this.state.search?.jump) this.apply((state) => state);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.queue = [];
      this.apply((state) => warn(endSearch(state), error.message));
    }
  }

  private async searchOn(): Promise<void> {
    this.isSearching = true;
    let shouldDraw = deadline(SEARCH_DRAW_MS);
    while (this.state.search?.run.done === false && !this.hasEnded) {
      await nextTurn();
      const before = this.state.search;
      this.search();
      const after = this.state.search;
      if (after?.run.done === false && !before?.jump === !after.jump && !shouldDraw()) continue;
      shouldDraw = deadline(SEARCH_DRAW_MS);
      this.update((state) => state);
    }
    this.isSearching = false;
  }

  private apply(command: Command): void {
    if (!this.hasEnded) this.moveTo(applied(this.state, command));
  }

  private moveTo({ effect, ...state }: State): void {
    const isEdit = state.outline.document !== this.state.outline.document;
    this.state = state;
    if (isEdit) this.keeper.record(state);
    if (isEdit && state.file.autosave) this.autosave();
    if (effect) this.carryOut(effect);
  }

  private carryOut(effect: Effect): void {
    const { host, keeper } = this;
    switch (effect.kind) {
      case 'copy':
        return host.copy(effect.text);
      case 'redraw':
        return host.redraw();
      case 'quit':
        if (this.autosaving)
          return this.block('Saving', false, () => Promise.resolve((state) => ({ ...state, effect })));
        keeper.close('discard');
        this.hasEnded = true;
        return host.quit();
      case 'save':
        return this.block('Saving', false, (_, report) =>
          keeper.save(this.state.outline.document, effect, report),
        );
      case 'reload':
        return this.block('Reloading', true, (signal, report) => keeper.reload(signal, report));
      case 'recover':
        return this.block('Recovering', false, () => keeper.recover(effect.accepted));
      case 'task':
        return this.block(effect.label, true, (signal, report) =>
          runTask(effect.task, effect.risky, signal, report),
        );
      case 'suspend':
        return this.block(undefined, false, () => host.suspend().then(() => (state) => state));
      case 'edit-outside':
        return this.block(undefined, false, async () => {
          const draft = await host.editOutside(effect.start);
          return (state) => {
            const next = effect.apply(state, draft);
            if (next.draft?.path !== draft.path) host.discardDraft(draft);
            return next;
          };
        });
    }
  }

  private async reloadUnasked(signal: AbortSignal, report: ProgressMeter['report']): Promise<Command> {
    const start = performance.now();
    try {
      return await this.keeper.reload(signal, report);
    } catch (error) {
      // The other program may be halfway through its write.
      this.retryReloadAt = signal.aborted
        ? Infinity
        : performance.now() + RETRY_FACTOR * (performance.now() - start);
      if (!(error instanceof Refusal)) throw error;
      const told = `changed on disk, but not reloaded: ${error.message}`;
      return (state) =>
        state.file.disk === 'changed' ? state : warn(withDiskChange(state, 'changed'), told);
    }
  }

  /** Saves while keys go on, and again for as long as edits were made meanwhile. */
  private autosave(): void {
    const wanted = (): boolean =>
      isDirty(this.state) && !this.state.file.unnamed && this.state.file.disk === 'same';
    const saveAll = async (): Promise<void> => {
      for (let tried; wanted() && !this.blocker && tried !== this.state.outline.document;) {
        const document = (tried = this.state.outline.document);
        const outcome = await this.attempt('Saving', undefined, (_, report) =>
          this.keeper.save(document, { kind: 'save' }, report),
        );
        // Nobody asked for this save, so it asks nothing back, and reports only a failure.
        this.update((state) => {
          const next = { ...outcome(state), mode: state.mode };
          if (next.file.disk !== 'same') return withDiskChange(next, next.file.disk);
          return next.notice?.isError ? next : { ...next, notice: state.notice };
        });
      }
      this.autosaving = undefined;
    };
    this.autosaving ??= this.track(nextTurn().then(saveAll));
  }

  /** Does work while the keys wait. With a label, it shows its progress. */
  private block(label: string | undefined, cancellable: boolean, work: Work): void {
    const controller = cancellable ? new AbortController() : undefined;
    this.blocker = { cancel: controller && (() => controller.abort()) };
    const finish = async (): Promise<void> => {
      await this.autosaving;
      const outcome = await this.attempt(label, controller?.signal, work);
      this.blocker = undefined;
      this.update(outcome);
    };
    void this.track(finish());
  }

  private async attempt(
    label: string | undefined,
    signal: AbortSignal | undefined,
    work: Work,
  ): Promise<Command> {
    const meter =
      label === undefined
        ? undefined
        : new ProgressMeter(label, signal !== undefined, (progress) =>
            this.update((state) => ({ ...state, progress })),
          );
    try {
      return await work(signal ?? new AbortController().signal, meter?.report ?? (() => {}));
    } catch (error) {
      if (signal?.aborted) return (state) => inform(state, `${label} was cancelled; nothing changed`);
      if (!(error instanceof Refusal)) throw error;
      return (state) => warn(state, error.message);
    } finally {
      meter?.stop();
      this.state = { ...this.state, progress: undefined };
    }
  }

  private track(work: Promise<void>): Promise<void> {
    this.pending.add(work);
    // A failure here is a bug. It stays unhandled, so that the program ends and says so.
    void work.finally(() => this.pending.delete(work));
    return work;
  }
}
