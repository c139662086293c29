import type { Document } from '../../document/document.js';
import { nextTurn } from '../../storage/slices.js';
import { Refusal } from '../../text/refusal.js';
import { withDiskChange } from '../commands/files.js';
import { type Command, isDirty, type State, warn } from '../state.js';
import type { FileKeeper } from './file-keeper.js';
import type { Jobs, Store, Work } from './jobs.js';

/** After a reload that failed, the next try waits this many times as long as that one took. */
const RETRY_FACTOR = 20;

const unchanged: Command = (state) => state;

function needsAutosave(state: State): boolean {
  const { autosave, unnamed, disk } = state.file;
  return autosave && !unnamed && disk === 'same' && isDirty(state);
}

/** Adapts the result of a save for autosave: it opens no question, and shows a message only on failure. */
function withoutPrompting(outcome: Command): Command {
  return (state) => {
    const next = { ...outcome({ ...state, notice: undefined }), mode: state.mode };
    if (next.file.disk !== 'same') return withDiskChange(next, next.file.disk);
    return next.notice?.isError ? next : { ...next, notice: state.notice };
  };
}

/** Saves and reloads automatically: after an edit with `--autosave`, and when the file changes on disk. */
export class DiskSync {
  isSaving = false;
  /** Set after a failed or cancelled reload. No other is tried before `until`, unless `saved` is outdated. */
  private pause: { saved: Document; until: number } | undefined;

  constructor(
    private readonly store: Store,
    private readonly jobs: Jobs,
    private readonly keeper: FileKeeper,
  ) {}

  /** With `--autosave`, saves in the background, and saves again if there were edits meanwhile. */
  autosave(): void {
    const { store } = this;
    if (this.isSaving || !needsAutosave(store.state)) return;
    this.isSaving = true;
    let tried: Document | undefined;
    const work: Work = async (report) => {
      await nextTurn();
      tried = store.state.outline.document;
      if (store.hasEnded || !needsAutosave(store.state)) return unchanged;
      return this.keeper.save(tried, { kind: 'save' }, report);
    };
    this.jobs.background({ label: 'Saving', work }, (outcome) => {
      store.update(withoutPrompting(outcome));
      this.isSaving = false;
      if (store.state.outline.document !== tried) this.autosave();
    });
  }

  /** Reloads a file that changed on disk. If that would lose unsaved edits, it only warns. */
  check(): void {
    const { store, jobs } = this;
    if (jobs.isBusy || store.hasEnded) return;
    const { disk } = this.keeper;
    const { mode, file } = store.state;
    if (disk !== 'changed' || this.pause?.saved !== file.saved) this.pause = undefined;
    if (disk !== 'changed' || isDirty(store.state)) {
      if (disk === file.disk) return;
      store.update((state) => withDiskChange(state, disk));
      return this.autosave();
    }
    const isAsking = mode.kind === 'prompt' || mode.kind === 'question';
    if (isAsking || performance.now() < (this.pause?.until ?? 0)) return;
    jobs.block({ label: 'Reloading', cancellable: true, work: this.reload });
  }

  private readonly reload: Work = async (report, signal) => {
    const start = performance.now();
    const { saved } = this.store.state.file;
    try {
      return await this.keeper.reload(signal, report);
    } catch (error) {
      if (signal.aborted) {
        this.pause = { saved, until: Infinity };
        return (state) => withDiskChange(state, 'changed');
      }
      if (!(error instanceof Refusal)) throw error;
      // The other program may be halfway through its write.
      this.pause = { saved, until: performance.now() + RETRY_FACTOR * (performance.now() - start) };
      const told = `changed on disk, but not reloaded: ${error.message}`;
      return (state) =>
        state.file.disk === 'changed' ? state : warn(withDiskChange(state, 'changed'), told);
    }
  };
}
