// Finds a list of rows that are linked by id, and completes the layout for it.
import type { Document } from '../../../document/document.js';
import { isContainer, isList } from '../../../document/value.js';
import { quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { findField, findLabel } from '../../field.js';
import type { Layout, LayoutOptions } from '../../layout.js';
import { OWN_PLACE } from '../../nesting/linked/read-links.js';
import { newName } from '../absent.js';
import { chooseLabels } from '../labels.js';
import type { NestedOutline } from '../lists.js';
import { suggestsChildren, suggestsOrder } from '../names.js';
import { fraction, isObject, isOnlyOfItsKind, liesWithin, pointerTo, reach } from '../nodes.js';
import type { Node, Sample } from '../sample.js';
import { waitingField } from '../seed.js';
import { findLinks, type Links } from './links.js';

/** Only this many lists are tried, since each may cost the reading of some hundred rows. */
const MAX_LISTS = 40;
/** A list that fills less of the document than this needs a link with a usual name. */
const MIN_UNHINTED_SHARE = 0.3;
/** A list that fills less than this must lie at most `MAX_SMALL_LIST_DEPTH` below the top. */
const MIN_DEEP_SHARE = 0.1;
const MAX_SMALL_LIST_DEPTH = 2;

/** The containers that could be the rows, the largest first. */
function listsOfRecords(sample: Sample, { at }: LayoutOptions): Node[] {
  return (at === undefined ? sample : [sample[0]])
    .filter(
      (node) => isContainer(node.value) && fraction(node.members, isObject) > 0.5 && isOnlyOfItsKind(node),
    )
    .filter((node) => node.depth <= MAX_SMALL_LIST_DEPTH || node.mass >= sample[0].mass * MIN_DEEP_SHARE)
    .sort((a, b) => b.mass - a.mass)
    .slice(0, MAX_LISTS);
}

function layoutOf(sample: Sample, rows: Node, links: Omit<Links, 'nests'>, given: LayoutOptions): Layout {
  const { id, parent, children, order: foundOrder } = links;
  const order = given.order ?? foundOrder;
  const items = reach({ node: rows, isList: true }, { children: [] });
  const label =
    given.label ?? chooseLabels(items, [parent, ...children, ...(suggestsOrder(order ?? '') ? [order] : [])]);
  return {
    children,
    label: label.length > 0 || !isList(rows.value) ? label : [newName(sample, 'label')],
    at: pointerTo(rows),
    raw: false,
    id,
    ...(parent !== undefined && { parent }),
    ...(order !== undefined && { order }),
  };
}

/** Whether the rows hold items of their own, which an outline of links would hide. */
function holdNestedItems(rows: Node, { items }: NestedOutline): boolean {
  return items.some(
    ({ node, isBranch }) =>
      node.depth > rows.depth + 1 &&
      liesWithin(node, rows) &&
      (isBranch || suggestsChildren(node.parent!.key ?? '')),
  );
}

/** The layout of the linked rows in a document, if they make a better outline than the `nested` one. */
export function detectLinked(
  document: Document,
  sample: Sample,
  given: LayoutOptions,
  nested: NestedOutline | undefined,
): Layout | undefined {
  const { label } = given;
  for (const rows of listsOfRecords(sample, given)) {
    const share = rows.mass / sample[0].mass;
    if (label && !rows.members.some(({ value }) => findLabel(value, label))) continue;
    if (nested && (holdNestedItems(rows, nested) || (nested.recurs && rows.mass < nested.root.mass / 2)))
      continue;
    const links = findLinks(document, rows, given, share < MIN_UNHINTED_SHARE || !rows.isCollection);
    if (!links) continue;
    // While all rows are at the top, an empty list for children shows that a child would go into it.
    if (links.nests || (nested?.root === rows && waitingField(rows.members) === undefined))
      return layoutOf(sample, rows, links, given);
  }
  return undefined;
}

/** Completes a layout of which `--id`, `--parent` or `--order` is given. Refuses if no links can be found. */
export function completeLinked(document: Document, sample: Sample, given: LayoutOptions): Layout {
  const { id, parent, children = [], order } = given;
  const names = [id === OWN_PLACE ? undefined : id, parent, order, ...children].filter(
    (name) => name !== undefined,
  );
  const fieldsIn = (rows: Node): number =>
    names.filter((name) => rows.members.some(({ value }) => findField(value, name))).length;
  const lists = listsOfRecords(sample, given).sort((a, b) => fieldsIn(b) - fieldsIn(a));
  const [likeliest = sample[0]] = lists;
  const hasLink = parent !== undefined || children.length > 0;
  if (id !== undefined && hasLink) return layoutOf(sample, likeliest, { id, parent, children, order }, given);

  for (const rows of lists) {
    const links = findLinks(document, rows, given, false);
    if (links)
      return layoutOf(sample, rows, hasLink ? { id: links.id, parent, children, order } : links, given);
  }
  // No row links to another yet, so the usual names will do.
  const isEmpty = likeliest.value.count === 0;
  if (hasLink && (isEmpty || likeliest.members.some(({ value }) => findField(value, 'id'))))
    return layoutOf(sample, likeliest, { id: 'id', parent, children, order }, given);
  if (hasLink) {
    const link = quoted(parent ?? children[0]!);
    throw new Refusal(`no field holds the ids that ${link} refers to; name it with --id`);
  }
  const missing = id === undefined ? '--id and --parent' : '--parent, or with --children if it lists ids';
  throw new Refusal(`no field was found that links the rows; name it with ${missing}`);
}
