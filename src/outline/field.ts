import { fieldOf, isContainer, type Route, type Value } from '../document/value.js';
import type { Layout } from './layout.js';

/** A field that a name led to. */
export interface Field {
  /** The keys that the name stands for: one, or several for a name that reaches inside. */
  readonly keys: readonly string[];
  readonly route: Route;
  readonly value: Value;
}

/** Finds a field by name. `a.b` is the key `a.b` if there is one, and else `b` inside `a`. */
export function findField(owner: Value, name: string): Field | undefined {
  const index = owner.indexOfKey(name);
  if (index >= 0) return { keys: [name], route: [index], value: owner.valueAt(index) };
  for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
    const key = name.slice(0, dot);
    const outer = owner.indexOfKey(key);
    const inner = outer < 0 ? undefined : findField(owner.valueAt(outer), name.slice(dot + 1));
    if (inner) return { keys: [key, ...inner.keys], route: [outer, ...inner.route], value: inner.value };
  }
  return undefined;
}

/** Like `findField`, but the label field of a plain value is the value itself, as it is for an edit. */
export function fieldOfItem(
  { role, value }: { readonly role: string; readonly value: Value },
  name: string,
  { label }: Layout,
): Field | undefined {
  return role === 'value' && label.includes(name) ? { keys: [], route: [], value } : findField(value, name);
}

/** The keys under which a missing field would be made: inside the objects that its name already reaches. */
export function keysForNewField(owner: Value, name: string): string[] {
  for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
    const outer = fieldOf(owner, name.slice(0, dot));
    if (outer?.kind === 'object') return [name.slice(0, dot), ...keysForNewField(outer, name.slice(dot + 1))];
  }
  return [name];
}

/** The first of the named fields that holds an array or an object. */
export function findChildren(owner: Value, names: readonly string[]): Field | undefined {
  for (const name of names) {
    const field = findField(owner, name);
    if (field && isContainer(field.value)) return field;
  }
  return undefined;
}

/** An item's lists of children: the first of `children` that it has, and then each of `also`. */
export function findLists(owner: Value, { children, also }: Pick<Layout, 'children' | 'also'>): Field[] {
  const first = findChildren(owner, children);
  const lists = first ? [first] : [];
  for (const name of also ?? []) {
    const list = findChildren(owner, [name]);
    if (list && list.value.id !== first?.value.id) lists.push(list);
  }
  return lists;
}

function isLabel(value: Value): boolean {
  if (value.kind === 'string') return !value.isEmptyString;
  return value.kind === 'number' || value.kind === 'boolean' || value.kind === 'alias';
}

/** Whether a label field holds an empty text: `""`, or a list of no lines. */
export function isBlank(value: Value | undefined): boolean {
  return value !== undefined && (value.isEmptyString || (value.kind === 'array' && value.count === 0));
}

/** The first line of a field that holds a text as a list of lines. It goes by the keys of that field. */
function firstLineOf({ keys, route, value }: Field): Field | undefined {
  const line = value.kind === 'array' && value.count > 0 ? value.valueAt(0) : undefined;
  return line?.kind === 'string' && !line.isEmptyString
    ? { keys, route: [...route, 0], value: line }
    : undefined;
}

/** The line break that ends a label which is the first of a list of lines. It is not shown, and a new label keeps it. */
export function lineEndOf({ keys, route }: Field, text: string): string {
  return route.length > keys.length ? (/\r?\n$/.exec(text)?.[0] ?? '') : '';
}

/** The first of the named fields that holds a number, a boolean, an alias, a string that is not empty, or a list of lines. */
export function findLabel(owner: Value, names: readonly string[]): Field | undefined {
  for (const name of names) {
    const field = findField(owner, name);
    const label = field && (isLabel(field.value) ? field : firstLineOf(field));
    if (label) return label;
  }
  return undefined;
}
