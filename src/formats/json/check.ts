// Makes sure, before a save, that the edited text is still JSON.
import { type ByteRange, chunksOf, type Piece } from '../../document/rope.js';
import type { Steps } from '../../document/steps.js';
import { isContainer, type Value } from '../../document/value.js';
import { Refusal } from '../../text/refusal.js';
import { Run } from './editing/run.js';
import type { JsonValue } from './reading/json-value.js';
import { Span } from './reading/span.js';
import { ScanFault } from './scanning/fault.js';
import { scan } from './scanning/scanner.js';

const ABRIDGE_OVER_BYTES = 64 * 1024;

/** After this much text every range counts as long, so that a million moved members are not copied. */
const ABRIDGE_ALL_AFTER_BYTES = 4 << 20;

/** A pause is offered after this many pieces. */
const STEP_CHUNKS = 1024;

/** A short value that, like this one, does or does not need white space before the next document. */
function standIn(value: Value): string {
  return isContainer(value) || value.kind === 'string' ? '""' : 'null';
}

/**
 * A short valid text to scan in place of a range that is long or may hold invalid lines. It gives `undefined`
 * if the range should be scanned as it is.
 */
function shortStandIn(range: ByteRange, maxBytes: number): Piece | undefined {
  const isLong = range.end - range.start > maxBytes;
  if (!(range instanceof Run))
    return isLong || (range as Span).kind === 'invalid' ? standIn(range as Span) : undefined;
  const { span, source, from, to } = range;
  if (!isLong && !(span.kind === 'stream' && source.invalid.length > 0)) return undefined;
  // The run's two ends are kept, since they meet new text.
  const lead = source.text(range.start, span.table.start(from)) + (span.kind === 'object' ? '"":' : '');
  return lead + standIn(span.valueAt(to - 1)) + source.text(span.table.end(to - 1), range.end);
}

/**
 * Refuses if the text is not valid JSON. Long unchanged ranges were checked when they were read, so only
 * their ends are scanned again.
 */
export function* checkText(text: JsonValue): Steps<void> {
  if (text instanceof Span || text.count === 0) return;
  const slices: Buffer[] = [];
  let chunks: Buffer[] = [];
  let length = 0;
  const replace = (range: ByteRange): Piece | undefined =>
    shortStandIn(range, length < ABRIDGE_ALL_AFTER_BYTES ? ABRIDGE_OVER_BYTES : 0);
  for (const chunk of chunksOf(text, { replace })) {
    length += chunk.length;
    if (chunks.push(chunk) < STEP_CHUNKS) continue;
    slices.push(Buffer.concat(chunks));
    chunks = [];
    yield 0;
  }
  try {
    scan(Buffer.concat([...slices, ...chunks]));
  } catch (error) {
    if (!(error instanceof ScanFault)) throw error;
    throw new Refusal(`the new text would not open again: ${error.problem}`);
  }
}
