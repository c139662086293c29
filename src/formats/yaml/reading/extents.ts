// Decides which comments and white space belong to which node.
import { Byte, byteOrderMarkLength } from '../../../document/bytes.js';
import { isBlockCollection, Style } from '../node.js';
import {
  afterBlanks,
  afterBreak,
  beforeBreak,
  HASH,
  isSeparator,
  lineEnd,
  lineStart,
  nextToken,
} from './lines.js';
import { Cell, Flag, type Table } from './table.js';

/** Comments at the top of a file that speak of the file, or to a program, and not of the first item. */
const FILE_HEADER =
  /^#(!|cloud-config)|yaml-language-server|YamlMime|\bvim:|-\*-|SPDX|copyright|licen[cs]ed/im;

/** The end of the line at `at`, and of the comment lines right below it that stand right of `column`. */
function tailEnd(bytes: Buffer, at: number, column: number): number {
  for (let end = lineEnd(bytes, at); ; end = lineEnd(bytes, at)) {
    const start = afterBreak(bytes, end);
    at = afterBlanks(bytes, start);
    if (bytes[at] !== HASH || at - start <= column) return end;
  }
}

/** The end of the comment that follows `at` on its line, or else `at`. */
export function afterLineComment(bytes: Buffer, at: number): number {
  return bytes[afterBlanks(bytes, at)] === HASH ? lineEnd(bytes, at) : at;
}

/** The end of a node's text. A block collection includes the comments of its last member. */
export function endOf(table: Table, node: number): number {
  if (!isBlockCollection(table.styleOf(node))) return table.get(node, Cell.End);
  return memberEnd(table, node, table.childOf(node, table.get(node, Cell.Children) - 1));
}

/** The end of the comma after a value in a flow collection, or else of the value. */
export function commaEnd({ bytes }: Table, valueEnd: number): number {
  const token = nextToken(bytes, valueEnd);
  return bytes[token] === Byte.Comma ? token + 1 : valueEnd;
}

/** The end of the member of `parent` that has this value. */
export function memberEnd(table: Table, parent: number, value: number): number {
  const style = table.styleOf(parent);
  const end = endOf(table, value);
  if (style === Style.Pair) return end;
  return isBlockCollection(style) || style === Style.Stream
    ? tailEnd(table.bytes, end, Math.max(0, table.columnOf(parent)))
    : afterLineComment(table.bytes, commaEnd(table, end));
}

/**
 * The start of the first of the comment lines right above the line at `start`, or else `start`. Lines that
 * start before `limit`, or whose comment stands right of `column`, do not count.
 */
export function leadStart(bytes: Buffer, start: number, limit: number, column: number): number {
  let first = start;
  while (first > limit) {
    const above = lineStart(bytes, beforeBreak(bytes, first));
    const token = afterBlanks(bytes, above);
    if (above < limit || above === first || bytes[token] !== HASH || token - above > column) break;
    first = above;
  }
  const isHeader =
    first === byteOrderMarkLength(bytes) && FILE_HEADER.test(bytes.toString('utf8', first, start));
  return isHeader ? start : first;
}

/**
 * Where the text of a block collection starts: at its first token or comment if that is on its parent's
 * line, and else at the end of that line. The root of a document starts at the start of a line.
 */
export function blockStart(table: Table, node: number): number {
  const { bytes } = table;
  const entry = table.get(node, Cell.Entry);
  const start = table.get(node, Cell.Start);
  let properties = entry;
  for (let at = nextToken(bytes, entry); at < start; at = nextToken(bytes, at)) {
    while (!isSeparator(bytes[at])) at++;
    properties = at;
  }
  const end = lineEnd(bytes, properties);
  if (table.has(node, Flag.IsRoot))
    return properties === entry && !table.has(node, Flag.HasIndicator) ? entry : afterBreak(bytes, end);
  if (end > start) return start;
  const comment = afterBlanks(bytes, entry);
  const column = table.columnOf(node);
  const leadsFirstMember =
    bytes[entry - 1] === Byte.Minus &&
    bytes[comment] === HASH &&
    comment - lineStart(bytes, comment) === column &&
    leadStart(bytes, start - column, end, column) === afterBreak(bytes, end);
  return leadsFirstMember ? comment : end;
}
