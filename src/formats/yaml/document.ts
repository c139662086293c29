import {
  type Content,
  contentValue,
  type Document,
  type Excerpt,
  type Format,
  type Probe,
  type Sought,
} from '../../document/document.js';
import { type Piece, textWithin } from '../../document/rope.js';
import type { Steps } from '../../document/steps.js';
import { membersOf, type Route, scalarText, type Value } from '../../document/value.js';
import { withOwnAnchors } from './anchors/copies.js';
import { Expansion } from './anchors/expansion.js';
import { requireLinksKept } from './anchors/guard.js';
import { linksOf, referencesIn } from './anchors/references.js';
import { checkText } from './check.js';
import { YamlClip } from './editing/clip.js';
import { memberAt } from './editing/collection.js';
import { Cursor } from './editing/edits.js';
import { commentsInHead } from './editing/keys.js';
import { loosen } from './editing/loose.js';
import { commentsIn } from './editing/trivia.js';
import type { Reference, YamlNode } from './node.js';
import { yamlProbe } from './probe.js';

/** What all versions of a document have in common. */
export interface Origin {
  readonly format: Format;
  readonly bytes: Buffer;
  readonly lineBreak: string;
  /** Whether the root is the list of the documents, and not the only one. */
  readonly isStream: boolean;
}

/** The anchors and aliases that the changes of an unfinished edit have added, removed or moved. */
interface Touched {
  readonly references: readonly Reference[];
  readonly earlier: Touched | undefined;
}

/** A YAML text behind the `Document` interface, which documents these methods. */
export class YamlDocument implements Document {
  readonly invalid = [];
  private expansion: Expansion | undefined;

  constructor(
    private readonly origin: Origin,
    readonly stream: YamlNode,
    private readonly touched?: Touched,
  ) {}

  get format(): Format {
    return this.origin.format;
  }

  get root(): YamlNode {
    return this.origin.isStream ? this.stream : this.stream.valueAt(0);
  }

  get text(): Piece {
    return this.stream.text;
  }

  get original(): Buffer {
    return this.origin.bytes;
  }

  replace(route: Route, given: Content): YamlDocument {
    const cursor = this.cursorAt(route);
    const content = this.withOwnAnchors(given);
    return this.next(
      cursor.replace(content),
      referencesIn(cursor.placed.member).concat(referencesOf(content)),
    );
  }

  insert(route: Route, index: number, given: Content, key?: string): YamlDocument {
    const content = this.withOwnAnchors(given);
    return this.next(this.cursorAt(route).insert(index, content, key), referencesOf(content));
  }

  remove(route: Route): YamlDocument {
    const cursor = this.cursorAt(route.slice(0, -1));
    const index = route.at(-1)!;
    return this.next(cursor.remove(index), referencesIn(memberAt(cursor.placed.member.value, index)));
  }

  rename(route: Route, key: string): YamlDocument {
    const cursor = this.cursorAt(route);
    return this.next(cursor.rename(key), cursor.placed.member.parts.key!.references);
  }

  *reorder(route: Route, from: number, order: readonly number[]): Steps<YamlDocument> {
    const cursor = this.cursorAt(route);
    const { member } = cursor.placed;
    // A swap in a long list must not look through all of it for anchors.
    const isPart = order.length < member.value.count / 2;
    const moved = isPart ? order.map((index) => memberAt(member.value, index)) : [member];
    const references = moved.flatMap((each) => referencesIn(each));
    return this.next(yield* cursor.reorder(from, order), references);
  }

  clip(route: Route): YamlClip {
    return new YamlClip(this.cursorAt(route).placed);
  }

  excerpt(route: Route, maxBytes: number): Excerpt {
    const { lineBreak, isStream } = this.origin;
    const text = textWithin(this.clip(route).text, maxBytes);
    // Tags such as `!e!name` can be read only with the directives of their document.
    const { indicator } = memberAt(this.stream, isStream ? route[0]! : 0).parts;
    const directives = indicator.includes('%TAG') ? indicator + lineBreak : '';
    return { text, extension: 'yaml', read: (edited) => YamlClip.ofTyped(edited, lineBreak, directives) };
  }

  remarks(route: Route): string[] {
    if (this.origin.isStream && route.length === 0) return [];
    const { placed } = this.cursorAt(route);
    const { properties, comments, note, below } = loosen(placed);
    const above = [...commentsIn(placed.member.parts.lead), ...commentsInHead(placed.member), ...comments];
    return [...(properties ? [properties] : []), ...above, ...commentsIn(note + below)];
  }

  expanded(value: Value): Value {
    return (this.expansion ??= new Expansion(linksOf(this.stream))).of(value);
  }

  finishEdit(before: Document): YamlDocument {
    if (!this.touched) return this;
    const lists: (readonly Reference[])[] = [];
    for (let each: Touched | undefined = this.touched; each; each = each.earlier) lists.push(each.references);
    requireLinksKept(before as YamlDocument, this, lists.flat());
    return new YamlDocument(this.origin, this.stream);
  }

  check(): Steps<void> {
    return checkText(this.stream);
  }

  probe(sought: Sought): Probe | undefined {
    return yamlProbe(sought);
  }

  private cursorAt(route: Route): Cursor {
    return new Cursor(this.stream, this.origin.isStream ? route : [0, ...route], this.origin.lineBreak);
  }

  private withOwnAnchors(content: Content): Content {
    if (!(content instanceof YamlClip) || content.origin !== 'copied') return content;
    const { member, site } = content.placed;
    return new YamlClip({ member: withOwnAnchors(member, this.stream), site });
  }

  private next(stream: YamlNode, references: readonly Reference[]): YamlDocument {
    const earlier = this.touched;
    return new YamlDocument(this.origin, stream, references.length > 0 ? { references, earlier } : earlier);
  }
}

function referencesOf(content: Content): Reference[] {
  if (content instanceof YamlClip) return referencesIn(content.placed.member);
  const value = contentValue(content);
  if (value.kind !== 'alias') return membersOf(value).flatMap(referencesOf);
  // It is written as a node with a new id. Counting it as an anchor has all aliases of its name looked at.
  return [{ name: scalarText(value).slice(1), isAlias: false, node: value as YamlNode }];
}
