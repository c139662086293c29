import type { Member } from '../member.js';
import { isBlockCollection, isFlowCollection, Style, type YamlNode } from '../node.js';
import { memberAt } from './collection.js';
import { spaces } from './trivia.js';

/**
 * What a member needs to know about the collection that it stands in. Columns are those of the collection's
 * own text, which is shifted when it is written if the collection was moved.
 */
export interface Site {
  readonly style: Style;
  /** The column of the nearest block collection. A value's later lines stand right of it. It is -1 at the top. */
  readonly margin: number;
  /** How far all the shifts around the collection move its text. */
  readonly shiftedBy: number;
  /** The indentation of a member that starts a line. */
  readonly indent: string;
  readonly lineBreak: string;
}

/** A member, and where it stands. */
export interface Placed {
  readonly member: Member;
  readonly site: Site;
}

export function streamSite(lineBreak: string): Site {
  return { style: Style.Stream, margin: -1, shiftedBy: 0, indent: '', lineBreak };
}

function flowIndent(collection: YamlNode, margin: number): string {
  for (let index = 0; index < Math.min(2, collection.count); index++) {
    const indent = /[\r\n]( *)$/.exec(memberAt(collection, index).parts.gap)?.[1];
    if (indent !== undefined) return indent;
  }
  return spaces(Math.max(0, margin) + 2);
}

/** The site of the members of `collection`, around which the nearest block collection has the column `margin`. */
export function siteOf(collection: YamlNode, margin: number, shiftedBy: number, lineBreak: string): Site {
  const { style, column } = collection;
  return isBlockCollection(style)
    ? { style, margin: column, shiftedBy, indent: spaces(column), lineBreak }
    : { style, margin, shiftedBy, indent: flowIndent(collection, margin), lineBreak };
}

/** The site of the members of a member's value. */
export function siteInside({ member, site }: Placed): Site {
  const { value, valueShiftedBy } = member;
  return siteOf(value, site.margin - valueShiftedBy, site.shiftedBy + valueShiftedBy, site.lineBreak);
}

export function placedInside(parent: Placed, index: number): Placed {
  return { member: memberAt(parent.member.value, index), site: siteInside(parent) };
}

/** The `lead` of a member that has these comments above it. */
export function leadOf(comments: readonly string[], { style, indent, lineBreak }: Site): string {
  const lines = comments.map((comment) => comment + lineBreak + indent).join('');
  return isFlowCollection(style) ? lines : indent + lines;
}
