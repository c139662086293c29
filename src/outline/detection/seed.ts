// An outline that has only its root so far.
import { isContainer } from '../../json/value.js';
import { labelHint, NAME_HINT, suggestsAttachments, suggestsChildren } from './names.js';
import { isRecord } from './nodes.js';
import type { Node } from './sample.js';

/** The empty or null field that is waiting for the children of these items. */
export function waitingField(items: readonly Node[]): string | undefined {
  const fields = items.flatMap((item) => item.members);
  const isEmpty = ({ value }: Node): boolean =>
    value.kind === 'null' || (isContainer(value) && value.count === 0);
  const usual = fields.find((field) => isEmpty(field) && suggestsChildren(field.key!));
  if (usual) return usual.key;
  const [only, ...others] = fields.filter(({ value }) => isContainer(value));
  const isAlone = only?.isCollection && others.length === 0 && items.length === 1 && fields.length === 2;
  return isAlone && isEmpty(only) && only.key && !suggestsAttachments(only.key) ? only.key : undefined;
}

/** Whether an object is a lone item. Settings have a `name` too, so that needs more to go with it. */
export function isSeed(node: Node): boolean {
  const name = node.members.find(
    ({ key, value }) => value.kind === 'string' && labelHint(key ?? '') >= NAME_HINT,
  );
  if (!name || !isRecord(node)) return false;
  const isFlat = node.members.every(({ members }) => !members.some(({ value }) => isContainer(value)));
  const hasList = node.members.some((field) => field.isCollection && suggestsChildren(field.key!));
  if (!isFlat || node.members.some((field) => isRecord(field) && field.value.count > 0)) return false;
  return (
    node.value.count === 1 || hasList || waitingField([node]) !== undefined || /^title$/i.test(name.key!)
  );
}
