import { type ByteRange, chunksOf, type Piece } from './rope.js';
import { Run } from './run.js';
import { scan } from './scanner.js';
import type { Source } from './source.js';
import { Span } from './span.js';
import { isContainer, type Value } from './value.js';

/** One version of a JSON text. An edit gives a new version that shares all that it did not touch. */
export interface JsonDocument {
  /** The text as it was read. */
  readonly source: Source;
  /** The whole text as it is now: the list of its documents, with everything around them. */
  readonly text: Value;
  /** Whether the root is the list of documents, and not the only document. */
  readonly isStream: boolean;
  /** No nesting is deeper than this, and this is within the limit. */
  readonly depthBound: number;
}

/** Several documents are always a stream; `asStream` makes a single one a list of one. */
export function openDocument(source: Source, asStream = false): JsonDocument {
  const text = Span.streamOf(source);
  return { source, text, isStream: asStream || text.count > 1, depthBound: source.facts.depth };
}

/** Throws `ScanFault`. */
export function parseDocument(text: string | Buffer): JsonDocument {
  return openDocument(scan(typeof text === 'string' ? Buffer.from(text) : text));
}

/** The value that JSON Pointers and routes start from. */
export function rootOf(document: JsonDocument): Value {
  return document.isStream ? document.text : document.text.valueAt(0);
}

const ABRIDGE_OVER_BYTES = 64 * 1024;

/** A short value that, like this one, does or does not need white space before the next document. */
function standIn(value: Value): string {
  return isContainer(value) || value.kind === 'string' ? '""' : 'null';
}

/** For a long range of whole members, or a long value: a short text that fits wherever it fits. */
function abridged(range: ByteRange): Piece | undefined {
  if (range.end - range.start <= ABRIDGE_OVER_BYTES) return undefined;
  if (!(range instanceof Run)) return standIn(range as Span);
  const { span, source, from, to } = range;
  // The run's two ends are kept, since they meet new text.
  const lead = source.text(range.start, span.table.start(from)) + (span.kind === 'object' ? '"":' : '');
  return lead + standIn(span.valueAt(to - 1)) + source.text(span.table.end(to - 1), range.end);
}

/**
 * Scans the text that a document would be saved as, and throws `ScanFault` if it would not open again.
 * Long unchanged ranges passed the scanner when they were read, so only their seams are scanned anew.
 */
export function checkDocument(document: JsonDocument): void {
  scan(Buffer.concat([...chunksOf(document.text, { replace: abridged })]));
}
