import { SaxesParser } from 'saxes';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { OPML } from '../../../src/formats/opml/format.js';
import { detectOutline } from '../../../src/outline/open.js';
import type { Outline } from '../../../src/outline/outline.js';

export interface Model {
  fields: Record<string, string>;
  children: Model[];
}

/** A file with this text in its body, which starts on line 5. */
export const inBody = (text: string) =>
  `<?xml version="1.0"?>\n<opml version="2.0">\n<head><title>T</title></head>\n<body>\n${text}\n</body>\n</opml>\n`;

export const parseOpml = (text: string) => finished(OPML.parser(Buffer.from(text)).finish());

export const opened = (text: string) => detectOutline(parseOpml(text), 'file.opml');

export const textIn = ({ document }: Outline) => textOf(document.text);

/** The items, comments and other text of a file, as a strict XML parser reads them. */
export function readStrictly(text: string) {
  const open: Model[] = [{ fields: {}, children: [] }];
  const [comments, texts] = [[] as string[], [] as string[]];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (name !== 'outline') return;
    const item = { fields: { ...attributes }, children: [] };
    open.at(-1).children.push(item);
    open.push(item);
  });
  parser.on('closetag', ({ name }) => name === 'outline' && open.pop());
  parser.on('comment', (comment) => comments.push(comment));
  parser.on('cdata', (data) => texts.push(data));
  parser.write(text).close();
  return { items: open[0].children, comments: comments.sort(), texts: texts.sort() };
}
