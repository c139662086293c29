// With --pick, the browser ends by handing one item's address or field to whoever started it.
import { oneLineJson } from '../../document/one-line.js';
import { scalarText } from '../../document/value.js';
import { addressOf } from '../../outline/address.js';
import { noSuchField, requireObject } from '../../outline/edits/fields.js';
import { fieldOfItem } from '../../outline/field.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { current, type Picking, type State } from '../state.js';

/** Makes Enter pick, unless the user has bound another key to that. */
export function startPicking(state: State, field: string | undefined): State {
  const ownKeys = new Map(state.ownKeys);
  if (![...ownKeys.values()].includes('pick')) ownKeys.set('enter', 'pick');
  return { ...state, ownKeys, picking: { field, layout: state.outline.layout } };
}

/** An index path holds only in the layout that the caller knows. In any other view, the address is a pointer. */
function addressFor(state: State, { layout }: Picking): string {
  const isSameView = JSON.stringify(state.outline.layout) === JSON.stringify(layout);
  const item = current(state);
  return isSameView ? addressOf(item) : state.outline.pointerTo(item);
}

/** A string without its quotes, and any other value as one line of JSON. */
function fieldText(state: State, name: string): string {
  const { outline } = state;
  const item = current(state);
  const field = fieldOfItem(item.node, name, outline.layout);
  if (!field) {
    requireObject(outline, item);
    throw noSuchField(outline, item, name);
  }
  const value = outline.document.expanded?.(field.value) ?? field.value;
  const text = value.kind === 'string' ? scalarText(value) : oneLineJson(value);
  if (/\p{Cs}/u.test(text))
    throw new Refusal(`${quoted(text)} holds half of a surrogate pair, which UTF-8 cannot`);
  return text;
}

export function pick(state: State): State {
  const { picking } = state;
  if (!picking) throw new Refusal('an item can be picked only in a browser that was opened with --pick');
  const picked = picking.field === undefined ? addressFor(state, picking) : fieldText(state, picking.field);
  return { ...state, effect: { kind: 'quit', picked } };
}
