// The formats of `show`. Each gives its lines one at a time.
import { type Cell, shownText } from '../outline/columns/cell.js';
import { headingOf } from '../outline/columns/column.js';
import type { Table } from '../outline/columns/table.js';
import type { ItemPosition } from '../outline/item.js';
import { labelOf } from '../outline/label.js';
import type { Outline } from '../outline/outline.js';
import { printable } from '../text/printable.js';
import { boxRows } from '../tree/box.js';
import { Walk } from '../tree/walk.js';
import { alignedRows, type TableRow } from './aligned-columns.js';
import { addresses } from './item-names.js';
import type { Paint } from './palette.js';
import { csvCell, tsvCell } from './sheet-cells.js';

type Format = (table: Table, top: ItemPosition, maxDepth: number, faint: Paint) => Iterable<string>;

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

function markedLabel(outline: Outline, at: ItemPosition): string {
  return printable(labelOf(outline, at)) + faultMark(outline, at);
}

/** The name of the list that an item is in, as the browser shows it where items have several. */
function listMark(outline: Outline, at: ItemPosition, faint: Paint): string {
  const mark = outline.markOf(at);
  return mark && mark.fault === undefined ? faint(` · ${printable(mark.text)}`) : '';
}

function indented(text: (table: Table, at: ItemPosition) => string): Format {
  return function* (table, top, maxDepth) {
    for (const at of new Walk(table.outline, top, { maxDepth }))
      yield INDENT.repeat(at.depth - top.depth) + text(table, at);
  };
}

/** Puts any columns beside the lines of a format that has one line for each item. */
function withColumns(format: Format): Format {
  return (table, top, maxDepth, faint) => {
    if (table.columns.length === 0) return format(table, top, maxDepth, faint);
    return alignedRows(table.columns.map(headingOf), function* (): Generator<TableRow> {
      const walk = new Walk(table.outline, top, { maxDepth });
      for (const line of format(table, top, maxDepth, faint))
        yield [line, table.wholeCells(walk.step()!.node)];
    });
  };
}

/** The cells that are not empty, each with its column's heading. */
function namedCells(table: Table, at: ItemPosition): [heading: string, cell: Cell][] {
  return table
    .wholeCells(at.node)
    .flatMap((cell, index) => (cell.kind === 'empty' ? [] : [[headingOf(table.columns[index]!), cell]]));
}

/** A list has no columns, so the cells follow the label in brackets. */
function markdownItem(table: Table, at: ItemPosition): string {
  const cells = namedCells(table, at).map(
    ([heading, cell]) => `${printable(heading)}: ${cell.kind === 'boolean' ? cell.text : shownText(cell)}`,
  );
  const note = cells.length > 0 ? ` (${cells.join(', ')})` : '';
  return `- ${markdownText(markedLabel(table.outline, at) + note)}`;
}

function jsonColumns(table: Table, at: ItemPosition): string {
  if (table.columns.length === 0) return '';
  const members = namedCells(table, at).map(([heading, { kind, text }]) => {
    const isText = kind === 'text' || kind === 'figure' || /^(NaN|-?Infinity)$/.test(text);
    return `${JSON.stringify(heading)}: ${isText ? JSON.stringify(text) : text}`;
  });
  return printable(`, "columns": {${members.join(', ')}}`);
}

/** A row of headings, and a row for each item. Null is an empty cell. */
function sheet(separator: string, cellText: (text: string) => string): Format {
  const row = (texts: string[]): string => texts.map(cellText).join(separator);
  return function* (table, top, maxDepth) {
    const { outline, columns } = table;
    const addressOf = addresses();
    yield row(['address', 'depth', 'label', ...columns.map(headingOf)]);
    for (const at of new Walk(outline, top, { maxDepth })) {
      const cells = table.wholeCells(at.node).map(({ kind, text }) => (kind === 'null' ? '' : text));
      yield row([addressOf(at), `${at.depth}`, labelOf(outline, at), ...cells]);
    }
  };
}

/** Nested objects, one item a line. An item whose children are cut off by the depth has only their count. */
function* json(table: Table, top: ItemPosition, maxDepth: number): Generator<string, void> {
  const { outline } = table;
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
    let line = `${INDENT.repeat(level)}${head}${marked}${jsonColumns(table, at)}, "children": [`;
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
  tree: withColumns(({ outline }, top, maxDepth, faint) =>
    boxRows(outline, top, (at) => markedLabel(outline, at) + listMark(outline, at, faint), { maxDepth }),
  ),
  indent: withColumns(indented(({ outline }, at) => markedLabel(outline, at))),
  markdown: indented(markdownItem),
  json,
  csv: sheet(',', csvCell),
  tsv: sheet('\t', tsvCell),
} satisfies Record<string, Format>;
