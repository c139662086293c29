// Changes the children of an element. White space belongs to a place in the list, and comments to an item.
import { type Content, contentValue } from '../../../document/document.js';
import { Sequence } from '../../../document/sequence.js';
import { listed, type Steps } from '../../../document/steps.js';
import { reserveIds } from '../../../document/value.js';
import { type Element, type Ending, type ItemEntry, ItemList, type Run } from '../values/element.js';
import { hasLineBreak, splitIndent } from '../values/gaps.js';
import { checkedList, entryOf, ItemClip } from './clip.js';
import { checkedTag, type FileTraits } from './field-edits.js';
import { leafEndingOf, quoteOf, type Style } from './style.js';

/** The element whose children change, and the indentation of its line if it starts one. */
export interface Parent {
  readonly element: Element;
  readonly indent: string | undefined;
}

function indentOf(space: string): string | undefined {
  return hasLineBreak(space) ? splitIndent(space)[1] : undefined;
}

/** The entry at the place that has `space`. It keeps its own indentation, which its other lines go by. */
function respaced(entry: ItemEntry, space: string): ItemEntry {
  const own = indentOf(entry.parts.space);
  const next = own !== undefined && hasLineBreak(space) ? splitIndent(space)[0] + own : space;
  return next === entry.parts.space ? entry : entry.with({ space: next });
}

/** The white space for a new neighbour of this entry. A comment above it may be indented in another way. */
function spaceBeside({ parts: { space, comments, indent, shift } }: ItemEntry): string {
  return hasLineBreak(comments) && hasLineBreak(space)
    ? splitIndent(space)[0] + (shift?.to ?? indent ?? '')
    : space;
}

/** Makes the entry for `content` at a place that has `space`. New text looks like that of `model`. */
function placed(content: Content, space: string, model: Element, traits: FileTraits): ItemEntry {
  const to = indentOf(space);
  const style = {
    ...traits.style,
    quote: quoteOf(model) ?? traits.style.quote,
    leafEnding: leafEndingOf(model) ?? traits.style.leafEnding,
  };
  const entry = entryOf(content, style, to, traits);
  const from = entry.parts.indent ?? to;
  const shift = from !== undefined && to !== undefined && from !== to ? { from, to } : undefined;
  return entry.with({ foreign: '', space, indent: from, shift });
}

function withList(element: Element, list: ItemList, added: ItemEntry): Element {
  return element.with({ list, hasVerbatim: element.hasVerbatim || added.parts.element.hasVerbatim });
}

/** The ending of an element that gets its first child. */
function opened({ element, indent }: Parent, style: Style): Ending {
  const { tail, opening, closing, endTag } = element.ending;
  const needsLine = indent !== undefined && !hasLineBreak(closing);
  return {
    tail: endTag ? tail : '>',
    opening,
    closing: needsLine ? style.lineBreak + indent + style.endTagIndent : closing,
    endTag: endTag || `</${element.parts.name}>`,
  };
}

/** The ending of an element that has lost its last child. It takes after that child, as a first child does after it. */
function closed(element: Element, child: Element, style: Style): Ending {
  const { ending } = element;
  if (element.slot === 0 || (ending.opening + ending.closing).trim() !== '') return ending;
  const leaf = leafEndingOf(child) ?? style.leafEnding;
  return { ...leaf, endTag: leaf.endTag && ending.endTag };
}

export function withChildInserted(
  parent: Parent,
  index: number,
  content: Content,
  traits: FileTraits,
): Element {
  const { element, indent } = parent;
  const list = element.list!;
  if (list.count === 0) {
    const { lineBreak, unit } = traits.style;
    const entry = placed(content, indent === undefined ? '' : lineBreak + indent + unit, element, traits);
    const ending = element.formerEnding ?? opened(parent, traits.style);
    return checkedTag(
      withList(element, list.splice(0, 0, [entry]), entry).with({ ending, formerEnding: element.ending }),
    );
  }
  // The space before the first child is often not the one between two.
  const between = spaceBeside(list.entryAt(Math.min(Math.max(index, 1), list.count - 1)));
  const neighbour = list.entryAt(Math.max(index - 1, 0));
  const entry = placed(
    content,
    index === 0 ? spaceBeside(neighbour) : between,
    neighbour.parts.element,
    traits,
  );
  const next =
    index === 0
      ? list.splice(0, 1, [entry, respaced(neighbour, between)])
      : list.splice(index, index, [entry]);
  return withList(element, next, entry);
}

export function withChildRemoved(element: Element, index: number, style: Style): Element {
  const list = element.list!;
  const { foreign, space, element: child } = list.entryAt(index).parts;
  if (index < list.count - 1) {
    const after = list.entryAt(index + 1);
    const kept = (index === 0 ? respaced(after, space) : after).with({
      foreign: foreign + after.parts.foreign,
    });
    return element.with({ list: list.splice(index, index + 2, [kept]) });
  }
  const ending = { ...element.ending, closing: foreign + element.ending.closing };
  const without = element.with({
    list: list.splice(index, index + 1, []),
    ending,
    ...(foreign && { formerEnding: undefined }),
  });
  if (list.count > 1) return without;
  return checkedTag(
    without.with({ ending: without.formerEnding ?? closed(without, child, style), formerEnding: ending }),
  );
}

/** The comments around the child stay, and any that come with `content` join them. */
export function withChildReplaced(
  element: Element,
  index: number,
  content: Content,
  traits: FileTraits,
): Element {
  const old = element.list!.entryAt(index);
  const made = placed(content, spaceBeside(old), old.parts.element, traits);
  const { foreign, space, comments, trail, indent = '' } = old.parts;
  // The old comments are written for the indentation of the old element, and go by the shift of the new one.
  const above = comments.replace(/(?<=[\r\n])[ \t]*/g, (own) =>
    own.startsWith(indent) ? (made.parts.indent ?? '') + own.slice(indent.length) : own,
  );
  const entry = made.with({
    foreign,
    space,
    comments: above + made.parts.comments,
    trail: made.parts.trail + trail,
  });
  return withList(element, element.list!.splice(index, index + 1, [entry]), entry);
}

export function* withChildrenReordered(
  element: Element,
  from: number,
  order: readonly number[],
): Steps<Element> {
  const list = element.list!;
  const leaves = yield* listed(order.length, (offset): ItemEntry | Run => {
    const [entry, { foreign, space }] = [list.entryAt(order[offset]!), list.entryAt(from + offset).parts];
    const moved = respaced(entry, space);
    // An entry that fits its new place as it is takes less memory as a range of bytes.
    return moved === entry && foreign === entry.parts.foreign
      ? list.children.leafAt(order[offset]!)
      : moved.with({ foreign });
  });
  return element.with({ list: list.splice(from, from + order.length, leaves) });
}

/** Gives an element the members of `content` as its only children, or with no `content`, takes its list away. */
export function withNewList(parent: Parent, content: Content | undefined, traits: FileTraits): Element {
  const members = content && checkedList(contentValue(content));
  let { element } = parent;
  for (let left = element.list?.count ?? 0; left > 0; left--)
    element = withChildRemoved(element, left - 1, traits.style);
  if (!members) return element.with({ list: undefined });
  element = element.with({ list: new ItemList(reserveIds(1), 0, Sequence.of<ItemEntry | Run>([])) });
  for (let index = 0; index < members.count; index++) {
    const member =
      members instanceof ItemList ? new ItemClip(members.entryAt(index)).duplicate() : members.valueAt(index);
    element = withChildInserted({ element, indent: parent.indent }, index, member, traits);
  }
  return element;
}
