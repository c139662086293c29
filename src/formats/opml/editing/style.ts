// How a file lays out its elements, so that new text can look like the old.
import { Column, type Source } from '../reading/source.js';
import { Element, type Ending } from '../values/element.js';

export interface Style {
  readonly lineBreak: string;
  /** How much further in than its parent a child is. */
  readonly unit: string;
  /** How much further in than its start tag an end tag is. Some outliners put it under the children. */
  readonly endTagIndent: string;
  readonly quote: string;
  /** How an item without children ends. */
  readonly leafEnding: Ending;
}

export const USUAL_STYLE: Style = {
  lineBreak: '\n',
  unit: '  ',
  endTagIndent: '',
  quote: '"',
  leafEnding: { tail: '/>', opening: '', closing: '', endTag: '' },
};

/** How many of a file's first elements, and of its first bytes, show its style. */
const SAMPLE_SLOTS = 500;
const SAMPLE_BYTES = 1 << 16;

/** The element's ending, if another item without children can have it too. */
export function leafEndingOf(element: Element): Ending | undefined {
  if (element.slot === 0 || element.list?.count) return undefined;
  const { ending } = element;
  const isPlain = ending.opening + ending.closing === '' && /^ ?\/?>$/.test(ending.tail);
  return isPlain ? { ...ending, endTag: ending.endTag && '</outline>' } : undefined;
}

export function quoteOf(element: Element): string | undefined {
  return element.parts.attributes.find(({ parts }) => parts.quote)?.parts.quote;
}

/** What `inner` is indented by more than `outer`, if both start a line. */
function indentBetween(source: Source, outer: number, inner: number): string | undefined {
  const [less, more] = [source.indentAt(outer), source.indentAt(inner)];
  return less !== undefined && more?.startsWith(less) ? more.slice(less.length) : undefined;
}

export function styleOf(source: Source): Style {
  const items = Array.from({ length: Math.min(source.slotCount, SAMPLE_SLOTS) - 1 }, (_, index) => index + 1);
  // The body comes last, since it is often laid out in another way than the items.
  const parents = [...items, 0].filter((slot) => source.get(slot, Column.Next) > slot + 1);
  const firstOf = <Found>(slots: number[], find: (slot: number) => Found | undefined): Found | undefined => {
    for (const slot of slots) {
      const found = find(slot);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  const indentFrom = (slot: number, inner: number): string | undefined =>
    indentBetween(source, source.get(slot, Column.Start), inner);
  return {
    lineBreak:
      /\r\n?|\n/.exec(source.bytes.toString('latin1', 0, SAMPLE_BYTES))?.[0] ?? USUAL_STYLE.lineBreak,
    unit:
      firstOf(parents, (slot) => indentFrom(slot, source.get(slot + 1, Column.Start))) ??
      (source.indentAt(source.get(0, Column.Start)) || USUAL_STYLE.unit),
    endTagIndent: firstOf(parents, (slot) => indentFrom(slot, source.get(slot, Column.ContentEnd))) ?? '',
    quote: firstOf(items, (slot) => quoteOf(new Element(source, slot))) ?? USUAL_STYLE.quote,
    leafEnding: firstOf(items, (slot) => leafEndingOf(new Element(source, slot))) ?? USUAL_STYLE.leafEnding,
  };
}
