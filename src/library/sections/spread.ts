import { ArgumentError } from '../query/errors.js';
import { isList, readField } from '../query/fields.js';
import { preview } from '../query/preview.js';
import { counted } from '../../text/printable.js';
import { checkFields, setFields } from '../traversal/edits.js';
import type { ObjectTree } from '../traversal/object-tree.js';
import { pathOf } from '../../tree/paths.js';
import { rootPosition } from '../../tree/tree.js';
import { Walk } from '../../tree/walk.js';
import type { Structure } from './structure.js';

/**
 * Sets a field on `top`. With `spread`, an array is instead spread over the children, one value each, and
 * nested arrays over their children. An array that reaches a leaf is that leaf's value. If it throws, no
 * value has been set.
 *
 * An item that has the field in the singular or plural keeps that spelling. One that lacks it takes the
 * spelling of the first item that has it, or else `name`.
 */
export function assignField<Item extends object>(
  tree: Structure<Item>,
  top: Item,
  name: string,
  value: unknown,
  { spread = true, plurals }: { readonly spread?: boolean; readonly plurals?: boolean },
): void {
  if (name === tree.childrenField)
    throw new ArgumentError(`${preview(name)} is the children field, and takes no value`);
  const targets = spread ? spreadOverItems(tree, top, name, value) : [{ item: top, value }];
  const forms = tree.spellingsOf(name, plurals);
  const spellings = targets.map(({ item }) => forms.find((form) => readField(item, form) !== undefined));
  const usual = spellings.find((spelling) => spelling !== undefined) ?? name;
  const edits = targets.map(({ item, value }, index) => ({
    item,
    fields: { [spellings[index] ?? usual]: value },
  }));
  for (const { item, fields } of edits) checkFields(tree, item, fields);
  for (const { item, fields } of edits) setFields(tree, item, fields);
}

/** Works out which item gets which part of `whole`. It changes nothing. */
function spreadOverItems<Item>(
  tree: ObjectTree<Item>,
  top: Item,
  name: string,
  whole: unknown,
): { item: Item; value: unknown }[] {
  const targets = [];
  const valueAtDepth: unknown[] = [];
  const walk = new Walk(tree, rootPosition(top), {
    seek: (parent, from) => (isList(valueAtDepth[parent.depth]) ? from : Infinity),
  });
  for (const at of walk) {
    const value = at.parent ? (valueAtDepth[at.depth - 1] as unknown[])[at.index] : whole;
    valueAtDepth[at.depth] = value;
    const count = tree.childCount(at.node);
    if (isList(value) && count > 0) {
      if (value.length === count) continue;
      const where = at.parent ? ` at ${preview(pathOf(at))}` : '';
      throw new ArgumentError(
        `cannot spread ${counted(value.length, 'value')} of ${preview(name)} over ${counted(count, 'child', 'children')}${where}`,
      );
    }
    if (value !== undefined) targets.push({ item: at.node, value });
  }
  return targets;
}
