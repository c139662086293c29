// Changes the attributes of an item, and the elements in the head of the file.
import { reserveIds, scalarText, type Value } from '../../../document/value.js';
import { quoted } from '../../../text/printable.js';
import { Refusal } from '../../../text/refusal.js';
import { escapeAttribute, escapeContent, escapeUnencodable, firstForbidden } from '../reading/characters.js';
import { readTag } from '../reading/tag.js';
import type { Element } from '../values/element.js';
import { Attribute, CHILDREN, type Field, FOREIGN_CONTENT, HeadField, nameOfKey } from '../values/fields.js';
import { hasLineBreak, splitPadding } from '../values/gaps.js';
import type { Root } from '../values/root.js';
import { faultInName, faultInValue } from './print.js';
import { quoteOf, type Style } from './style.js';

/** What edits need to know of the file. */
export interface FileTraits {
  readonly style: Style;
  readonly canEncode: (text: string) => boolean;
  readonly declaresPrefix: (prefix: string) => boolean;
}

/** The XML name for a key. Refuses one that has none. */
export function checkedName(key: string, traits: FileTraits): string {
  const name = nameOfKey(key);
  const fault =
    key === CHILDREN ? 'it stands for the items inside' : faultInName(name, traits.declaresPrefix);
  if (fault !== undefined) throw new Refusal(`a field cannot be named ${quoted(key)} here: ${fault}`);
  return name;
}

/** The text of a value. Refuses one that a field cannot hold. */
export function checkedText(key: string, value: Value): string {
  const forbidden = firstForbidden(scalarText(value));
  const fault = faultInValue(value) ?? (forbidden && `XML has no way to write ${quoted(forbidden)}`);
  if (fault !== undefined) throw new Refusal(`${quoted(key)} cannot have this value: ${fault}`);
  return scalarText(value);
}

/** Makes and changes the fields of one item, or of the root. */
interface FieldEditor<Owner, Own extends Field> {
  readonly fields: readonly Own[];
  /** A field that has no text yet, in the style of the others. */
  blank(name: string): Own;
  withText(field: Own, text: string): Own;
  withName(field: Own, name: string): Own;
  owner(fields: readonly Own[]): Owner;
}

function attributeEditor(element: Element, traits: FileTraits): FieldEditor<Element, Attribute> {
  const { attributes } = element.parts;
  const usualQuote = quoteOf(element) ?? traits.style.quote;
  return {
    fields: attributes,
    blank(name) {
      const { lead, equals } = attributes.at(-1)?.parts ?? { lead: ' ', equals: '=' };
      return new Attribute(reserveIds(1), 0, { lead: lead || ' ', name, equals, quote: usualQuote, raw: '' });
    },
    withText({ id, offset, parts }, text) {
      const quote = parts.quote || usualQuote;
      const raw = escapeUnencodable(escapeAttribute(text, quote), traits.canEncode);
      return new Attribute(id, offset, { ...parts, quote, raw });
    },
    withName: ({ id, offset, parts }, name) => new Attribute(id, offset, { ...parts, name }),
    owner: (fields) => checkedTag(element.with({ attributes: fields })),
  };
}

/** Refuses an element whose tag would be read in another way, which only an ill-formed one can come to. */
export function checkedTag(element: Element): Element {
  const { name, attributes } = element.parts;
  const tag = readTag(element.startTag);
  const isSame =
    !('reason' in tag) &&
    tag.name === name &&
    tag.attributes.length === attributes.length &&
    tag.attributes.every(({ raw }, index) => raw === attributes[index]!.parts.raw);
  if (isSame) return element;
  throw new Refusal(
    'this tag is not well-formed XML, and the edit would change its meaning; :edit-json in the browser lets you mend it',
  );
}

function headEditor(root: Root, traits: FileTraits): FieldEditor<Root, HeadField> {
  return {
    fields: root.headFields,
    blank(name) {
      const { headSpace } = root;
      const [before, middle, after] = splitPadding(
        root.headFields.at(-1)?.parts.lead ?? headSpace + (hasLineBreak(headSpace) ? traits.style.unit : ''),
      );
      return new HeadField(reserveIds(1), 0, {
        lead: middle ? after : before,
        name,
        opening: '>',
        raw: '',
        closing: '',
      });
    },
    withText({ id, offset, parts }, text) {
      const raw = escapeUnencodable(escapeContent(text), traits.canEncode);
      const opening = parts.closing === undefined ? parts.opening.replace(/\s*\/\s*>$/, '>') : parts.opening;
      return new HeadField(id, offset, { ...parts, opening, raw, closing: parts.closing ?? '' });
    },
    withName: ({ id, offset, parts }, name) => new HeadField(id, offset, { ...parts, name }),
    owner(headFields) {
      if (headFields.some(({ key }) => key.toLowerCase() === 'outline')) {
        throw new Refusal('in the head of an OPML file, a field named "outline" would be taken for an item');
      }
      return root.with({ headFields });
    },
  };
}

export type FieldEdit =
  | { readonly kind: 'insert'; readonly key: string; readonly value: Value }
  | { readonly kind: 'replace'; readonly value: Value }
  | { readonly kind: 'rename'; readonly key: string }
  | { readonly kind: 'remove' }
  | { readonly kind: 'reorder'; readonly order: readonly number[] };

function applied<Owner, Own extends Field>(
  editor: FieldEditor<Owner, Own>,
  index: number,
  edit: FieldEdit,
  traits: FileTraits,
): Owner {
  const { fields } = editor;
  const fieldAt = (at: number): Own => {
    if (fields[at]) return fields[at];
    throw new Refusal(
      `${CHILDREN} and ${FOREIGN_CONTENT} keep their place and name; :edit-json in the browser edits the item's XML`,
    );
  };
  const freeName = (key: string): string => {
    if (fields.some((field) => field.key === key))
      throw new Refusal(`the field ${quoted(key)} is already there`);
    return checkedName(key, traits);
  };
  switch (edit.kind) {
    case 'insert': {
      const field = editor.withText(editor.blank(freeName(edit.key)), checkedText(edit.key, edit.value));
      return editor.owner(fields.toSpliced(index, 0, field));
    }
    case 'replace': {
      const { key } = fieldAt(index);
      const text = checkedText(key, edit.value);
      // An ill-formed tag may repeat an attribute. It opens only as long as the values agree.
      const isMeant = (field: Own, at: number): boolean =>
        at === index || (field instanceof Attribute && field.key === key);
      return editor.owner(
        fields.map((field, at) => (isMeant(field, at) ? editor.withText(field, text) : field)),
      );
    }
    case 'rename':
      return editor.owner(fields.with(index, editor.withName(fieldAt(index), freeName(edit.key))));
    case 'remove':
      return editor.owner(fields.toSpliced(fields.indexOf(fieldAt(index)), 1));
    case 'reorder':
      return editor.owner(fields.toSpliced(index, edit.order.length, ...edit.order.map(fieldAt)));
  }
}

export function withAttributeEdited(
  element: Element,
  index: number,
  edit: FieldEdit,
  traits: FileTraits,
): Element {
  return applied(attributeEditor(element, traits), index, edit, traits);
}

export function withHeadEdited(root: Root, index: number, edit: FieldEdit, traits: FileTraits): Root {
  return applied(headEditor(root, traits), index, edit, traits);
}
