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
import { newArray, newString } from '../../document/new-values.js';
import { type Piece, textWithin } from '../../document/rope.js';
import { finished, type Steps } from '../../document/steps.js';
import { type Route, scalarText } from '../../document/value.js';
import { Refusal } from '../../text/refusal.js';
import { ItemClip, typedList, valueClip } from './editing/clip.js';
import {
  type FieldEdit,
  type FileTraits,
  withAttributeEdited,
  withHeadEdited,
} from './editing/field-edits.js';
import {
  type Parent,
  withChildInserted,
  withChildRemoved,
  withChildrenReordered,
  withChildReplaced,
  withNewList,
} from './editing/list-edits.js';
import { opmlProbe } from './probe.js';
import { escapeUnencodable } from './reading/characters.js';
import { scan } from './reading/scanner.js';
import type { Element, ItemEntry } from './values/element.js';
import { Attribute, CHILDREN } from './values/fields.js';
import { Root } from './values/root.js';

/**
 * Where a route leads. A route alternates between the index of a list within its item and the index of a child
 * in that list, and may end in the index of a field.
 */
interface Place extends Parent {
  /** The children that lead from the body down to `element`. */
  readonly steps: readonly { readonly parent: Element; readonly index: number; readonly entry: ItemEntry }[];
  /** What the route ends in: the element itself, the list of its children, or the index of a field. */
  readonly end: 'item' | 'list' | number;
  /** The element as the object that it is. For the body, that is the root. */
  readonly holder: Element | Root;
}

/** An OPML text behind the `Document` interface, which documents these methods. */
export class OpmlDocument implements Document {
  readonly outline = { children: [CHILDREN], label: ['text', 'title'], rootLabel: 'title' };
  readonly invalid = [];

  constructor(
    readonly format: Format,
    readonly original: Buffer,
    readonly root: Root,
    private readonly traits: FileTraits,
  ) {}

  get text(): Piece {
    return this.root;
  }

  replace(route: Route, content: Content): OpmlDocument {
    const value = contentValue(content);
    if (route.length === 0) {
      if (value instanceof Root) return this.withRoot(value);
      throw new Refusal(
        'the root of an OPML file cannot be replaced by a value; :edit-json in the browser edits its XML',
      );
    }
    const place = this.placeOf(route);
    if (place.end === 'list') return this.withElement(place, withNewList(place, content, this.traits));
    if (place.end !== 'item') return this.withField(place, place.end, { kind: 'replace', value });
    const above = this.placeOf(route.slice(0, -1));
    return this.withElement(above, withChildReplaced(above.element, route.at(-1)!, content, this.traits));
  }

  insert(route: Route, index: number, content: Content, key = ''): OpmlDocument {
    const place = this.placeOf(route);
    if (place.end === 'list')
      return this.withElement(place, withChildInserted(place, index, content, this.traits));
    if (key !== CHILDREN)
      return this.withField(place, index, { kind: 'insert', key, value: contentValue(content) });
    if (place.element.list) throw new Refusal(`the field "${CHILDREN}" is already there`);
    return this.withElement(place, withNewList(place, content, this.traits));
  }

  remove(route: Route): OpmlDocument {
    const place = this.placeOf(route);
    if (typeof place.end === 'number') return this.withField(place, place.end, { kind: 'remove' });
    if (place.end === 'list') {
      return this.withElement(
        place,
        withNewList(place, place.holder === this.root ? newArray() : undefined, this.traits),
      );
    }
    const above = this.placeOf(route.slice(0, -1));
    return this.withElement(above, withChildRemoved(above.element, route.at(-1)!, this.traits.style));
  }

  rename(route: Route, key: string): OpmlDocument {
    return this.withField(this.placeOf(route), route.at(-1)!, { kind: 'rename', key });
  }

  *reorder(route: Route, from: number, order: readonly number[]): Steps<OpmlDocument> {
    const place = this.placeOf(route);
    if (place.end !== 'list') return this.withField(place, from, { kind: 'reorder', order });
    return this.withElement(place, yield* withChildrenReordered(place.element, from, order));
  }

