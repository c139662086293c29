// Anchors and aliases: where they are, what an edit may do to them, and how a copy gets names of its own.
import { pointerOf } from '../../document/pointer.js';
import type { Route } from '../../document/value.js';
import { printable, quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { firstWhere } from '../../tree/binary-search.js';
import { Collection, indexesToVisit, memberAt, type NodeFinder } from './editing/collection.js';
import { isUnwritten, Scalar } from './editing/scalar.js';
import { leavesOf, Run } from './editing/run.js';
import { anchorIn, propertiesIn } from './editing/trivia.js';
import type { Key, Member } from './member.js';
import { type Reference, Style, type YamlNode } from './node.js';
import { Span } from './reading/span.js';
import { Cell, Flag } from './reading/table.js';

const nextReference: NodeFinder = ({ references }, from) =>
  references[firstWhere(references.length, (rank) => references[rank]!.node >= from)]?.node;

function collect(found: readonly Reference[], into: Reference[]): void {
  for (const reference of found) into.push(reference);
}

/** Those of a member that lie outside any collection in it. */
function ownReferences({ parts: { key, between, value } }: Member): Reference[] {
  const isAlias = value.style === Style.Alias;
  const name = isAlias ? value.decode(Infinity).slice(1) : anchorIn(between);
  return [...(key?.references ?? []), ...(name === undefined ? [] : [{ name, isAlias, node: value }])];
}

/** The anchors and aliases in a member, in order. It costs their number, and that of the edits in the member. */
export function referencesIn(member: Member, into: Reference[] = []): Reference[] {
  const { value } = member;
  collect(ownReferences(member), into);
  if (value instanceof Span) collect(value.source.referencesIn(value.node + 1, value.cell(Cell.Next)), into);
  for (const leaf of value instanceof Collection ? leavesOf(value.parts.members) : []) {
    if (!(leaf instanceof Run)) referencesIn(leaf, into);
    else
      collect(
        leaf.source.referencesIn(leaf.span.firstNodeOf(leaf.from), leaf.span.firstNodeOf(leaf.to)),
        into,
      );
  }
  return into;
}

export interface Link {
  readonly alias: Reference;
  /** The last anchor of that name before the alias, in its document. */
  readonly anchor: Reference | undefined;
}

/** The anchors of a stream by the ids of their nodes, and its aliases, in order, by theirs. */
export interface Links {
  readonly anchors: ReadonlyMap<number, Reference>;
  readonly aliases: ReadonlyMap<number, Link>;
}

export function linksOf(stream: YamlNode): Links {
  const anchors = new Map<number, Reference>();
  const aliases = new Map<number, Link>();
  for (const index of indexesToVisit(stream, nextReference)) {
    const named = new Map<string, Reference>();
    for (const reference of referencesIn(memberAt(stream, index))) {
      const { name, node, isAlias } = reference;
      if (isAlias) aliases.set(node.id, { alias: reference, anchor: named.get(name) });
      else anchors.set(node.id, named.set(name, reference).get(name)!);
    }
  }
  return { anchors, aliases };
}

function routeTo(collection: YamlNode, id: number): Route | undefined {
  for (const index of indexesToVisit(collection, nextReference)) {
    const member = memberAt(collection, index);
    const inner = ownReferences(member).some(({ node }) => node.id === id) ? [] : routeTo(member.value, id);
    if (inner) return [index, ...inner];
  }
  return undefined;
}

/** One version of a text, as far as its aliases go. */
export interface Linked {
  readonly root: YamlNode;
  readonly links: Links;
}

/** Names an anchor or alias by its place before the edit, which is what the user sees, or else after it. */
function described({ name, isAlias, node }: Reference, versions: readonly Linked[]): string {
  const what = isAlias ? `the alias *${printable(name)}` : `anchor &${printable(name)}`;
  for (const { root } of versions) {
    const route = routeTo(root, node.id);
    if (route) return `${what} at ${quoted(pointerOf(root, route))}`;
  }
  return what;
}

/** Refuses an edit after which an alias has no anchor before it, or stands for another value than it did. */
export function requireLinksKept(before: Linked, after: Linked): void {
  const { anchors, aliases } = after.links;
  const named = (reference: Reference): string => described(reference, [before, after]);
  for (const [id, { alias, anchor }] of aliases) {
    const old = before.links.aliases.get(id)?.anchor;
    if (!anchor) {
      const meant = old ?? [...anchors.values()].find(({ name }) => name === alias.name);
      if (!meant)
        throw new Refusal(`${named(alias)} would have no anchor &${printable(alias.name)} before it`);
      const isKept = anchors.has(meant.node.id);
      throw new Refusal(
        isKept
          ? `${named(alias)} would come before its ${named(meant)}, or be in another document`
          : `${named(alias)} would be left without its ${named(meant)}; change the alias first`,
      );
    }
    if (!old || old.node.id === anchor.node.id) continue;
    // A new value that has taken over the anchor of the one it replaced is what the alias should stand for.
    if (anchors.has(old.node.id) || before.links.anchors.has(anchor.node.id))
      throw new Refusal(
        `${named(alias)} would stand for the ${named(anchor)}, and not for its ${named(old)}`,
      );
  }
}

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
export function withOwnAnchors(copy: Member, { anchors }: Links): Member {
  const taken = new Set(Array.from(anchors.values(), ({ name }) => name));
  const references = referencesIn(copy);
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
