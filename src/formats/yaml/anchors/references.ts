// Finds anchors and aliases, and which anchor each alias stands for.
import { firstWhere } from '../../../tree/binary-search.js';
import { Collection, type NodeFinder } from '../editing/collection.js';
import { leavesOf, Run } from '../editing/run.js';
import { anchorIn } from '../editing/trivia.js';
import type { Member } from '../member.js';
import { type Reference, type ReferenceFilter, Style, type YamlNode } from '../node.js';
import { Span } from '../reading/span.js';
import { Cell } from '../reading/table.js';

export const nextReference: NodeFinder = ({ references }, from) =>
  references[firstWhere(references.length, (rank) => references[rank]!.node >= from)]?.node;

/** Those of a member that lie outside any collection in it. */
export function ownReferences({ parts: { key, between, value } }: Member): Reference[] {
  const isAlias = value.style === Style.Alias;
  const name = isAlias ? value.decode(Infinity).slice(1) : anchorIn(between);
  return [...(key?.references ?? []), ...(name === undefined ? [] : [{ name, isAlias, node: value }])];
}

function referencesInRun({ source, span, from, to }: Run, isWanted?: ReferenceFilter): Reference[] {
  return source.referencesIn(span.firstNodeOf(from), span.firstNodeOf(to), isWanted);
}

/** The anchors and aliases in a member, in order. It costs their number, and that of the edits in the member. */
export function referencesIn(
  member: Member,
  isWanted?: ReferenceFilter,
  into: Reference[] = [],
): Reference[] {
  const { value } = member;
  const add = (found: readonly Reference[]): void => found.forEach((reference) => into.push(reference));
  add(
    ownReferences(member).filter(
      ({ name, isAlias, node }) => isWanted?.(name, isAlias, node.id, false) ?? true,
    ),
  );
  if (value instanceof Span) add(value.source.referencesIn(value.node + 1, value.cell(Cell.Next), isWanted));
  for (const leaf of value instanceof Collection ? leavesOf(value.parts.members) : []) {
    if (leaf instanceof Run) add(referencesInRun(leaf, isWanted));
    else referencesIn(leaf, isWanted, into);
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

export function linksOf(stream: YamlNode, isWanted?: ReferenceFilter): Links {
  const anchors = new Map<number, Reference>();
  const aliases = new Map<number, Link>();
  for (const leaf of leavesOf(Collection.from(stream).parts.members)) {
    const named = new Map<string, Reference>();
    let nextDocument = 0;
    for (const reference of leaf instanceof Run
      ? referencesInRun(leaf, isWanted)
      : referencesIn(leaf, isWanted)) {
      const { name, node, isAlias } = reference;
      if (leaf instanceof Run && (node as Span).node >= nextDocument) {
        const { span, to } = leaf;
        nextDocument = span.firstNodeOf(
          firstWhere(to, (index) => span.firstNodeOf(index) > (node as Span).node),
        );
        named.clear();
      }
      if (isAlias) {
        aliases.set(node.id, { alias: reference, anchor: named.get(name) });
      } else {
        named.set(name, reference);
        anchors.set(node.id, reference);
      }
    }
  }
  return { anchors, aliases };
}
