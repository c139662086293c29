import { describeInvalid } from '../document/invalid-lines.js';
import { layoutOptions } from '../outline/layout.js';
import { detectOutline } from '../outline/open.js';
import { Outline } from '../outline/outline.js';
import { loadFile } from '../storage/reading/load.js';
import type { StoredFile } from '../storage/stored-file.js';
import { printable } from '../text/printable.js';
import type { FileFlags } from './file-flags.js';
import type { Io } from './io.js';
import { report } from './output.js';
import { withProgress } from './progress.js';

export async function openOutline(
  io: Io,
  path: string,
  flags: FileFlags,
  { warns = true } = {},
): Promise<{ outline: Outline; file: StoredFile }> {
  const layout = layoutOptions(flags);
  const { document, file } = await withProgress(io, 'Reading', (onProgress) =>
    loadFile(path, { from: flags.from, encoding: flags.encoding, onProgress }),
  );
  const damage = describeInvalid(document);
  if (damage !== undefined && warns) await report(io, `${printable(file.name)}: ${damage}`);
  return { outline: detectOutline(document, file.name, layout), file };
}
