// Keeps the text between two members valid, whichever two an edit has brought together.
import { bytesOf, textOf } from '../../../document/rope.js';
import type { Member } from '../member.js';
import { isBlockCollection, isBlockScalar, isFlowCollection, Style, type YamlNode } from '../node.js';
import { endOf } from '../reading/extents.js';
import { lineEnd } from '../reading/lines.js';
import { blockIndicators } from '../reading/scalars.js';
import { Span } from '../reading/span.js';
import { Cell } from '../reading/table.js';
import { Collection, memberAt } from './collection.js';
import { isUnwritten } from './scalar.js';
import type { Site } from './site.js';
import { hasBreak, hasContent, hasEndMarker, spaces, withoutFirstBreak } from './trivia.js';

/** A block scalar that takes in the lines after it if they are indented by `column` or more. */
interface OpenScalar {
  readonly node: YamlNode;
  readonly column: number;
}

function endsWithComment(span: Span): boolean {
  const { table, bytes } = span.source;
  return endOf(table, span.node) > lineEnd(bytes, span.cell(Cell.End));
}

/** The block scalar that a member's value ends with, unless a comment has closed it. */
function openScalarOf(member: Member, margin: number): OpenScalar | undefined {
  let last = member.value;
  while (isBlockCollection(last.style)) last = last.valueAt(last.count - 1);
  if (!isBlockScalar(last.style)) return undefined;
  let { value: node, valueShiftedBy: shiftedBy } = member;
  for (let isRead = false; isBlockCollection(node.style); node = node.valueAt(node.count - 1)) {
    margin = node.column + shiftedBy;
    if (node instanceof Collection) {
      const inner = memberAt(node, node.count - 1);
      if (hasContent(inner.parts.tail + node.parts.close)) return undefined;
      shiftedBy += inner.valueShiftedBy;
    } else if (!isRead && endsWithComment(node as Span)) return undefined;
    isRead = node instanceof Span;
  }
  return { node, column: node.column < 0 ? margin + 1 : node.column + shiftedBy };
}

/**
 * The text after a block scalar, changed where the scalar would take it in. A shift moves neither blank lines
 * nor comments that stand left of their collection, so text that `isShifted` may have none of those.
 */
function apartFrom({ node, column }: OpenScalar, text: string, site: Site, isShifted: boolean): string {
  const keepsBlankLines = blockIndicators(bytesOf(node.text, 3).toString()).includes('+');
  return text.replace(/^((?:(?:\r\n?|\n)[ \t]*)*?)(\r\n?|\n)([ \t]*)(#|(?=\.)|$)/, (...match: string[]) => {
    const [, blanks, lineBreak, indent, hash] = match as [string, string, string, string, string];
    const isTaken = (line: string): boolean => isShifted || line.length > column || line.includes('\t');
    const lines = keepsBlankLines ? '' : blanks.replace(/[ \t]+/g, (line) => (isTaken(line) ? '' : line));
    if (!hash) return lines + lineBreak + (isTaken(indent) ? '' : indent);
    const isSafe =
      indent.length < column && !indent.includes('\t') && !(isShifted && indent.length < site.margin);
    return lines + lineBreak + (isSafe ? indent : site.indent) + hash;
  });
}

function gapAt(collection: Collection, index: number): string {
  return index < collection.count ? memberAt(collection, index).parts.gap : collection.parts.close;
}

function withGap(collection: Collection, index: number, gap: string): Collection {
  if (gap === gapAt(collection, index)) return collection;
  if (index === collection.count) return collection.with({ close: gap });
  return collection.splice(index, index + 1, [memberAt(collection, index).with({ gap })]);
}

function settleBlock(collection: Collection, index: number, site: Site, isShifted: boolean): Collection {
  const before = index > 0 ? memberAt(collection, index - 1) : undefined;
  const open = before && openScalarOf(before, site.margin);
  if (!open) return collection;
  if (hasContent(before.parts.tail)) {
    const tail = apartFrom(open, before.parts.tail, site, isShifted);
    return tail === before.parts.tail
      ? collection
      : collection.splice(index - 1, index, [before.with({ tail })]);
  }
  const gap = gapAt(collection, index);
  // At the very end of the file, a last blank line needs its line break to count.
  if (gap === '' && site.style === Style.Stream && /[\r\n]$/.test(textOf(open.node.text)))
    return withGap(collection, index, site.lineBreak);
  return withGap(collection, index, apartFrom(open, gap, site, isShifted));
}

export function withBraces(pair: YamlNode): Collection {
  return Collection.from(pair).with({ style: Style.FlowMapping, open: '{', close: '}' });
}

/** A comment in a flow collection must end its line, and one above a member must start it. */
function settleFlow(collection: Collection, index: number, site: Site): Collection {
  const before = index > 0 ? memberAt(collection, index - 1).parts.tail : collection.parts.open;
  const lead = index < collection.count ? memberAt(collection, index).parts.lead : '';
  const needsBreak = before.includes('#') || lead !== '';
  if (collection.style === Style.Pair && (needsBreak || collection.count !== 1))
    collection = withBraces(collection);
  const gap = gapAt(collection, index);
  if (!needsBreak || /^[ \t]*[\r\n]/.test(gap)) return collection;
  const indent = index < collection.count ? site.indent : spaces(site.margin + 1);
  return withGap(collection, index, site.lineBreak + indent + gap.trimStart());
}

/** A document needs its `---` unless it starts the file or follows a `...`, and directives need that `...`. */
function settleDocument(stream: Collection, index: number, { lineBreak }: Site): Collection {
  if (index === stream.count) return stream;
  const member = memberAt(stream, index);
  const { gap, indicator, between, value } = member.parts;
  const isFresh = index === 0 || hasEndMarker(gap);
  if (indicator.startsWith('%') && !isFresh) return withGap(stream, index, `${lineBreak}...${gap}`);
  if (indicator !== '' || (isFresh && !isUnwritten(value))) return stream;
  const isEmpty = between === '' && isUnwritten(value);
  const marked = member.with({ indicator: '---', between: isEmpty ? '' : lineBreak + between });
  return stream.splice(index, index + 1, [marked]);
}

/** A first document without its `---`, if it can do without. */
export function withoutMarker(document: Member): Member {
  const { lead, indicator, between, value } = document.parts;
  if (indicator !== '---' || lead !== '' || isUnwritten(value)) return document;
  if (isBlockCollection(value.style) && !hasBreak(between.charAt(0))) return document;
  return document.with({ indicator: '', between: withoutFirstBreak(between.replace(/^[ \t]+/, '')) });
}

/** Mends the seams before the members `from` to `to`. The collection's end counts as one more member. */
export function settled(
  collection: Collection,
  from: number,
  to: number,
  site: Site,
  isShifted = site.shiftedBy !== 0,
): Collection {
  for (let index = from; index <= Math.min(to, collection.count); index++) {
    if (site.style === Style.Stream) collection = settleDocument(collection, index, site);
    collection = isFlowCollection(site.style)
      ? settleFlow(collection, index, site)
      : settleBlock(collection, index, site, isShifted);
  }
  return collection;
}
