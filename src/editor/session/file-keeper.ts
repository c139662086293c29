import type { Document } from '../../document/document.js';
import type { Layout } from '../../outline/layout.js';
import type { Outline } from '../../outline/outline.js';
import { diskState } from '../../storage/disk-state.js';
import { loadFile } from '../../storage/reading/load.js';
import { type Abandoned, Journal } from '../../storage/recovery/journal.js';
import { exportOutline, requireNameFits } from '../../storage/saving/export.js';
import { ChangedOnDisk, isPathOf, saveAs, saveFile } from '../../storage/saving/save.js';
import type { Progress, StoredFile } from '../../storage/stored-file.js';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import type { Path } from '../../tree/tree.js';
import { askAboutConflict, askAboutRecovery, request, withRecovered } from '../commands/files.js';
import { reopened, withReloaded } from '../commands/views.js';
import { type Command, type Effect, type FileStatus, inform, type State, warn, zoomOf } from '../state.js';
import { sameValueIn } from '../view/counterpart.js';
import type { FileView } from './host.js';

export interface FileOptions {
  readonly from?: string | undefined;
  readonly encoding?: string | undefined;
  readonly readOnly?: boolean | undefined;
  readonly autosave?: boolean | undefined;
  /** It goes with `readOnly`, since an address in an edited outline would not hold in the file. */
  readonly pick?: { readonly field: string | undefined } | undefined;
}

function withFile(state: State, change: Partial<FileStatus>): State {
  return { ...state, file: { ...state.file, ...change } };
}

/**
 * Owns the open file and its recovery journal. The state may change while an async method runs, so each
 * returns a command that applies its result to the latest state.
 */
export class FileKeeper {
  private readonly journal: Journal;
  private readonly openingLayout: Layout;
  private saved: Document;
  private abandoned: Abandoned | undefined;
  private lastSaveFailed = false;

  constructor(
    private file: StoredFile,
    outline: Outline,
    private readonly options: FileOptions,
    onJournalFailure: (message: string) => void,
  ) {
    this.saved = outline.document;
    this.openingLayout = outline.layout;
    this.journal = new Journal(file, this.saved, onJournalFailure);
  }

  get status(): FileStatus {
    const { file, saved, options } = this;
    const unnamed = !file.disk;
    const readOnlyReason =
      unnamed || file.readOnly === undefined ? undefined : `${file.readOnly}; :w FILE makes a copy to edit`;
    const readOnly = options.readOnly
      ? `it was opened with ${options.pick ? '--pick' : '--read-only'}`
      : readOnlyReason;
    return {
      name: file.name,
      saved,
      readOnly,
      unnamed,
      isNew: file.isNew,
      autosave: options.autosave ?? false,
      disk: 'same',
    };
  }

  /** How the open file can be read again. */
  get source(): Pick<FileView, 'path' | 'from' | 'encoding'> {
    return { path: this.file.path, from: this.options.from, encoding: this.options.encoding };
  }

  get disk(): FileStatus['disk'] {
    return diskState(this.file);
  }

  /** Brings the journal up to date. Call it after every change of the document. A very long record gives a promise. */
  record(state: State): Promise<void> | undefined {
    const { document } = state.outline;
    if (document !== this.saved) return this.journal.record(document, this.cursorToRecover(state));
    this.journal.discard();
    return undefined;
  }

  /** Ends the journal: `discard` if the user chose to lose what is unsaved. */
  close(how: 'keep' | 'discard'): void {
    if (how === 'keep') this.journal.close();
    else this.journal.discard();
  }

  async findAbandoned(): Promise<Command> {
    const { recoverable, foreign } = await this.journal.findAbandoned();
    this.abandoned = recoverable;
    return (state) => {
      const more = foreign.length > 1 ? ` and ${foreign.length - 1} more` : '';
      if (foreign[0] !== undefined) {
        state = warn(
          state,
          `unsaved edits to other content of this file were not applied; their journal is kept: ${foreign[0]}${more}`,
        );
      }
      if (!recoverable) return state;
      if (state.file.readOnly === undefined) return askAboutRecovery(state, recoverable, new Date());
      return warn(
        state,
        `there are unsaved edits to recover, but ${state.file.name} is read-only: ${state.file.readOnly}`,
      );
    };
  }

