import type { Content, Document } from '../document/document.js';
import { chunksOf } from '../document/rope.js';
import { JSON_NOTATION } from '../formats/json/typed-text.js';
import { finishEdit } from '../outline/edits/finish.js';
import type { Outline } from '../outline/outline.js';
import { ChangedOnDisk, encodedChunks, saveFile } from '../storage/saving/save.js';
import type { StoredFile } from '../storage/stored-file.js';
import { Refusal } from '../text/refusal.js';
import type { Path } from '../tree/tree.js';
import type { FileFlags } from './file-flags.js';
import type { Io } from './io.js';
import { openOutline } from './open.js';
import { printJson, printLines, report } from './output.js';
import { withProgress } from './progress.js';
import { STATUS } from './status.js';

export interface EditFlags extends FileFlags {
  readonly dryRun?: boolean;
}

/** The outline after an edit, and the path to print, if the command prints one. */
export interface Edit {
  readonly outline: Outline;
  readonly path?: Path | undefined;
  readonly notes?: readonly string[];
  /** How many items met the conditions, if there were any. It is printed, and with none the status is 1. */
  readonly matches?: number;
}

/** Reads the JSON of `--value`. */
export function parseValueFlag(text: string): Content {
  try {
    return JSON_NOTATION.parse(text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`--value is ${error.message}; a string needs its quotes, as in --value '"text"'`);
  }
}

async function save(io: Io, file: StoredFile, document: Document): Promise<void> {
  try {
    await withProgress(io, 'Saving', (onProgress) => saveFile(file, document, { onProgress }));
  } catch (error) {
    if (error instanceof ChangedOnDisk) throw new Refusal(`${error.message}; run the command again`);
    if (!(error instanceof Refusal) || !file.readOnly || file.respelled) throw error;
    throw new Refusal(`${error.message}; to print the result, give - as the file and pipe the text in`);
  }
}

/** Opens a file, edits it, and sends the result where the flags say. If `edit` refuses, nothing is written. */
export async function editFile(
  io: Io,
  filePath: string,
  flags: EditFlags,
  edit: (outline: Outline) => Edit,
): Promise<number> {
  const { outline: before, file } = await openOutline(io, filePath, flags);
  const { outline, path, matches, notes = [] } = edit(before);
  const { document } = finishEdit(before, outline);
  if (flags.dryRun) {
    // What a save would refuse, a dry run refuses too.
    await encodedChunks(file, document);
    const { printDiff } = await import('./diff/print-diff.js');
    await printDiff(io, file, document);
  } else if (file.isStdin) {
    const chunks = await encodedChunks(file, document);
    await printJson(io.stdout, io.stdout.isTerminal ? chunksOf(document.text) : chunks);
  } else {
    if (document !== before.document) await save(io, file, document);
    if (path) await printLines(io.stdout, [path.join('.')]);
    if (matches !== undefined) await printLines(io.stdout, [`${matches}`]);
  }
  for (const note of new Set(notes)) await report(io, note);
  return matches === 0 ? STATUS.no : STATUS.done;
}
