import { describeInvalid } from '../../document/invalid-lines.js';
import type { Outline } from '../../outline/outline.js';
import type { StoredFile } from '../../storage/stored-file.js';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { request } from '../commands/files.js';
import { endSearch, withoutJump } from '../commands/search.js';
import { applied, bindingFor, dispatch, keysIn } from '../dispatch.js';
import { type Input, isCancel, stoppedAtBadBytes } from '../input.js';
import { type Command, type Effect, inform, initialState, listOf, type State, warn } from '../state.js';
import { selectionCount } from '../view/selection.js';
import { DiskSync } from './disk-sync.js';
import { FileKeeper, type FileOptions } from './file-keeper.js';
import type { CopyTarget, Host } from './host.js';
import { pendingIndexing } from './indexing.js';
import { Jobs, type Store } from './jobs.js';
import { Searcher } from './searcher.js';
import { Totaller } from './totaller.js';
import { runTask } from './work.js';

/** `typedAhead` marks a key that came in one read with the key before it. */
interface QueuedInput {
  readonly input: Input;
  readonly typedAhead: boolean;
  /** When it arrived, which may be long before it runs. */
  readonly time: number;
}

const COPY_NOTICES: Readonly<Record<CopyTarget, (what: string) => string>> = {
  system: (what) => `Copied ${what} to the clipboard`,
  tmux: (what) => `Copied ${what} to tmux's buffer`,
  terminal: (what) => `Asked the terminal to copy ${what}`,
};

/**
 * Runs the editor: holds the state, feeds it the keys in order, and carries out its effects. Keys that
 * arrive while it waits for something are kept until they can act on the outcome.
 */
