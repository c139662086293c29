/** A key by name: the character that it types, or a name such as `enter`, `ctrl-r` or `alt-down`. */
export interface Key {
  readonly kind: 'key';
  readonly name: string;
  /** Set on an Alt key whose bytes are the same as those of Esc followed by another key. */
  readonly isAmbiguous?: true;
  /** Set if its bytes came with a pause between them, so that it may be misread. Such a key never edits. */
  readonly isDoubtful?: true;
}

/** The longest pause that a slow connection is expected to put between the bytes of one key. */
export const LONGEST_PAUSE_MS = 600;

/** What the user did. Screen columns and rows count from 0. */
export type Input =
  | Key
  | { readonly kind: 'paste'; readonly text: string }
  /** Typed or pasted bytes that are not UTF-8. */
  | { readonly kind: 'bad-bytes' }
  /** The Esc just before this was no key, but the start of a sequence whose rest came late. */
  | { readonly kind: 'false-escape' }
  | { readonly kind: 'click'; readonly column: number; readonly row: number }
  | { readonly kind: 'wheel'; readonly column: number; readonly row: number; readonly direction: 1 | -1 };

export function key(name: string): Key {
  return { kind: 'key', name };
}

/** The character that a key types, if it types one. */
export function typedBy({ name }: Key): string | undefined {
  return [...name].length === 1 ? name : undefined;
}

/**
 * Cuts the inputs of one read short after bad bytes, at the first key that types nothing. Otherwise an
 * Enter would accept a text with a character missing. The bad bytes go last, so that their warning is seen.
 */
export function stoppedAtBadBytes(inputs: readonly Input[]): readonly Input[] {
  const isBad = ({ kind }: Input): boolean => kind === 'bad-bytes';
  const first = inputs.findIndex(isBad);
  if (first < 0) return inputs;
  const isText = (input: Input): boolean => input.kind === 'key' && typedBy(input) !== undefined;
  const end = inputs.findIndex((input, index) => index > first && !isBad(input) && !isText(input));
  return [...inputs.slice(0, end < 0 ? undefined : end).filter((input) => !isBad(input)), inputs[first]!];
}

/** Whether this is one of the keys that stop whatever is going on. */
export function isCancel(input: Input): boolean {
  return input.kind === 'key' && (input.name === 'escape' || input.name === 'ctrl-c');
}