  async recover(accepted: boolean): Promise<Command> {
    if (!accepted) {
      this.journal.reject(this.abandoned!);
      return (state) => inform(state, 'Discarded the unsaved edits');
    }
    const { document, cursor } = await this.journal.recover(this.abandoned!);
    return (state) => withRecovered(state, document, cursor);
  }

  async reload(signal: AbortSignal, onProgress: Progress): Promise<Command> {
    const { document, file } = await loadFile(this.file.path, {
      from: this.options.from,
      encoding: this.options.encoding,
      signal,
      onProgress,
    });
    return (state) => {
      const next = withReloaded(state, document);
      this.markSaved(file, document);
      return inform(withFile(next, this.status), `Reloaded ${file.name}`);
    };
  }

  /**
   * Saves the document, or with `effect.path` a copy of it. If the open file cannot be saved, the copy
   * becomes the open file.
   */
  async save(
    document: Document,
    effect: Extract<Effect, { kind: 'save' }>,
    onProgress: Progress,
  ): Promise<Command> {
    const { force, quit = false } = effect;
    const path = this.otherPath(effect.path);
    const { readOnly, unnamed, name } = this.status;
    if (path === undefined && readOnly !== undefined) throw new Refusal(`${name} is read-only: ${readOnly}`);
    if (path !== undefined && !force) await requireNameFits(path, this.file, document.format);
    const cannotSaveOpenFile =
      unnamed || this.file.readOnly !== undefined || this.lastSaveFailed || this.disk !== 'same';
    const afterSave = quit ? request({ kind: 'quit' }) : (state: State): State => state;
    let file: StoredFile;
    try {
      const options = { force, onProgress };
      file = await (path === undefined
        ? saveFile(this.file, document, options)
        : saveAs(path, this.file, document, options));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error instanceof ChangedOnDisk) {
        const disk = this.disk === 'missing' ? 'missing' : 'changed';
        return (state) => askAboutConflict(withFile(state, { disk }), quit);
      }
      this.lastSaveFailed ||= path === undefined;
      const kept = document === this.saved ? '' : 'The edits are still here; ';
      const wayOut =
        path === undefined ? ':w FILE saves elsewhere' : ':w FILE tries another name, :w! FILE forces';
      throw new Refusal(`${error.message}. ${kept}${wayOut}`);
    }
    if (path !== undefined && !cannotSaveOpenFile)
      return (state) => afterSave(inform(state, `Saved a copy as ${printable(path)}; still editing ${name}`));
    return (state) => {
      this.markSaved(file, document);
      // Edits made while the save ran are not in it.
      void this.record(state);
      const text = file.name === name ? `Saved ${name}` : `Saved as ${file.path}, which is now the open file`;
      return afterSave(inform(withFile(state, this.status), text));
    };
  }

  /** Writes the zoomed subtree, or with no zoom the whole document, in the format of another file's name. */
  async export(
    state: State,
    { path: typed, force }: Extract<Effect, { kind: 'export' }>,
    signal: AbortSignal,
    onProgress: Progress,
  ): Promise<Command> {
    const path = this.otherPath(typed);
    if (path === undefined) throw new Refusal('that is the open file; export to another, or save with :w');
    const { outline } = state;
    const top = zoomOf(state).length > 0 ? outline.at(zoomOf(state)) : undefined;
    const options = { force, forceHint: ':export! FILE', signal, onProgress };
    const losses = await exportOutline(path, this.file, outline, top, options);
    const text = `Exported to ${printable(path)}`;
    return (next) =>
      losses.length > 0 ? warn(next, `${text}, but ${losses.join('; ')}`) : inform(next, text);
  }

  /** The cursor's path in the view that the file opens in, since that is where a recovery will use it. */
  private cursorToRecover({ outline, cursor }: State): Path {
    const { raw, at } = this.openingLayout;
    if (outline.layout.raw === raw && outline.layout.at === at) return cursor;
    return sameValueIn(reopened(outline.document, outline.name, this.openingLayout), outline, cursor);
  }

  /** The path that was typed, unless it names the open file. */
  private otherPath(typed: string | undefined): string | undefined {
    if (typed === undefined) return undefined;
    const path = typed.replace(/^~(?=\/)/, () => process.env.HOME ?? '~');
    return isPathOf(this.file, path) ? undefined : path;
  }

  private markSaved(file: StoredFile, document: Document): void {
    [this.file, this.saved, this.lastSaveFailed] = [file, document, false];
    this.journal.saved(file, document);
  }
}
