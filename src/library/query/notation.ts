import type { Expectation } from './arguments.js';

/** How the path to a nested value is written as one flat key. */
export interface KeyOptions {
  /** Stands between the names of nested fields. The default is `.`. */
  readonly fieldSeparator?: string;
  /** Spells a list index, with `%s` for the number. The default is `#%s`. */
  readonly listIndexIndicator?: string;
}

/** `KeyOptions` with the defaults filled in, and the index indicator split at its `%s`. */
export interface Notation {
  readonly separator: string;
  readonly beforeIndex: string;
  readonly afterIndex: string;
}

/** Expects a string that can separate two others. */
export const SEPARATOR: Expectation = [
  (value) => typeof value === 'string' && value !== '',
  'a non-empty string',
];

/** The checks for `KeyOptions`. */
export const KEY_OPTIONS: Readonly<Record<keyof KeyOptions, Expectation>> = {
  fieldSeparator: SEPARATOR,
  listIndexIndicator: [
    (value) => typeof value === 'string' && value.split('%s').length === 2,
    'a string with one %s in it',
  ],
};

/** Fills in the defaults of options that have been checked. */
export function notationOf({ fieldSeparator = '.', listIndexIndicator = '#%s' }: KeyOptions = {}): Notation {
  const [beforeIndex = '', afterIndex = ''] = listIndexIndicator.split('%s');
  return { separator: fieldSeparator, beforeIndex, afterIndex };
}
