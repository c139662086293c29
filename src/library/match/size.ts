import { isPlainObject, tagOf } from './protocol.js';

/** The length of a string in code points, so that most emoji count once. */
export function codePointCount(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += text.codePointAt(index)! > 0xffff ? 2 : 1) count++;
  return count;
}

/** The members of an array, typed array or set, or the keys of a map or plain object; else `undefined`. */
export function membersOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (isPlainObject(value)) return Object.keys(value);
  if (ArrayBuffer.isView(value) && 'length' in value) return Array.from(value as Uint8Array);
  const tag = tagOf(value);
  return tag === 'Set' || tag === 'Map' ? [...(value as Set<unknown>).keys()] : undefined;
}

/** The length of a string or a collection; `undefined` for any other value. */
export function sizeOf(value: unknown): number | undefined {
  if (typeof value === 'string') return codePointCount(value);
  if (ArrayBuffer.isView(value) && 'length' in value) return value.length as number;
  return membersOf(value)?.length;
}
