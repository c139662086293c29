import { expect } from 'vitest';
import { oneLineJson } from '../../../src/document/one-line.js';
import { textOf } from '../../../src/document/rope.js';
import { finished } from '../../../src/document/steps.js';
import { MARKDOWN } from '../../../src/formats/markdown/format.js';
import { detectOutline } from '../../../src/outline/open.js';

export const parseMarkdown = (text: string | Buffer) => finished(MARKDOWN.parser(Buffer.from(text)).finish());

export const openMarkdown = (text: string) => detectOutline(parseMarkdown(text), 'file.md');

/** A document's root as plain data. An empty list of children is left out. */
export const dataOf = ({ root }) =>
  JSON.parse(oneLineJson(root), (key, value) =>
    key === 'children' && value.length === 0 ? undefined : value,
  );

export const read = (text: string) => dataOf(parseMarkdown(text));

/** The labels, as in `a(b c) d`. */
export function sketchOf({ children = [] }): string {
  return children.map((item) => item.text + (item.children ? `(${sketchOf(item)})` : '')).join(' ');
}

/** The text of an edited document, which must open again with the same items and fields. */
export function savedText(document) {
  const text = textOf(document.text);
  // Prose that children used to part is one text once they are gone, with the blank lines that the file has.
  // Definitions at the end of the file may be read as the root's or as the last heading's.
  const plain = (data) =>
    JSON.parse(JSON.stringify(data), (key, value) =>
      key === 'body'
        ? value
            .replace(/^\[.*\]: .*/gm, '')
            .replace(/\s*\n\s*/g, '\n')
            .trim() || undefined
        : value,
    );
  expect(plain(read(text)), text).toEqual(plain(dataOf(document)));
  return text;
}
