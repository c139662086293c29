// The *lead* of an object's member is all text from the end of the value before it to the start of its own. Records
// mostly repeat the leads of the one before, and comparing those a word at a time is faster than reading them.
import { Byte } from '../../../document/bytes.js';

const WORD_BYTES = 4;

/** Whether the text at `at` is the same as the lead at `start`, and a value starts straight after it, before `stop`. */
export function repeatsLead(
  view: DataView,
  start: number,
  length: number,
  at: number,
  stop: number,
): boolean {
  if (at + length >= stop || length < WORD_BYTES) return false;
  const last = length - WORD_BYTES;
  for (let offset = 0; offset < last; offset += WORD_BYTES) {
    if (view.getInt32(at + offset, true) !== view.getInt32(start + offset, true)) return false;
  }
  const next = view.getUint8(at + length);
  return (
    view.getInt32(at + last, true) === view.getInt32(start + last, true) &&
    next > Byte.Space &&
    next !== Byte.Slash
  );
}
