// Writes an outline as a new file, in any format.
import type { Format } from '../../document/document.js';
import { FORMAT_NAMES, formatNamed, formatOfExtension } from '../../formats/registry.js';
import { convertOutline } from '../../outline/conversion/convert.js';
import type { ItemPosition } from '../../outline/item.js';
import type { Outline } from '../../outline/outline.js';
import { printable } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { pacer } from '../slices.js';
import type { Progress, StoredFile } from '../stored-file.js';
import { saveText } from './save.js';

interface ExportOptions {
  /** The name of the format, which overrules the file's name. */
  readonly to?: string | undefined;
  readonly force?: boolean | undefined;
  /** What the user types to overwrite a file, for the message that refuses to. */
  readonly forceHint: string;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: Progress | undefined;
}

/** Text is turned into bytes in batches of about this many characters. */
const BATCH_LENGTH = 32 * 1024;

async function targetFormat(path: string, to: string | undefined): Promise<Format> {
  const format = await (to === undefined ? formatOfExtension(path) : formatNamed(to));
  if (format) return format;
  const names = FORMAT_NAMES.map((name) => `.${name}`).join(', ');
  throw new Refusal(`${printable(path)}: its name tells no format; end it in one of ${names}`);
}

/** Refuses a name for a copy of `file` that stands for another format than the copy has, since it would not open. */
export async function requireNameFits(path: string, file: StoredFile, format: Format): Promise<void> {
  const named = await formatOfExtension(path);
  if (!named || named.name === format.name || named === (await formatOfExtension(file.path))) return;
  throw new Refusal(
    `${printable(path)} would hold ${format.name}; :export FILE converts to ${named.name}, and :w! FILE saves as it is`,
  );
}

async function chunksOfText(parts: Iterable<string>, signal: AbortSignal | undefined): Promise<Buffer[]> {
  const pause = pacer(signal);
  const chunks: Buffer[] = [];
  let batch = '';
  for (const part of parts) {
    if ((batch += part).length < BATCH_LENGTH) continue;
    chunks.push(Buffer.from(batch));
    batch = '';
    await pause();
  }
  return [...chunks, Buffer.from(batch)];
}

/**
 * Writes the subtree of `top`, or with no `top` the whole document, to `path`: in UTF-8, and whole or not at
 * all. `source` is the outline's own file. Gives the messages that say what did not carry over.
 */
export async function exportOutline(
  path: string,
  source: StoredFile,
  outline: Outline,
  top: ItemPosition | undefined,
  { to, signal, ...options }: ExportOptions,
): Promise<string[]> {
  const { text, losses } = convertOutline(outline, top, await targetFormat(path, to));
  await saveText(path, source, () => chunksOfText(text, signal), options);
  return losses.messages;
}
