/** A key by name: the character that it types, or a name such as `enter`, `ctrl-r` or `alt-down`. */
export interface Key {
  readonly kind: 'key';
  readonly name: string;
  /** Set on an Alt-arrow that came as Esc and an arrow, and so may have been those two keys. */
  readonly isAmbiguous?: true;
}

/** What the user did. Screen columns and rows count from 0. */
export type Input =
  | Key
  | { readonly kind: 'paste'; readonly text: string }
  | { readonly kind: 'click'; readonly column: number; readonly row: number }
  | { readonly kind: 'wheel'; readonly column: number; readonly row: number; readonly direction: 1 | -1 };

export function key(name: string): Key {
  return { kind: 'key', name };
}

/** The character that a key types, if it types one. */
export function typedBy({ name }: Key): string | undefined {
  return [...name].length === 1 ? name : undefined;
}

/** Whether this is one of the keys that stop whatever is going on. */
export function isCancel(input: Input): boolean {
  return input.kind === 'key' && (input.name === 'escape' || input.name === 'ctrl-c');
}
