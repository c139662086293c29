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
