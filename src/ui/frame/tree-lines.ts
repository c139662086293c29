import type { State } from '../../editor/state.js';
import { type Area, fieldsFocus, MARGIN } from '../../editor/view/geometry.js';
import { isSelected } from '../../editor/view/selection.js';
import { rowsOnScreen } from '../../editor/view/viewport.js';
import type { RowPosition, VisibleTree } from '../../editor/view/visible.js';
import type { ItemPosition } from '../../outline/item.js';
import { grouped, printable } from '../../text/printable.js';
import { clipped, fitting, widthOf } from '../../text/width.js';
import { boxGuide, CURRENT_MARK, LEVEL_COLUMNS } from '../../tree/box.js';
import { labelStart } from './label-start.js';
import { clippedLine, type Line, type Segment, type Tone } from './line.js';

/** The columns that are kept for the current item's label, however deep it lies. */
const LABEL_COLUMNS = 24;

/** The width of the two marks that can follow a label: `*` for the current item and ` ▸` for a fold. */
const MARK_COLUMNS = 3;

/** Stands in the margin of a selected row. */
const SELECTED_MARK = '▌';

/** A label with the search's matches highlighted. If no match is in sight, all of the label is highlighted. */
function highlighted(
  label: string,
  columns: number,
  pattern: RegExp | undefined,
  rest: Tone,
  match: Tone,
): Line {
  const text = label.normalize();
  const edge = fitting(text, columns).length;
  const line: Segment[] = [];
  let at = 0;
  for (const { 0: found, index } of pattern ? text.matchAll(pattern) : []) {
    if (index >= edge) break;
    if (found === '') continue;
    // Combining marks that follow a match are drawn with its last letter.
    const end = index + found.length + /^\p{M}*/u.exec(text.slice(index + found.length))![0].length;
    if (index >= at)
      line.push([printable(text.slice(at, index)), rest], [printable(text.slice(index, end)), match]);
    at = Math.max(at, end);
  }
  return [...line, [printable(text.slice(at)), at === 0 ? match : rest]];
}

function labelLine(state: State, tree: VisibleTree, row: RowPosition, tone: Tone, columns: number): Line {
  const label = labelStart(state.outline, row.node.item, columns);
  const run = state.search?.run;
  const line: Line = run?.hits.place(tree.pathOf(row)).isHit
    ? highlighted(label, columns, run.pattern, tone, tone === 'current' ? 'current-hit' : 'hit')
    : [[printable(label), tone]];
  return clippedLine(line, columns);
}

/** The name of the list that an item is in, or a warning about its links. */
function markOf({ outline }: State, item: ItemPosition, columns: number): Segment {
  const mark = outline.markOf(item);
  if (!mark) return ['', 'faint'];
  const isFault = mark.fault !== undefined;
  return [
    clipped(isFault ? ` [${mark.text}]` : ` · ${printable(mark.text)}`, columns),
    isFault ? 'warning' : 'faint',
  ];
}

function columnsKeptForLabel(columns: number): number {
  return Math.min(LABEL_COLUMNS, Math.ceil(columns / 2));
}

/** How many levels are left off at the left, so that the labels at the cursor's depth can be read. */
function levelsToHide(state: State, rows: readonly RowPosition[], depth: number, columns: number): number {
  const leaving = (reserved: number): number =>
    Math.max(0, depth - Math.max(0, Math.floor((columns - reserved) / LEVEL_COLUMNS)));
  const most = columnsKeptForLabel(columns);
  if (leaving(most) === 0) return 0;
  // All labels at this depth count. By the current label alone, the tree would jump sideways between siblings.
  const widths = rows
    .filter((row) => row.depth === depth)
    .map(({ node }) => widthOf(clipped(printable(labelStart(state.outline, node.item, most)), most)));
  return leaving(Math.min(most, Math.max(most >> 1, Math.max(...widths) + MARK_COLUMNS)));
}

/** The rows of the box tree that are on screen. Levels that would push the cursor out of sight are left off. */
export function treeLines(state: State, area: Area): Line[] {
  const { tree, rows } = rowsOnScreen(state);
  const columns = area.columns - MARGIN;
  const hiddenLevels = levelsToHide(state, rows, state.cursor.length - tree.root.node.item.depth, columns);
  const guideColumns = Math.max(0, columns - (columnsKeptForLabel(columns) >> 1));
  const margin = area.columns <= MARGIN ? '' : hiddenLevels > 0 ? '‹' : ' ';

  return rows.slice(0, area.rows).map((row) => {
    const { item, fold, leadsToCursor } = row.node;
    const isTooDeep = (row.depth - hiddenLevels) * LEVEL_COLUMNS > guideColumns;
    const guide = isTooDeep
      ? '… '.padStart(guideColumns).slice(0, guideColumns)
      : boxGuide(tree, row, hiddenLevels);
    const count = fold.open ? 0 : state.outline.childCount(item.node);
    const room = columns - guide.length;
    let suffix = count > 0 ? ` ▸ ${grouped(count)}` : '';
    if (suffix.length > room / 2) suffix = room > 4 ? ' ▸' : '';
    const isCurrent = leadsToCursor && item.depth === state.cursor.length;
    const mark = isCurrent ? CURRENT_MARK : '';
    // Rows of the hidden levels all start at the left edge. They are faint so as not to look like siblings.
    const unselected = row.depth < hiddenLevels ? 'faint' : 'plain';
    const selected = state.selection !== undefined && isSelected(state, tree.pathOf(row));
    const rest = selected ? 'selected' : unselected;
    const tone = !isCurrent ? rest : fieldsFocus(state) ? 'strong' : 'current';
    const [note, noteTone] = markOf(state, item, (room - suffix.length) >> 1);
    const label = labelLine(state, tree, row, tone, room - mark.length - suffix.length - widthOf(note));
    const lead: Line =
      selected && margin
        ? [
            [SELECTED_MARK, 'selected'],
            [guide, 'faint'],
          ]
        : [[margin + guide, 'faint']];
    return [...lead, ...label, [mark, tone], [suffix, 'faint'], [note, noteTone]];
  });
}
