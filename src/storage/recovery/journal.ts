import { readFileSync, unlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Document, Parser } from '../../document/document.js';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { parse } from '../reading/parse.js';
import { fullyRead } from '../reading/read.js';
import { realTarget } from '../saving/replace.js';
import { nextTurn, SMALL_BYTES } from '../slices.js';
import { stateFolder } from '../state-folder.js';
import type { StoredFile } from '../stored-file.js';
import { attempt, causeOf } from '../system-error.js';
import { canEncode } from '../transcode.js';
import { Base } from './base.js';
import { type Contents, type EditRecord, FIRST_LINE, frame, readFrames } from './frames.js';
import { IdleWork } from './idle-work.js';
import { JournalFile, abandonedJournals } from './journal-file.js';
import { Recorder } from './recorder.js';
import { replay } from './replay.js';

/** A record that takes more than both of these lets the screen have its turn. */
const AT_ONCE_STEPS = 8;
const AT_ONCE_MS = 20;

/** Unsaved edits that an earlier run left for the content that is open now. */
export interface Abandoned {
  /** How many edits, undos and redos it recorded. */
  readonly edits: number;
  /** When it recorded the last. */
  readonly time: Date;
  /** The journal's own path. */
  readonly path: string;
}

/** What is being edited. All pipes share one name, so only their content tells them apart. */
interface JournalTarget {
  readonly realPath: string;
  readonly stamp: string | null;
  readonly parserFor: (bytes: Buffer) => Parser;
  readonly base: Base;
}

function targetOf({ path, disk, encoding }: StoredFile, document: Document): JournalTarget {
  return {
    realPath: disk ? (attempt(() => realTarget(path)) ?? resolve(path)) : 'stdin',
    stamp: disk ? `${disk.stamp}:${encoding.name}` : null,
    parserFor: (bytes) =>
      document.format.parser(bytes, document.root.kind === 'stream', (text) => canEncode(text, encoding)),
    base: new Base(document.text),
  };
}

function readJournal(path: string): Contents | undefined {
  try {
    return readFrames(readFileSync(path));
  } catch {
    // Whatever cannot be read is kept and reported.
    return undefined;
  }
}

function isAllUndone({ document }: EditRecord, baseLength: number): boolean {
  return JSON.stringify(document) === JSON.stringify([[0, 0, baseLength]]);
}

async function appliesTo({ base, stamp }: JournalTarget, contents: Contents): Promise<boolean> {
  const { length } = await base.locations.finish();
  if (contents.base?.length !== length) return false;
  const hasStamp = stamp !== null && contents.base.stamp === stamp;
  if (contents.sha256 === undefined || (hasStamp && length > SMALL_BYTES)) return hasStamp;
  return contents.sha256 === (await base.sha256.finish());
}

/** Keeps the unsaved edits of one file on disk, so that they outlive a crash. No file is made until the first. */
export class Journal {
  private target: JournalTarget;
  private writing: { file: JournalFile; recorder: Recorder } | undefined;
  private recording: IdleWork<void> | undefined;
  /** A record refers to those before it, so after a failure none is written until the next save. */
  private isBroken = false;
  private hasReported = false;

  /** `document` is the file's content as it was loaded. `onFailure` is called at most once. */
  constructor(
    file: StoredFile,
    document: Document,
    private readonly onFailure: (message: string) => void,
  ) {
    this.target = targetOf(file, document);
  }

  /**
   * Call it after every edit, undo and redo. Once it returns, `kill -9` loses nothing. Only the record of a great
   * many pieces goes on in slices, and then that holds once the promise that it gives has resolved.
   */
  record(document: Document, cursor: readonly number[]): Promise<void> | undefined {
    this.recording?.finishNow();
    const recording = (this.recording = new IdleWork(this.recordInSteps(document, cursor)));
    const end = performance.now() + AT_ONCE_MS;
    for (let step = 0; step < AT_ONCE_STEPS || performance.now() < end; step++)
      if (!recording.step()) return undefined;
    return nextTurn().then(() => recording.finish());
  }

  /** Removes the journal. Later records apply to `document`, which `file` now holds. */
  saved(file: StoredFile, document: Document): void {
    this.discard();
    this.target = targetOf(file, document);
    this.target.base.locations.start();
  }

  discard(): void {
    this.writing?.file.remove();
    this.reset();
  }

