// The text of new elements, for an edit and for a whole new file.
import { isContainer, scalarText, type Value } from '../../../document/value.js';
import type { PlainField, PlainItem, ReportLoss, Writer } from '../../../document/writer.js';
import {
  escapeAttribute,
  escapeContent,
  firstForbidden,
  isXmlName,
  prefixToDeclare,
  withForbiddenReplaced,
} from '../reading/characters.js';
import { FOREIGN_CONTENT, nameOfKey } from '../values/fields.js';
import { type Style, USUAL_STYLE } from './style.js';

/** Indenting takes room by the square of the depth, so it grows no further than this. */
const MAX_INDENTED_DEPTH = 100;

/** An element to be written: `attributes` is their whole text, each with a space before it. */
export interface NewElement extends Pick<PlainItem, 'depth' | 'hasChildren'> {
  readonly attributes: string;
}

/**
 * Nests elements that come each before its children. One of depth 0 has `indent`; without that, all is on one
 * line. Each tag but a first one of depth 0 comes with the line break before it.
 */
export function* nestedTags(
  elements: Iterable<NewElement>,
  style: Style,
  indent: string | undefined,
): Generator<string, void> {
  const margin = (depth: number, extra = ''): string =>
    indent === undefined
      ? ''
      : style.lineBreak + indent + style.unit.repeat(Math.min(depth, MAX_INDENTED_DEPTH)) + extra;
  const open: number[] = [];
  const endTagsFrom = (depth: number): string => {
    let text = '';
    while ((open.at(-1) ?? -1) >= depth) text += `${margin(open.pop()!, style.endTagIndent)}</outline>`;
    return text;
  };
  const { tail, endTag } = style.leafEnding;
  for (const { depth, attributes, hasChildren } of elements) {
    yield `${endTagsFrom(depth)}${depth > 0 ? margin(depth) : ''}<outline${attributes}${hasChildren ? '>' : tail + endTag}`;
    if (hasChildren) open.push(depth);
  }
  yield endTagsFrom(0);
}

/** Why a value cannot be a field, if it cannot. A number or a boolean can, and becomes text. */
export function faultInValue(value: Value): string | undefined {
  if (isContainer(value)) return 'OPML holds no lists or objects in a field';
  return value.kind === 'string' || value.kind === 'number' || value.kind === 'boolean'
    ? undefined
    : `OPML holds only text, and no ${value.kind === 'invalid' ? 'broken line' : value.kind}`;
}

/** Why a field cannot have this name, if it cannot. */
export function faultInName(name: string, isDeclared: (prefix: string) => boolean): string | undefined {
  if (!isXmlName(name))
    return 'a name in XML starts with a letter or "_", and has only letters, digits and "_-."';
  const prefix = prefixToDeclare(name);
  return prefix === undefined || isDeclared(prefix) ? undefined : 'the prefix before its ":" is not declared';
}

function writable(text: string, field: string | undefined, lose: ReportLoss): string {
  if (firstForbidden(text) === undefined) return text;
  lose(field, 'XML holds no control characters, so they became U+FFFD');
  return withForbiddenReplaced(text);
}

/** The names and texts of the fields that OPML can hold. Any label comes first, as `labelName`. */
function heldFields(
  label: string | undefined,
  labelName: string,
  fields: readonly PlainField[],
  lose: ReportLoss,
): Map<string, string> {
  const held = new Map(label === undefined ? [] : [[labelName, writable(label, undefined, lose)]]);
  const isDeclared = (prefix: string): boolean =>
    labelName === 'text' && fields.some(([key]) => key === `xmlns:${prefix}`);
  for (const [key, value] of fields) {
    const name = nameOfKey(key);
    const fault = faultInName(name, isDeclared) ?? faultInValue(value);
    if (key === FOREIGN_CONTENT) lose(key, 'text and other elements within an item are not copied');
    else if (fault !== undefined) lose(key, fault);
    else if (!held.has(name)) held.set(name, writable(scalarText(value), key, lose));
    else if (held.get(name) !== scalarText(value)) {
      lose(key, name === labelName ? 'OPML keeps the label under that name' : 'OPML holds a name only once');
    }
  }
  return held;
}

function* newElements(items: Iterable<PlainItem>, lose: ReportLoss): Generator<NewElement, void> {
  for (const { depth, label, fields, hasChildren } of items) {
    let attributes = '';
    for (const [name, text] of heldFields(label, 'text', fields, lose)) {
      attributes += ` ${name}="${escapeAttribute(text, '"')}"`;
    }
    yield { depth, attributes, hasChildren };
  }
}

export const OPML_WRITER = {
  takes: 'outline',

  *write({ title, fields, items }, lose) {
    const { unit } = USUAL_STYLE;
    yield `<?xml version="1.0" encoding="UTF-8"?>\n<opml version="2.0">\n${unit}<head>\n`;
    for (const [name, text] of heldFields(title, 'title', fields, lose)) {
      if (name.toLowerCase() === 'outline')
        lose(name, 'in the head of an OPML file it would be taken for an item');
      else yield `${unit}${unit}<${name}>${escapeContent(text)}</${name}>\n`;
    }
    yield `${unit}</head>\n${unit}<body>`;
    yield* nestedTags(newElements(items, lose), USUAL_STYLE, unit);
    yield `\n${unit}</body>\n</opml>\n`;
  },
} satisfies Writer;