export class Session implements Store {
  state: State;
  hasEnded = false;
  private queue: QueuedInput[] = [];
  private readonly keeper: FileKeeper;
  private readonly jobs = new Jobs(this, (outcome) => this.finishJob(outcome));
  /** If a search times out, the keys that were waiting for its hit are dropped. */
  private readonly searcher = new Searcher(this, this.jobs, () => (this.queue = []));
  private readonly totaller = new Totaller(this, this.jobs, ({ table }) => table);
  private readonly counter = new Totaller(this, this.jobs, selectionCount);
  private readonly ranker = new Totaller(this, this.jobs, (state) =>
    this.jobs.isBlocking ? undefined : listOf(state)?.ranking,
  );
  private readonly indexingOf = pendingIndexing();
  private readonly indexer = new Totaller(this, this.jobs, (state) =>
    this.jobs.isBlocking || this.searcher.hasWork || listOf(state)?.ranking.hasWork
      ? undefined
      : this.indexingOf(state.outline),
  );
  private readonly sync: DiskSync;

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
    this.keeper = new FileKeeper(file, outline, options, onJournalFailure);
    this.sync = new DiskSync(this, this.jobs, this.keeper);
    this.state = initialState(outline, size, this.keeper.status);
    const damage = describeInvalid(outline.document);
    if (damage !== undefined) this.state = warn(this.state, damage);
    const { name, readOnly } = this.state.file;
    if (readOnly !== undefined && !options.readOnly)
      this.state = warn(this.state, `${name} is read-only: ${readOnly}`);
  }

  /** Looks for edits that an earlier run left, and draws the first frame. */
  start(): void {
    this.jobs.block({ label: 'Looking for unsaved edits', work: () => this.keeper.findAbandoned() });
  }

  /** Takes the inputs of one read. */
  press(inputs: readonly Input[]): void {
    if (inputs[0] !== undefined && isCancel(inputs[0]) && this.cancel()) {
      this.queue = [];
      inputs = inputs.slice(1);
    }
    const time = this.host.now();
    stoppedAtBadBytes(inputs).forEach((input, index) =>
      this.queue.push({ input, typedAhead: index > 0, time }),
    );
    this.processAndDraw();
  }

  apply(command: Command): void {
    if (!this.hasEnded) this.setState(applied(this.state, command));
  }

  update(command: Command): void {
    this.apply(command);
    this.processAndDraw();
  }

  /** Call it a few times a second. */
  checkDisk(): void {
    this.sync.check();
  }

  /** Resolves once no key waits and no work is under way. */
  idle(): Promise<void> {
    return this.jobs.idle();
  }

  /** Ends the session when the user did not quit, as on a signal. Unsaved edits stay in the journal. */
  abandon(): void {
    if (!this.hasEnded) this.keeper.close('keep');
    this.hasEnded = true;
  }

  /** Stops what the user is waiting for, and says whether there was such a thing. */
  private cancel(): boolean {
    if (this.jobs.isBlocking) return this.jobs.cancel();
    if (!this.searcher.hasWork || this.state.mode.kind !== 'browse') return false;
    this.apply((state) => inform(endSearch(state), 'Search stopped'));
    return true;
  }

  /** Applies the result of a blocking job, and then the keys that were typed while it ran. */
  private finishJob(outcome: Command): void {
    const before = this.state;
    this.apply(outcome);
    const { mode, notice } = this.state;
    // An `o` or an `n` that was meant for the tree must not overwrite a file or discard a journal.
    if (mode.kind === 'question' && before.mode.kind !== 'question') this.queue = [];
    this.feedKeys();
    const keysClearedError = notice?.isError && notice !== before.notice && !this.state.notice?.isError;
    if (keysClearedError) this.apply((state) => ({ ...state, notice }));
    this.processAndDraw();
  }

  private processAndDraw(): void {
    this.feedKeys();
    if (this.hasEnded) return;
    this.searcher.resume();
    this.feedKeys();
    if (!this.hasEnded) this.host.draw();
    this.totaller.resume();
    this.counter.resume();
    this.ranker.resume();
    this.indexer.resume();
  }

  private feedKeys(): void {
    while (this.queue.length > 0 && !this.jobs.isBlocking && !this.hasEnded) {
      const next = this.queue[0]!;
      if (this.waitsForHit(next)) this.searcher.advance();
      if (this.queue.length === 0 || this.waitsForHit(next)) return;
      const [input, ...rest] = keysIn(this.state, next.input);
      this.queue.splice(0, 1, ...rest.map((later) => ({ ...next, input: later, typedAhead: true })));
      const inPrompt = this.state.mode.kind === 'prompt';
      this.setState(dispatch(inPrompt ? this.state : withoutJump(this.state), input!, next.time));
    }
  }

  /** A key that was meant for the hit, or that would edit the wrong item, waits until the hit is found. */
  private waitsForHit({ input, typedAhead }: QueuedInput): boolean {
    if (!this.state.search?.jump || this.state.mode.kind === 'prompt') return false;
    const binding = bindingFor(this.state, input);
    return typedAhead || binding?.edits === true || binding?.needsHit === true;
  }

  private setState({ effect, ...state }: State): void {
    const isEdit = state.outline.document !== this.state.outline.document;
    this.state = state;
    if (isEdit) {
      const recording = this.keeper.record(state);
      // No further edit is taken until this one is safe from a crash.
      if (recording)
        this.jobs.block({ label: 'Recording the edit', work: () => recording.then(() => (same) => same) });
      this.sync.autosave();
    }
    if (effect) this.carryOut(effect);
  }

  private carryOut(effect: Effect): void {
    const { host, keeper, jobs } = this;
    switch (effect.kind) {
      case 'copy':
        return this.apply((state) => inform(state, COPY_NOTICES[host.copy(effect.text)](effect.what)));
      case 'redraw':
        return host.redraw();
      case 'quit':
        if (this.sync.isSaving) return jobs.block({ work: () => Promise.resolve(request(effect)) });
        keeper.close('discard');
        this.hasEnded = true;
        return host.quit(effect.picked);
      case 'save':
        return jobs.block({
          label: 'Saving',
          work: (report) => keeper.save(this.state.outline.document, effect, report),
        });
      case 'export':
        return jobs.block({
          label: 'Exporting',
          cancellable: true,
          work: (report, signal) => keeper.export(this.state, effect, signal, report),
        });
      case 'reload':
        return jobs.block({
          label: 'Reloading',
          cancellable: true,
          work: (report, signal) => keeper.reload(signal, report),
        });
      case 'recover':
        return jobs.block({ label: 'Recovering', work: () => keeper.recover(effect.accepted) });
      case 'task':
        return jobs.block({
          label: effect.label,
          cancellable: true,
          work: (report, signal) =>
            runTask(effect.task, effect.risky, signal, (done) => report(done, effect.total)),
        });
      case 'remember':
        return jobs.block({ work: () => this.remember() });
      case 'suspend':
        return jobs.block({ work: () => host.suspend().then(() => (state) => state) });
      case 'edit-outside':
        return jobs.block({ work: () => this.editOutside(effect) });
    }
  }

  private async remember(): Promise<Command> {
    const { file, outline, columns, hidesPane = false } = this.state;
    if (file.unnamed)
      throw new Refusal('what came from a pipe has no path to remember; :w FILE gives it one');
    const path = await this.host.remember({
      ...this.keeper.source,
      layout: outline.layout,
      columns,
      hidesPane,
    });
    return (state) =>
      inform(state, `Remembered the layout and columns of ${file.name} in ${printable(path)}`);
  }

  private async editOutside({ start, apply }: Extract<Effect, { kind: 'edit-outside' }>): Promise<Command> {
    const draft = await this.host.editOutside(start);
    return (state) => {
      const next = apply(state, draft);
      if (next.draft?.path !== draft.path) this.host.discardDraft(draft);
      return next;
    };
  }
}
