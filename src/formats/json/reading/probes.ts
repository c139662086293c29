import type { Probe, Sought } from '../../../document/document.js';
import { firstWhere } from '../../../tree/binary-search.js';
import { exactly, Finder } from './finder.js';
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

function byteProbe(sought: Sought): ByteProbe | undefined {
  if ('ids' in sought) return idProbe(sought.ids);
  if ('key' in sought) return exactly(JSON.stringify(sought.key));
  const needle = needleFor(sought.text);
  return needle === '' ? undefined : new Finder(needle, aliasesOf(needle));
}

/** Searches the raw bytes, which is many times faster than decoding the values. */
export function jsonProbe(sought: Sought): Probe | undefined {
  const probe = byteProbe(sought);
  return probe && ((container, from) => (container as JsonValue).seek(from, probe));
}
