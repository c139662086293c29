// Gives a pasted copy anchors of its own.
import { Collection, indexesToVisit, memberAt } from '../editing/collection.js';
import { isUnwritten, Scalar } from '../editing/scalar.js';
import { anchorIn, propertiesIn } from '../editing/trivia.js';
import { type Key, Member } from '../member.js';
import { type ReferenceFilter, Style, type YamlNode } from '../node.js';
import { Span } from '../reading/span.js';
import { Flag } from '../reading/table.js';
import { nextReference, referencesIn } from './references.js';

/** New names for anchors. An empty one stands for no anchor. */
type Renaming = ReadonlyMap<string, string>;

function withKeyRenamed(key: Key, names: Renaming): Key {
  if (key.references.length === 0) return key;
  const rename = (text: string): string =>
    text.replace(/(?<=(?:^|[\s,[{])[&*])[^\s,[\]{}]+/g, (name) => names.get(name) || name);
  const references = key.references.map((each) => ({ ...each, name: names.get(each.name) || each.name }));
  // An alias or a collection goes by its text.
  const name = key.node && key.node.style >= Style.Alias ? rename(key.name) : key.name;
  return { ...key, name, text: rename(key.text), references };
}

/** `between` with its anchor renamed, or without it. */
function withAnchorRenamed(between: string, names: Renaming): string {
  const anchor = anchorIn(between);
  const name = anchor === undefined ? undefined : names.get(anchor);
  if (name === undefined) return between;
  const isAfterTag = propertiesIn(between).startsWith('!');
  return between.replace(
    /([ \t]*)(#[^\r\n]*|[^ \t\r\n]+)([ \t]*)/g,
    (all, before: string, token: string, after: string) => {
      if (token !== `&${anchor}`) return all;
      if (name) return `${before}&${name}${after}`;
      // The blanks on one side go with it. Those before it may be the indentation of the value.
      return after && (before || (isAfterTag ? after : ''));
    },
  );
}

function withRenamed(member: Member, names: Renaming): Member {
  const { key, between } = member.parts;
  let { value } = member;
  const target = value.style === Style.Alias ? names.get(value.decode(Infinity).slice(1)) : undefined;
  if (target) value = new Scalar('alias', `*${target}`, `*${target}`);
  for (const index of indexesToVisit(value, nextReference))
    value = Collection.from(value).splice(index, index + 1, [withRenamed(memberAt(value, index), names)]);
  return member.with({
    key: key && withKeyRenamed(key, names),
    between: withAnchorRenamed(between, names),
    value,
  });
}

/** A copy without the anchors that the text has already. One that the copy itself needs gets a number. */
export function withOwnAnchors(copy: Member, stream: YamlNode): Member {
  const references = referencesIn(copy);
  const own = new Set(references.filter(({ isAlias }) => !isAlias).map(({ name }) => name));
  if (own.size === 0) return copy;
  const mayClash: ReferenceFilter = (name, isAlias) => !isAlias && (own.has(name) || name.includes('-'));
  const taken = new Set(referencesIn(Member.bare(stream), mayClash).map(({ name }) => name));
  const clashing = references.filter(({ name, isAlias }) => !isAlias && taken.has(name));
  if (clashing.length === 0) return copy;
  // An anchor on a key, or on nothing, cannot simply be cut out.
  const isKey = (node: YamlNode): boolean =>
    node instanceof Span && node.source.table.has(node.node, Flag.IsInKey);
  const needed = new Set(
    references
      .filter(({ isAlias, node }) => isAlias || isUnwritten(node) || isKey(node))
      .map(({ name }) => name),
  );
  for (const { name } of references) taken.add(name);
  const names = new Map<string, string>();
  for (const { name } of clashing) {
    let number = 2;
    while (taken.has(`${name}-${number}`)) number++;
    taken.add(`${name}-${number}`);
    names.set(name, needed.has(name) ? `${name}-${number}` : '');
  }
  return withRenamed(copy, names);
}
