// An outline of any layout as labels and fields, for the formats that are outlines by nature.
import { newString } from '../../document/new-values.js';
import { isContainer, scalarText, type Value, valueOn } from '../../document/value.js';
import type { PlainField, PlainItem, PlainOutline, ReportLoss } from '../../document/writer.js';
import { Walk } from '../../tree/walk.js';
import { findField, findLabel } from '../field.js';
import type { ItemPosition } from '../item.js';
import { labelOf } from '../label.js';
import { locate } from '../nesting/contained.js';
import type { Outline } from '../outline.js';
import { linkFields, reportBrokenLink, resolved } from './data.js';

/** The members of a value that are no fields: `true` for one that is none at all, or the same for its inside. */
type Omitted = Map<string, Omitted | true>;

function omit(omitted: Omitted, keys: readonly string[]): void {
  for (const key of keys.slice(0, -1)) {
    const inner = omitted.get(key) ?? (new Map() as Omitted);
    if (inner === true) return;
    omitted.set(key, inner);
    omitted = inner;
  }
  omitted.set(keys.at(-1)!, true);
}

function nameAt(container: Value, index: number): string {
  return container.keyAt(index) ?? String(index);
}

/** The fields of a value. A member that holds something omitted is taken apart, into names with dots. */
function fieldsIn(value: Value, omitted: Omitted, prefix = ''): PlainField[] {
  const fields: PlainField[] = [];
  for (let index = 0; index < value.count; index++) {
    const name = nameAt(value, index);
    const inner = omitted.get(name);
    if (inner === undefined) fields.push([prefix + name, value.valueAt(index)]);
    else if (inner !== true)
      for (const field of fieldsIn(value.valueAt(index), inner, `${prefix}${name}.`)) fields.push(field);
  }
  return fields;
}

/** All that an item holds besides its label and its children. */
function fieldsOf(outline: Outline, { node }: ItemPosition): PlainField[] {
  const { layout } = outline;
  const { value, key, lists, role, isWrapper } = node;
  if (role === 'value') return [];
  const omitted: Omitted = new Map();
  for (const { keys, members, value: list } of lists) {
    if (members) for (const member of members) omit(omitted, [...keys, nameAt(list, member)]);
    else if (keys.length > 0) omit(omitted, keys);
    else return [];
  }
  const label = role === 'item' ? findLabel(value, layout.label) : undefined;
  const unusedLists = layout.children
    .map((name) => findField(value, name))
    .filter((field) => field?.value.kind === 'null');
  for (const field of [label, ...unusedLists, ...linkFields(layout, value)])
    if (field) omit(omitted, field.keys);
  const data = resolved(outline, value);
  if (isWrapper) {
    const [inner, within] = [data.valueAt(0), omitted.get(key!)];
    if (within === true) return [];
    return within || inner.kind === 'object'
      ? fieldsIn(inner, within ?? (new Map() as Omitted))
      : [['value', inner]];
  }
  const fields = fieldsIn(data, omitted);
  const hasOwnKey = label && key !== undefined && key !== scalarText(label.value);
  return hasOwnKey ? [['key', newString(key)], ...fields] : fields;
}

/** What the document holds outside the outline. */
function fieldsAround(outline: Outline): PlainField[] {
  const { root } = outline.document;
  const route = outline.routeTo(outline.root);
  if (route.length === 0) return [];
  const omitted: Omitted = new Map();
  omit(
    omitted,
    route.map((index, depth) => nameAt(valueOn(root, route.slice(0, depth)), index)),
  );
  return fieldsIn(resolved(outline, root), omitted);
}

/** An item's label. A plain value is its own label, unless it is a list or an object; then that only stands for it. */
function labelFor(outline: Outline, position: ItemPosition, lose: ReportLoss): string {
  const { role, value } = position.node;
  if (role === 'value' && (isContainer(value) ? value.count > 0 : value.kind === 'alias')) {
    lose(undefined, 'an item that is a list or an alias keeps only the text that the tree shows for it');
  }
  return labelOf(outline, position);
}

/** The name of the list that an item is in, if that is one of several which its parent may have. */
function furtherListOf(outline: Outline, position: ItemPosition): string | undefined {
  const { also, keyed } = outline.layout;
  if (also) return outline.markOf(position)?.text;
  const { node } = position.parent!;
  if (!keyed || node.lists.length < 2) return undefined;
  const { keys, members } = node.lists[locate(node, position.index).list]!;
  return members ? undefined : keys.at(-1);
}

function* itemsBelow(outline: Outline, top: ItemPosition, lose: ReportLoss): Generator<PlainItem, void> {
  for (const position of new Walk(outline, top)) {
    reportBrokenLink(outline, position, lose);
    if (position.depth === top.depth) continue;
    const list = furtherListOf(outline, position);
    if (list !== undefined) lose(list, 'the items are there, but in one list with their siblings');
    yield {
      depth: position.depth - top.depth,
      label: labelFor(outline, position, lose),
      fields: fieldsOf(outline, position),
      hasChildren: outline.childCount(position.node) > 0,
    };
  }
}

/** The subtree of `top`. With `isWholeDocument`, what lies around the outline counts as fields of its root. */
export function plainOutline(
  outline: Outline,
  top: ItemPosition,
  isWholeDocument: boolean,
  lose: ReportLoss,
): PlainOutline {
  const { role, value } = top.node;
  const hasLabel =
    top.parent !== undefined ||
    role === 'value' ||
    (role === 'item' && findLabel(value, outline.layout.label));
  return {
    title: hasLabel ? labelFor(outline, top, lose) : undefined,
    fields: [...(isWholeDocument ? fieldsAround(outline) : []), ...fieldsOf(outline, top)],
    items: itemsBelow(outline, top, lose),
  };
}
