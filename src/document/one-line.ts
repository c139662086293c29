// A value of any format as JSON on one line.
import { isContainer, type Value } from './value.js';

/** The most bytes of UTF-8 that one character takes. */
const CHARACTER_BYTES = 4;

function scalarJson(value: Value, maxBytes: number): string {
  if (value.spelling) return value.spelling(maxBytes);
  const text = value.decode(maxBytes);
  return value.kind === 'string' ? JSON.stringify(text.slice(0, maxBytes)) : text;
}

/**
 * The value as JSON on one line, cut with an ellipsis after about `maxLength` characters. It costs no more
 * than what it gives. Comments are left out; aliases and invalid text stand as the file has them. The
 * containers whose ids are in `abridged` show only as `[…]` or `{…}`.
 */
export function preview(value: Value, maxLength: number, abridged: readonly number[] = []): string {
  const open: { value: Value; next: number }[] = [];
  let text = '';
  const enter = (inner: Value): void => {
    if (!isContainer(inner)) {
      text += scalarJson(inner, CHARACTER_BYTES * (maxLength + 1));
      return;
    }
    const isAbridged = inner.count > 0 && abridged.includes(inner.id);
    open.push({ value: inner, next: isAbridged ? inner.count : 0 });
    text += (inner.kind === 'object' ? '{' : '[') + (isAbridged ? '…' : '');
  };
  enter(value);
  for (let frame = open.at(-1); frame && text.length <= maxLength; frame = open.at(-1)) {
    if (frame.next === frame.value.count) {
      text += open.pop()!.value.kind === 'object' ? '}' : ']';
      continue;
    }
    const key = frame.value.keyAt(frame.next);
    if (frame.next > 0) text += ', ';
    if (key !== undefined) text += `${JSON.stringify(key.slice(0, maxLength))}: `;
    enter(frame.value.valueAt(frame.next++));
  }
  return text.length > maxLength ? text.slice(0, maxLength).replace(/\p{Cs}$/u, '') + '…' : text;
}

/** The whole value, as `preview` writes it. */
export function oneLineJson(value: Value): string {
  return preview(value, Infinity);
}
