import { quoted } from '../text/printable.js';
import type { ScanFault } from './fault.js';
import { LineCounter } from './line-column.js';

/** One line for the user: where the text is wrong, what is wrong, and the text itself. */
export function describeFault(bytes: Buffer, fault: ScanFault): string {
  if (fault.kind === 'empty') return fault.problem;
  const { line, column } = new LineCounter(bytes).locate(fault.offset);
  const near = bytes.toString('utf8', fault.offset, fault.offset + 80).split(/[\r\n]/)[0]!;
  return `line ${line}, column ${column}: ${fault.problem}, at ${quoted(near, 30)}`;
}
