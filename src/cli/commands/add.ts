import { JSON_NOTATION } from '../../formats/json/typed-text.js';
import { editedItem } from '../../outline/address.js';
import { parseAssignment } from '../../outline/edits/fields.js';
import { addItem, addLabelled, addValue, requireFittingKey } from '../../outline/edits/items.js';
import { Refusal } from '../../text/refusal.js';
import { editFile, type EditFlags, parseValueFlag } from '../edit.js';
import type { Io } from '../io.js';

interface AddFlags extends EditFlags {
  readonly index?: number;
  readonly key?: string;
  readonly named?: string;
  readonly value?: string;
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
    requireFittingKey(outline, parent, place, key, assignments);
    return value
      ? addValue(outline, parent, place, value, key)
      : addItem(outline, parent, place, assignments, key);
  });
}
