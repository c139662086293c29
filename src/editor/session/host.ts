import type { Column } from '../../outline/columns/column.js';
import type { Layout } from '../../outline/layout.js';
import type { Draft, NewDraft } from '../state.js';

/** How a file is read and shown, which is what `:remember` keeps. */
export interface FileView {
  readonly path: string;
  readonly from: string | undefined;
  readonly encoding: string | undefined;
  readonly layout: Layout;
  readonly columns: readonly Column[];
  readonly hidesPane: boolean;
}

/** Where a copied text was sent. A terminal does not confirm a copy, so that one may have been ignored. */
export type CopyTarget = 'system' | 'tmux' | 'terminal';

/** What a session needs from the terminal that it runs in. */
export interface Host {
  /** Milliseconds on a steady clock. */
  now(): number;
  /** Draws the current state. It is called after each change. */
  draw(): void;
  /** Draws all of the screen, also what seems to be there already. */
  redraw(): void;
  /** Copies text to the system clipboard, or failing that to tmux or the terminal, and says which. */
  copy(text: string): CopyTarget;
  /** Lets the user change a new text, or an earlier draft, in their own editor. May refuse. */
  editOutside(start: Draft | NewDraft): Promise<Draft>;
  discardDraft(draft: Draft): void;
  /** Writes a view into the settings, and gives their path. May refuse. */
  remember(view: FileView): Promise<string>;
  /** Gives the terminal back until the user returns. May refuse. */
  suspend(): Promise<void>;
  /** `picked` is what `--pick` is to print. */
  quit(picked?: string): void;
}
