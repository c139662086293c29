import { printable } from '../../text/printable.js';
import { isList, isRecord } from './fields.js';

/**
 * Any value as one line much like JSON, cut with `…` after `maxLength` characters. Every level of nesting
 * adds at least one character, so it ends on deep and cyclic data too.
 */
export function preview(value: unknown, maxLength = 80): string {
  let text = '';
  const open: Iterator<Piece>[] = [piecesOf(value, maxLength)];
  while (open.length > 0 && text.length <= maxLength) {
    const piece = open.at(-1)!.next();
    if (piece.done) open.pop();
    else if (typeof piece.value === 'string') text += piece.value;
    else open.push(piecesOf(piece.value.nested, maxLength));
  }
  return printable(text.length > maxLength ? `${text.slice(0, maxLength).replace(/\p{Cs}$/u, '')}…` : text);
}

/** Text to add, or a value whose pieces come next. */
type Piece = string | { nested: unknown };

function* piecesOf(value: unknown, maxLength: number): Generator<Piece, void> {
  if (isList(value)) {
    yield '[';
    for (const [index, nested] of value.entries()) yield* [index > 0 ? ', ' : '', { nested }];
    yield ']';
  } else if (isRecord(value)) {
    yield '{';
    for (const [index, key] of Object.keys(value).entries()) {
      yield* [index > 0 ? ', ' : '', { nested: key }, ': ', { nested: value[key] }];
    }
    yield '}';
  } else yield spell(value, maxLength);
}

function spell(value: unknown, maxLength: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, maxLength));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return '[function]';
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return String(value);
  return Object.prototype.toString.call(value);
}
