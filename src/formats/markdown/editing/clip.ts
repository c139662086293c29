// Items that are cut or copied, or that go to the user's editor and back.
import type { Clip, Content, Excerpt } from '../../../document/document.js';
import { oneLineJson } from '../../../document/one-line.js';
import { type Piece, textWithin } from '../../../document/rope.js';
import { finished } from '../../../document/steps.js';
import { reserveIds, type Value } from '../../../document/value.js';
import { counted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { JSON_NOTATION } from '../../json/typed-text.js';
import { Branch, Single } from '../reading/rows.js';
import { IDS_PER_ITEM, Item, Passage, type Row } from '../reading/item.js';
import { itemAt, newView, Run } from '../reading/run.js';
import { Source } from '../reading/source.js';
import { ROOT } from '../syntax/head.js';
import { linesOf, stretchOf, withoutTrailingSpace } from '../syntax/lines.js';
import { withMarker } from './restyle.js';

export function atLeftMargin(item: Item): Item {
  return item.isListItem ? withMarker(item, { ...item.marker, indent: '' }) : item;
}

function copyOfRow(row: Row): Row {
  if (row instanceof Branch) return new Branch(row.rows.map(copyOfRow));
  if (row instanceof Run) return row.inView(newView(row.view.source, row.view.shift));
  const { gap, item } = row.at(0);
  return new Single({ gap, item: copyOf(item) });
}

function copyOf(item: Item): Item {
  const { children, unchanged } = item.parts;
  return item.with({ id: reserveIds(IDS_PER_ITEM), children: copyOfRow(children) as Branch, unchanged });
}

export class ItemClip implements Clip {
  readonly key = undefined;

  constructor(readonly value: Item) {}

  get text(): Piece {
    const { value } = this;
    if (value.level !== ROOT) return atLeftMargin(value);
    const { lead, prose } = stretchOf(value.parts.foot.text);
    return value.with({ foot: Passage.of(prose && lead + prose) });
  }

  duplicate(): ItemClip {
    return new ItemClip(copyOf(this.value));
  }
}

/** A field has no text of its own in Markdown, so it is given as JSON. */
export function fieldClip(value: Value, key: string | undefined): Clip {
  return {
    value,
    key,
    text: { pieces: () => [oneLineJson(value)] },
    duplicate: () => fieldClip(JSON_NOTATION.parse(oneLineJson(value)) as Value, key),
  };
}

/** Reads what the user made of an item's text. */
function readEdited(old: Item, oldText: string, edited: string): Content {
  const { conventions } = old;
  let text = edited.replace(/^\uFEFF/, '');
  // An editor may have written its own line breaks. Where the file mixed them, none is the right one.
  if (linesOf(oldText).join(conventions.lineBreak) === oldText)
    text = linesOf(text).join(conventions.lineBreak);
  const isRoot = old.level === ROOT;
  const bytes = Buffer.from(isRoot ? withoutTrailingSpace(text) + finalSpace(old) : text);
  const root = itemAt(newView(finished(Source.read(bytes, isRoot ? undefined : conventions))), 0);
  if (isRoot) return new ItemClip(root);
  if (root.children.count !== 1) {
    const count = counted(root.children.count, 'item');
    throw new Refusal(
      `the text has ${count} at its top, and must have one; to add siblings, edit their parent`,
    );
  }
  if (root.parts.head.text || root.parts.tail.text) {
    throw new Refusal(
      'some of the text lies outside the item; put it below the first line, indented as its text is',
    );
  }
  return new ItemClip(root.children.at(0).item);
}

/** The white space that ends the file. */
function finalSpace(root: Item): string {
  const { lead, prose, trail } = stretchOf(root.parts.foot.text);
  return prose ? trail : lead;
}

export function excerptOf(clip: Clip, maxBytes: number): Excerpt {
  const text = textWithin(clip.text, maxBytes);
  const { value } = clip;
  if (value instanceof Item)
    return { text, extension: 'md', read: (edited) => readEdited(value, text, edited) };
  return { text, extension: 'json', read: (edited) => JSON_NOTATION.parse(edited) };
}
