import type { Format } from '../../document/document.js';
import { Refusal } from '../../text/refusal.js';
import type { ItemPosition } from '../item.js';
import type { Outline } from '../outline.js';
import { dataOf, namingKey } from './data.js';
import { Losses } from './losses.js';
import { plainOutline } from './plain-outline.js';

export interface Conversion {
  /** The new file's text. It is made as it is read, and can be read once. */
  readonly text: Iterable<string>;
  /** What did not carry over. It is complete when the text has been read. */
  readonly losses: Losses;
}

/** Writes the subtree of `top` in another format, or with no `top`, the whole document. */
export function convertOutline(outline: Outline, top: ItemPosition | undefined, format: Format): Conversion {
  const { writer } = format;
  if (!writer) throw new Refusal(`nothing can be converted to ${format.name}`);
  const losses = new Losses();
  const { document } = outline;
  const route = top ? outline.routeTo(top) : [];
  const isLinked = outline.layout.id !== undefined;
  if (format === document.format && !isLinked) {
    const copy = document.textAsFile?.(route, top && namingKey(outline, top));
    if (copy !== undefined) return { text: [copy], losses };
  }
  if (document.tags) {
    const routes =
      isLinked && top?.parent ? Array.from(outline.walk(top), (row) => outline.routeTo(row)) : [route];
    for (const each of routes) losses.reportTags(document, each);
  }
  const text =
    writer.takes === 'value'
      ? writer.write(dataOf(outline, top ?? outline.root, !top, losses.report), losses.report)
      : writer.write(plainOutline(outline, top ?? outline.root, !top, losses.report), losses.report);
  return { text, losses };
}
