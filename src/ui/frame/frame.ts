/** One picture of the whole screen, ready for the terminal. */
export interface Frame {
  /** Each row, with its escape codes. */
  readonly rows: readonly string[];
  /** Where the terminal's own cursor is shown. It is hidden unless a prompt is open. */
  readonly caret?: { readonly column: number; readonly row: number } | undefined;
}
