import type { LayoutOptions } from '../outline/layout.js';
import { Outline } from '../outline/outline.js';
import { loadFile } from '../storage/load.js';
import type { StoredFile } from '../storage/stored-file.js';
import { Refusal } from '../text/refusal.js';
import type { Io } from './io.js';
import { withProgress } from './progress.js';

/** The flags that say how to read a file. */
export interface FileFlags extends LayoutOptions {
  readonly encoding?: string | undefined;
}

export function layoutOptions({ children, label, at, raw }: FileFlags): LayoutOptions {
  if (raw && (children || label)) {
    throw new Refusal(
      `--raw shows every member, so it does not go with --${children ? 'children' : 'label'}`,
    );
  }
  return { children, label, at, raw };
}

export async function openOutline(
  io: Io,
  path: string,
  flags: FileFlags,
): Promise<{ outline: Outline; file: StoredFile }> {
  const layout = layoutOptions(flags);
  await io.tuneFor?.(path);
  const { document, file } = await withProgress(io, 'Reading', (onProgress) =>
    loadFile(path, { encoding: flags.encoding, onProgress }),
  );
  return { outline: Outline.open(document, file.name, layout), file };
}
