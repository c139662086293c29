/** The kinds of value that JSON has, as the faults name them. */
export type ValueKind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

const withArticle = (kind: string): string =>
  kind === 'null' || kind === 'undefined' ? kind : `${/^[aeiou]/i.test(kind) ? 'an' : 'a'} ${kind}`;

/**
 * The rules of a well-formed outline, each as the words for its fault. `validateData` and the
 * `validate` command both use them, and each says in its own way where the fault is. A `kind` is a
 * `ValueKind`, or the name of a type that only JavaScript has.
 */
export const FAULTS = {
  /** The root and every child is an object… */
  notAnObject: (kind: string): string => `an item must be an object, not ${withArticle(kind)}`,
  /** …with at least one field. */
  empty: (): string => 'an item must have at least one field',
  /** When no label field is named, the root has the children field. */
  noChildrenField: (field: string): string => `the root has no children field ${JSON.stringify(field)}`,
  /** When a label field is named, every item has it, the root too. */
  noLabel: (field: string): string => `the item has no label field ${JSON.stringify(field)}`,
  /** A children field, where there is one, is an array. */
  childrenNotAnArray: (field: string, kind: string): string =>
    `the children field ${JSON.stringify(field)} must be an array, not ${withArticle(kind)}`,
} as const;
