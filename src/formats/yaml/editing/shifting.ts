// A shift indents a moved value only when it is written, and passes over blank lines and over comments that
// stand too far left. In and after a block scalar such lines can change the value, so they are mended here,
// at once. The table lists the scalars that have any, so that a move need not visit the others.
import { textOf } from '../../../document/rope.js';
import { firstWhere } from '../../../tree/binary-search.js';
import type { Member } from '../member.js';
import { isBlockCollection, isBlockScalar } from '../node.js';
import { Collection, indexesToVisit, memberAt, type NodeFinder } from './collection.js';
import { headerNote, inQuotes, respelled } from './scalar.js';
import { settled } from './seams.js';
import { siteOf } from './site.js';
import { spaces } from './trivia.js';

const nextFragile: NodeFinder = ({ fragile }, from) =>
  fragile[firstWhere(fragile.length, (rank) => fragile[rank]! >= from)];

function withScalarMended(member: Member, columns: number): Member {
  const { value, tail } = member.parts;
  const text = textOf(value.text);
  // A shift does indent a blank line that is the last of its text, and so would move this one twice.
  if (/[\r\n][ \t]+$/.test(text))
    return member.with({ value: inQuotes(value), tail: headerNote(value) + tail });
  const moved = text.replace(/(?<=[\r\n])(?=[ \t]+[\r\n]) */g, (indent) => spaces(indent.length + columns));
  return moved === text ? member : member.with({ value: respelled(value, moved, value.column) });
}

/** Prepares a member whose value is to be written `columns` further right in the file than it was. */
export function readyToShift(member: Member, columns: number, lineBreak: string): Member {
  const { value } = member;
  if (isBlockScalar(value.style)) return withScalarMended(member, columns);
  const indexes = isBlockCollection(value.style) ? indexesToVisit(value, nextFragile) : [];
  if (indexes.length === 0) return member;
  const site = siteOf(value, value.column, 0, lineBreak);
  const before = Collection.from(value);
  let collection = before;
  for (const index of indexes) {
    const inner = memberAt(collection, index);
    const ready = readyToShift(inner, columns, lineBreak);
    if (ready !== inner) collection = collection.splice(index, index + 1, [ready]);
    collection = settled(collection, index + 1, index + 1, site, true);
  }
  return collection === before ? member : member.with({ value: collection });
}
