// The edits of a tree of items. Each takes the root and the path of an item, and gives the next root.
import { type Content, contentValue } from '../../../document/document.js';
import { preview } from '../../../document/one-line.js';
import {
  fieldOf,
  isContainer,
  isList,
  keysOf,
  membersOf,
  scalarText,
  type Value,
} from '../../../document/value.js';
import { grouped, quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import type { Path } from '../../../tree/tree.js';
import { type FieldName, FIELDS, type Item } from '../reading/item.js';
import { DEEPEST_NESTING } from '../reading/scan.js';
import { ROOT } from '../syntax/head.js';
import { markerText } from '../syntax/marker.js';
import { withBody } from './body-edits.js';
import { ItemClip } from './clip.js';
import { newItem, withDone, withFrontMatter, withLabel, withLink } from './head-edits.js';
import { markerAt } from './placing.js';
import { withMarker } from './restyle.js';
import { itemsOn, withEdited } from './seams.js';
import { withChildAdded, withChildRemoved, withRoomToStart } from './siblings.js';

const ROOT_FIELDS: readonly FieldName[] = ['frontMatter', 'body', 'children'];
const ITEM_FIELDS = FIELDS.filter((name) => name !== 'frontMatter');

function itemOn(root: Item, path: Path): Item {
  return itemsOn(root, path).at(-1)!;
}

function fieldNames(path: Path): readonly FieldName[] {
  return path.length === 0 ? ROOT_FIELDS : ITEM_FIELDS;
}

/** Refuses a field that the item on this path cannot hold. */
export function requireField(path: Path, key: string): FieldName {
  const name = fieldNames(path).find((each) => each === key);
  if (name) return name;
  const [owner, fields] =
    path.length === 0
      ? ['the root has', 'frontMatter and body']
      : ['an item has', 'text, done, link and body'];
  throw new Refusal(`Markdown cannot hold the field ${quoted(key)}: ${owner} only ${fields}`);
}

function textIn(name: FieldName, value: Value): string {
  if (value.kind === 'string') return scalarText(value);
  throw new Refusal(
    `${quoted(name)} is text in Markdown, so it cannot hold ${preview(value, 30)}; write ${name}=…`,
  );
}

function booleanIn(value: Value): boolean {
  if (value.kind === 'boolean') return scalarText(value) === 'true';
  throw new Refusal(
    `"done" is a task box in Markdown, so it cannot hold ${preview(value, 30)}; write done:=true or done:=false`,
  );
}

/** The root with an item that has other first lines. */
function withNewHead(root: Item, path: Path, item: Item): Item {
  const old = itemOn(root, path);
  if (item === old) return root;
  const next = withEdited(root, path, { item, seams: [0], hasNewStart: true });
  if (path.length === 0 || item.head.title !== '') return next;
  const above = path.slice(0, -1);
  return withEdited(next, above, {
    item: withRoomToStart(itemOn(next, above), path.at(-1)!, old),
    seams: [],
  });
}

function withChildren(root: Item, path: Path, list: Value | undefined): Item {
  if (list && !isList(list))
    throw new Refusal(`"children" is a list of items, so it cannot hold ${preview(list, 30)}`);
  const old = itemOn(root, path);
  const members = list ? membersOf(list) : [];
  // The children that are there are changed where they stand, which keeps the headings among them headings.
  for (let index = old.children.count - 1; index >= members.length; index--)
    root = removeItem(root, [...path, index]);
  members.forEach((member, index) => {
    root =
      index < old.children.count
        ? replaceItem(root, [...path, index], member)
        : insertItem(root, path, index, member);
  });
  const item = itemOn(root, path);
  const hasList = list !== undefined || path.length === 0;
  return hasList === item.parts.hasList
    ? root
    : withEdited(root, path, { item: item.with({ hasList }), seams: [] });
}

/** Gives a field a value, or with `undefined`, removes it. */
export function setField(root: Item, path: Path, name: FieldName, value: Value | undefined): Item {
  const item = itemOn(root, path);
  switch (name) {
    case 'text':
      if (!value) throw new Refusal('an item always has "text" in Markdown; it can be made empty');
      return withNewHead(root, path, withLabel(item, textIn(name, value)));
    case 'done':
      return withNewHead(root, path, withDone(item, value && booleanIn(value)));
    case 'link':
      return withNewHead(root, path, withLink(item, value && textIn(name, value)));
    case 'frontMatter':
      return withNewHead(root, path, withFrontMatter(item, value && textIn(name, value)));
    case 'body': {
      const edited = withBody(item, value ? textIn(name, value) : '');
      return edited.item === item ? root : withEdited(root, path, edited);
    }
    case 'children':
      return withChildren(root, path, value);
  }
}

/** Makes an item hold exactly the fields of an object. */
function withFields(root: Item, path: Path, object: Value): Item {
  for (const key of keysOf(object)) requireField(path, key);
  for (const name of fieldNames(path)) {
    const value = fieldOf(object, name);
    if (value || name !== 'text') root = setField(root, path, name, value);
  }
  return root;
}

/** The label of an item that is made from a value: the value itself if it is a scalar. */
function labelIn(value: Value): string {
  if (isList(value))
    throw new Refusal('a list cannot be an item in Markdown; give text, or an object with "text"');
  const text = isContainer(value) ? fieldOf(value, 'text') : undefined;
  return text ? textIn('text', text) : scalarText(value);
}

/** The item of a clip, with its text as it was written. */
export function writtenItem(content: Content): Item | undefined {
  return content instanceof ItemClip ? content.value : undefined;
}

/** An item that is made from a value is of the same kind as the sibling above it, or else as the one below. */
export function insertItem(root: Item, path: Path, index: number, content: Content): Item {
  if (path.length >= DEEPEST_NESTING)
    throw new Refusal(`Markdown lists may nest only ${grouped(DEEPEST_NESTING)} deep`);
  const [parent, grandparent] = itemsOn(root, path).reverse() as [Item, Item?];
  const written = writtenItem(content);
  if (written?.level === ROOT)
    throw new Refusal('a whole Markdown file cannot become an item; copy its items');
  const value = contentValue(content);
  const sibling = parent.children.find(Math.max(0, index - 1))?.item;
  const item =
    written ??
    newItem(labelIn(value), parent.conventions, sibling, markerText(markerAt(parent, grandparent, index)));
  const next = withEdited(root, path, withChildAdded(parent, grandparent, index, item));
  return written || !isContainer(value) ? next : withFields(next, [...path, index], value);
}

export function removeItem(root: Item, path: Path): Item {
  const above = path.slice(0, -1);
  return withEdited(root, above, withChildRemoved(itemOn(root, above), path.at(-1)!));
}

export function replaceItem(root: Item, path: Path, content: Content): Item {
  const [old, written, value] = [itemOn(root, path), writtenItem(content), contentValue(content)];
  if (!written) {
    if (value.kind === 'object') return withFields(root, path, value);
    if (path.length === 0)
      throw new Refusal('the root of a Markdown file is an object, with its items in "children"');
    return withNewHead(root, path, withLabel(old, labelIn(value)));
  }
  if (path.length === 0) return written;
  const [above, index] = [path.slice(0, -1), path.at(-1)!];
  if (written.isListItem !== old.isListItem) return insertItem(removeItem(root, path), above, index, content);
  // The user's own bullet or level counts. Only the indentation, which the text lost on its way out, is put back.
  const item = written.isListItem
    ? withMarker(written, { ...written.marker, indent: old.marker.indent })
    : written;
  const parent = withRoomToStart(itemOn(root, above).withChild(index, item), index, old);
  return withEdited(root, above, { item: parent, seams: [index, index + 1] });
}
