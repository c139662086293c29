import { isList, isRecord, withoutField, writeField, type Fields } from '../query/fields.js';

/**
 * A deep copy of an item, of any depth, with its cycles and shared parts as they were. Items, arrays,
 * plain objects, Dates, Maps and Sets are copied. Instances of other classes in fields are shared, as
 * they may have private state.
 */
export function copyItem<Item>(item: Item, childrenField: string): Item {
  const copies = new Map<unknown, object>();
  const pending: [original: object, copy: object, isItemOrChildren: boolean][] = [];
  /**
   * Returns an empty copy, and queues it to be filled. Items and their children are copied whatever their
   * class.
   */
  const copyOf = (value: unknown, isItemOrChildren = false): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    let copy = copies.get(value);
    if (!copy && (copy = emptyCopy(value, isItemOrChildren))) {
      copies.set(value, copy);
      pending.push([value, copy, isItemOrChildren]);
    }
    return copy ?? value;
  };

  const top = copyOf(item, true) as Item;
  for (let task = pending.pop(); task; task = pending.pop()) {
    const [original, copy, isItemOrChildren] = task;
    if (isList(original)) {
      for (const element of original) (copy as unknown[]).push(copyOf(element, isItemOrChildren));
    } else if (original instanceof Map) {
      for (const [key, value] of original) (copy as Map<unknown, unknown>).set(key, copyOf(value));
    } else if (original instanceof Set) {
      for (const member of original) (copy as Set<unknown>).add(copyOf(member));
    } else {
      for (const name of Object.keys(original)) {
        writeField(
          copy,
          name,
          copyOf((original as Fields)[name], isItemOrChildren && name === childrenField),
        );
      }
    }
  }
  return top;
}

/** The container to fill, or `undefined` for a value that is shared. */
function emptyCopy(value: object, isItem: boolean): object | undefined {
  if (isList(value)) return [];
  if (value instanceof Date) return new Date(value);
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype) return {};
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isRecord(value) && (isPlain || isItem) ? (Object.create(prototype) as object) : undefined;
}

/** A new object of the same class, with the same own fields, less `omitted`. Any other value is given back. */
export function shallowCopy<Item>(item: Item, omitted?: string): Item {
  if (!isRecord(item)) return item;
  const prototype = Object.getPrototypeOf(item) as object | null;
  const copy = withoutField(item, omitted);
  return prototype === Object.prototype ? copy : (Object.setPrototypeOf(copy, prototype) as Item);
}
