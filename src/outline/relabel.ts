import { parseValue, replaceValue } from '../json/edits.js';
import { preview } from '../json/format.js';
import { Span } from '../json/span.js';
import { isContainer, scalarText, type Value } from '../json/value.js';
import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';
import { findField, findLabel } from './field.js';
import { renameKey, setField } from './field-edits.js';
import type { ItemPosition, Outline } from './outline.js';
import { labelFieldNear } from './peers.js';

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Typed text is a string, unless it takes the place of a number or a boolean and is one too. */
function typedOver(old: Value | undefined, text: string): Span {
  const keepsKind =
    old?.kind === 'number' ? NUMBER.test(text) : old?.kind === 'boolean' && /^(true|false)$/.test(text);
  return keepsKind ? parseValue(text) : Span.ofString(text);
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
    return source(scalarText(scalar), (text) => {
      const route = [...outline.routeTo(position), ...(field?.route ?? [])];
      return outline.withDocument(replaceValue(outline.document, route, typedOver(scalar, text)));
    });
  }
  if (node.key !== undefined) {
    return source(node.key, (text) =>
      renameKey(outline, parent!.node.children!.value, outline.routeTo(position), text),
    );
  }
  if (node.role !== 'item') return undefined;
  return source('', (text) => {
    const names = outline.layout.label;
    const present = names.find((name) => findField(node.value, name));
    const name = present ?? (parent && labelFieldNear(outline, parent, index)) ?? names[0]!;
    const old = findField(node.value, name)?.value;
    if (old && isContainer(old)) {
      throw new Refusal(`the field ${quoted(name)} holds ${preview(old, 30)}, not text; edit it as a field`);
    }
    return setField(outline, position, { field: name, value: Span.ofString(text) });
  });
}
