// Edits of the fields that an item has in its first lines: `text`, `link`, `done` and `frontMatter`.
import { quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { Branch } from '../reading/rows.js';
import { IDS_PER_ITEM, Item, Passage } from '../reading/item.js';
import type { Conventions } from '../reading/source.js';
import { reserveIds } from '../../../document/value.js';
import { asFileStart, frontMatterOf, spellFrontMatter } from '../syntax/front-matter.js';
import { type HeadParts, headText, LIST_ITEM, placeOf, WRAPS } from '../syntax/head.js';
import { EMPTY_LABEL } from '../syntax/label.js';
import { stretchOf, widened } from '../syntax/lines.js';
import { lastingTail, tailFor } from '../syntax/link.js';
import { nameOf } from './seams.js';
import { requireWellFormed, spellTitle } from './spelling.js';

/** A new title with the line breaks of the old one, in the lines that it still starts and ends with. */
function wrappedLike(old: string, title: string): string {
  const [lines, wraps] = [old.split(WRAPS), old.match(WRAPS) ?? []];
  let [before, after, first, last] = ['', '', 0, lines.length - 1];
  for (; first < last && title.startsWith(`${lines[first]} `); first++) {
    before += lines[first]! + wraps[first]!;
    title = title.slice(lines[first]!.length + 1);
  }
  for (; last > first && title.endsWith(` ${lines[last]}`); last--) {
    after = wraps[last - 1]! + lines[last]! + after;
    title = title.slice(0, -lines[last]!.length - 1);
  }
  return before + title + after;
}

/** Ways to write a head with another title, from the least change to the most. */
function* headsWith(item: Item, box: string, title: string): Generator<HeadParts, void> {
  const { head, conventions, children } = item;
  const { lineBreak } = conventions;
  const hasHashes = placeOf(head) === 'after-hashes';
  let { opening, closing, rest } = head;
  if (title === '' && !hasHashes) {
    // An underline needs text above it, and so does a marker that has more than its own line.
    if (!item.isListItem) [opening, closing] = ['#'.repeat(item.level), ''];
    else if (box || rest || children.count > 0) title = EMPTY_LABEL;
  }
  // A box has to be on the marker's line.
  if (box) opening = opening.replace(/[ \t]*[\r\n][^]*/, ' ');
  if (/\S$/.test(opening + box) && title) [opening, box] = box ? [opening, `${box} `] : [`${opening} `, box];
  if (box && /\S$/.test(opening)) opening += ' ';
  if (closing.startsWith('#')) closing = ` ${closing}`;
  if (/^[^\r\n]/.test(rest)) rest = lineBreak + item.proseIndent + rest;
  const { lead, prose } = stretchOf(rest);
  for (const spelled of new Set([wrappedLike(head.title, title), title])) {
    yield { opening, box, title: spelled, closing, rest };
    if (prose) yield { opening, box, title: spelled, closing, rest: widened(lead, lineBreak) + prose };
  }
}

/** The item with this label and box, as a link if there is a `tail`. */
function withTitle(item: Item, box: string, label: string, tail: string | undefined): Item {
  requireWellFormed(label + (tail ?? ''));
  const { head, conventions } = item;
  const keepsText = head.link && tail !== undefined && label === head.label;
  const title = keepsText
    ? `[${head.link.text}]${tail}`
    : spellTitle(label, tail, placeOf(head), conventions.definitions);
  const isSame = label === head.label && tail === head.link?.tail && box !== '';
  for (const parts of headsWith(item, box, isSame ? head.title.replace(WRAPS, ' ') : title)) {
    const edited = item.withHead(headText(parts));
    const now = edited.head;
    if (
      now.label === label &&
      now.link?.tail === tail &&
      now.box.trim() === box.trim() &&
      now.rest === parts.rest
    )
      return edited;
  }
  throw new Refusal(`Markdown cannot hold ${quoted(label)} as the label of this item`);
}

export function withLabel(item: Item, label: string): Item {
  const { box, link } = item.head;
  return label === item.head.label ? item : withTitle(item, box, label, link && lastingTail(link));
}

export function withLink(item: Item, target: string | undefined): Item {
  const { box, label, link } = item.head;
  if (target === link?.target) return item;
  if (target !== undefined && /[\r\n]/.test(target))
    throw new Refusal('a link cannot hold a line break in Markdown');
  return withTitle(item, box, label, target === undefined ? undefined : tailFor(target, link));
}

export function withDone(item: Item, done: boolean | undefined): Item {
  const { head } = item;
  if (done === (head.box ? head.box[1] !== ' ' : undefined)) return item;
  if (!item.isListItem || placeOf(head) === 'after-hashes') {
    throw new Refusal(`${nameOf(item)} is a heading, and in Markdown only a list item can have a task box`);
  }
  const box = done === undefined ? '' : done ? '[x]' : '[ ]';
  if (box && head.box) return item.withHead(headText({ ...head, box: box + head.box.slice(box.length) }));
  return withTitle(item, box && `${box} `, head.label, head.link?.tail);
}

/** The root with another head. Its first child stays apart from it, or starts the file if the head is empty. */
export function withRootHead(root: Item, text: string): Item {
  const first = root.children.find(0);
  const edited = root.withHead(text);
  if (!first || (text === '') === (root.parts.head.text === '')) return edited;
  const gap = text === '' ? '' : root.conventions.lineBreak.repeat(2);
  return edited.with({ children: root.children.with(0, 1, [{ gap, item: first.item }]) });
}

export function withFrontMatter(root: Item, content: string | undefined): Item {
  const { opening, rest } = root.head;
  const { lineBreak } = root.conventions;
  if (content === undefined)
    return opening ? withRootHead(root, asFileStart(stretchOf(rest).prose, lineBreak)) : root;
  requireWellFormed(content);
  const text = spellFrontMatter(content, lineBreak, frontMatterOf(opening));
  if (text === undefined) throw new Refusal('front matter cannot hold a line that would end it, such as ---');
  return withRootHead(root, text + (opening || !rest ? '' : lineBreak.repeat(2)) + rest);
}

/** A new item with this label. It is a heading of the same style as `sibling` if that is one, and else a list item. */
export function newItem(
  label: string,
  conventions: Conventions,
  sibling: Item | undefined,
  marker: string,
): Item {
  requireWellFormed(label);
  const heading = sibling?.isListItem === false ? sibling : undefined;
  const hashes =
    heading && (label === '' || placeOf(heading.head) === 'after-hashes') && '#'.repeat(heading.level);
  const opening = hashes ? `${hashes} ` : heading ? '' : marker;
  const place = placeOf({ opening });
  const title =
    spellTitle(label, undefined, place, conventions.definitions) ||
    (place === 'block-start' ? EMPTY_LABEL : '');
  const closing = heading?.head.closing.trim().replace(/^#/, ' #') ?? '';
  const underline =
    heading && !hashes && conventions.lineBreak + closing[0]!.repeat(Math.max(3, title.length));
  return new Item({
    id: reserveIds(IDS_PER_ITEM),
    offset: 0,
    level: heading?.level ?? LIST_ITEM,
    conventions,
    head: Passage.of(opening + title + (underline || (label && closing))),
    children: Branch.NONE,
    tail: Passage.EMPTY,
    foot: Passage.EMPTY,
    hasList: false,
  });
}
