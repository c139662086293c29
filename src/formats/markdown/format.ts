import { describeBinary } from '../../document/binary.js';
import type { Format, Parser } from '../../document/document.js';
import { ParseFault } from '../../document/parse-fault.js';
import { JSON_NOTATION } from '../json/typed-text.js';
import { MarkdownDocument } from './document.js';
import { Passage } from './reading/item.js';
import { itemAt, newView } from './reading/run.js';
import { Source } from './reading/source.js';
import { writeMarkdown } from './writer.js';

/** The text is held as bytes and as a string, and the parser takes several seconds for this much. */
const MAX_BYTES = 100_000_000;

export const MARKDOWN: Format = {
  name: 'Markdown',
  emptyText: '',
  notation: JSON_NOTATION,
  writer: { takes: 'outline', write: writeMarkdown },

  parser(bytes: Buffer): Parser {
    return {
      advance() {},
      *finish() {
        const binary = describeBinary(bytes, 'Markdown');
        if (binary) throw new ParseFault(binary, 0);
        if (bytes.length > MAX_BYTES)
          throw new ParseFault(`Markdown opens up to ${MAX_BYTES / 1e6} MB, and this is more`, 0);
        const source = yield* Source.read(bytes);
        let root = itemAt(newView(source), 0);
        // What is added to an empty file ends with a line break.
        if (root.offset === bytes.length)
          root = root.with({ foot: Passage.of(source.conventions.lineBreak) });
        const version = { original: bytes, root, removed: undefined, kept: [] };
        return new MarkdownDocument(MARKDOWN, version, { source, start: 0, end: bytes.length });
      },
    };
  },
};
