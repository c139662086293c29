import { preview } from '../../document/one-line.js';
import { apparentKind, isContainer, scalarText, type Value } from '../../document/value.js';
import { printable } from '../../text/printable.js';

/** What one item has in one column. The text is the user's own, with control characters not yet escaped. */
export interface Cell {
  /** A `figure` is a total that is no plain number, such as `2/5`. A `nested` value's text is its JSON. */
  readonly kind: 'empty' | 'text' | 'nested' | 'number' | 'figure' | 'boolean' | 'null';
  readonly text: string;
}

export const EMPTY_CELL: Cell = { kind: 'empty', text: '' };

/** A long text is decoded only to about `maxBytes`. */
export function cellOf(value: Value | undefined, maxBytes: number): Cell {
  if (!value) return EMPTY_CELL;
  if (isContainer(value)) return { kind: 'nested', text: preview(value, maxBytes) };
  const kind = apparentKind(value);
  const text = scalarText(value, maxBytes);
  return { kind: kind === 'number' || kind === 'boolean' || kind === 'null' ? kind : 'text', text };
}

/** A cell as it is drawn beside the tree. */
export function shownText({ kind, text }: Cell): string {
  if (kind === 'boolean') return text === 'true' ? '[x]' : '[ ]';
  return kind === 'text' && text === '' ? '""' : printable(text);
}

export function alignsRight({ kind }: Cell): boolean {
  return kind === 'number' || kind === 'figure';
}
