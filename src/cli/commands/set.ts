import { JSON_NOTATION } from '../../formats/json/typed-text.js';
import { editedItem } from '../../outline/address.js';
import { type Assignment, changeFields, parseAssignment, replaceInItem } from '../../outline/edits/fields.js';
import type { FieldEdit } from '../../outline/edits/many.js';
import { shortLabel } from '../../outline/label.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { editFile, type EditFlags, parseValueFlag } from '../edit.js';
import type { Io } from '../io.js';

interface SetFlags extends EditFlags {
  readonly unset?: readonly string[];
  readonly value?: string;
  readonly where?: readonly string[];
}

/** Checks the request, and gives the edit of one item. It reads values anew each time, so that each has its own id. */
function editFor(item: string, words: readonly string[], flags: SetFlags): FieldEdit {
  const read = (): Assignment[] => words.map((word) => parseAssignment(word, JSON_NOTATION));
  const fields = read().map(({ field }) => field);
  const { value } = flags;
  const unset = new Set(flags.unset);
  const changesFields = fields.length > 0 || unset.size > 0;
  if (value !== undefined) {
    if (changesFields) throw new Refusal('--value replaces the whole item, so give no assignment or --unset');
    parseValueFlag(value);
    return (outline, position) => replaceInItem(outline, position, [], parseValueFlag(value));
  }
  if (!changesFields) {
    throw new Refusal('nothing to set: after the item, give field=text, field:=json, --unset or --value');
  }
  const clash = fields.find((field) => unset.has(field));
  if (clash !== undefined) throw new Refusal(`the field ${quoted(clash)} is both set and unset; choose one`);

  return (outline, position) => {
    if (position.node.role === 'value' && fields.some((field) => !outline.layout.label.includes(field))) {
      const name = flags.where?.length ? shortLabel(outline, position) : item;
      throw new Refusal(
        `${quoted(name)} is a plain value, so it has no fields; replace it with --value <json>`,
      );
    }
    return changeFields(outline, position, read(), unset).outline;
  };
}

export async function set(
  io: Io,
  [file, item, words]: [string, string, string[]],
  flags: SetFlags,
): Promise<number> {
  const edit = editFor(item, words, flags);
  if (flags.where?.length) {
    const { editingMatches } = await import('../matches.js');
    return editFile(io, file, flags, editingMatches(item, flags.where, edit));
  }
  return editFile(io, file, flags, (outline) => ({ outline: edit(outline, editedItem(outline, item)) }));
}
