import { type BigIntStats, statSync } from 'node:fs';
import { basename } from 'node:path';
import { MAX_BYTES } from '../../document/bytes.js';
import type { Document } from '../../document/document.js';
import { chunksOf } from '../../document/rope.js';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { modeOfCopy } from './attributes.js';
import { holdsVersion, stampOf, versionOf, writeBarrier } from '../disk-state.js';
import { realTarget, replaceContent } from './replace.js';
import { Scratch } from './scratch.js';
import { lengthOf, paced, pacer, slicesOf } from '../slices.js';
import type { Progress, StoredFile } from '../stored-file.js';
import { attempt, causeOf, codeOf } from '../system-error.js';
import { fromUtf8 } from '../transcode.js';

interface SaveOptions {
  /** Replace whatever is there now. It does not override a lack of write permission. */
  readonly force?: boolean | undefined;
  readonly onProgress?: Progress | undefined;
  /** Install no signal handler, as befits a library. */
  readonly leavesSignals?: boolean | undefined;
}

/** Someone else changed or removed the file since it was read or last saved. Nothing was written. */
export class ChangedOnDisk extends Refusal {
  override name = 'ChangedOnDisk';
}

function withinLimit(chunks: Buffer[]): Buffer[] {
  if (lengthOf(chunks) > MAX_BYTES) throw new Refusal('it would be larger than the limit of 2 GiB');
  return chunks;
}

async function checkedChunks(file: StoredFile, document: Document): Promise<Buffer[]> {
  const checking = document.check();
  if (checking) await paced(checking);
  const pause = pacer();
  const chunks: Buffer[] = [];
  for (const slice of slicesOf(chunksOf(document.text))) {
    chunks.push(slice);
    await pause();
  }
  return withinLimit(await fromUtf8(withinLimit(chunks), file.encoding));
}

function notSaved(path: string, error: unknown): Refusal {
  if (error instanceof ChangedOnDisk) return error;
  const cause = codeOf(error) === 'ENOENT' ? 'its folder does not exist' : causeOf(error);
  return new Refusal(`${printable(path)}: not saved: ${cause}`);
}

function labelOf(file: StoredFile): string {
  return file.isStdin ? file.name : file.path;
}

/** The bytes that a save would write. They are checked in full before the first is handed out. */
export async function encodedChunks(file: StoredFile, document: Document): Promise<Iterable<Buffer>> {
  try {
    if (file.respelled !== undefined) throw new Refusal(`${file.respelled}; convert it to UTF-8 first`);
    return await checkedChunks(file, document);
  } catch (error) {
    throw notSaved(labelOf(file), error);
  }
}

/** Writes the chunks that `makeChunks` gives to `path`. `checkTarget` gets the file that is there, and throws if it must stay. */
async function store(
  path: string,
  file: StoredFile,
  makeChunks: () => Promise<Buffer[]>,
  { onProgress, leavesSignals }: SaveOptions,
  checkTarget: (stats: BigIntStats | undefined) => void,
): Promise<StoredFile> {
  try {
    const target = realTarget(path);
    const verify = (): void => {
      const stats = statSync(target, { bigint: true, throwIfNoEntry: false });
      if (stats && !stats.isFile())
        throw new Refusal(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
      const barrier = stats && writeBarrier(target, stats);
      if (barrier) throw new Refusal(`it is read-only (${barrier})`);
      checkTarget(stats);
    };
    verify();
    const chunks = await makeChunks();
    const onRestored = (before: BigIntStats, after: BigIntStats): void => {
      if (file.disk?.stamp === stampOf(before)) file.disk.stamp = stampOf(after);
    };
    const stats = await Scratch.use(
      (scratch) =>
        replaceContent({ scratch, target, chunks, verify, onProgress, onRestored }, () =>
          modeOfCopy(file.path, file.disk),
        ),
      leavesSignals,
    );
    const saved = {
      path,
      name: basename(path),
      isStdin: false,
      isNew: false,
      readOnly: undefined,
      respelled: undefined,
    };
    return { ...saved, encoding: file.encoding, disk: versionOf(stats, chunks) };
  } catch (error) {
    throw notSaved(path, error);
  }
}

/**
 * Replaces the file's content with the document, whole or not at all. Throws `ChangedOnDisk`, or another
 * `Refusal` that says why. Use the result from then on; the document stays as usable as it was.
 */
export async function saveFile(
  file: StoredFile,
  document: Document,
  { force, ...options }: SaveOptions = {},
): Promise<StoredFile> {
  const { path, disk } = file;
  if (!disk || file.respelled !== undefined) {
    throw notSaved(labelOf(file), new Refusal(`it is read-only (${file.respelled ?? file.readOnly})`));
  }
  return store(
    path,
    file,
    () => checkedChunks(file, document),
    options,
    (stats) => {
      if (force || holdsVersion(path, stats, disk)) return;
      const what = stats ? 'changed on disk' : 'was removed from disk';
      throw new ChangedOnDisk(`${printable(path)}: not saved: the file ${what} since it was read`);
    },
  );
}

/** Whether `path` leads to the file itself, by whatever spelling or symbolic link. */
export function isPathOf(file: StoredFile, path: string): boolean {
  return file.disk !== undefined && attempt(() => realTarget(path) === realTarget(file.path)) === true;
}

/** Saves under another path, in the same encoding. Without `force`, no other file is overwritten. */
export async function saveAs(
  path: string,
  file: StoredFile,
  document: Document,
  options: SaveOptions = {},
): Promise<StoredFile> {
  const { force } = options;
  if (isPathOf(file, path)) return saveFile(file, document, options);
  if (file.respelled !== undefined && !force) {
    throw notSaved(path, new Refusal(`${file.respelled}; force the save to accept that`));
  }
  return store(
    path,
    file,
    () => checkedChunks(file, document),
    options,
    (stats) => {
      if (stats && !force) throw new Refusal('it exists already; choose another name, or force the save');
    },
  );
}

/**
 * Saves a text that was made from `source`, and is as private as that. Unless `force` is set, an existing file
 * is refused, with `forceHint` as the way to overwrite it.
 */
export async function saveText(
  path: string,
  source: StoredFile,
  makeChunks: () => Promise<Buffer[]>,
  { force, forceHint, ...options }: SaveOptions & { readonly forceHint: string },
): Promise<void> {
  await store(
    path,
    source,
    async () => withinLimit(await makeChunks()),
    options,
    (stats) => {
      if (stats && !force) throw new Refusal(`it exists already; ${forceHint} overwrites it`);
    },
  );
}
