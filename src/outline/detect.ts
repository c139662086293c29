import { pointerOf, routeOf } from '../json/pointer.js';
import { isContainer, type Value, valueOn } from '../json/value.js';
import { newName, refuseSlips } from './detection/absent.js';
import { chooseChildren, hidesMuch } from './detection/children.js';
import { chooseLabels } from './detection/labels.js';
import { findNesting, nestingUnder } from './detection/nesting.js';
import { reach, type Root, routeTo } from './detection/nodes.js';
import { holdsRecords, rootOfLabelled, rootOfRecords, rootOfTrees } from './detection/root.js';
import { type Node, type Sample, sampleOf } from './detection/sample.js';
import { isSeed, waitingField } from './detection/seed.js';
import { findLabel } from './field.js';
import { fieldListText, type Layout, type LayoutOptions, rawLayout } from './layout.js';
import { isListRoot } from './list-root.js';

/** A root and its children fields. */
interface Skeleton {
  readonly root: Root;
  readonly children: readonly string[];
}

/** The outline that the structure shows, keeping to the given root and to items with the given label. */
function findSkeleton(sample: Sample, { at, label }: LayoutOptions): Skeleton | undefined {
  const [top] = sample;
  const hasLabel = (list: Node): boolean => list.members.some(({ value }) => findLabel(value, label ?? []));
  const labelled = label && rootOfLabelled(sample, hasLabel);
  const nesting = findNesting(
    sample,
    (list) => !labelled || hasLabel(list) || !!findLabel(list.parent!.value, label),
  );
  const records = nesting ? undefined : rootOfRecords(top);
  const fitsLabel = (root: Root): boolean =>
    reach(root, chooseChildren(root, undefined)).some(
      ({ node }) => node.parent && findLabel(node.value, label!),
    );
  let root = nesting ? rootOfTrees(top, nesting, false) : records;
  if (!nesting && labelled && !(records && fitsLabel(records))) root = labelled;
  if (at !== undefined && (root ? root.node !== top : top.isCollection && holdsRecords(top)))
    root = { node: top, isList: top.isCollection };
  root ??= isSeed(top) ? { node: top, isList: false } : undefined;
  if (!root) return undefined;

  const children = chooseChildren(root, nesting);
  if (nesting && !label && hidesMuch(root, children, nesting)) return undefined;
  if (children.length === 0) {
    if (!root.isList && !isSeed(root.node)) return undefined;
    children.push(waitingField(reach(root, []).map(({ node }) => node)) ?? newName(sample, 'children'));
  }
  // The outline is opened from the layout alone, so that must tell a list from an item as well.
  const opensAsList = isListRoot(root.node.value, { children, label: label ?? [], at: '', raw: false });
  return root.isList && !opensAsList ? undefined : { root, children };
}

/** The root that suits the given children fields. */
function rootFor(sample: Sample, children: readonly string[], given: LayoutOptions): Node {
  const [top] = sample;
  const nesting = nestingUnder(sample, children);
  const trees = nesting && rootOfTrees(top, nesting, true).node;
  if (trees === top) return top;
  // Fields that were detected, and are now given back, must lead to the same root.
  const found = findSkeleton(sample, given);
  if (found && (!trees || fieldListText(found.children) === fieldListText(children))) {
    if (found.root.isList || trees) return found.root.node;
  }
  return trees ?? top;
}

/**
 * Completes a layout from a sample of the document, or falls back to the raw view.
 * Refuses a given part that is plainly a mistake.
 */
export function detectLayout(root: Value, given: LayoutOptions): Layout {
  const base = given.at ?? '';
  const top = valueOn(root, routeOf(root, base));
  if (given.raw || !isContainer(top)) return rawLayout(base);
  const sample = sampleOf(top, given.children);
  refuseSlips(sample, 'children', given.children ?? []);
  refuseSlips(sample, 'label', given.label ?? []);

  let [node] = sample;
  let { children } = given;
  if (children) {
    if (given.at === undefined) node = rootFor(sample, children, given);
  } else {
    const found = findSkeleton(sample, given);
    if (!found && !given.label) return rawLayout(base);
    node = found?.root.node ?? node;
    children = found?.children ?? [waitingField([node]) ?? newName(sample, 'children')];
  }
  const layout = { children, label: given.label ?? [], at: base + pointerOf(top, routeTo(node)), raw: false };
  if (given.label) return layout;
  const label = chooseLabels(reach({ node, isList: isListRoot(node.value, layout) }, children));
  return { ...layout, label: label.length > 0 ? label : [newName(sample, 'label')] };
}
