// The edits of a document. Each changes one member, and makes new versions of the collections around it.
import { type Content, contentValue } from '../../../document/document.js';
import type { Steps } from '../../../document/steps.js';
import type { Route } from '../../../document/value.js';
import { Member } from '../member.js';
import { isBlockCollection, isFlowCollection, isMapping, Style, type YamlNode } from '../node.js';
import { YamlClip } from './clip.js';
import { Collection, memberAt } from './collection.js';
import { type Descent, Habits } from './habits.js';
import { renamed } from './keys.js';
import { type Loose, loosen, looseValue, withFirstGap } from './loose.js';
import { moved, type Target } from './moving.js';
import { replacementFor, withValueReplaced } from './replacing.js';
import { settled } from './seams.js';
import { type Placed, type Site, siteInside, streamSite } from './site.js';
import { withMemberAdded, withMemberRemoved, withMembersReordered } from './splice.js';
import { hasBreak, propertiesIn } from './trivia.js';
import { newMember } from './writing.js';

/** A value of a stream, with the way down to it. All the edits start from one, and give the new stream. */
export class Cursor {
  private readonly descent: Descent;
  private readonly sites: Site[] = [];
  /** The member that holds the value. The stream itself has one that stands for nothing in the text. */
  readonly placed: Placed;

  constructor(
    stream: YamlNode,
    route: Route,
    private readonly lineBreak: string,
  ) {
    let placed: Placed = { member: Member.bare(stream), site: streamSite(lineBreak) };
    this.descent = route.map((index) => {
      const owner = placed;
      placed = { member: memberAt(owner.member.value, index), site: this.siteInside(owner) };
      this.sites.push(placed.site);
      return { owner, index };
    });
    this.placed = placed;
  }

  replace(content: Content): YamlNode {
    const { placed } = this;
    const target = this.targetForValue(contentValue(content).kind);
    if (!(content instanceof YamlClip))
      return this.withMember(
        withValueReplaced(placed, replacementFor(placed, contentValue(content), target), target),
      );
    return this.withMember(
      withValueReplaced(placed, loosen(content.placed), target, content.origin === 'typed'),
    );
  }

  rename(key: string): YamlNode {
    return this.withMember(renamed(this.placed, key));
  }

  insert(index: number, content: Content, key: string | undefined): YamlNode {
    const collection = Collection.from(this.placed.member.value);
    if (collection.count === 0 && this.opensAsBlock(collection))
      return this.withFirstChild(collection, content, key);
    const site = this.siteInside(this.placed);
    const habits = new Habits([...this.descent, { owner: this.placed, index }]);
    const neighbour =
      collection.count > 0 ? { member: memberAt(collection, Math.max(0, index - 1)), site } : undefined;
    const model = (isMapping(site.style) ? habits.peerWithKey(key!) : undefined) ?? neighbour;
    const member = memberFor(content, key, { site, habits, model });
    return this.withValue(withMemberAdded(collection, index, member, site));
  }

  remove(index: number): YamlNode {
    const collection = Collection.from(this.placed.member.value);
    if (collection.count === 1 && isBlockCollection(collection.style)) return this.withNoChild(collection);
    return this.withValue(withMemberRemoved(collection, index, this.siteInside(this.placed)));
  }

  *reorder(from: number, order: readonly number[]): Steps<YamlNode> {
    const collection = Collection.from(this.placed.member.value);
    return this.withValue(yield* withMembersReordered(collection, from, order, this.siteInside(this.placed)));
  }

  private siteInside(owner: Placed): Site {
    return owner.member.value.style === Style.Stream ? streamSite(this.lineBreak) : siteInside(owner);
  }

  /** A new value takes after the old one, or if that shows no style, after the same field of a nearby item. */
  private targetForValue(kind: YamlNode['kind']): Target {
    const { placed } = this;
    const { key, value } = placed.member.parts;
    const habits = new Habits(this.descent);
    const showsStyle = value.count > 0 || (value.kind === 'string' && kind === 'string');
    return { site: placed.site, habits, model: showsStyle ? placed : key && habits.peerWithKey(key.name) };
  }

