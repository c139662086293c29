import { readFileSync } from 'node:fs';
import { afterEach, vi } from 'vitest';
import type { FileOptions } from '../../../src/editor/session/file-keeper.js';
import type { Host } from '../../../src/editor/session/host.js';
import { Session } from '../../../src/editor/session/session.js';
import { layoutOfNewFile } from '../../../src/outline/layout.js';
import { detectOutline } from '../../../src/outline/open.js';
import { loadFile } from '../../../src/storage/reading/load.js';
import { put, useSandbox } from '../../storage/sandbox.js';
import { inputsOf, jsonOf, Observed, SIZE } from '../harness.js';

const started: Running[] = [];

export function useSessions() {
  useSandbox();
  afterEach(async () => {
    for (const { session } of started) session.abandon();
    await Promise.all(started.splice(0).map(({ session }) => session.idle()));
    vi.restoreAllMocks();
  });
}

type Loaded = Awaited<ReturnType<typeof loadFile>>;

/** A session on a real file, with a host that only records what it is asked. */
export class Running extends Observed {
  readonly session: Session;
  /** The notices that were drawn, in order. */
  readonly told: string[] = [];
  readonly host = {
    draw: vi.fn(() => {
      if (this.state.notice && this.state.notice !== this.drawn) this.told.push(this.state.notice.text);
      this.drawn = this.state.notice;
    }),
    redraw: vi.fn(),
    now: vi.fn(() => (this.time += 1000)),
    copy: vi.fn<Host['copy']>(() => 'system'),
    editOutside: vi.fn<Host['editOutside']>(),
    discardDraft: vi.fn(),
    suspend: vi.fn<Host['suspend']>(),
    quit: vi.fn(),
  };
  readonly path: string;
  private drawn: unknown;
  private time = 0;

  constructor({ document, file }: Loaded, options: FileOptions = {}) {
    super();
    this.path = file.path;
    this.session = new Session(
      detectOutline(document, file.name, file.isNew ? layoutOfNewFile({}) : {}),
      file,
      SIZE,
      options,
      this.host,
    );
    started.push(this);
    this.session.start();
  }

  get state() {
    return this.session.state;
  }

  get onDisk() {
    return readFileSync(this.path, 'utf8');
  }

  get hasQuit() {
    return this.host.quit.mock.calls.length > 0;
  }

  /** The keys come in one read. */
  press(keys: string) {
    this.session.press(inputsOf(keys));
    return this;
  }

  async type(keys: string) {
    await this.press(keys).session.idle();
    return this;
  }

  /** Lets the session look at the disk, as it does a few times a second. */
  async look() {
    this.session.checkDisk();
    await this.session.idle();
    return this;
  }
}

export async function reopen(path: string, options?: FileOptions) {
  const running = new Running(await loadFile(path), options);
  await running.session.idle();
  return running;
}

export const browse = (sketch: string, options?: FileOptions) => reopen(put(jsonOf(sketch)), options);
