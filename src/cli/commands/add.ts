import { JSON_NOTATION } from '../../formats/json/typed-text.js';
import { parseAssignment } from '../../outline/edits/fields.js';
import { addItem, addLabelled, addValue } from '../../outline/edits/items.js';
import type { ItemPosition } from '../../outline/item.js';
import { shortLabel } from '../../outline/label.js';
import type { Outline, Place } from '../../outline/outline.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { editedItem, editFile, type EditFlags, parseValueFlag } from '../edit.js';
import type { Io } from '../io.js';

interface AddFlags extends EditFlags {
  readonly index?: number;
  readonly key?: string;
  readonly named?: string;
  readonly value?: string;
}

/** Refuses a key that would be lost, and the lack of one that is needed. */
function checkKey(
  outline: Outline,
  parent: ItemPosition,
  place: Place,
  key: string | undefined,
  hasLabel: boolean,
): void {
  const isKeyed = outline.keysAt(parent, place) !== undefined;
  const children = `the children of ${quoted(shortLabel(outline, parent))}`;
  if (!isKeyed && key !== undefined) throw new Refusal(`${children} have no keys; leave --key out`);
  if (isKeyed && key === undefined && !hasLabel) {
    throw new Refusal(`${children} are named by keys; give the new one with --key`);
  }
}

export function add(
  io: Io,
  [file, address, words]: [string, string, string[]],
  flags: AddFlags,
): Promise<number> {
  const { index: place = 'last', key, named } = flags;
  const assignments = words.map((word) => parseAssignment(word, JSON_NOTATION));
  const value = flags.value === undefined ? undefined : parseValueFlag(flags.value);
  if (value && assignments.length > 0) throw new Refusal('--value is the whole item, so give no assignment');
  if (named !== undefined && (value || key !== undefined)) {
    throw new Refusal(`--named names the item, so leave --${value ? 'value' : 'key'} out`);
  }
  if (named === '') throw new Refusal('the label after --named is empty');
  if (!value && assignments.length === 0 && key === undefined && named === undefined) {
    throw new Refusal(
      'nothing to add: after the parent, give --named LABEL, field=text, field:=json or --value',
    );
  }
  return editFile(io, file, flags, (outline) => {
    const parent = editedItem(outline, address);
    if (named !== undefined) return addLabelled(outline, parent, place, named, assignments);
    const hasLabel = assignments.some(({ field }) => outline.layout.label.includes(field));
    checkKey(outline, parent, place, key, hasLabel);
    return value
      ? addValue(outline, parent, place, value, key)
      : addItem(outline, parent, place, assignments, key);
  });
}
