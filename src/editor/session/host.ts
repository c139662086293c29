import type { Draft, NewDraft } from '../state.js';

/** Where a copied text went. A terminal does not answer, so with it nothing is known to have arrived. */
export type CopyTarget = 'system' | 'tmux' | 'terminal';

/** What a session needs from the terminal that it runs in. */
export interface Host {
  /** Milliseconds on a steady clock. */
  now(): number;
  /** The state has changed. */
  draw(): void;
  /** Draws all of the screen, also what seems to be there already. */
  redraw(): void;
  /** Puts text on the system clipboard, or as near to it as it can. */
  copy(text: string): CopyTarget;
  /** Lets the user change a new text, or an earlier draft, in their own editor. May refuse. */
  editOutside(start: Draft | NewDraft): Promise<Draft>;
  discardDraft(draft: Draft): void;
  /** Gives the terminal back until the user returns. May refuse. */
  suspend(): Promise<void>;
  quit(): void;
}
