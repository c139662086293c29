const withArticle = (kind: string): string =>
  kind === 'null' || kind === 'undefined' ? kind : `${/^[aeiou]/i.test(kind) ? 'an' : 'a'} ${kind}`;

/**
 * The message for each rule of a well-formed outline, for when it is broken. `validateData` and the
 * `validate` command share them, and each adds the location in its own way. A `kind` names a value's type,
 * such as `array`, `null` or `Date`.
 */
export const FAULTS = {
  /** The root and every child must be an object. */
  notAnObject: (kind: string): string => `an item must be an object, not ${withArticle(kind)}`,
  /** Every item must have at least one field. */
  empty: (): string => 'an item must have at least one field',
  /** When no label field is named, the root has the children field. */
  noChildrenField: (field: string): string => `the root has no children field ${JSON.stringify(field)}`,
  /** When a label field is named, every item has it, the root too. */
  noLabel: (field: string): string => `the item has no label field ${JSON.stringify(field)}`,
  /** A children field, where there is one, is an array. */
  childrenNotAnArray: (field: string, kind: string): string =>
    `the children field ${JSON.stringify(field)} must be an array, not ${withArticle(kind)}`,
} as const;
