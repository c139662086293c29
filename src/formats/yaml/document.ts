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
import { membersOf, type Route, type Value } from '../../document/value.js';
import { checkText } from './check.js';
import { YamlClip } from './editing/clip.js';
import { memberAt } from './editing/collection.js';
import { Cursor } from './editing/edits.js';
import { commentsInHead } from './editing/keys.js';
import { loosen } from './editing/loose.js';
import { commentsIn } from './editing/trivia.js';
import { Expansion } from './expansion.js';
import type { Member } from './member.js';
import type { YamlNode } from './node.js';
import { yamlProbe } from './probe.js';
import { linksOf, type Links, referencesIn, requireLinksKept, withOwnAnchors } from './references.js';

/** What all versions of a document have in common. */
export interface Origin {
  readonly format: Format;
  readonly bytes: Buffer;
  readonly lineBreak: string;
  /** Whether the root is the list of the documents, and not the only one. */
  readonly isStream: boolean;
}

/** A YAML text behind the `Document` interface, which documents these methods. */
export class YamlDocument implements Document {
  readonly invalid = [];
  private knownLinks: Links | undefined;
  private expansion: Expansion | undefined;

  constructor(
    private readonly origin: Origin,
    private readonly stream: YamlNode,
    /** Counts the changes that concerned an anchor or an alias, so that all others need no look at them. */
    private readonly linkChanges = 0,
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

  get links(): Links {
    return (this.knownLinks ??= linksOf(this.stream));
  }

  replace(route: Route, content: Content): YamlDocument {
    const cursor = this.cursorAt(route);
    return this.next(cursor.replace(this.withOwnAnchors(content)), [cursor.placed.member], content);
  }

  insert(route: Route, index: number, content: Content, key?: string): YamlDocument {
    return this.next(this.cursorAt(route).insert(index, this.withOwnAnchors(content), key), [], content);
  }

  remove(route: Route): YamlDocument {
    const cursor = this.cursorAt(route.slice(0, -1));
    const index = route.at(-1)!;
    return this.next(cursor.remove(index), [memberAt(cursor.placed.member.value, index)]);
  }

  rename(route: Route, key: string): YamlDocument {
    const cursor = this.cursorAt(route);
    const isLinked = cursor.placed.member.parts.key!.references.length > 0;
    return new YamlDocument(this.origin, cursor.rename(key), this.linkChanges + Number(isLinked));
  }

  *reorder(route: Route, from: number, order: readonly number[]): Steps<YamlDocument> {
    const cursor = this.cursorAt(route);
    const { member } = cursor.placed;
    // A swap in a long list must not look through all of it for anchors.
    const isPart = order.length < member.value.count / 2;
    const moved = isPart ? order.map((index) => memberAt(member.value, index)) : [member];
    return this.next(yield* cursor.reorder(from, order), moved);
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
    return (this.expansion ??= new Expansion(this.links)).of(value);
  }

  finishEdit(before: Document): YamlDocument {
    const earlier = before as YamlDocument;
    if (earlier.linkChanges === this.linkChanges) return this;
    requireLinksKept(earlier, this);
    // Undo keeps every version, and this table can be large.
    earlier.knownLinks = undefined;
    return this;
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
    const { member, slot } = content.placed;
    return hasReferences(member)
      ? new YamlClip({ member: withOwnAnchors(member, this.links), slot })
      : content;
  }

  /** `touched` are the members that the change took away or rearranged. */
  private next(stream: YamlNode, touched: readonly Member[], added?: Content): YamlDocument {
    const isLinked = touched.some(hasReferences) || (added !== undefined && bringsReferences(added));
    return new YamlDocument(this.origin, stream, this.linkChanges + Number(isLinked));
  }
}

function hasReferences(member: Member): boolean {
  return referencesIn(member).length > 0;
}

function bringsReferences(content: Content): boolean {
  if (content instanceof YamlClip) return hasReferences(content.placed.member);
  const value = contentValue(content);
  return value.kind === 'alias' || membersOf(value).some(bringsReferences);
}
