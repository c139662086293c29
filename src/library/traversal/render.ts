import { ArgumentError } from '../query/errors.js';
import { printable } from '../../text/printable.js';
import { boxRows, CURRENT_MARK } from '../../tree/box.js';
import type { Position } from '../../tree/tree.js';
import { Walk } from '../../tree/walk.js';
import { labelOf, summaryOf } from './labels.js';
import type { ObjectTree } from './object-tree.js';

/** Just under the longest string that V8 can hold. Indentation grows with the square of the depth. */
const MAX_TEXT_LENGTH = 2 ** 29 - 32;

/** The box tree of `top`, with a star on `current`. Both must be positions under the same root. */
export function drawBoxes<Item>(
  tree: ObjectTree<Item>,
  top: Position<Item>,
  current: Position<Item>,
  labelField?: string,
): string {
  // One object may be in the tree at several places, so the paths are compared too.
  const isCurrent = (position: Position<Item>): boolean => {
    if (position.node !== current.node || position.depth !== current.depth) return false;
    let [a, b] = [position, current];
    while (a.parent && a.index === b.index) [a, b] = [a.parent, b.parent!];
    return !a.parent;
  };
  return joinRows(
    boxRows(tree, top, (at) => rowLabel(tree, at.node, labelField) + (isCurrent(at) ? CURRENT_MARK : '')),
  );
}

/** A row for each item of the subtree, indented by two spaces a level. */
export function* indentedRows<Item>(
  tree: ObjectTree<Item>,
  top: Position<Item>,
  label: (item: Item) => string,
): Generator<string, void> {
  for (const at of new Walk(tree, top)) yield '  '.repeat(at.depth - top.depth) + label(at.node);
}

/** The label, on one line and safe to print, or a summary of the item if it has none. */
export function rowLabel<Item>(tree: ObjectTree<Item>, item: Item, labelField?: string): string {
  const label = labelField === undefined ? undefined : labelOf(item, labelField);
  return label === undefined ? summaryOf(item, tree.childrenField) : printable(label);
}

/** Rows as one text with no final line end. Throws `ArgumentError` as soon as no string could hold them. */
export function joinRows(rows: Iterable<string>): string {
  const kept: string[] = [];
  let length = 0;
  for (const row of rows) {
    length += row.length + 1;
    if (length > MAX_TEXT_LENGTH)
      throw new ArgumentError('the tree is too large or too deep to draw as one string');
    kept.push(row);
  }
  return kept.join('\n');
}
