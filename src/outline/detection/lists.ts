// Completes the layout of items that hold their children in lists of their own.
import { findLabel } from '../field.js';
import { fieldListText, type Layout, type LayoutOptions } from '../layout.js';
import { isListRoot } from '../list-root.js';
import { newName } from './absent.js';
import { chooseChildren, hidesMuch } from './children.js';
import { chooseLabels } from './labels.js';
import { findNesting, nestingUnder } from './nesting.js';
import { type ListFields, pointerTo, reach, type Reached, type Root } from './nodes.js';
import { holdsRecords, rootOfLabelled, rootOfRecords, rootOfTrees } from './root.js';
import type { Node, Sample } from './sample.js';
import { isSeed, waitingField } from './seed.js';

/** An outline of nested lists, as far as the sample shows it. */
export interface NestedOutline {
  /** Its `at` counts from the top of the sample. */
  readonly layout: Layout;
  readonly root: Node;
  readonly items: readonly Reached[];
  /** Whether it was found by a field that recurs, and is not just the largest list of records. */
  readonly recurs: boolean;
}

/** A root, and the fields that lead down from it. */
interface Skeleton extends ListFields {
  readonly root: Root;
  readonly recurs: boolean;
}

/** The outline that the structure shows, keeping to the given root and to items with the given label. */
function findSkeleton(sample: Sample, { at, label, also }: LayoutOptions): Skeleton | undefined {
  const [top] = sample;
  const hasLabel = (list: Node): boolean => list.members.some(({ value }) => findLabel(value, label ?? []));
  const labelled = label && rootOfLabelled(sample, hasLabel);
  const nesting = findNesting(
    sample,
    (list) => !labelled || hasLabel(list) || !!findLabel(list.parent!.value, label),
  );
  const records = nesting ? undefined : rootOfRecords(top);
  const fitsLabel = (root: Root): boolean =>
    reach(root, chooseChildren(root, undefined, also)).some(
      ({ node }) => node.parent && findLabel(node.value, label!),
    );
  let root = nesting ? rootOfTrees(top, nesting, false) : records;
  if (!nesting && labelled && !(records && fitsLabel(records))) root = labelled;
  if (at !== undefined && (root ? root.node !== top : top.isCollection && holdsRecords(top)))
    root = { node: top, isList: top.isCollection };
  root ??= isSeed(top) ? { node: top, isList: false } : undefined;
  if (!root) return undefined;

  let fields = chooseChildren(root, nesting, also);
  if (nesting && !label && !also && hidesMuch(root, fields, nesting)) return undefined;
  if (fields.children.length === 0) {
    if (!root.isList && !isSeed(root.node) && !also) return undefined;
    const items = reach(root, fields).map(({ node }) => node);
    const waiting = waitingField(items);
    const isFree = waiting !== undefined && !also?.includes(waiting);
    fields = { ...fields, children: [isFree ? waiting : newName(sample, 'children')] };
  }
  // The outline is opened from the layout alone, so that must tell a list from an item as well.
  const opensAsList = isListRoot(root.node.value, { ...fields, label: label ?? [], at: '', raw: false });
  return root.isList && !opensAsList ? undefined : { ...fields, root, recurs: nesting !== undefined };
}

/** The root that suits the given children fields. */
function rootFor(sample: Sample, children: readonly string[], given: LayoutOptions): Node {
  const [top] = sample;
  const nesting = nestingUnder(sample, [...children, ...(given.also ?? [])]);
  const trees = nesting && rootOfTrees(top, nesting, true).node;
  if (trees === top) return top;
  // Fields that were detected, and are now given back, must lead to the same root.
  const found = findSkeleton(sample, given);
  if (found && (!trees || fieldListText(found.children) === fieldListText(children))) {
    if (found.root.isList || trees) return found.root.node;
  }
  return trees ?? top;
}

/** Completes the given parts. With none given, there is no outline unless the structure shows one. */
export function detectNested(sample: Sample, given: LayoutOptions): NestedOutline | undefined {
  let [root] = sample;
  let { children, also, label } = given;
  let recurs = false;
  if (children) {
    if (given.at === undefined) root = rootFor(sample, children, given);
  } else {
    const found = findSkeleton(sample, given);
    if (!found && !label && !also) return undefined;
    root = found?.root.node ?? root;
    children = found?.children ?? [waitingField([root]) ?? newName(sample, 'children')];
    also ??= found?.also;
    recurs = found?.recurs ?? false;
  }
  const layout = { children, ...(also && { also }), label: label ?? [], at: pointerTo(root), raw: false };
  const items = reach({ node: root, isList: isListRoot(root.value, layout) }, layout);
  label ??= chooseLabels(items);
  if (label.length === 0) label = [newName(sample, 'label')];
  return { layout: { ...layout, label }, root, items, recurs };
}
