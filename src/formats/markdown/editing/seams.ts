// In Markdown, what a line means depends on the lines above it. So each edit reads the text around the places
// that it changed once more. Such a place is a seam: seam 0 lies between an item's head and its first child,
// seam 1 between the first child and the second, and the last seam after the last child.
import type { Steps } from '../../../document/steps.js';
import { quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import type { Path } from '../../../tree/tree.js';
import { type Item, Passage } from '../reading/item.js';
import { scan } from '../reading/scan.js';
import { ROOT } from '../syntax/head.js';
import { lineEnd, stretchOf, widened } from '../syntax/lines.js';
import { BULLET, markerText } from '../syntax/marker.js';

/** An item after an edit, and those of its seams that the edit touched. */
export interface Edited {
  readonly item: Item;
  readonly seams: readonly number[];
  /** Whether its first line changed, which touches the seam above it. */
  readonly hasNewStart?: boolean;
}

const MARKERS = new RegExp(String.raw`^(?:[ \t]*${BULLET}(?=[ \t])){2,}[ \t]+`);

/** A short text that opens the same block as the item does, and that any child may follow. */
function standIn(item: Item): string {
  if (item.level === ROOT) return '';
  if (!item.isListItem) return `${'#'.repeat(item.level)} x\n\n`;
  return `${MARKERS.exec(item.parts.head.text)?.[0] ?? markerText(item.marker)}x\n\n`;
}

/** Where an item has to lie in the text that is read. One without an end goes on past the seam. */
interface Expected {
  readonly start: number;
  end?: number;
}

/** Whether the text around a seam reads as it should. It costs the depth, and the prose next to the seam. */
function holds(ancestors: readonly Item[], parent: Item, seam: number): boolean {
  let text = '';
  const expected: Expected[] = [];
  const open = (item: Item, head: string): Expected => {
    expected.push({ start: item.level === ROOT ? 0 : text.length });
    text += head;
    return expected.at(-1)!;
  };
  for (const item of ancestors) open(item, standIn(item));
  const own = open(parent, seam === 0 ? parent.parts.head.text : standIn(parent));
  const lastOnes: [Item, Expected][] = [];
  for (let entry = parent.children.find(seam - 1); entry;) {
    const { item } = entry;
    entry = item.children.find(item.children.count - 1);
    lastOnes.push([item, open(item, entry ? standIn(item) : item.parts.head.text)]);
  }
  for (const [item, place] of lastOnes.reverse()) place.end = (text += item.parts.tail.text).length;
  const firstAfter = expected.length;
  const next = parent.children.find(seam);
  text += next ? next.gap : parent.parts.tail.text;
  if (next) {
    const head = next.item.parts.head.text;
    open(next.item, head.slice(0, lineEnd(head, head.length - next.item.head.rest.length)));
  } else if (parent.level !== ROOT) {
    own.end = text.length;
  }

  const found = scan(text);
  if (found.count !== expected.length) return false;
  return expected.every(({ start, end }, slot) => {
    if (found.start(slot) !== start) return false;
    if (end === undefined) return found.next(slot) === found.count;
    return found.end(slot) === end && found.next(slot) === firstAfter;
  });
}

/** The item as it is, and then with a blank line at one or both ends of the text at a seam. */
function* spacings(parent: Item, seam: number): Generator<Item, void> {
  yield parent;
  const { children, conventions } = parent;
  const wide = (space: string): string => widened(space, conventions.lineBreak);
  const next = children.find(seam);
  const { lead, prose, trail } = stretchOf(next ? next.gap : parent.parts.tail.text);
  if (!next) {
    if (prose) yield parent.with({ tail: Passage.of(wide(lead) + prose) });
    return;
  }
  const gaps = prose
    ? [wide(lead) + prose + trail, lead + prose + wide(trail), wide(lead) + prose + wide(trail)]
    : [wide(lead)];
  for (const gap of gaps)
    yield parent.with({ children: children.with(seam, seam + 1, [{ gap, item: next.item }]) });
}

/** An item's name in a message. */
export function nameOf(item: Item): string {
  return item.level === ROOT ? 'the root' : quoted(item.head.label, 40);
}

function mended(ancestors: readonly Item[], parent: Item, seam: number): Item {
  for (const candidate of spacings(parent, seam)) if (holds(ancestors, candidate, seam)) return candidate;
  const above = parent.children.find(seam - 1)?.item ?? parent;
  throw new Refusal(
    `Markdown would then read the lines after ${nameOf(above)} as part of another item: look there for ` +
      'a code fence or HTML that is not closed, or for text that is indented unevenly',
  );
}

/** The root and the items below it on a path. */
export function itemsOn(root: Item, path: Path): Item[] {
  const items = [root];
  for (const index of path) items.push(items.at(-1)!.children.at(index).item);
  return items;
}

/**
 * The root with an edited item on `path`. Where a seam does not read as it should, it gets a blank line, and
 * if that does not help, the edit is refused.
 */
export function withEdited(root: Item, path: Path, edited: Edited): Item {
  const ancestors = itemsOn(root, path).slice(0, -1);
  for (let { item, seams, hasNewStart } = edited; ; hasNewStart = false) {
    const last = item.children.count;
    for (const seam of seams) {
      // With no tail, the last seam is the same place as the seam below the item, which is read next.
      if (seam < last || item.parts.tail.text !== '' || item.level === ROOT)
        item = mended(ancestors, item, seam);
    }
    const parent = ancestors.pop();
    if (!parent) return item;
    const index = path[ancestors.length]!;
    seams = [...(hasNewStart ? [index] : []), ...(seams.includes(last) ? [index + 1] : [])];
    item = parent.withChild(index, item);
  }
}

/** Like `withEdited`, for an edit that may have touched very many seams. */
export function* withEditedInSteps(root: Item, path: Path, { item, seams }: Edited): Steps<Item> {
  const ancestors = itemsOn(root, path).slice(0, -1);
  const inner = seams.filter((seam) => seam < item.children.count);
  for (const [done, seam] of inner.entries()) {
    item = mended(ancestors, item, seam);
    yield done / inner.length;
  }
  return withEdited(root, path, { item, seams: inner.length < seams.length ? [item.children.count] : [] });
}