  clip(route: Route): Clip {
    const { root } = this;
    const { steps, end, holder } = this.placeOf(route);
    if (typeof end === 'number') {
      const field = holder.fields[end]!;
      const quote = field instanceof Attribute ? field.parts.quote : '';
      return valueClip(field, field.key, quote + field.parts.raw + quote);
    }
    if (end === 'list') {
      const list = holder.list!;
      const lines = (): Piece[] =>
        Array.from({ length: list.count }, (_, index) => [
          index === 0 ? '' : this.traits.style.lineBreak,
          new ItemClip(list.entryAt(index)).text,
        ]).flat();
      return valueClip(list, CHILDREN, { pieces: lines });
    }
    if (steps.length > 0) return new ItemClip(steps.at(-1)!.entry);
    return valueClip(root, undefined, root.withoutMargins());
  }

  excerpt(route: Route, maxBytes: number): Excerpt {
    const clip = this.clip(route);
    const { style, canEncode } = this.traits;
    if (clip.value.kind === 'string') {
      return {
        text: scalarText(clip.value),
        extension: 'txt',
        read: (edited) => newString(edited.replace(/\r?\n$/, '')),
      };
    }
    const read = (edited: string): Content => {
      const text = escapeUnencodable(edited.replace(/\r\n?|\n/g, style.lineBreak), canEncode);
      if (clip instanceof ItemClip) return ItemClip.ofTyped(text);
      if (route.length === 0) return Root.read(finished(scan(this.root.withMargins(text))));
      return typedList(text);
    };
    return { text: textWithin(clip.text, maxBytes), extension: 'opml', read };
  }

  remarks(route: Route): string[] {
    if (route.length === 0 || route.length % 2 === 1) return [];
    const { comments, trail } = this.placeOf(route).steps.at(-1)!.entry.parts;
    return (comments + trail).match(/<!--[^]*?-->/g) ?? [];
  }

  /** Every single change leaves the elements properly nested, so there is nothing to restore. */
  finishEdit(): OpmlDocument {
    return this;
  }

  /** Each edit has checked the tags that it wrote. */
  check(): void {}

  probe(sought: Sought): Probe | undefined {
    return opmlProbe(sought);
  }

  private placeOf(route: Route): Place {
    const { root } = this;
    const steps: Place['steps'][number][] = [];
    let element = root.body;
    for (let at = 1; at < route.length; at += 2) {
      const entry = element.list!.entryAt(route[at]!);
      steps.push({ parent: element, index: route[at]!, entry });
      element = entry.parts.element;
    }
    const holder = steps.length > 0 ? element : root;
    const indent = steps.length > 0 ? steps.at(-1)!.entry.parts.indent : root.source.indentAt(element.offset);
    const member = route.length % 2 === 1 ? route.at(-1)! : undefined;
    const end = member === undefined ? 'item' : member < holder.fields.length ? member : 'list';
    return { steps, element, indent, holder, end };
  }

  private withField(place: Place, index: number, edit: FieldEdit): OpmlDocument {
    if (place.holder === this.root) return this.withRoot(withHeadEdited(this.root, index, edit, this.traits));
    return this.withElement(place, withAttributeEdited(place.element, index, edit, this.traits));
  }

  /** The version in which `changed` stands for the element of `place`. */
  private withElement({ steps }: Place, changed: Element): OpmlDocument {
    const body = steps.reduceRight(
      (element, { parent, index, entry }) =>
        parent.with({
          list: parent.list!.splice(index, index + 1, [entry.with({ element })]),
          hasVerbatim: parent.hasVerbatim || element.hasVerbatim,
        }),
      changed,
    );
    return this.withRoot(this.root.with({ body }));
  }

  private withRoot(root: Root): OpmlDocument {
    return new OpmlDocument(this.format, this.original, root, this.traits);
  }
}
