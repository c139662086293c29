import type { Document } from '../../document/document.js';
import { routeOf } from '../../document/pointer.js';
import { isContainer, isList, type Value, valueOn } from '../../document/value.js';
import { findChildren, findField, findLabel } from '../field.js';
import { type Layout, type LayoutOptions, rawLayout } from '../layout.js';
import { refuseMisspelt } from './absent.js';
import { completeKeyed, detectKeyed } from './keyed/layout.js';
import { completeLinked, detectLinked } from './linked/layout.js';
import { detectNested, type NestedOutline } from './lists.js';
import { labelHint, NAME_HINT, suggestsAttachments } from './names.js';
import { isNamed } from './root.js';
import { GLANCE, type Sample, sampleOf, STUDY } from './sample.js';

const MIN_BRANCHES = 3;

/** Whether some item has a list that is not shown, and in which a larger sample might find items. */
function mayHaveFurtherList({ items }: NestedOutline): boolean {
  // A list that the root has, and none of several branches, is about the file.
  const branches = items.filter(({ isBranch, family }) => isBranch && family !== 'root');
  return items.some(
    ({ node, family, lists }) =>
      (family !== 'root' || branches.length < MIN_BRANCHES) &&
      node.members.some(
        (field) =>
          isList(field.value) &&
          !lists.includes(field) &&
          field.members.every(isNamed) &&
          !suggestsAttachments(field.key!),
      ),
  );
}

/** Whether a small sample is enough: the top is a tree with one children field, and every item has a plain name. */
function isPlainTree(outline: NestedOutline): boolean {
  const { at, children, also, label } = outline.layout;
  if (at !== '' || also || children.length > 1 || label.length > 1 || labelHint(label[0]!) < NAME_HINT)
    return false;
  return (
    outline.items.some(({ isBranch, family }) => isBranch && family === `in ${children[0]}`) &&
    outline.items.every(({ node }) => findLabel(node.value, label)) &&
    !mayHaveFurtherList(outline)
  );
}

/** Whether the top, or its first member, has all of the given fields: then there is nothing to find out. */
function hasAllFields(top: Value, lists: readonly string[], label: readonly string[]): boolean {
  const item = isList(top) && top.count > 0 ? top.valueAt(0) : top;
  return lists.every((name) => findChildren(item, [name])) && label.every((name) => findField(item, name));
}

function asksForKeys({ keyed, fields }: LayoutOptions): boolean {
  return keyed === true || fields !== undefined;
}

function asksForLinks({ id, parent, order }: LayoutOptions): boolean {
  return (id ?? parent ?? order) !== undefined;
}

/** The layout of nested lists where that is known without a full sample. */
function evidentLayout(document: Document, top: Value, given: LayoutOptions): Layout | undefined {
  const { children, also, label, at = '' } = given;
  const withDefaults = (defaults: Pick<Layout, 'children' | 'label'>): Layout => ({
    children: children ?? defaults.children,
    ...(also && { also }),
    label: label ?? defaults.label,
    at,
    raw: false,
  });
  if (document.outline && at === '') return withDefaults(document.outline);
  // A file with no record yet is a list all the same.
  if (document.isBlank || (top.kind === 'stream' && top.count === document.invalid.length))
    return withDefaults({ children: ['children'], label: ['title'] });
  if (children && label && hasAllFields(top, [...children, ...(also ?? [])], label))
    return withDefaults({ children, label });

  // This code runs once and cold, so each value that is read adds to the start-up time.
  const glimpse = detectNested(sampleOf(top, GLANCE, children), given);
  return glimpse && isPlainTree(glimpse) ? { ...glimpse.layout, at } : undefined;
}

/** The layout that a sample shows. Its `at` counts from the top of the sample. */
function layoutIn(document: Document, sample: Sample, given: LayoutOptions): Layout | undefined {
  if (asksForKeys(given)) return completeKeyed(sample, given);
  if (asksForLinks(given)) return completeLinked(document, sample, given);
  const nested = detectNested(sample, given);
  if (given.children || given.also) return nested?.layout;
  return (
    detectLinked(document, sample, given, nested) ?? detectKeyed(sample, given, nested) ?? nested?.layout
  );
}

/**
 * Completes a layout from a sample of the document, or falls back to the raw view.
 * Refuses a given part that is plainly a mistake.
 */
export function detectLayout(document: Document, given: LayoutOptions): Layout {
  const { at = '' } = given;
  const top = valueOn(document.root, routeOf(document.root, at));
  if (given.raw || !isContainer(top)) return rawLayout(at);
  const evident = asksForKeys(given) || asksForLinks(given) ? undefined : evidentLayout(document, top, given);
  if (evident) return evident;

  const sample = sampleOf(top, STUDY, asksForKeys(given) ? [] : given.children);
  refuseMisspelt(document, sample, given);
  const layout = layoutIn(document, sample, given);
  return layout ? { ...layout, at: at + layout.at } : rawLayout(at);
}
