import { formatNamed } from '../../formats/registry.js';
import { convertOutline } from '../../outline/conversion/convert.js';
import { exportOutline } from '../../storage/saving/export.js';
import type { FileFlags } from '../file-flags.js';
import type { Io } from '../io.js';
import { openOutline } from '../open.js';
import { printJson, report } from '../output.js';
import { withProgress } from '../progress.js';
import { STATUS } from '../status.js';

interface ConvertFlags extends FileFlags {
  readonly to?: string;
  readonly force?: boolean;
}

export async function convert(
  io: Io,
  [input, output]: [string, string],
  flags: ConvertFlags,
): Promise<number> {
  const { to, force } = flags;
  const { outline, file } = await openOutline(io, input, flags);
  const top = flags.at ? outline.root : undefined;
  let messages: string[];
  if (output === '-') {
    const { text, losses } = convertOutline(outline, top, await formatNamed(to ?? 'json'));
    await printJson(io.stdout, text);
    messages = losses.messages;
  } else {
    messages = await withProgress(io, 'Saving', (onProgress) =>
      exportOutline(output, file, outline, top, { to, force, forceHint: '--force', onProgress }),
    );
  }
  for (const message of messages) await report(io, message);
  return STATUS.done;
}
