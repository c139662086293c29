import { JSON_NOTATION } from '../../formats/json/typed-text.js';
import { editedItem } from '../../outline/address.js';
import { changeFields, parseAssignment, replaceInItem } from '../../outline/edits/fields.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { editFile, type EditFlags, parseValueFlag } from '../edit.js';
import type { Io } from '../io.js';

interface SetFlags extends EditFlags {
  readonly unset?: readonly string[];
  readonly value?: string;
}

export function set(
  io: Io,
  [file, item, words]: [string, string, string[]],
  flags: SetFlags,
): Promise<number> {
  const assignments = words.map((word) => parseAssignment(word, JSON_NOTATION));
  const unset = new Set(flags.unset);
  const changesFields = assignments.length > 0 || unset.size > 0;
  if (flags.value !== undefined) {
    if (changesFields) throw new Refusal('--value replaces the whole item, so give no assignment or --unset');
    const value = parseValueFlag(flags.value);
    return editFile(io, file, flags, (outline) => ({
      outline: replaceInItem(outline, editedItem(outline, item), [], value),
    }));
  }
  if (!changesFields) {
    throw new Refusal('nothing to set: after the item, give field=text, field:=json, --unset or --value');
  }
  const clash = assignments.find(({ field }) => unset.has(field));
  if (clash) throw new Refusal(`the field ${quoted(clash.field)} is both set and unset; choose one`);

  return editFile(io, file, flags, (outline) => {
    const position = editedItem(outline, item);
    if (
      position.node.role === 'value' &&
      assignments.some(({ field }) => !outline.layout.label.includes(field))
    ) {
      throw new Refusal(
        `${quoted(item)} is a plain value, so it has no fields; replace it with --value <json>`,
      );
    }
    return { ...changeFields(outline, position, assignments, unset), path: undefined };
  });
}
