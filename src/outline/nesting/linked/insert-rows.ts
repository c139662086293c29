// Brings new or pasted rows into a linked outline.
import { contentValue } from '../../../document/document.js';
import { newArray } from '../../../document/new-values.js';
import type { Steps } from '../../../document/steps.js';
import { Refusal } from '../../../text/refusal.js';
import { findField } from '../../field.js';
import { requireFreeKey } from '../../new-field.js';
import { freshNote } from '../../notes.js';
import type { Arrival } from '../../outline.js';
import { IdMaker } from '../fresh-id.js';
import type { LinkedFrame } from './link-writer.js';
import { linkText, OWN_PLACE } from './read-links.js';
import { RowEditor } from './row-editor.js';

/** How many of the last rows show what an id looks like. */
const EXAMPLES = 20;

/** The ids for rows that arrive. They keep their own unless they are a copy, or one is taken. */
function idsFor(
  editor: RowEditor,
  { layout }: LinkedFrame,
  own: readonly (string | undefined)[],
  isCopy: boolean,
): string[] {
  const { tree, rows } = editor;
  const isFree = own.every((id) => id !== undefined && !tree.hasId(id)) && new Set(own).size === own.length;
  if (isFree && !isCopy) return own as string[];
  const known = Array.from(
    { length: Math.min(rows.count, EXAMPLES) },
    (_, back) => editor.idAt(rows.count - 1 - back) ?? [],
  ).flat();
  const examples = known.length > 0 ? known : own.filter((id) => id !== undefined);
  const maker = new IdMaker({ examples, largest: tree.largestId, has: (id) => tree.hasId(id) });
  const isLabel = layout.label[0] === layout.id || layout.label.length === 0;
  if (layout.id !== OWN_PLACE) editor.notes.add(freshNote([layout.id!]));
  return own.map((old) => maker.next(isLabel ? old : undefined));
}

/** Puts an item and the rows below it into the file, as child `index` of `parent`. Gives the item's number. */
export function* insertRows(
  editor: RowEditor,
  frame: LinkedFrame,
  parent: number,
  index: number,
  item: Arrival,
): Steps<number> {
  const { layout, rootRoute } = frame;
  const value = contentValue(item.content);
  if (value.kind !== 'object') throw new Refusal('only an object can be linked to a parent');
  const ownId =
    layout.id === OWN_PLACE ? (item.key ?? item.rows?.id) : linkText(findField(value, layout.id!)?.value);
  const arriving = [{ content: item.content, id: ownId, depth: 0 }, ...(item.rows?.below ?? [])];
  const oldCount = editor.rows.count;
  // Appending keeps the indexes of all other rows.
  const appends =
    editor.linksByIndex && (!editor.goesByFile(parent) || index === editor.tree.childCount(parent));
  const first = appends ? oldCount : editor.placeFor(parent, index);
  const ids = editor.linksByIndex
    ? arriving.map((_, offset) => `${first + offset}`)
    : idsFor(
        editor,
        frame,
        arriving.map(({ id }) => id),
        item.isCopy === true,
      );

  for (const [offset, { content }] of arriving.entries()) {
    if (editor.rows.kind === 'object') requireFreeKey(editor.rows, ids[offset]!);
    editor.document = editor.document.insert(rootRoute, first + offset, content, ids[offset]);
    yield offset / arriving.length / 2;
  }
  const row = editor.tree.nextRow;
  const numbers = arriving.map((_, offset) => row + offset);
  editor.tree = editor.tree
    .withPlaces(editor.tree.places.spliced(first, 0, numbers))
    .withIds(ids, true)
    .withSubtree(arriving.map(({ depth }) => depth));
  editor.isTreeStale ||= editor.linksByIndex;
  const isNew = (place: number): boolean => place >= first && place < first + arriving.length;
  if (first < oldCount) editor.renumber((old) => (old < first ? old : old + arriving.length), isNew);

  const newIds = new Map(arriving.map(({ id }, offset) => [id, ids[offset]!] as const).reverse());
  const ancestors: string[] = [];
  for (const [offset, { depth }] of arriving.entries()) {
    const place = first + offset;
    if (layout.id !== OWN_PLACE) editor.writeLink(place, layout.id!, ids[offset]!);
    editor.relink(place, (id) => newIds.get(id));
    editor.writeParent(place, depth > 0 ? ancestors[depth - 1] : editor.idOf(parent));
    ancestors[depth] = ids[offset]!;
    yield (1 + offset / arriving.length) / 2;
  }
  const listed = editor.findEntry(first, undefined);
  if (!item.rows && listed?.list.count)
    throw new Refusal('a new row cannot list children; add it, and then move them under it');
  if (!listed && editor.leavesHaveLists && !item.rows) editor.write(first, layout.children[0]!, newArray());
  // A cut row may have had the id that an orphan is waiting for.
  editor.isTreeStale ||= editor.tree.hasFaults && (ids[0] === ownId || arriving.length > 1);
  editor.link(row, parent, index);
  return row;
}