  /** `[]` is the only way to write an empty list, so it shows no wish for the flow style. */
  private opensAsBlock({ style, kind, parts: { open, close } }: Collection): boolean {
    if (style === Style.Stream || isFlowCollection(this.placed.site.style)) return false;
    if (hasBreak(open + close)) return false;
    const peer = this.targetForValue(kind).model?.member.value;
    return !(peer && peer.kind === kind && isFlowCollection(peer.style));
  }

  private withFirstChild(empty: Collection, content: Content, key: string | undefined): YamlNode {
    const { lineBreak, placed } = this;
    const style = isMapping(empty.style) ? Style.BlockMapping : Style.BlockSequence;
    const target = this.targetForValue(empty.kind);
    const peer = target.model?.member.value.style === style ? target.model : undefined;
    const model = peer && { member: memberAt(peer.member.value, 0), site: siteInside(peer) };
    const site = { style, margin: 0, shiftedBy: 0, indent: '', lineBreak };
    const member = memberFor(content, key, { ...target, site, model });
    const only = Collection.of(
      style,
      [member.with({ gap: lineBreak, isInline: false, comma: '' })],
      empty.id,
    );
    const { open, close, formerNull } = empty.parts;
    const value = settled(only, 1, 1, site, true).with({ whenEmpty: { open, close }, formerNull });
    const filled = withValueReplaced(placed, this.inPlace(value), target);
    return this.withMember(open === '' ? withFirstLines(filled, lineBreak) : filled);
  }

  private withNoChild(collection: Collection): YamlNode {
    const { placed } = this;
    const { whenEmpty, formerNull, close } = collection.parts;
    const style = isMapping(collection.style) ? Style.FlowMapping : Style.FlowSequence;
    const isWholeText = whenEmpty?.open === '' && placed.site.style === Style.Stream;
    const brackets = whenEmpty?.open === '' && !isWholeText ? undefined : whenEmpty;
    const value = Collection.of(style, [], collection.id).with({ ...brackets, formerNull });
    let { member } = placed;
    if (placed.site.style === Style.Stream && !isWholeText) {
      // The comments above the only item of a document may as well speak of the document, so they stay.
      const { gap, lead } = memberAt(collection, 0).parts;
      member = member.with({ value: withFirstGap(collection, gap + lead.replace(/ +$/, '')) });
    }
    const loose = {
      ...this.inPlace(value),
      below: close,
      belowMargin: placed.site.margin - member.valueShiftedBy,
    };
    const emptied = withValueReplaced({ ...placed, member }, loose, this.targetForValue(value.kind));
    return this.withMember(isWholeText ? emptied.with({ between: '', tail: '' }) : emptied);
  }

  /** A value that keeps the anchor and the tag of the present one. */
  private inPlace(value: YamlNode): Loose {
    return { ...looseValue(value), properties: propertiesIn(this.placed.member.parts.between) };
  }

  private withValue(value: YamlNode): YamlNode {
    return this.withMember(this.placed.member.with({ value }));
  }

  private withMember(member: Member): YamlNode {
    for (let level = this.descent.length - 1; level >= 0; level--) {
      const { owner, index } = this.descent[level]!;
      const collection = Collection.from(owner.member.value).splice(index, index + 1, [member]);
      member = owner.member.with({ value: settled(collection, index, index + 1, this.sites[level]!) });
    }
    return member.value;
  }
}

function memberFor(content: Content, key: string | undefined, target: Target): Member {
  return content instanceof YamlClip
    ? moved(content.placed, target, key)
    : newMember(contentValue(content), key, target);
}

/** The first item of a text that had none ends its line, and stands apart from the comments before it. */
function withFirstLines(document: Member, lineBreak: string): Member {
  const { gap } = document.parts;
  const missing = gap.trim() === '' ? 0 : 2 - /(\r\n?|\n){0,2}$/.exec(gap)![0].length / lineBreak.length;
  return document.with({ between: lineBreak.repeat(Math.max(0, missing)), tail: lineBreak });
}
