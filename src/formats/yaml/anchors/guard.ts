// Keeps every alias standing for what it stood for.
import { pointerOf } from '../../../document/pointer.js';
import type { Route } from '../../../document/value.js';
import { printable, quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { indexesToVisit, memberAt } from '../editing/collection.js';
import type { Reference, ReferenceFilter, YamlNode } from '../node.js';
import { linksOf, nextReference, ownReferences } from './references.js';

function routeTo(collection: YamlNode, id: number): Route | undefined {
  for (const index of indexesToVisit(collection, nextReference)) {
    const member = memberAt(collection, index);
    const inner = ownReferences(member).some(({ node }) => node.id === id) ? [] : routeTo(member.value, id);
    if (inner) return [index, ...inner];
  }
  return undefined;
}

/** One version of a text. */
interface Version {
  readonly root: YamlNode;
  readonly stream: YamlNode;
}

/** Names an anchor or alias by its place before the edit, which is what the user sees, or else after it. */
function described({ name, isAlias, node }: Reference, versions: readonly Version[]): string {
  const what = isAlias ? `the alias *${printable(name)}` : `anchor &${printable(name)}`;
  for (const { root } of versions) {
    const route = routeTo(root, node.id);
    if (route) return `${what} at ${quoted(pointerOf(root, route))}`;
  }
  return what;
}

/** Refuses an edit after which an alias has no anchor before it, or stands for another value than it did. */
export function requireLinksKept(before: Version, after: Version, touched: readonly Reference[]): void {
  // An alias can have changed its meaning only if it was touched itself, or an anchor of its name was.
  const [names, anchorNames, ids] = [new Set<string>(), new Set<string>(), new Set<number>()];
  for (const { name, isAlias, node } of touched) {
    names.add(name);
    if (isAlias) ids.add(node.id);
    else anchorNames.add(name);
  }
  const isConcerned: ReferenceFilter = (name, isAlias, id) =>
    names.has(name) && (!isAlias || ids.has(id) || anchorNames.has(name));
  const { anchors, aliases } = linksOf(after.stream, isConcerned);
  if (aliases.size === 0) return;
  const earlier = linksOf(before.stream, isConcerned);
  const named = (reference: Reference): string => described(reference, [before, after]);
  for (const [id, { alias, anchor }] of aliases) {
    const old = earlier.aliases.get(id)?.anchor;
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
    if (anchors.has(old.node.id) || earlier.anchors.has(anchor.node.id))
      throw new Refusal(
        `${named(alias)} would stand for the ${named(anchor)}, and not for its ${named(old)}`,
      );
  }
}
