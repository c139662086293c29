import { byteOrderMarkLength } from '../../document/bytes.js';
import {
  type Clip,
  type Content,
  contentValue,
  type Document,
  type Excerpt,
  type Format,
  type Probe,
  type Sought,
} from '../../document/document.js';
import { bytesOf, type Piece, textOf } from '../../document/rope.js';
import { asPart, type Steps } from '../../document/steps.js';
import { type Route, valueOn } from '../../document/value.js';
import { Refusal } from '../../text/refusal.js';
import type { Path } from '../../tree/tree.js';
import { checkItems } from './check.js';
import { excerptOf, fieldClip, ItemClip } from './editing/clip.js';
import {
  broughtBack,
  definitionsFor,
  stillNeeded,
  withDefinitions,
  withoutDefinitions,
} from './editing/definitions.js';
import { insertItem, removeItem, replaceItem, requireField, setField, writtenItem } from './editing/edits.js';
import { listItemCount } from './editing/restyle.js';
import { withEditedInSteps } from './editing/seams.js';
import { withChildrenInOrder } from './editing/order.js';
import { type FieldName, Item } from './reading/item.js';
import { markdownProbe } from './reading/probe.js';
import { asFileStart, frontMatterOf } from './syntax/front-matter.js';

/** What a route leads to: an item, or one of its fields. */
interface Target {
  readonly path: Path;
  readonly item: Item;
  readonly field: FieldName | undefined;
}

/** Items that were removed, the latest first. */
interface Removal {
  readonly item: Item;
  readonly earlier: Removal | undefined;
}

interface Version {
  readonly original: Buffer;
  readonly root: Item;
  /** The items that the edit under way has removed, except those that it moved. */
  readonly removed: Removal | undefined;
  /** The link definitions that stayed behind when their items were removed. */
  readonly kept: readonly string[];
}

const FIXED_FIELDS = "an item's fields have fixed names and places in Markdown";

/** A Markdown text behind the `Document` interface, which documents these methods. */
export class MarkdownDocument implements Document {
  readonly outline = { children: ['children'], label: ['text'] };
  readonly invalid = [];
  readonly text: Piece;

  /** `text` is given for the version that was read. */
  constructor(
    readonly format: Format,
    private readonly version: Version,
    text?: Piece,
  ) {
    const { original, root } = version;
    const isEmpty =
      root.parts.head.text === '' && root.children.count === 0 && /^\r?\n?$/.test(root.parts.foot.text);
    const pieces = [
      { source: { bytes: original }, start: 0, end: byteOrderMarkLength(original) },
      isEmpty ? '' : root,
    ];
    this.text = text ?? { pieces: () => pieces };
  }

  get root(): Item {
    return this.version.root;
  }

  get original(): Buffer {
    return this.version.original;
  }

  replace(route: Route, content: Content): MarkdownDocument {
    const { path, field } = this.targetOf(route);
    const { root } = this;
    return this.next(
      field ? setField(root, path, field, contentValue(content)) : replaceItem(root, path, content),
    );
  }

  insert(route: Route, index: number, content: Content, key = ''): MarkdownDocument {
    const { path, field } = this.targetOf(route);
    if (!field) return this.next(setField(this.root, path, requireField(path, key), contentValue(content)));
    const root = insertItem(this.root, path, index, content);
    const item = writtenItem(content);
    if (!item) return this.next(root);
    const { removed, kept } = this.version;
    const back = broughtBack(item, kept);
    return this.next(back.length > 0 ? withoutDefinitions(root, back) : root, {
      removed: removed?.item.id === item.id ? removed.earlier : removed,
      kept: kept.filter((definition) => !back.includes(definition)),
    });
  }

  remove(route: Route): MarkdownDocument {
    const { path, item, field } = this.targetOf(route);
    if (field) return this.next(setField(this.root, path, field, undefined));
    return this.next(removeItem(this.root, path), { removed: { item, earlier: this.version.removed } });
  }

  rename(): never {
    throw new Refusal(FIXED_FIELDS);
  }

  *reorder(route: Route, from: number, order: readonly number[]): Steps<MarkdownDocument> {
    const { path, item, field } = this.targetOf(route);
    if (!field) throw new Refusal(FIXED_FIELDS);
    const edited = yield* asPart(0, 0.8, withChildrenInOrder(item, from, order));
    return this.next(yield* asPart(0.8, 1, withEditedInSteps(this.root, path, edited)));
  }

  /** A list item that came after a heading would be that heading's. */
  lastIndexFor(route: Route, content: Content): number | undefined {
    const item = contentValue(content);
    const { item: parent, field } = this.targetOf(route);
    return field && item instanceof Item && item.isListItem ? listItemCount(parent) : undefined;
  }

  clip(route: Route): Clip {
    const { item, field } = this.targetOf(route);
    return field ? fieldClip(valueOn(this.root, route), field) : new ItemClip(item);
  }

  excerpt(route: Route, maxBytes: number): Excerpt {
    return excerptOf(this.clip(route), maxBytes);
  }

  textAsFile(route: Route): string | undefined {
    const { item, field } = this.targetOf(route);
    if (field) return undefined;
    if (route.length === 0) return textOf(this.text).replace(/^\uFEFF/, '');
    const { lineBreak } = item.conventions;
    const text = asFileStart(textOf(new ItemClip(item).text), lineBreak);
    const definitions = definitionsFor(text, this.root);
    return [text, ...(definitions.length > 0 ? ['', ...definitions] : []), ''].join(lineBreak);
  }

  finishEdit(): MarkdownDocument {
    const { root, removed, kept } = this.version;
    // Front matter reaches from the first line to the next such line, however far away that is.
    const mayOpenFrontMatter = root.head.opening === '' && /^(---|\+\+\+)/.test(bytesOf(root, 3).toString());
    if (mayOpenFrontMatter && frontMatterOf(textOf(root))) {
      throw new Refusal(
        'the file would then start with a line such as ---, which makes front matter of what follows',
      );
    }
    if (!removed) return this;
    const items: Item[] = [];
    for (let next: Removal | undefined = removed; next; next = next.earlier) items.push(next.item);
    const needed = stillNeeded(root, items.reverse());
    return this.next(needed.length > 0 ? withDefinitions(root, needed) : root, {
      removed: undefined,
      kept: [...kept, ...needed],
    });
  }

  check(): void {
    checkItems(this.root);
  }

  probe(sought: Sought): Probe | undefined {
    return markdownProbe(sought, this.root.conventions);
  }

  private next(root: Item, changes?: Partial<Version>): MarkdownDocument {
    if (root === this.root && !changes) return this;
    return new MarkdownDocument(this.format, { ...this.version, root, ...changes });
  }

  private targetOf(route: Route): Target {
    const path = route.filter((_, step) => step % 2 === 1);
    const item = path.reduce((parent, index) => parent.children.at(index).item, this.root);
    return { path, item, field: route.length % 2 === 1 ? item.fields[route.at(-1)!] : undefined };
  }
}
