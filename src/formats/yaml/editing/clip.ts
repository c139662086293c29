import type { Clip } from '../../../document/document.js';
import type { Piece } from '../../../document/rope.js';
import { Sequence } from '../../../document/sequence.js';
import { finished } from '../../../document/steps.js';
import { reserveIds } from '../../../document/value.js';
import { ParseFault } from '../../../document/parse-fault.js';
import { Refusal } from '../../../text/refusal.js';
import { Member } from '../member.js';
import { isBlockCollection, type YamlNode } from '../node.js';
import { parseTable } from '../reading/parse.js';
import { Source, Span } from '../reading/span.js';
import { Collection, memberAt } from './collection.js';
import { attach, firstGap, loosen, withFirstGap } from './loose.js';
import { Scalar } from './scalar.js';
import { type Leaf, leavesOf, Run } from './run.js';
import { type Placed, streamSite } from './site.js';
import { hasContent, withBreaks, withoutEndMarker } from './trivia.js';

/** Makes copies of nodes that have the same text and new ids. Unedited text is shared, so that costs nothing. */
class Copier {
  private readonly sources = new Map<Source, Source>();

  member(member: Member): Member {
    const { key, value } = member.parts;
    const references = key?.references.map((each) => ({ ...each, node: this.node(each.node) }));
    return member.with({ value: this.node(value), key: key && { ...key, references: references! } });
  }

  private node(node: YamlNode): YamlNode {
    if (node instanceof Span) return this.span(node);
    if (node instanceof Scalar) return new Scalar(node.kind, node.decode(), node.text, node.column);
    const collection = node as Collection;
    const leaves = leavesOf(collection.parts.members).map((leaf) =>
      leaf instanceof Run ? new Run(this.span(leaf.span), leaf.from, leaf.to) : this.member(leaf),
    );
    return collection.with({ id: reserveIds(1), members: Sequence.of<Leaf>(leaves), formerNull: undefined });
  }

  private span({ source, node }: Span): Span {
    if (!this.sources.has(source)) this.sources.set(source, new Source(source.table));
    return new Span(this.sources.get(source)!, node);
  }
}

/** A member lifted out of its place, with its comments and its exact text. */
export class YamlClip implements Clip {
  constructor(
    readonly placed: Placed,
    /** A copy must not repeat the anchors of its original. What the user typed is taken as it is. */
    readonly origin: 'lifted' | 'copied' | 'typed' = 'lifted',
  ) {}

  /** Reads one document that the user wrote. Its aliases may refer to anchors outside it. */
  static ofTyped(text: string, lineBreak: string, directives = ''): YamlClip {
    let stream: Span;
    try {
      stream = new Span(
        new Source(finished(parseTable(Buffer.from(directives + withBreaks(text, lineBreak))))),
        0,
      );
    } catch (error) {
      throw error instanceof ParseFault ? new Refusal(`not valid YAML: ${error.message}`) : error;
    }
    if (stream.count !== 1)
      throw new Refusal(
        stream.count > 1
          ? 'not valid here: a "---" starts a second document'
          : 'not valid here: it has no value',
      );
    const document = memberAt(stream, 0);
    const { gap, lead, between, tail } = document.parts;
    const close = withoutEndMarker(Collection.from(stream).parts.close);
    const member = document.with({
      between: gap + lead + between,
      tail: tail + (hasContent(close) ? close.trimEnd() : ''),
    });
    return new YamlClip({ member, site: streamSite(lineBreak) }, 'typed');
  }

  get value(): YamlNode {
    return this.placed.member.value;
  }

  get key(): string | undefined {
    return this.placed.member.parts.key?.name;
  }

  /** The value as a document of its own, with its anchor and tag. */
  get text(): Piece {
    const { lineBreak } = this.placed.site;
    const loose = loosen(this.placed);
    let { value } = loose;
    if (isBlockCollection(value.style) && !hasContent(firstGap(value)))
      value = withFirstGap(value, lineBreak);
    const bare = { ...loose, value, note: '', comments: [], below: '' };
    return attach(Member.bare(value), bare, streamSite(lineBreak), () => ({ step: 0, isCompact: false }));
  }

  duplicate(): YamlClip {
    return new YamlClip({ ...this.placed, member: new Copier().member(this.placed.member) }, 'copied');
  }
}
