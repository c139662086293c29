import { JSON_NOTATION } from '../../formats/json/typed-text.js';
import { withChildList } from '../../outline/edits/child-list.js';
import { parseAssignment } from '../../outline/edits/fields.js';
import { addItem, insertChild } from '../../outline/edits/items.js';
import { shortLabel } from '../../outline/label.js';
import type { ItemPosition, Outline } from '../../outline/outline.js';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { pathOf } from '../../tree/paths.js';
import { editedItem, editFile, type EditFlags, parseValueFlag } from '../edit.js';
import type { Io } from '../io.js';

interface AddFlags extends EditFlags {
  readonly index?: number;
  readonly key?: string;
  readonly value?: string;
}

/** Refuses a key that would be lost, and the lack of one that is needed. */
function checkKey(outline: Outline, parent: ItemPosition, key: string | undefined, hasLabel: boolean): void {
  const isKeyed = withChildList(outline, parent).at(pathOf(parent)).node.children!.value.kind === 'object';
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
  const { index, key } = flags;
  const assignments = words.map((word) => parseAssignment(word, JSON_NOTATION));
  const value = flags.value === undefined ? undefined : parseValueFlag(flags.value);
  if (value && assignments.length > 0) throw new Refusal('--value is the whole item, so give no assignment');
  if (!value && assignments.length === 0 && key === undefined) {
    throw new Refusal('nothing to add: after the parent, give field=text, field:=json or --value');
  }
  return editFile(io, file, flags, (outline) => {
    const parent = editedItem(outline, address);
    const hasLabel = assignments.some(({ field }) => outline.layout.label.includes(field));
    checkKey(outline, parent, key, hasLabel);
    return value
      ? insertChild(outline, parent, index, () => ({ content: value, key }))
      : addItem(outline, parent, index, assignments, key);
  });
}
