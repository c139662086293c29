// Writes a value of any format as YAML, in the style of the text around it.
import { isContainer, scalarText, type Value } from '../../../document/value.js';
import { grouped } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { Member } from '../member.js';
import { isBlockScalar, isFlowCollection, MAX_DEPTH, Style, type YamlNode } from '../node.js';
import { canBePlain, spellBlock, spellNumber, spellString } from '../quoting.js';
import { jsonSpelling } from '../reading/scalars.js';
import { Collection } from './collection.js';
import { headFor } from './keys.js';
import { firstGap, looseValue, withFirstGap } from './loose.js';
import { attachAt, flowCollection, newFlowSite, type Target } from './moving.js';
import { Scalar } from './scalar.js';
import { leadOf, type Placed, placedInside, type Site } from './site.js';
import { spaces } from './trivia.js';

/** A neighbour's style counts only if it was a choice, and not forced by its text. */
function styleToCopy({ member: { value }, site }: Placed): Style {
  if (value.kind !== 'string' || isBlockScalar(value.style)) return Style.Plain;
  return canBePlain(value.decode(200), isFlowCollection(site.style)) ? value.style : Style.Plain;
}

function stringNode(text: string, { site, model }: Target, isReplacement: boolean): Scalar {
  const old = model?.member.value;
  const wish = !old ? Style.Plain : isReplacement ? old.style : styleToCopy(model);
  const isInFlow = isFlowCollection(site.style);
  if (!isInFlow && (isBlockScalar(wish) || (wish !== Style.DoubleQuoted && text.includes('\n')))) {
    const step =
      old && old.column >= 0 && isBlockScalar(old.style) ? old.column + model.member.valueShiftedBy : -1;
    const column = Math.max(1, step < 0 ? 2 : step - Math.max(0, model!.site.margin));
    const block = spellBlock(text, wish, spaces(column), site.lineBreak);
    if (block !== undefined) return new Scalar('string', text, block, column);
  }
  return new Scalar('string', text, spellString(text, isInFlow, wish));
}

function scalarNode(value: Value, target: Target, isReplacement: boolean): Scalar {
  const text = scalarText(value);
  if (value.kind === 'string' || value.kind === 'invalid') return stringNode(text, target, isReplacement);
  if (value.kind !== 'number') return new Scalar(value.kind, text, text);
  return new Scalar('number', jsonSpelling('number', spellNumber(text)), spellNumber(text));
}

/** The member of the model's value that a new member should take after: the one with its key, or the first. */
function modelInside(model: Placed | undefined, key: string | undefined): Placed | undefined {
  const value = model?.member.value;
  const index = key === undefined ? 0 : (value?.indexOfKey(key) ?? -1);
  return value && index >= 0 && index < value.count ? placedInside(model, index) : undefined;
}

/** A new node for the target, written for the margin 0. With `isReplacement`, the model is what it replaces. */
export function newNode(value: Value, target: Target, isReplacement = false, depth = 0): YamlNode {
  if (!isContainer(value)) return scalarNode(value, target, isReplacement);
  if (depth > MAX_DEPTH) throw new Refusal(`YAML may be nested at most ${grouped(MAX_DEPTH)} levels deep`);
  const isMap = value.kind === 'object';
  const { lineBreak } = target.site;
  const like = target.model?.member.value;
  const model = like && like.count > 0 && (like.kind === 'object') === isMap ? target.model : undefined;
  const isFlow =
    isFlowCollection(target.site.style) || value.count === 0 || (model && isFlowCollection(like!.style));
  const site: Site = isFlow
    ? newFlowSite(isMap, lineBreak)
    : {
        style: isMap ? Style.BlockMapping : Style.BlockSequence,
        margin: 0,
        shiftedBy: 0,
        indent: '',
        lineBreak,
      };
  const members: Member[] = [];
  for (let index = 0; index < value.count; index++) {
    const key = value.keyAt(index);
    const inner = { site, habits: target.habits, model: modelInside(model, key) };
    members.push(newMember(value.valueAt(index), key, inner, depth + 1).with({ gap: lineBreak }));
  }
  if (!isFlow) return Collection.of(site.style, members);
  const collection = flowCollection(site.style, members, site);
  if (!model || value.count === 0 || firstGap(like!) !== ' ') return collection;
  return withFirstGap(collection.with({ close: ` ${collection.parts.close}` }), ' ');
}

/** A member for the target. Its gap and comma are still to be set. */
export function newMember(value: Value, key: string | undefined, target: Target, depth = 0): Member {
  const { site, model } = target;
  const node = newNode(value, target, false, depth);
  const like = model?.member.parts.key;
  // A key that needs its quotes does not show a habit.
  const head = headFor(site, key, like && canBePlain(like.name, false) ? like : undefined);
  return attachAt(Member.bare(node).with({ ...head, lead: leadOf([], site) }), looseValue(node), target);
}
