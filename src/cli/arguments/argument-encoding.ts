// Node decodes arguments as UTF-8 and silently puts U+FFFD in the place of each byte that is not valid.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { attempt } from '../../storage/system-error.js';
import { quoted } from '../../text/printable.js';

const REPLACEMENT = '\ufffd';

/** The words of this process's command line as bytes. Only Linux tells them; elsewhere there are none. */
function commandLineBytes(): Buffer[] {
  const line = attempt(() => readFileSync('/proc/self/cmdline', 'latin1')) ?? '';
  const words = line.split('\0').slice(0, -1);
  return words.map((word) => Buffer.from(word, 'latin1'));
}

/** Why the program's own arguments cannot be trusted to be what the user wrote, if they cannot. */
export function argumentEncodingFault(
  argv: readonly string[],
  readBytes = commandLineBytes,
): string | undefined {
  // Windows passes arguments as UTF-16, so no byte was replaced there.
  if (process.platform === 'win32' || !argv.some((word) => word.includes(REPLACEMENT))) return undefined;
  const originals = readBytes().slice(-argv.length);
  for (const [index, word] of argv.entries()) {
    if (!word.includes(REPLACEMENT)) continue;
    const bytes = originals[index];
    if (bytes?.toString() !== word) {
      return (
        `the argument ${quoted(word)} holds U+FFFD, which may stand for a byte that is not UTF-8; ` +
        `if you mean that character, write it as \\ufffd in JSON, as in 'title:="\\ufffd"'`
      );
    }
    if (!isUtf8(bytes)) {
      return `the argument ${quoted(word)} is not valid UTF-8; set the terminal to UTF-8, or convert the text with iconv`;
    }
  }
  return undefined;
}
