import { alignsRight, type Cell, shownText } from '../outline/columns/cell.js';
import { printable } from '../text/printable.js';
import { widthOf } from '../text/width.js';

/** A line of an outline, and the cells that go after it. */
export type TableRow = readonly [line: string, cells: readonly Cell[]];

const GAP = '  ';

/** Nothing is cut. A longer text pushes the rest of its own row to the right, and leaves the others alone. */
const MOST_ALIGNED_COLUMNS = 100;

/** A line of headings, and then the rows with their cells below those. It reads the rows twice. */
export function* alignedRows(headings: readonly string[], rows: () => Iterable<TableRow>): Generator<string> {
  const names = ['', ...headings.map((heading) => printable(heading))];
  const widths = names.map(widthOf);
  const hasNumbers = names.map(() => false);
  for (const [line, cells] of rows()) {
    [line, ...cells.map(shownText)].forEach((text, index) => {
      const width = widthOf(text);
      if (width > widths[index]! && width <= MOST_ALIGNED_COLUMNS) widths[index] = width;
    });
    cells.forEach((cell, index) => (hasNumbers[index + 1] ||= alignsRight(cell)));
  }
  const joined = (texts: readonly string[], isRight: readonly boolean[]): string => {
    const last = texts.findLastIndex((text) => text !== '');
    const aligned = texts.slice(0, last + 1).map((text, index) => {
      const blanks = ' '.repeat(Math.max(0, widths[index]! - widthOf(text)));
      return isRight[index] ? blanks + text : index < last ? text + blanks : text;
    });
    return aligned.join(GAP);
  };
  yield joined(names, hasNumbers);
  for (const [line, cells] of rows()) {
    yield joined([line, ...cells.map(shownText)], [false, ...cells.map(alignsRight)]);
  }
}
