import { binaryKind } from '../../document/binary.js';
import type { Document, Format, Parser } from '../../document/document.js';
import { ParseFault } from '../../document/parse-fault.js';
import { finished } from '../../document/steps.js';
import { JsonDocument } from './document.js';
import { Source } from './reading/source.js';
import { Span } from './reading/span.js';
import { describeFault } from './scanning/diagnosis.js';
import { ScanFault } from './scanning/fault.js';
import { Scanner } from './scanning/scanner.js';
import { JSON_NOTATION } from './typed-text.js';
import { JSON_LINES_WRITER, JSON_WRITER } from './writer.js';

/** The scan stays this far behind the read, so that a fault's message can quote the text after it. */
const QUOTED_BYTES = 2048;

function asParseFault(bytes: Buffer, error: unknown): unknown {
  if (!(error instanceof ScanFault)) return error;
  return new ParseFault(
    describeFault(bytes, error),
    error.kind === 'truncated' ? bytes.length : error.offset,
  );
}

function documentOf(format: Format, source: Source, asStream: boolean): JsonDocument {
  const text = Span.streamOf(source);
  const isStream = asStream || text.count > 1;
  const mayBeEmpty = format === JSON_LINES;
  return new JsonDocument(format, { source, text, isStream, mayBeEmpty, depthBound: source.facts.depth });
}

export const JSON_FORMAT: Format = {
  name: 'JSON',
  emptyText: '[]\n',
  notation: JSON_NOTATION,
  writer: JSON_WRITER,

  parser(bytes: Buffer, asStream = false): Parser {
    const scanner = new Scanner(bytes);
    return {
      advance(available) {
        try {
          scanner.advance(available - QUOTED_BYTES);
        } catch (error) {
          throw asParseFault(bytes, error);
        }
      },
      *finish() {
        yield 0;
        try {
          if (bytes.length === 0)
            throw new ScanFault('empty', 0, 'it is empty; the least that opens is {} or []');
          return documentOf(JSON_FORMAT, scanner.finish(), asStream);
        } catch (error) {
          throw asParseFault(bytes, error);
        }
      },
    };
  },
};

/** A log of records. It is always a list, it may be empty, and a broken line does not spoil the others. */
export const JSON_LINES: Format = {
  ...JSON_FORMAT,
  emptyText: '',
  writer: JSON_LINES_WRITER,

  parser(bytes: Buffer): Parser {
    // The text is first scanned as a whole, which is faster and lets a record span several lines.
    const scanner = new Scanner(bytes);
    let fault: ScanFault | undefined;
    const unlessFaulted = <Result>(scan: () => Result): Result | undefined => {
      try {
        return fault ? undefined : scan();
      } catch (error) {
        if (!(error instanceof ScanFault)) throw error;
        fault = error;
        return undefined;
      }
    };
    return {
      advance: (available) => unlessFaulted(() => scanner.advance(available)),
      *finish() {
        const source = unlessFaulted(() => scanner.finish()) ?? (yield* new Scanner(bytes).scanLines());
        const document = documentOf(JSON_LINES, source, true);
        const hasNoRecord = document.root.count === source.invalid.length;
        if (fault && hasNoRecord && binaryKind(bytes)) throw asParseFault(bytes, fault);
        return document;
      },
    };
  },
};

/** Reads a JSON text that is all there. Throws `ParseFault`. */
export function parseDocument(text: string | Buffer): Document {
  return finished(JSON_FORMAT.parser(Buffer.from(text)).finish());
}
