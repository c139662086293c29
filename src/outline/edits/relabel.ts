import type { Content } from '../../document/document.js';
import { newBoolean, newNumber, newString } from '../../document/new-values.js';
import { preview } from '../../document/one-line.js';
import { isContainer, type Route, scalarText, type Value } from '../../document/value.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { type Field, findField, findLabel, isBlank, lineEndOf } from '../field.js';
import type { ItemPosition } from '../item.js';
import { shortLabel } from '../label.js';
import { Outline } from '../outline.js';
import { labelFieldNear } from '../peers.js';
import { renameKey, replaceInItem, setField } from './fields.js';

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Typed text is a string, unless it takes the place of a number or a boolean and is one too. */
function typedOver(old: Value | undefined, text: string): Value {
  if (old?.kind === 'number' && NUMBER.test(text)) return newNumber(text);
  if (old?.kind === 'boolean' && /^(true|false)$/.test(text)) return newBoolean(text === 'true');
  return newString(text);
}

/** The other fields in which the format repeats this label, as OPML's `title` repeats `text`. */
function twinsOf({ document }: Outline, item: Value, label: Field): Route[] {
  const names = document.outline?.label ?? [];
  if (!names.includes(label.keys[0]!)) return [];
  return names.flatMap((name) => {
    const other = name === label.keys[0] ? undefined : findField(item, name);
    return other && scalarText(other.value) === scalarText(label.value) ? [other.route] : [];
  });
}

/** The part of an item that its label comes from. */
export interface LabelSource {
  /** Its text as it is now: empty for an item that has no label yet. */
  readonly text: string;
  /** The outline with another text there. */
  replace(text: string): Outline;
}

/** A label field, a plain value or a key; `undefined` for a list, which has no label of its own. */
export function labelSource(outline: Outline, position: ItemPosition): LabelSource | undefined {
  const { node, parent, index } = position;
  const source = (text: string, change: (text: string) => Outline): LabelSource => ({
    text,
    replace: (typed) => (typed === text ? outline : change(typed)),
  });
  const field = node.role === 'item' ? findLabel(node.value, outline.layout.label) : undefined;
  const scalar = field?.value ?? (isContainer(node.value) ? undefined : node.value);
  if (scalar) {
    // A line that does not parse is edited as the text that it is, so that it can be mended.
    const read = (text: string): Content =>
      scalar.kind === 'invalid' ? outline.document.format.notation.parse(text) : typedOver(scalar, text);
    const old = scalarText(scalar);
    const lineEnd = field ? lineEndOf(field, old) : '';
    const routes = [field?.route ?? [], ...(field ? twinsOf(outline, node.value, field) : [])];
    return source(old.slice(0, old.length - lineEnd.length), (text) =>
      routes.reduce(
        (next, route) =>
          replaceInItem(
            next,
            next === outline ? position : next.positionAfterEdit(outline, position),
            route,
            read(text + lineEnd),
          ),
        outline,
      ),
    );
  }
  if (node.key !== undefined) {
    return source(node.key, (text) => renameKey(outline, position, [], text));
  }
  if (node.role !== 'item') return undefined;
  return source('', (text) => {
    const names = outline.layout.label;
    const present = names.find((name) => findField(node.value, name));
    const usual = parent ? labelFieldNear(outline, parent, index) : outline.document.outline?.rootLabel;
    const name = present ?? usual ?? names[0];
    if (name === undefined)
      throw new Refusal('this item has no key, and no field names it; --label gives one');
    const old = findField(node.value, name)?.value;
    if (old && isContainer(old) && !isBlank(old)) {
      throw new Refusal(`the field ${quoted(name)} holds ${preview(old, 30)}, not text; edit it as a field`);
    }
    return setField(outline, position, { field: name, value: newString(text) });
  });
}

/** Gives an item another label, wherever that comes from. */
export function renameItem(outline: Outline, position: ItemPosition, label: string): Outline {
  const source = labelSource(outline, position);
  if (source) return source.replace(label);
  throw new Refusal(`${quoted(shortLabel(outline, position))} is a list, and has no label of its own`);
}
