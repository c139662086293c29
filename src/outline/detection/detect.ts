import type { Document } from '../../document/document.js';
import { pointerOf, routeOf } from '../../document/pointer.js';
import { isContainer, isList, type Value, valueOn } from '../../document/value.js';
import { findChildren, findField, findLabel } from '../field.js';
import { fieldListText, type Layout, type LayoutOptions, rawLayout } from '../layout.js';
import { isListRoot } from '../list-root.js';
import { newName, refuseMisspelt } from './absent.js';
import { chooseChildren, hidesMuch } from './children.js';
import { chooseLabels } from './labels.js';
import { labelHint, NAME_HINT } from './names.js';
import { findNesting, nestingUnder } from './nesting.js';
import { reach, type Reached, type Root, routeTo } from './nodes.js';
import { holdsRecords, rootOfLabelled, rootOfRecords, rootOfTrees } from './root.js';
import { GLANCE, type Node, type Sample, sampleOf, STUDY } from './sample.js';
import { isSeed, waitingField } from './seed.js';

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

/** The layout that a sample shows, with `at` counted from its top, and the items of the sample under it. */
function complete(sample: Sample, given: LayoutOptions): { layout: Layout; items: Reached[] } | undefined {
  let [node] = sample;
  let { children, label } = given;
  if (children) {
    if (given.at === undefined) node = rootFor(sample, children, given);
  } else {
    const found = findSkeleton(sample, given);
    if (!found && !label) return undefined;
    node = found?.root.node ?? node;
    children = found?.children ?? [waitingField([node]) ?? newName(sample, 'children')];
  }
  const layout = { children, label: label ?? [], at: pointerOf(sample[0].value, routeTo(node)), raw: false };
  const items = reach({ node, isList: isListRoot(node.value, layout) }, children);
  label ??= chooseLabels(items);
  return { layout: { ...layout, label: label.length > 0 ? label : [newName(sample, 'label')] }, items };
}

/** Whether the top is a tree with one children field and a plain name on every item, so that a glance is enough. */
function isPlain({ at, children, label }: Layout, items: readonly Reached[]): boolean {
  if (at !== '' || children.length > 1 || label.length > 1 || labelHint(label[0]!) < NAME_HINT) return false;
  const recurs = items.some(({ isBranch, family }) => isBranch && family === `in ${children[0]}`);
  return recurs && items.every(({ node }) => findLabel(node.value, label));
}

/** Whether the top, or its first member, has all of the given fields: then there is nothing to find out. */
function hasAllFields(top: Value, children: readonly string[], label: readonly string[]): boolean {
  const item = isList(top) && top.count > 0 ? top.valueAt(0) : top;
  return children.every((name) => findChildren(item, [name])) && label.every((name) => findField(item, name));
}

/**
 * Completes a layout from a sample of the document, or falls back to the raw view.
 * Refuses a given part that is plainly a mistake.
 */
export function detectLayout(document: Document, given: LayoutOptions): Layout {
  const { children, label, at = '' } = given;
  const { root } = document;
  const top = valueOn(root, routeOf(root, at));
  if (given.raw || !isContainer(top)) return rawLayout(at);
  if (given.keyed || given.id !== undefined) {
    const { keyed, fields, id, parent, order } = given;
    return { children: children ?? [], label: label ?? [], at, raw: false, keyed, fields, id, parent, order };
  }
  if (given.also && children && label) return { children, also: given.also, label, at, raw: false };
  if (document.outline && at === '') {
    return {
      children: children ?? document.outline.children,
      label: label ?? document.outline.label,
      at,
      raw: false,
    };
  }
  // A log with no record yet is a list all the same.
  if (top.kind === 'stream' && top.count === document.invalid.length) {
    return { children: children ?? ['children'], label: label ?? ['title'], at, raw: false };
  }
  if (children && label && hasAllFields(top, children, label)) return { children, label, at, raw: false };

  // This code runs once and cold, so each value that is read adds to the start-up time.
  const glimpse = complete(sampleOf(top, GLANCE, children), given);
  if (glimpse && isPlain(glimpse.layout, glimpse.items)) return { ...glimpse.layout, at };

  const sample = sampleOf(top, STUDY, children);
  refuseMisspelt(document, sample, 'children', children ?? []);
  refuseMisspelt(document, sample, 'label', label ?? []);
  const layout = complete(sample, given)?.layout;
  return layout ? { ...layout, at: at + layout.at } : rawLayout(at);
}
