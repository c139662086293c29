// Takes the members of a collection that was read apart, for editing.
import { byteOrderMarkLength } from '../../../document/bytes.js';
import { Member } from '../member.js';
import { isBlockCollection, isFlowCollection, isMapping, Style } from '../node.js';
import { afterLineComment, blockStart, commaEnd, endOf, leadStart, memberEnd } from './extents.js';
import { afterBlanks, isBlank, isBreak, lineStart } from './lines.js';
import { Span } from './span.js';
import { Cell, Flag } from './table.js';

/** Where member `index` starts with its gap, which is where the one before it ends. */
export function memberStart(parent: Span, index: number): number {
  const { table, bytes } = parent.source;
  if (index > 0) return memberEnd(table, parent.node, parent.valueAt(index - 1).node);
  if (isBlockCollection(parent.style)) return blockStart(table, parent.node);
  if (parent.style === Style.Stream) return byteOrderMarkLength(bytes);
  return parent.style === Style.Pair ? parent.offset : afterLineComment(bytes, parent.offset + 1);
}

/** The member's first token: its dash, its key, its document's marker or directive, or else its value. */
function firstToken(parent: Span, index: number): number {
  const { table } = parent.source;
  const node = parent.firstNodeOf(index);
  const entry = table.get(node, Cell.Entry);
  if (!table.has(node, Flag.HasIndicator)) return entry;
  return parent.style === Style.Stream ? (table.directives.get(node) ?? entry - 3) : entry - 1;
}

/** Where the gap ends, in a member that lies from `start` on and has its first token at `token`. */
function gapEnd({ source: { bytes }, style, column }: Span, start: number, token: number): number {
  if (!isFlowCollection(style)) return leadStart(bytes, lineStart(bytes, token), start, Math.max(0, column));
  let line = token;
  while (isBlank(bytes[line - 1])) line--;
  return line > start && isBreak(bytes[line - 1])
    ? afterBlanks(bytes, leadStart(bytes, line, start, Infinity))
    : token;
}

export function readMember(parent: Span, index: number): Member {
  const { source, style } = parent;
  const { table, bytes } = source;
  const value = parent.valueAt(index);
  const start = memberStart(parent, index);
  const token = firstToken(parent, index);
  const isInline =
    index === 0 && isBlockCollection(style) && !table.has(parent.node, Flag.IsRoot) && !isBreak(bytes[start]);
  const isBareDocument = style === Style.Stream && !table.has(value.node, Flag.HasIndicator);
  const lead = isInline ? start : isBareDocument ? token : gapEnd(parent, start, token);
  const key = isMapping(style) ? new Span(source, parent.firstNodeOf(index)) : undefined;
  const keyEnd = key?.cell(Cell.End) ?? token;
  const entry = value.cell(Cell.Entry);
  const valueEnd = endOf(table, value.node);
  const tail = isFlowCollection(style) && style !== Style.Pair ? commaEnd(table, valueEnd) : valueEnd;
  return new Member({
    gap: source.text(start, lead),
    isInline,
    lead: (isInline ? ' '.repeat(parent.column) : '') + source.text(lead, token),
    key: key && {
      name: key.content(),
      text: source.text(token, keyEnd),
      node: key,
      references: source.referencesIn(key.node, value.node),
    },
    indicator: source.text(keyEnd, entry),
    between: source.text(
      entry,
      isBlockCollection(value.style) ? blockStart(table, value.node) : value.offset,
    ),
    value,
    shift: undefined,
    comma: source.text(valueEnd, tail),
    tail: source.text(tail, memberEnd(table, parent.node, value.node)),
  });
}
