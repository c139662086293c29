import { byteOrderMarkLength } from '../../document/bytes.js';
import type { Clip, Content, Document, Format, Notation, Parser } from '../../document/document.js';
import { finished, type Steps } from '../../document/steps.js';
import { keyFor } from '../../text/key-mention.js';
import { Refusal } from '../../text/refusal.js';
import { JSON_NOTATION } from '../json/typed-text.js';
import { type Origin, YamlDocument } from './document.js';
import { YamlClip } from './editing/clip.js';
import { Collection, memberAt } from './editing/collection.js';
import { headerNote, Scalar } from './editing/scalar.js';
import { Member } from './member.js';
import { isBlockScalar, Style, type YamlNode } from './node.js';
import { afterBreak, lineEnd } from './reading/lines.js';
import { parseTable, requireAnchors } from './reading/parse.js';
import { Source, Span } from './reading/span.js';
import { yamlText } from './writer.js';

/** Whether JSON can say all that the members of a collection say. */
function isPlainData(node: YamlNode): boolean {
  if (node.count === 0) return node.kind !== 'alias';
  const { open, close } = Collection.from(node).parts;
  for (let index = 0; index < node.count; index++) {
    const { gap, lead, key, between, value, tail } = memberAt(node, index).parts;
    const header = isBlockScalar(value.style) ? headerNote(value) : '';
    if (/[#&!]/.test(open + gap + lead + between + header + tail + close)) return false;
    if ((key?.node && key.node.kind !== 'string') || !isPlainData(value)) return false;
  }
  return true;
}

/** Values are typed as JSON, in which a slip is an error and not a string. An alias is typed as it is. */
const NOTATION: Notation = {
  name: JSON_NOTATION.name,

  parse(text: string): Content {
    const alias = /^\s*(\*[^\s,[\]{}]+)\s*$/.exec(text)?.[1];
    return alias ? new Scalar('alias', alias, alias) : JSON_NOTATION.parse(text);
  },

  print(clip: Clip, maxBytes: number): string | undefined {
    const text = JSON_NOTATION.print(clip, maxBytes);
    if (text === undefined || !(clip instanceof YamlClip) || isPlainData(clip.value)) return text;
    throw new Refusal(
      `this value has comments, tags or aliases that a prompt would lose; ${keyFor('edit-json')} opens it in your editor`,
    );
  },
};

/** A text with no document is an empty list that is written as nothing. */
function withEmptyList(stream: Span): YamlNode {
  const { bytes } = stream.source;
  const list = Collection.of(Style.FlowSequence, []).with({ open: '', close: '' });
  const document = Member.bare(list).with({ gap: bytes.toString('utf8', byteOrderMarkLength(bytes)) });
  return Collection.from(stream).splice(0, 0, [document]).with({ close: '' });
}

function* parse(bytes: Buffer, asStream: boolean, windowBytes?: number): Steps<Document> {
  const table = yield* parseTable(bytes, windowBytes);
  requireAnchors(table);
  const stream = new Span(new Source(table), 0);
  const end = lineEnd(bytes, 0);
  const lineBreak = bytes.toString('latin1', end, afterBreak(bytes, end)) || '\n';
  const isStream = asStream || stream.count > 1;
  const origin: Origin = {
    format: YAML_FORMAT,
    bytes,
    lineBreak,
    isStream,
    ownClips: new WeakSet(),
    addedNames: new Set(),
  };
  return new YamlDocument(origin, stream.count === 0 && !isStream ? withEmptyList(stream) : stream);
}

export const YAML_FORMAT: Format = {
  name: 'YAML',
  emptyText: '',
  notation: NOTATION,
  writer: { takes: 'value', write: yamlText },

  parser(bytes: Buffer, asStream = false): Parser {
    return { advance() {}, finish: () => parse(bytes, asStream) };
  },
};

/** Reads a YAML text that is all there. Throws `ParseFault`. */
export function parseYaml(text: string | Buffer, windowBytes?: number): Document {
  return finished(parse(Buffer.from(text), false, windowBytes));
}
