// Chooses the format of piped text, which has no file name to go by.
import type { Format } from '../../document/document.js';
import { isContainer } from '../../document/value.js';
import { formatNamed } from '../../formats/registry.js';
import { Refusal } from '../../text/refusal.js';
import type { Parsed } from './parse.js';

const HEAD_BYTES = 1 << 16;

/** A bracket, a string or a comment, or nothing at all. */
const JSON_START = /^\s*([[{"]|\/[/*]|$)/;

/** After any comments: a marker, a directive, a dash or a key. */
const YAML_START = /^(\s*#.*[\r\n])*\s*(---|%|-\s|[^\s<`].*:\s)/;

const OPML_START = /^\s*<(opml\b|[?!][^]*<opml\b)/i;

/** The first characters, well enough for those patterns, in any encoding. */
function headOf(bytes: Buffer): string {
  const text = bytes.toString('latin1', 0, HEAD_BYTES).replaceAll('\0', '');
  return text.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '');
}

/**
 * Parses as JSON, and failing that as OPML or YAML, unless the text starts like JSON. To YAML nearly any prose is a
 * string, so it must find a collection, and its message is given only for text that starts like YAML.
 */
export async function parsePiped(
  bytes: Buffer,
  parseAs: (format: Format) => Promise<Parsed>,
): Promise<Parsed> {
  try {
    return await parseAs(await formatNamed('json'));
  } catch (asJson) {
    const head = headOf(bytes);
    if (!(asJson instanceof Refusal) || JSON_START.test(head)) throw asJson;
    if (OPML_START.test(head)) return parseAs(await formatNamed('opml'));
    const isMeantAsYaml = YAML_START.test(head);
    const parsed = await parseAs(await formatNamed('yaml')).catch((asYaml: unknown) => {
      throw isMeantAsYaml || !(asYaml instanceof Refusal) ? asYaml : asJson;
    });
    if (isMeantAsYaml || isContainer(parsed.document.root)) return parsed;
    throw asJson;
  }
}
