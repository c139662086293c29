import type { Format, Parser } from '../../document/document.js';
import { JSON_NOTATION } from '../json/typed-text.js';
import { OpmlDocument } from './document.js';
import { OPML_WRITER } from './editing/print.js';
import { type Style, styleOf } from './editing/style.js';
import { scan } from './reading/scanner.js';
import { Root } from './values/root.js';

const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"']+)/;

export const OPML: Format = {
  name: 'OPML',
  emptyText: [...OPML_WRITER.write({ title: undefined, fields: [], items: [] }, () => {})].join(''),
  notation: JSON_NOTATION,
  writer: OPML_WRITER,

  declaredEncoding(head: Buffer): string | undefined {
    const name = DECLARED_ENCODING.exec(head.toString('latin1'))?.[1];
    // A declaration that can be read byte by byte is not in UTF-16, though some writers say so.
    return name === undefined || /^(utf-?(16|32)|ucs|unicode)/i.test(name) ? undefined : name;
  },

  parser(bytes: Buffer, _asStream?: boolean, canEncode: (text: string) => boolean = () => true): Parser {
    return {
      advance() {},
      *finish() {
        const source = yield* scan(bytes);
        let style: Style | undefined;
        return new OpmlDocument(OPML, bytes, Root.read(source), {
          get style() {
            return (style ??= styleOf(source));
          },
          canEncode,
          declaresPrefix: (prefix) =>
            bytes.subarray(0, source.envelope.opmlContentStart).includes(`xmlns:${prefix}=`),
        });
      },
    };
  },
};
