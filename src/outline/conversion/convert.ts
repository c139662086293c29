import type { Format } from '../../document/document.js';
import { Refusal } from '../../text/refusal.js';
import type { ItemPosition } from '../item.js';
import type { Outline } from '../outline.js';
import { dataOf } from './data.js';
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
  const copy =
    format === document.format ? document.textAsFile?.(top ? outline.routeTo(top) : []) : undefined;
  if (copy !== undefined) return { text: [copy], losses };
  const text =
    writer.takes === 'value'
      ? writer.write(dataOf(outline, top ?? outline.root, !top, losses.report), losses.report)
      : writer.write(plainOutline(outline, top ?? outline.root, !top, losses.report), losses.report);
  return { text, losses };
}
