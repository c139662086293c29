// What an edit brings in: text that was cut, copied or typed, and values from anywhere.
import { type Clip, type Content, contentValue } from '../../../document/document.js';
import { bytesOf, type Piece } from '../../../document/rope.js';
import { Sequence } from '../../../document/sequence.js';
import { finished } from '../../../document/steps.js';
import { fieldOf, isList, keysOf, type Value } from '../../../document/value.js';
import { quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { escapeAttribute, escapeUnencodable } from '../reading/characters.js';
import { scan } from '../reading/scanner.js';
import { Element, type ItemEntry, ItemList, Run } from '../values/element.js';
import { reindented } from '../values/entry.js';
import { CHILDREN } from '../values/fields.js';
import { checkedName, checkedText, type FileTraits } from './field-edits.js';
import { nestedTags, type NewElement } from './print.js';
import type { Style } from './style.js';

function readElement(text: Piece): Element {
  return new Element(finished(scan(bytesOf(text), true)), 1);
}

/** An item with its comments. */
export class ItemClip implements Clip {
  readonly key = undefined;

  constructor(readonly entry: ItemEntry) {}

  /** Reads an item that the user wrote. Throws a `Refusal`. */
  static ofTyped(text: string): ItemClip {
    const source = finished(scan(Buffer.from(text), true));
    const slots = source.childrenOf(0);
    if (slots.length !== 1 || source.foreign.has(0)) {
      throw new Refusal('the text must be one <outline> element, with nothing but comments around it');
    }
    const run = new Run(source, 0, slots);
    const entry = run.entryAt(0);
    const { comments, trail } = entry.parts;
    const [above, below] = [
      source.text(0, run.start).trim(),
      source.text(run.end, source.bytes.length).trim(),
    ];
    const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
    return new ItemClip(
      entry.with({
        comments: (above && above + lineBreak) + comments,
        trail: trail.trimEnd() + (below && ` ${below}`),
      }),
    );
  }

  get value(): Element {
    return this.entry.parts.element;
  }

  get text(): Piece {
    const { element, indent = '' } = this.entry.parts;
    return reindented(element, { from: indent, to: '' });
  }

  duplicate(): ItemClip {
    return new ItemClip(this.entry.with({ element: readElement(this.value) }));
  }
}

/** Reads the items that the user wrote for a list. Throws a `Refusal`. */
export function typedList(text: string): ItemList {
  const source = finished(scan(Buffer.from(text), true));
  if (source.foreign.has(0))
    throw new Refusal('the text must hold nothing but <outline> elements and comments');
  const slots = source.childrenOf(0);
  return new ItemList(
    source.idBase,
    0,
    Sequence.of<ItemEntry | Run>(slots.length > 0 ? [new Run(source, 0, slots)] : []),
  );
}

/** A field, a list or the whole file. An edit takes it by its value, from which it makes new ones. */
export function valueClip(value: Value, key: string | undefined, text: Piece): Clip {
  const clip: Clip = { value, key, text, duplicate: () => clip };
  return clip;
}

/** The members of a value that is to be a list of items. */
export function checkedList(value: Value): Value {
  if (isList(value)) return value;
  throw new Refusal(`in OPML, ${quoted(CHILDREN)} stands for the items inside, so it must be a list`);
}

function* newElements(top: Value, quote: string, traits: FileTraits): Generator<NewElement, void> {
  for (const waiting = [{ value: top, depth: 0 }]; waiting.length > 0;) {
    const { value, depth } = waiting.pop()!;
    if (value.kind !== 'object')
      throw new Refusal('an item in OPML is an object of fields, such as {"text": "…"}');
    let attributes = '';
    for (const key of new Set(keysOf(value))) {
      if (key === CHILDREN) continue;
      const raw = escapeUnencodable(
        escapeAttribute(checkedText(key, fieldOf(value, key)!), quote),
        traits.canEncode,
      );
      attributes += ` ${checkedName(key, traits)}=${quote}${raw}${quote}`;
    }
    const list = fieldOf(value, CHILDREN);
    const count = list ? checkedList(list).count : 0;
    for (let index = count - 1; index >= 0; index--)
      waiting.push({ value: list!.valueAt(index), depth: depth + 1 });
    yield { depth, attributes, hasChildren: count > 0 };
  }
}

/** The entry that `content` makes. A value is written in `style`, for a line that has `indent`. */
export function entryOf(
  content: Content,
  style: Style,
  indent: string | undefined,
  traits: FileTraits,
): ItemEntry {
  if (content instanceof ItemClip) return content.entry;
  const text = [...nestedTags(newElements(contentValue(content), style.quote, traits), style, indent)].join(
    '',
  );
  return ItemClip.ofTyped(text).entry.with({ indent });
}
