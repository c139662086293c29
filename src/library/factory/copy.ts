import { isByteArray, isDateObject, isPlainObject } from '../match/protocol.js';

type Fields = Record<string, unknown>;

/** Sets an own field, also when its name is `__proto__`. */
export function setField(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Sets a field, and puts it before the fields named in `later` in the order of the keys. */
export function insertField(object: Fields, key: string, value: unknown, later: readonly string[]): void {
  setField(object, key, value);
  for (const other of later.filter((name) => Object.hasOwn(object, name))) {
    const moved = object[other];
    delete object[other];
    setField(object, other, moved);
  }
}

/**
 * A deep copy of plain objects, arrays, dates and bytes, so that built items share none of them. Other values
 * are not copied.
 */
export function copyData(value: unknown): unknown {
  const copies = new Map<object, object>();
  const shallow = (source: unknown): unknown => {
    if (isDateObject(source)) return new Date(source.getTime());
    if (isByteArray(source)) return Uint8Array.prototype.slice.call(source);
    if (!Array.isArray(source) && !isPlainObject(source)) return source;
    if (!copies.has(source))
      copies.set(source, Array.isArray(source) ? new Array<unknown>(source.length) : {});
    return copies.get(source);
  };
  const result = shallow(value);
  // A map's iterator also visits what is added on the way.
  for (const [source, copy] of copies) {
    for (const [key, field] of Object.entries(source)) setField(copy, key, shallow(field));
  }
  return result;
}

/**
 * A copy of `under` in which the fields of `over` win. Where both have a plain object, those are merged too.
 */
export function mergeFields(under: Fields, over: Fields): Fields {
  const merged = { ...under };
  for (const [key, value] of Object.entries(over)) {
    const below = Object.hasOwn(under, key) ? under[key] : undefined;
    setField(merged, key, isPlainObject(below) && isPlainObject(value) ? mergeFields(below, value) : value);
  }
  return merged;
}
