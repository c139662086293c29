// Nodes that state their kind in one field, and hold other nodes under many different keys.
import { fieldOf, isContainer, isList } from '../../../document/value.js';
import type { NestedOutline } from '../lists.js';
import { suggestsKind } from '../names.js';
import { best, fraction, isObject, tally, wasRead } from '../nodes.js';
import { isNamed } from '../root.js';
import type { Node, Sample } from '../sample.js';
import type { KeyedShape } from './shape.js';

/** The part of the document that the tree must fill. */
const MIN_SHARE = 0.5;

/** The field of a node that holds `child`, directly or in a list. */
function fieldHolding(child: Node): Node {
  return isList(child.parent!.value) ? child.parent! : child;
}

/** The outermost node, or list of nodes, in the largest part of the document. */
function rootOf(top: Node, isTyped: (node: Node) => boolean): Node | undefined {
  let node: Node | undefined = top;
  while (node && !isTyped(node) && node.members.filter(isTyped).length < 2)
    node = best(node.members, ({ mass }) => (mass >= top.mass * MIN_SHARE ? mass : 0));
  return node;
}

/**
 * The keys that are no part of the tree: those that never lead to a node, such as a place in the source, and
 * flat lists that only the root has, such as its tokens.
 */
function fieldsOf(root: Node, typed: readonly Node[], branches: ReadonlySet<Node>): string[] {
  const leadsToNode = new Set<Node>();
  for (const node of typed)
    for (let step: Node | undefined = node; step && !leadsToNode.has(step); step = step.parent)
      leadsToNode.add(step);
  const members = typed.flatMap((node) => node.members).filter(({ value }) => isContainer(value));
  const isFlatList = (member: Node): boolean =>
    member.parent === root && isList(member.value) && !member.members.some((node) => branches.has(node));
  const hasTreeBesides = root.members.some((member) => leadsToNode.has(member) && !isFlatList(member));
  const inTree = new Set(
    members
      .filter((member) => leadsToNode.has(member) && !(hasTreeBesides && isFlatList(member)))
      .map(({ key }) => key),
  );
  // What lies in a part that was not read is not known, so that part is shown.
  const isAllRead = (node: Node): boolean => wasRead(node) && node.members.every(isAllRead);
  const hidden = members.filter(
    (member) =>
      !inTree.has(member.key) && (isObject(member) || member.members.some(isObject)) && isAllRead(member),
  );
  return [...new Set(hidden.map(({ key }) => key!))].filter((key) => key !== '');
}

export function findSyntaxTree(sample: Sample, nested: NestedOutline | undefined): KeyedShape | undefined {
  const counts = tally(sample.flatMap(({ key, value }) => (key && value.kind === 'string' ? key : [])));
  const kindKey = best(counts, ([key, count]) => (suggestsKind(key) ? count : 0))?.[0];
  if (kindKey === undefined) return undefined;
  const isTyped = ({ value }: Node): boolean => fieldOf(value, kindKey)?.kind === 'string';
  const root = rootOf(sample[0], isTyped);
  if (!root) return undefined;

  const typed = sample.filter(isTyped);
  const typedSet = new Set(typed);
  const children = typed.filter((node) => node.parent && typedSet.has(fieldHolding(node).parent!));
  const branches = new Set(children.map((child) => fieldHolding(child).parent!));
  const directKeys = new Set(children.flatMap(({ key }) => key ?? []));
  const keys = new Set(children.map((child) => fieldHolding(child).key));
  const shown = new Set(nested?.items.map(({ node }) => node));
  if (directKeys.size === 0 || keys.size < 2 || children.every((child) => shown.has(child))) return undefined;

  // Records often have a part with a type, such as a geometry. But they have a name, which lies outside that part.
  const goesByKind = (nested?.layout.label ?? []).some((name) => {
    const keys = name.split('.');
    return keys.at(-1) === kindKey || directKeys.has(keys[0]!);
  });
  const branchesFreely =
    directKeys.size > 1 &&
    children.some((child) => branches.has(child)) &&
    children.length >= typed.length * 0.6 &&
    fraction([...branches], isNamed) < 0.5;
  if (!goesByKind && !branchesFreely) return undefined;
  return { root, label: [kindKey], fields: fieldsOf(root, typed, branches) };
}