  /** Keeps the unsaved records for the next run. */
  close(): void {
    this.recording?.finishNow();
    // Piped content has no stamp, so its digest must be in the journal before that is closed.
    if (this.target.stamp === null) this.target.base.sha256.finishIfAwaited();
    this.writing?.file.close();
    this.reset();
  }

  /**
   * Looks for journals of this file that no running process writes to. Of those that fit its content the
   * latest is `recoverable`; `foreign` has the paths of those for other content, or in an unknown format.
   */
  async findAbandoned(): Promise<{ recoverable?: Abandoned; foreign: string[] }> {
    const { target } = this;
    const foreign: string[] = [];
    let recoverable: Abandoned | undefined;
    for (const path of abandonedJournals(target.realPath)) {
      const contents = readJournal(path);
      if (!contents) {
        foreign.push(path);
      } else if (!contents.base || !contents.last || isAllUndone(contents.last, contents.base.length)) {
        attempt(() => unlinkSync(path));
      } else if (await appliesTo(target, contents)) {
        const time = new Date(contents.last.time);
        if (!recoverable || time > recoverable.time) recoverable = { edits: contents.edits, time, path };
      } else if (target.stamp !== null) {
        foreign.push(path);
      }
    }
    return recoverable ? { recoverable, foreign } : { foreign };
  }

  /** The document as it was after the last intact record. This journal goes on from there. Throws `Refusal`. */
  async recover(abandoned: Abandoned): Promise<{ document: Document; cursor: number[] }> {
    const { target } = this;
    try {
      const contents = readFrames(readFileSync(abandoned.path));
      if (!contents?.last || !(await appliesTo(target, contents)))
        throw new Refusal('it is for other content');
      const { texts, last } = contents;
      const bytes = await replay(target.base.text, texts, last.document);
      const { document } = await parse(fullyRead(bytes), { parser: target.parserFor }, {});
      const recorder = new Recorder(await target.base.locations.finish(), texts.length);
      recorder.adopt({ source: { bytes: document.original }, start: 0, end: bytes.length }, last.document);
      this.close();
      this.guarded(() => {
        this.writing = {
          file: JournalFile.takeOver(abandoned.path, target.realPath, contents.length),
          recorder,
        };
        if (contents.sha256 === undefined) this.addDigest(this.writing.file);
      });
      return { document, cursor: [...last.cursor] };
    } catch (error) {
      throw new Refusal(`${printable(abandoned.path)}: not recovered: ${causeOf(error)}`);
    }
  }

  /** Removes a journal whose edits the user does not want. */
  reject(abandoned: Abandoned): void {
    attempt(() => unlinkSync(abandoned.path));
  }

  private *recordInSteps(document: Document, cursor: readonly number[]): Generator<void, void> {
    const { recording, target } = this;
    // A save, or the end of the journal, makes the rest of the record needless.
    const isWanted = (): boolean => this.recording === recording && !this.isBroken;
    try {
      while (isWanted() && target.base.locations.step()) yield;
      if (!isWanted()) return;
      const { file, recorder } = this.writing ?? this.begin();
      for (const frames of recorder.framesFor(document.text, cursor, Date.now())) {
        file.append(frames);
        yield;
        if (!isWanted()) return;
      }
    } catch (error) {
      this.fail(error);
    }
  }

  private begin(): { file: JournalFile; recorder: Recorder } {
    const { realPath, stamp, base } = this.target;
    const locations = base.locations.finishNow();
    const file = JournalFile.create(realPath);
    this.writing = { file, recorder: new Recorder(locations) };
    file.append([FIRST_LINE, ...frame('base', { path: realPath, length: locations.length, stamp })]);
    this.addDigest(file);
    return this.writing;
  }

  private addDigest(file: JournalFile): void {
    const { locations, sha256 } = this.target.base;
    const add = (digest: string): void => this.guarded(() => file.append(frame('sha256', digest)));
    if (locations.finishNow().length <= SMALL_BYTES) add(sha256.finishNow());
    else sha256.start(add);
  }

  private reset(): void {
    this.target.base.stop();
    this.writing = undefined;
    this.recording = undefined;
    this.isBroken = false;
  }

  private guarded(write: () => void): void {
    if (this.isBroken) return;
    try {
      write();
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.isBroken = true;
    if (this.hasReported) return;
    this.hasReported = true;
    const cause = error instanceof RangeError ? 'the edit is too large' : causeOf(error);
    const folder = printable(attempt(stateFolder) ?? 'the state folder');
    this.onFailure(`no crash recovery, so save often: cannot write to ${folder}: ${cause}`);
  }
}
