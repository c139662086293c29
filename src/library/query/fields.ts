/**
 * An object seen as its fields. Public signatures write this type out in full, because it is not exported
 * from the package and so could not be named in the declarations of a user.
 */
export type Fields = Record<string, unknown>;

/** Whether a value is made of named fields: not an array, and not a Date, Map or the like. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype ||
    Object.prototype.toString.call(value) === '[object Object]'
  );
}

/** `Array.isArray`, without the `any`. */
export const isList: (value: unknown) => value is unknown[] = Array.isArray;

/** An own field, so that `constructor` and `toString` are absent unless the data has them. */
export function readField(holder: unknown, name: string): unknown {
  return isRecord(holder) && Object.hasOwn(holder, name) ? holder[name] : undefined;
}

/** Sets an own field, also when its name is `__proto__`. */
export function writeField(holder: object, name: string, value: unknown): void {
  if (name in holder && !Object.hasOwn(holder, name)) {
    Object.defineProperty(holder, name, { value, writable: true, enumerable: true, configurable: true });
  } else (holder as Fields)[name] = value;
}

/** A shallow copy that lacks one field, if one is named. A value that has no fields is given back as it is. */
export function withoutField<Holder>(holder: Holder, name: string | undefined): Holder {
  if (!isRecord(holder)) return holder;
  const copy: Fields = {};
  for (const key in holder) {
    if (key === name || !Object.prototype.hasOwnProperty.call(holder, key)) continue;
    if (key === '__proto__') writeField(copy, key, holder[key]);
    else copy[key] = holder[key];
  }
  return copy as Holder;
}
