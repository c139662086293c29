import { BytePattern } from '../../../document/byte-search.js';
import type { Probe, Sought } from '../../../document/document.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { Finder } from './finder.js';
import type { ByteProbe, JsonValue } from './json-value.js';
import { aliasesOf, needleFor } from './needle.js';

/** An id is made from its value's offset, so all text that holds none of these offsets can be passed over. */
function idProbe(ids: readonly number[]): ByteProbe {
  const sorted = ids.toSorted((a, b) => a - b);
  return {
    next({ idBase }, start, end) {
      const id = sorted[firstWhere(sorted.length, (index) => sorted[index]! > idBase + start)] ?? Infinity;
      return Math.min(id - idBase - 1, end);
    },
  };
}

/** A letter that no ASCII character matches, in any case. */
const WIDE_LETTER = /(?![\0-\x7fſ])\p{L}/u;

/** The first byte of any character beyond ASCII. */
const WIDE_CHARACTER = new BytePattern([0xc0], [0x3f]);

function textProbe(text: string): ByteProbe | undefined {
  const needle = needleFor(text);
  const aliases = needle === '' ? [] : aliasesOf(needle).map((alias) => BytePattern.exactly(alias));
  const spelled = needle === '' ? undefined : new Finder([BytePattern.inAnyAsciiCase(needle), ...aliases]);
  if (!WIDE_LETTER.test(text.normalize())) return spelled;
  // The needle leaves out letters that have several spellings, but none of those is all ASCII.
  const wide = new Finder([WIDE_CHARACTER]);
  if (!spelled) return wide;
  return {
    next(source, start, end) {
      const first = wide.next(source, start, end);
      return first === end ? end : Math.max(first, spelled.next(source, start, end));
    },
  };
}

function byteProbe(sought: Sought): ByteProbe | undefined {
  if ('ids' in sought) return idProbe(sought.ids);
  if ('key' in sought) return new Finder([BytePattern.exactly(JSON.stringify(sought.key))]);
  return textProbe(sought.text);
}

/** Searches the raw bytes, which is many times faster than decoding the values. */
export function jsonProbe(sought: Sought): Probe | undefined {
  const probe = byteProbe(sought);
  return probe && ((container, from) => (container as JsonValue).seek(from, probe));
}
