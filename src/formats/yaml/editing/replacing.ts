// Gives a member another value. Its key and the comments around it stay.
import type { Value } from '../../../document/value.js';
import type { Member } from '../member.js';
import { isBlockCollection, isBlockScalar, isMapping, Style, type YamlNode } from '../node.js';
import { Collection } from './collection.js';
import { colonFor } from './keys.js';
import { firstGap, type Loose, loosen, looseValue, withFirstGap } from './loose.js';
import { attachAt, type Target } from './moving.js';
import { isUnwritten } from './scalar.js';
import type { Placed } from './site.js';
import { commentsIn, hasContent, propertiesIn, reindented, withoutFirstBreak } from './trivia.js';
import { newNode } from './writing.js';

function isFlowNode(node: YamlNode): boolean {
  return !isBlockCollection(node.style) && !isBlockScalar(node.style) && !isUnwritten(node);
}

/** The anchor stays with any value but an alias, and the tag with a value of the same kind. */
function propertiesToKeep({ member }: Placed, node: YamlNode): string {
  if (node.kind === 'alias') return '';
  const properties = propertiesIn(member.parts.between).split(' ');
  const keepsTag = (tag: string): boolean => node.kind === member.value.kind && !/\b(int|float)>?$/.test(tag);
  return properties.filter((each) => each.startsWith('&') || keepsTag(each)).join(' ');
}

/** A value of any format, written to take the place of the member's own. */
export function replacementFor(placed: Placed, value: Value, target: Target): Loose {
  const old = placed.member.value;
  const formerNull = old instanceof Collection ? old.parts.formerNull : undefined;
  let node = (value.kind === 'null' && formerNull) || newNode(value, target, target.model === placed);
  if (node instanceof Collection && old.kind === 'null') node = node.with({ formerNull: old });
  return { ...looseValue(node), properties: propertiesToKeep(placed, node) };
}

/** The lines between a document's marker and the line of its value, unless they hold its anchor or tag. */
function preambleOf({ member, site }: Placed): string {
  const lines = site.style === Style.Stream ? (/^[^]*[\r\n]/.exec(member.parts.between)?.[0] ?? '') : '';
  return propertiesIn(lines) === '' ? lines : '';
}

/**
 * `isRetyped` tells that the new value is the old one as the user edited it, and so has whichever of the
 * comments above the old one's first member they wanted.
 */
export function withValueReplaced(
  placed: Placed,
  incoming: Loose,
  target: Target,
  isRetyped = false,
): Member {
  const { member, site } = placed;
  const { key, between } = member.parts;
  let preamble = preambleOf(placed);
  const old = loosen({ member: member.with({ between: between.slice(preamble.length) }), site });
  let { value } = incoming;
  let below = reindented(incoming.below, site.margin - incoming.belowMargin) + old.below;
  const gap = isBlockCollection(old.value.style) ? firstGap(old.value) : '';
  if (gap !== '' && !(isRetyped && hasContent(gap))) {
    if (isBlockCollection(value.style)) {
      const moved = reindented(gap.trimEnd(), value.column - old.value.column) + /\s*$/.exec(gap)![0];
      value = withFirstGap(value, moved + withoutFirstBreak(firstGap(value)));
    } else if (site.style === Style.Stream) preamble += withoutFirstBreak(gap);
    else below = reindented(gap.trimEnd(), member.valueShiftedBy) + below;
  }
  const [note, other] =
    old.note.includes('#') || incoming.note === '' ? [old.note, incoming.note] : [incoming.note, ''];
  const added = [...incoming.comments, ...commentsIn(other)];
  const loose = {
    ...incoming,
    value,
    note,
    comments: [...old.comments, ...added],
    below,
    belowMargin: site.margin,
  };
  const indicator = member.parts.indicator || (isMapping(site.style) ? colonFor(key!, site) : '');

  const result = attachAt(member.with({ indicator: preamble ? '' : indicator }), loose, target);
  const keepsLayout =
    isFlowNode(member.value) && isFlowNode(result.value) && added.length === 0 && incoming.below === '';
  if (keepsLayout && incoming.note === '' && propertiesIn(between) === incoming.properties)
    return member.with({ value: result.value, shift: result.parts.shift });
  return result.with({ indicator, between: preamble + result.parts.between });
}
