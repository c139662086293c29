// The formats of `show`. Each gives its lines one at a time.
import type { ItemPosition } from '../outline/item.js';
import { labelOf } from '../outline/label.js';
import type { Outline } from '../outline/outline.js';
import { printable } from '../text/printable.js';
import { boxRows } from '../tree/box.js';
import { Walk } from '../tree/walk.js';
import { addresses } from './item-names.js';

type Format = (outline: Outline, top: ItemPosition, maxDepth: number) => Iterable<string>;

const INDENT = '  ';

/** Escapes a list item's text so that CommonMark and GitHub's Markdown show it literally. */
function markdownText(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&~|$]|^[-+#=]|(?<=^\d{1,9})[.)](?= |$)/g, '\\$&')
    .replace(/^ | $/g, '&#32;');
}

/** The mark of a row whose links are broken. */
function faultMark(outline: Outline, at: ItemPosition): string {
  const mark = outline.markOf(at);
  return mark?.fault === undefined ? '' : ` [${mark.text}]`;
}

function indented(text: (label: string) => string): Format {
  return function* (outline, top, maxDepth) {
    for (const at of new Walk(outline, top, { maxDepth }))
      yield (
        INDENT.repeat(at.depth - top.depth) + text(printable(labelOf(outline, at)) + faultMark(outline, at))
      );
  };
}

/** Nested objects, one item a line. An item whose children are cut off by the depth has only their count. */
function* json(outline: Outline, top: ItemPosition, maxDepth: number): Generator<string, void> {
  const addressOf = addresses();
  const walk = new Walk(outline, top, { maxDepth });
  for (let at = walk.step(), next; at; at = next) {
    next = walk.step();
    const level = at.depth - top.depth;
    const nextLevel = next ? next.depth - top.depth : 0;
    const label = printable(JSON.stringify(labelOf(outline, at)));
    const head = `{"label": ${label}, "address": "${addressOf(at)}", "childCount": ${outline.childCount(at.node)}`;
    const mark = outline.markOf(at);
    const marked = mark ? `, "mark": ${printable(JSON.stringify(mark.text))}` : '';
    let line = `${INDENT.repeat(level)}${head}${marked}, "children": [`;
    if (nextLevel > level) {
      yield line;
      continue;
    }
    line += ']}';
    for (let open = level - 1; open >= nextLevel; open--) {
      yield line;
      line = `${INDENT.repeat(open)}]}`;
    }
    yield next ? `${line},` : line;
  }
}

export const FORMATS = {
  tree: (outline, top, maxDepth) =>
    boxRows(outline, top, (at) => printable(labelOf(outline, at)) + faultMark(outline, at), { maxDepth }),
  indent: indented((label) => label),
  markdown: indented((label) => `- ${markdownText(label)}`),
  json,
} satisfies Record<string, Format>;
