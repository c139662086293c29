import { quoted } from '../text/printable.js';
import { Refusal } from '../text/refusal.js';

/** Where a document keeps its outline. */
export interface Layout {
  /** Fields that hold an item's children. Never empty, except in the raw view. */
  readonly children: readonly string[];
  /** Fields that name an item. Never empty, except in the raw view. */
  readonly label: readonly string[];
  /** JSON Pointer to the root. */
  readonly at: string;
  /** Whether every member of every object and array is an item. */
  readonly raw: boolean;
}

/** The parts of a layout that the user gave. The others are detected. */
export type LayoutOptions = { readonly [Part in keyof Layout]?: Layout[Part] | undefined };

export function rawLayout(at = ''): Layout {
  return { children: [], label: [], at, raw: true };
}

/**
 * Reads the names of `--children` or `--label`. A comma parts them, `\,` is a comma within a name, and
 * `\\` a backslash. Any other backslash, and every space, is part of the name.
 */
export function parseFieldList(text: string): string[] {
  const names = [''];
  for (const [token] of text.matchAll(/\\[\\,]|[^]/g)) {
    if (token === ',') names.push('');
    else names[names.length - 1] += token.at(-1)!;
  }
  if (names.includes(''))
    throw new Refusal(`${quoted(text)} lacks a field name: give one or more, as in "title" or "title,name"`);
  return names;
}

/** The text that `parseFieldList` reads as these names. */
export function fieldListText(names: readonly string[]): string {
  return names.map((name) => name.replace(/[\\,]/g, '\\$&')).join(',');
}

/** An empty list has nothing to detect, so a new file gets the usual names where none are given. */
export function layoutOfNewFile(given: LayoutOptions): LayoutOptions {
  return given.raw
    ? given
    : { ...given, children: given.children ?? ['children'], label: given.label ?? ['title'] };
}
