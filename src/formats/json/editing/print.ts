import { Byte } from '../../../document/bytes.js';
import { bytesOf } from '../../../document/rope.js';
import type { JsonValue } from '../reading/json-value.js';
import { bareValueEnd, skipPunctuation, stringEnd } from '../reading/member-table.js';
import { Span } from '../reading/span.js';
import { scan } from '../scanning/scanner.js';
import type { Style } from './style.js';

/** The same value as one unchanged range. For an edited container that costs a copy and a scan. */
export function flattened(value: JsonValue): Span {
  if (value instanceof Span) return value;
  const stream = Span.streamOf(scan(bytesOf(value)));
  return value.kind === 'stream' ? stream : stream.valueAt(0);
}

/**
 * A value laid out in `style`, a little at a time. Keys, strings and numbers keep their spelling;
 * comments are left out. A stream comes out as an array.
 */
function* formatted(value: JsonValue, style: Style, indent = ''): Generator<string, void> {
  const span = flattened(value);
  const { source, start, end, kind } = span;
  const { bytes } = source;
  const open: { keyed: boolean; multiline: boolean; tokens: number }[] = [];
  let slot = span.slot + (kind === 'stream' ? 1 : 0);
  const margin = (depth: number, oneLine: string): string =>
    open.at(-1)!.multiline ? style.lineBreak + indent + style.unit.repeat(depth) : oneLine;
  const padding = (): string => (open.at(-1)!.keyed ? style.padding : style.arrayPadding);
  const close = (): string => {
    const { keyed, multiline, tokens } = open.at(-1)!;
    const comma = style.trailingComma && multiline ? ',' : '';
    const inside = tokens > 0 ? comma + margin(open.length - 1, padding()) : '';
    open.pop();
    return inside + (keyed ? '}' : ']');
  };

  let at = start;
  if (kind === 'stream') {
    open.push({ keyed: false, multiline: style.multiline, tokens: 0 });
    at = span.table.start(0);
    yield '[';
  }
  for (; at < end; at = skipPunctuation(source, at)) {
    const byte = bytes[at]!;
    if (byte === Byte.CloseObject || byte === Byte.CloseArray) {
      yield close();
      at++;
      continue;
    }
    const frame = open.at(-1);
    let lead = '';
    if (frame?.keyed && frame.tokens % 2 === 1) lead = style.colon;
    else if (frame)
      lead = frame.tokens > 0 ? ',' + margin(open.length, style.commaSpace) : margin(open.length, padding());
    if (frame) frame.tokens++;
    const opens = byte === Byte.OpenObject || byte === Byte.OpenArray;
    if (opens) {
      const keyed = byte === Byte.OpenObject;
      const flat = style.flatLists && !keyed && source.slotAfter(slot) === slot + 1;
      open.push({ keyed, multiline: style.multiline && !flat, tokens: 0 });
      slot++;
    }
    const next = opens ? at + 1 : byte === Byte.Quote ? stringEnd(source, at) : bareValueEnd(bytes, at);
    yield lead + source.text(at, next);
    at = next;
  }
  if (kind === 'stream') yield close();
}

export function format(value: JsonValue, style: Style, indent = ''): string {
  let text = '';
  for (const part of formatted(value, style, indent)) text += part;
  return text;
}
