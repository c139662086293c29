import { request } from '../editor/commands/files.js';
import { endSearch } from '../editor/commands/search.js';
import { type Input, isCancel } from '../editor/input.js';
import type { CopyTarget, FileView, Host } from '../editor/session/host.js';
import { Session } from '../editor/session/session.js';
import { ProgressMeter } from '../editor/session/work.js';
import { type Draft, type NewDraft, warn } from '../editor/state.js';
import { Refusal } from '../text/refusal.js';
import type { Frame } from './frame/frame.js';
import { type BrowseOptions, type Opened, openFile, startingView, withOptions } from './opening.js';
import { copyToClipboard } from './terminal/clipboard.js';
import { statusFor, stopJob } from './terminal/job-control.js';
import type { Terminal, TerminalListener } from './terminal/terminal.js';
import type { View } from './view/mount.js';

const DISK_CHECK_MS = 300;

/** The exit status when the user quits a browser that was opened with `--pick`. */
const NOTHING_PICKED = 1;

/** Joins a session to a terminal, from the first byte that is read to the exit status. */
export class Browser implements Host, TerminalListener {
  picked: string | undefined;
  private session: Session | undefined;
  private view: View | undefined;
  private readonly loading = new AbortController();
  /** Keys that were pressed while the file was being read. */
  private early: Input[] = [];
  private diskTimer: NodeJS.Timeout | undefined;
  private finish!: (status: number) => void;
  private readonly status = new Promise<number>((resolve) => (this.finish = resolve));

  constructor(
    private readonly terminal: Terminal,
    private readonly options: BrowseOptions,
  ) {}

  /** Gives the exit status. Throws `Refusal` if the file cannot be opened. */
  async run(): Promise<number> {
    const { terminal, options } = this;
    const { signal } = this.loading;
    terminal.listen(this);
    const meter = new ProgressMeter(
      `Reading ${options.path === '-' ? 'stdin' : options.path}`,
      true,
      (progress) => {
        // Until it writes, the other end of a pipe may be using the terminal, to ask for a password.
        if (progress.total === undefined && progress.done === 0) return;
        terminal.take();
        this.paint(this.view?.loading(progress, terminal.size));
      },
    );
    try {
      // The file's first reads are under way while Ink loads.
      const [opened] = await Promise.all([openFile(options, signal, meter.report), this.loadView()]).finally(
        () => meter.stop(),
      );
      signal.throwIfAborted();
      this.begin(opened);
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return this.status;
  }

  /** Ends at once. Unsaved edits stay in the journal. */
  stop(status: number): void {
    clearInterval(this.diskTimer);
    this.loading.abort();
    this.session?.abandon();
    this.terminal.close();
    this.finish(status);
  }

  askToSuspend(): void {
    if (this.session && this.terminal.isOurs) this.session.update(request({ kind: 'suspend' }));
    else void (this.terminal.isOurs ? this.suspend() : stopJob());
  }

  input(inputs: readonly Input[]): void {
    if (this.session) return this.session.press(inputs);
    const first = inputs[0]!;
    const quits = isCancel(first) || (this.early.length === 0 && first.kind === 'key' && first.name === 'q');
    if (quits) this.stop(this.options.pick ? NOTHING_PICKED : statusFor('SIGINT'));
    else this.early = this.early.concat(inputs);
  }

  resize(): void {
    this.session?.update((state) => ({ ...state, size: this.terminal.size }));
  }

  hangUp(): void {
    this.stop(statusFor('SIGHUP'));
  }

  draw(afresh = false): void {
    if (!this.terminal.isOurs) return;
    const { state } = this.session!;
    try {
      this.paint(this.view?.editor(state), afresh);
    } catch (error) {
      if (!(error instanceof Refusal && state.search)) throw error;
      this.session!.update((stuck) => warn(endSearch(stuck), error.message));
    }
  }

  redraw(): void {
    this.draw(true);
  }

  now(): number {
    return performance.now();
  }

  copy(text: string): CopyTarget {
    return copyToClipboard(text, this.terminal.screen.stream);
  }

  async editOutside(start: Draft | NewDraft): Promise<Draft> {
    const { editOutside } = await import('./terminal/outside-editor.js');
    return this.terminal.lend(() => editOutside(start, this.terminal.keysFd, () => this.now()));
  }

  discardDraft(draft: Draft): void {
    void import('./terminal/outside-editor.js').then(({ discardDraft }) => discardDraft(draft));
  }

  remember(view: FileView): Promise<string> {
    const { settings } = this.options;
    if (!settings) throw new Refusal('the settings have no place; set HOME or XDG_CONFIG_HOME');
    return settings.remember(view);
  }

  suspend(): Promise<void> {
    return this.terminal.lend(stopJob);
  }

  quit(picked?: string): void {
    this.picked = picked;
    this.stop(this.options.pick && picked === undefined ? NOTHING_PICKED : 0);
  }

  private async loadView(): Promise<void> {
    const { mount } = await import('./view/mount.js');
    this.view = await mount(
      !process.env.NO_COLOR,
      (frame) => this.paint(frame),
      this.options.settings?.styles,
    );
  }

  private begin(opened: Opened): void {
    const start = startingView(opened);
    const session = new Session(opened.outline, opened.file, this.terminal.size, opened.options, this);
    this.session = session;
    session.apply((state) => withOptions(state, opened));
    session.start();
    session.update(start);
    // The other end of a pipe may have written over the progress screen.
    this.redraw();
    this.terminal.take();
    if (this.early.length > 0) session.press(this.early);
    this.diskTimer = setInterval(() => session.checkDisk(), DISK_CHECK_MS);
  }

  private paint(frame: Frame | undefined, afresh = false): void {
    if (frame) this.terminal.show(frame.rows, frame.caret, afresh);
  }
}
