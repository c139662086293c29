import {
  type Content,
  contentValue,
  type Document,
  type Excerpt,
  type Format,
  type Probe,
  type Sought,
} from '../../document/document.js';
import { type Piece, textOf, textWithin } from '../../document/rope.js';
import { finished, type Steps } from '../../document/steps.js';
import { membersOf, type Route, scalarText, type Value } from '../../document/value.js';
import { withOwnAnchors } from './anchors/copies.js';
import { Expansion } from './anchors/expansion.js';
import { requireLinksKept } from './anchors/guard.js';
import { linksOf, referencesIn } from './anchors/references.js';
import { checkText } from './check.js';
import { YamlClip } from './editing/clip.js';
import { Collection, memberAt } from './editing/collection.js';
import { Cursor } from './editing/edits.js';
import { commentsInHead } from './editing/keys.js';
import { loosen } from './editing/loose.js';
import { commentsIn } from './editing/trivia.js';
import { Member } from './member.js';
import type { Reference, YamlNode } from './node.js';
import { yamlProbe } from './probe.js';
import { tagsIn } from './tags.js';

const FEW_MEMBERS = 100;

/** What all versions of a document have in common. */
export interface Origin {
  readonly format: Format;
  readonly bytes: Buffer;
  readonly lineBreak: string;
  /** Whether the root is the list of the documents, and not the only one. */
  readonly isStream: boolean;
  /** The clips that were taken from any version. */
  readonly ownClips: WeakSet<YamlClip>;
  /** The names of the anchors and aliases that any edit has added. */
  readonly addedNames: Set<string>;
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

  get isBlank(): boolean {
    const { root } = this;
    return root.count === 0 && root instanceof Collection && root.parts.open === '';
  }

  get original(): Buffer {
    return this.origin.bytes;
  }

  replace(route: Route, given: Content): YamlDocument {
    const cursor = this.cursorAt(route);
    const content = this.withOwnAnchors(given);
    return this.next(
      cursor.replace(content),
      this.atStakeIn(cursor.placed.member).concat(this.broughtBy(content)),
    );
  }

  insert(route: Route, index: number, given: Content, key?: string): YamlDocument {
    const content = this.withOwnAnchors(given);
    return this.next(this.cursorAt(route).insert(index, content, key), this.broughtBy(content));
  }

  remove(route: Route): YamlDocument {
    const cursor = this.cursorAt(route.slice(0, -1));
    const index = route.at(-1)!;
    return this.next(cursor.remove(index), this.atStakeIn(memberAt(cursor.placed.member.value, index)));
  }

  rename(route: Route, key: string): YamlDocument {
    const cursor = this.cursorAt(route);
    return this.next(cursor.rename(key), cursor.placed.member.parts.key!.references);
  }

  *reorder(route: Route, from: number, order: readonly number[]): Steps<YamlDocument> {
    const cursor = this.cursorAt(route);
    const { member } = cursor.placed;
    // Taking many members apart costs more than a look at all the anchors in their collection.
    const isFew = order.length < Math.max(FEW_MEMBERS, member.value.count / 2);
    const references = isFew
      ? order.flatMap((index) => this.atStakeIn(memberAt(member.value, index)))
      : referencesIn(member);
    return this.next(yield* cursor.reorder(from, order), references);
  }

  clip(route: Route): YamlClip {
    const clip = new YamlClip(this.cursorAt(route).placed);
    this.origin.ownClips.add(clip);
    return clip;
  }

  excerpt(route: Route, maxBytes: number): Excerpt {
    const { lineBreak } = this.origin;
    const text = textWithin(this.clip(route).text, maxBytes);
    const directives = this.directivesFor(route);
    return { text, extension: 'yaml', read: (edited) => YamlClip.ofTyped(edited, lineBreak, directives) };
  }

  textAsFile(route: Route, key?: string): string | undefined {
    if (route.length === 0) return textOf(this.text).replace(/^\uFEFF/, '');
    const clip = this.clip(route);
    if (hasOutsideAnchor(clip.placed.member)) return undefined;
    const { lineBreak } = this.origin;
    // The file starts as a document with a stand-in, so that the edits indent the clip and place its comments.
    const start = `${this.directivesFor(route)}${key === undefined ? '~' : `${key === 'a' ? 'b' : 'a'}: ~`}`;
    const file = finished(this.format.parser(Buffer.from(start + lineBreak)).finish());
    return textOf(
      (key === undefined ? file.replace([], clip) : file.insert([], 0, clip, key).remove([1])).text,
    );
  }

  tags(route: Route): Iterable<string> {
    return tagsIn(route.length === 0 ? Member.bare(this.stream) : this.cursorAt(route).placed.member);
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

  /** Tags such as `!e!name` can be read only with the directives of their document. */
  private directivesFor(route: Route): string {
    const { lineBreak, isStream } = this.origin;
    const { indicator } = memberAt(this.stream, isStream ? route[0]! : 0).parts;
    return indicator.includes('%TAG') ? indicator + lineBreak : '';
  }

  private withOwnAnchors(content: Content): Content {
    if (!(content instanceof YamlClip) || content.origin !== 'copied') return content;
    const { member, site } = content.placed;
    return new YamlClip({ member: withOwnAnchors(member, this.stream), site });
  }

  /** Leaves out the names that only this member uses, since those mean the same wherever it goes. */
  private atStakeIn(member: Member): Reference[] {
    return referencesIn(
      member,
      (name, _isAlias, _id, isEnclosed) => !isEnclosed || this.origin.addedNames.has(name),
    );
  }

  private broughtBy(content: Content): Reference[] {
    if (content instanceof YamlClip && this.origin.ownClips.has(content))
      return this.atStakeIn(content.placed.member);
    const references = referencesOf(content);
    for (const { name } of references) this.origin.addedNames.add(name);
    return references;
  }

  private next(stream: YamlNode, references: readonly Reference[]): YamlDocument {
    const earlier = this.touched;
    return new YamlDocument(this.origin, stream, references.length > 0 ? { references, earlier } : earlier);
  }
}

/** Whether an alias in a member's value stands for something outside it. */
function hasOutsideAnchor(member: Member): boolean {
  const anchors = new Set<string>();
  for (const { name, isAlias } of referencesIn(member.with({ key: undefined }))) {
    if (!isAlias) anchors.add(name);
    else if (!anchors.has(name)) return true;
  }
  return false;
}

function referencesOf(content: Content): Reference[] {
  if (content instanceof YamlClip) return referencesIn(content.placed.member);
  const value = contentValue(content);
  if (value.kind !== 'alias') return membersOf(value).flatMap(referencesOf);
  // It is written as a node with a new id. Counting it as an anchor has all aliases of its name looked at.
  return [{ name: scalarText(value).slice(1), isAlias: false, node: value as YamlNode }];
}
