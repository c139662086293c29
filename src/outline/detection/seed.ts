// Recognises a seed: an outline that was only just begun, and has little more than its root.
import { isContainer, isList } from '../../document/value.js';
import { labelHint, NAME_HINT, suggestsAttachments, suggestsChildren } from './names.js';
import { isObject, isRecord } from './nodes.js';
import type { Node } from './sample.js';

/** A field that is empty or null in all of these items, and seems meant for their children. */
export function waitingField(items: readonly Node[]): string | undefined {
  const fields = items.filter(isObject).flatMap((item) => item.members);
  const isEmpty = ({ value }: Node): boolean =>
    value.kind === 'null' || (isContainer(value) && value.count === 0);
  const filled = new Set(fields.flatMap((field) => (isEmpty(field) ? [] : field.key)));
  const usual = fields.find(({ key }) => !filled.has(key) && suggestsChildren(key!));
  if (usual) return usual.key;
  const [only, ...others] = fields.filter(({ value }) => isContainer(value));
  const isAlone = only?.isCollection && others.length === 0 && items.length === 1 && fields.length === 2;
  return isAlone && isEmpty(only) && only.key && !suggestsAttachments(only.key) ? only.key : undefined;
}

/**
 * Whether an object is an item although nothing recurs in it. A `title` with plain fields is enough. Settings
 * have a `name` too, so a name must stand alone, or beside a field for children.
 */
export function isSeed(node: Node): boolean {
  const name = node.members.find(
    ({ key, value }) => value.kind === 'string' && labelHint(key ?? '') >= NAME_HINT,
  );
  if (!name || !isRecord(node)) return false;
  if (node.members.some(({ key, value }) => isList(value) && suggestsChildren(key!))) return true;
  const isPlain = (field: Node): boolean =>
    isObject(field) ? field.value.count === 0 : !field.members.some(({ value }) => isContainer(value));
  if (!node.members.every(isPlain)) return false;
  return node.value.count === 1 || waitingField([node]) !== undefined || /^title$/i.test(name.key!);
}
