import { Outline } from '../outline/outline.js';
import { loadFile } from '../storage/load.js';
import type { StoredFile } from '../storage/stored-file.js';
import { type FileFlags, layoutOptions } from './file-flags.js';
import type { Io } from './io.js';
import { withProgress } from './progress.js';

export async function openOutline(
  io: Io,
  path: string,
  flags: FileFlags,
): Promise<{ outline: Outline; file: StoredFile }> {
  const layout = layoutOptions(flags);
  const { document, file } = await withProgress(io, 'Reading', (onProgress) =>
    loadFile(path, { encoding: flags.encoding, onProgress }),
  );
  return { outline: Outline.open(document, file.name, layout), file };
}
