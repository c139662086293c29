import type { Document } from '../document/document.js';
import { isPathOf, saveAs, saveFile } from '../storage/saving/save.js';
import type { StoredFile } from '../storage/stored-file.js';
import { SaveError } from './errors.js';
import { rethrow } from './refusals.js';

/** Writes the versions of one outline, each after the one that was asked for before it. */
export class Saver {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private file: StoredFile,
    /** The version that the file holds. */
    public saved: Document,
  ) {}

  /** With no `path` it writes the outline's own file. One that holds this version already is left alone. */
  save(document: Document, path: string | undefined, force: boolean | undefined): Promise<void> {
    const write = async (): Promise<void> => {
      const { file } = this;
      const isOwn = path === undefined || isPathOf(file, path);
      if (isOwn && document === this.saved && !force) return;
      const options = { force, leavesSignals: true };
      this.file = await (isOwn ? saveFile(file, document, options) : saveAs(path, file, document, options));
      this.saved = document;
    };
    const done = this.queue.then(write);
    this.queue = done.catch(() => undefined);
    return done.catch((error: unknown) => rethrow(SaveError, error));
  }
}
