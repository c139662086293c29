// Writes what stands before a member's value: its dash, its key and colon, or its document's marker.
import { textOf } from '../../../document/rope.js';
import { quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import type { Key, Member } from '../member.js';
import { isBlockCollection, isFlowCollection, isMapping, Style } from '../node.js';
import { MAX_IMPLICIT_KEY_LENGTH, spellString } from '../quoting.js';
import { isUnwritten } from './scalar.js';
import { leadOf, type Placed, type Site } from './site.js';
import { commentsIn, hasBreak, propertiesIn } from './trivia.js';

type Head = Pick<Member['parts'], 'key' | 'indicator'>;

function isExplicit({ text }: Key): boolean {
  return /^\?(\s|$)/.test(text);
}

/** The colon that a key needs, which for an explicit key in a block mapping starts a line. */
export function colonFor(key: Key, site: Site): string {
  if (isExplicit(key) && site.style === Style.BlockMapping) return `${site.lineBreak}${site.indent}:`;
  // A colon right after an alias, an anchor or a tag would be a part of its name.
  return key.node?.style === Style.Alias || /(^| )[&!?][^ ]*$/.test(key.text) ? ' :' : ':';
}

/** The text of a key before its node: a `?`, comments, an anchor and a tag. */
function keyPrefix({ text, node }: Key): string {
  return node ? text.slice(0, text.length - textOf(node.text).length) : /^(\? )?([&!][^ ]+ )*/.exec(text)![0];
}

/** A key with a new name. It keeps the anchor of `old`, and takes the quotes of `model`. */
function newKey(name: string, site: Site, old: Key | undefined, model: Key | undefined): Key {
  const anchor = old && /(?:^| )(&[^ ]+)/.exec(propertiesIn(keyPrefix(old)))?.[1];
  const quote = model?.text.charAt(keyPrefix(model).length);
  const wish = quote === '"' ? Style.DoubleQuoted : quote === "'" ? Style.SingleQuoted : Style.Plain;
  const text = (anchor ? `${anchor} ` : '') + spellString(name, isFlowCollection(site.style), wish);
  return {
    name,
    text: text.length > MAX_IMPLICIT_KEY_LENGTH ? `? ${text}` : text,
    node: undefined,
    references: anchor ? old.references.slice(0, 1) : [],
  };
}

/** The head of a new member. `model` is a neighbour's key. */
export function headFor(site: Site, name: string | undefined, model?: Key): Head {
  if (isMapping(site.style)) {
    const key = newKey(name!, site, undefined, model);
    return { key, indicator: colonFor(key, site) };
  }
  const indicator = site.style === Style.BlockSequence ? '-' : site.style === Style.Stream ? '---' : '';
  return { key: undefined, indicator };
}

/** The head of a member that comes from another sort of collection. A key keeps its text where it can. */
export function movedHead({ parts: { key } }: Member, site: Site, name: string | undefined): Head {
  if (!key || key.name !== name || !isMapping(site.style)) return headFor(site, name);
  const style = key.node?.style ?? Style.Plain;
  const breaksFlow =
    isFlowCollection(site.style) && style === Style.Plain && /^[^"'].*[,[\]{}]/.test(key.text);
  if (hasBreak(key.text) || breaksFlow || isExplicit(key)) {
    if (style > Style.Alias)
      throw new Refusal(`the key ${quoted(name)} is a collection that cannot be written there`);
    if (style !== Style.Plain || key.node?.kind === 'string' || !key.node) key = newKey(name, site, key, key);
  }
  return { key, indicator: colonFor(key, site) };
}

/** The comments in and after an explicit key. */
export function commentsInHead({ parts: { key, indicator } }: Member): string[] {
  return commentsIn(`${key && isExplicit(key) ? keyPrefix(key) : ''}\n${indicator}`);
}

export function renamed({ member, site }: Placed, name: string): Member {
  const { key: old, indicator, lead, between, value } = member.parts;
  const key = newKey(name, site, old, old);
  // Only after a quoted key or a collection may a value follow the colon at once.
  const isTight =
    between === '' && !isBlockCollection(value.style) && !isUnwritten(value) && !/["']$/.test(key.text);
  if (isTight) member = member.with({ between: ' ' });
  if (!isExplicit(old!) && !isExplicit(key)) return member.with({ key });
  // The value of an explicit key may be laid out in a way that only such a key allows.
  const explicit = isExplicit(key) ? key : { ...key, text: `? ${key.text}` };
  const comments = commentsInHead(member);
  return member.with({
    key: explicit,
    indicator: indicator && colonFor(explicit, site),
    lead: comments.length > 0 ? leadOf([...commentsIn(lead), ...comments], site) : lead,
  });
}
